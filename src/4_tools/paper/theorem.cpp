#include <algorithm>

#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {
namespace {

// Those that can crash a robot in the paper's own model.
std::vector<const Adversary*> standard_adversaries() {
  std::vector<const Adversary*> all;
  for (const Adversary& adversary : adversaries()) {
    if (adversary.name != "none" && adversary.name != "reopening") all.push_back(&adversary);
  }
  return all;
}

std::vector<Scenario> theorem_scenarios() {
  constexpr double c = 0.75;
  std::vector<Scenario> all = {{"no crashes", {.c = 0}}};
  for (const Adversary* adversary : standard_adversaries()) {
    all.push_back({adversary->name, {.c = c}, adversary->name});
  }
  all.push_back({"first-come, rearguard", {.c = c, .entry = Entry::first_come}, "rearguard"});
  all.push_back({"3 sources, rearguard", {.sources = {0, 1, 2}, .c = c}, "rearguard"});
  all.push_back({"idle crashes, eager", {.c = c, .variant = Variant::idle_crash}});
  all.push_back({"idle crashes, reopening", {.c = c, .variant = Variant::idle_crash}, "reopening"});
  return all;
}

}  // namespace

Section theorem_bound(ExperimentRunner& runner) {
  Section section{
      .title = "Theorem III.1: how often the slow makespan exceeds t_n",
      .paragraphs =
          {"The proof's bound is t_n = 8 (1/(1-c) + n^(-1/3)) n. The graph is the path, which is "
           "slowest by Proposition III.8. A run is late if G is not all slow by t_n, and uncovered "
           "if its makespan, too, exceeds t_n. The theorem says that the chance of either tends to "
           "0; 'low' and 'high' bound the chance of being late.",
           "With idle crashes the reopening adversary crashes slow robots, so that G may never be "
           "all slow at once. The makespan can keep to the bound all the same. The plot counts a "
           "late run as t_n."},
      .rows = {{"scenario", "c", "n", "t_n", "runs", "late", "low", "high", "uncovered"}},
      .plots = {
          {.x_label = "n",
           .y_label = "mean slow makespan / t_n",
           .log_x = true,
           .title = "Theorem III.1 against each adversary",
           .subtitle = "A path, with c = 0.75 and 95% intervals"},
          {.x_label = "n",
           .y_label = "mean slow makespan / t_n",
           .log_x = true,
           .title = "Theorem III.1 in each variant",
           .subtitle = "A path, with c = 0.75 and 95% intervals. A run that is not all slow by t_n "
                       "counts as t_n."}}};
  for (auto [name, setting, adversary] : theorem_scenarios()) {
    const double c = setting.c.value_or(0);
    Series series{std::string(name)};
    for (const auto& [n, runs] : {std::pair{10U, 2000}, {40U, 1000}, {160U, 300}, {640U, 60}}) {
      setting.graph = share(Graph::path(n));
      const double bound = proof_bound(n, c);
      Count late = 0;
      Count uncovered = 0;
      std::vector<double> shares;
      for (const RunResult& run : runner.run(setting, {&adversary_named(adversary)}, runs, bound)) {
        late += run.outcome.slow_makespan ? 0 : 1;
        uncovered += run.outcome.makespan ? 0 : 1;
        shares.push_back(run.outcome.slow_makespan.value_or(bound) / bound);
      }
      const Interval chance = proportion_interval(late, std::ssize(shares));
      section.rows.push_back({series.name, fixed(c, 2), std::to_string(n), fixed(bound),
                              std::to_string(shares.size()), std::to_string(late),
                              fixed(chance.low, 3), fixed(chance.high, 3),
                              std::to_string(uncovered)});
      const Summary share = summarize(shares);
      series.points.push_back({static_cast<double>(n), share.mean, share.margin()});
    }
    section.plots[name == adversary ? 0 : 1].series.push_back(std::move(series));
  }
  for (Plot& plot : section.plots) add_reference_line(plot, "t_n", 1);
  return section;
}

Section adversary_ranking(ExperimentRunner& runner) {
  Section section{
      .title = "Adversaries, by how near they come to 8n/(1-c)",
      .paragraphs =
          {fmt::format("Means of {} runs on path:300, ranked by slow makespan within each c.",
                       runner.scaled(200)),
           "A crash near the source lets the next robot in sooner, and budget left at the end is "
           "lost. rearguard avoids both: it saves its budget until 5 sqrt(n) vertices are left, "
           "and then crashes every robot that would fill the deepest of them. It delays the slow "
           "makespan only; settling delays the makespan most."},
      .rows = {{"adversary", "c", "8n/(1-c)", "slow makespan", "slow margin", "% of bound",
                "makespan", "margin", "crashed %"}},
      .plots = {{.x_label = "c",
                 .y_label = "slow makespan, % of 8n/(1-c)",
                 .title = "How near each adversary comes to the bound",
                 .subtitle = "A path of 300, with 95% intervals"}}};
  const std::vector<const Adversary*> compared = standard_adversaries();
  for (const Adversary* adversary : compared) {
    section.plots[0].series.push_back({std::string(adversary->name)});
  }
  for (const double c : {0.25, 0.5, 0.75}) {
    const double bound = 8 * 300 / (1 - c);
    std::vector<std::pair<double, std::vector<std::string>>> ranked;
    for (std::size_t k = 0; k < compared.size(); ++k) {
      const auto [makespan, slow, crashed] =
          runner.measure({share(Graph::path(300)), {0}, c}, {compared[k]}, 200);
      ranked.push_back(
          {-slow.mean,
           {std::string(compared[k]->name), fixed(c, 2), fixed(bound), fixed(slow.mean),
            fixed(slow.margin(), 1), fixed(100 * slow.mean / bound, 1), fixed(makespan.mean),
            fixed(makespan.margin(), 1), fixed(100 * crashed.mean)}});
      section.plots[0].series[k].points.push_back(
          {c, 100 * slow.mean / bound, 100 * slow.margin() / bound});
    }
    std::sort(ranked.begin(), ranked.end());
    for (auto& entry : ranked) section.rows.push_back(std::move(entry.second));
  }
  add_reference_line(section.plots[0], "the bound", 100);
  return section;
}

}  // namespace dispersal
