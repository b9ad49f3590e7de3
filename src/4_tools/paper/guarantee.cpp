#include <algorithm>
#include <cmath>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/request.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/compare/comparison.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {
namespace {

constexpr double tested_confidence = 0.9;

// Each is tried with every adversary. Its sources are neighbours, since those gain the least.
std::vector<Scenario> guarantee_scenarios() {
  constexpr Variant idle = Variant::idle_crash;
  const std::vector<Vertex> three{0, 1, 2};
  return {{"the paper's"},
          {"first-come", {.entry = Entry::first_come}},
          {"3 sources", {.sources = three}},
          {"idle crashes", {.variant = idle}},
          {"rule any", {.rule = Rule::any}},
          {"rule empty-first", {.rule = Rule::empty_first}},
          {"first-come, 3 sources, idle, any",
           {.sources = three, .entry = Entry::first_come, .variant = idle, .rule = Rule::any}},
          {"rounds", {.clock = Clock::sync}},
          {"rounds, 3 sources, idle, any",
           {.sources = three, .clock = Clock::sync, .variant = idle, .rule = Rule::any}}};
}

struct FamilyMember {
  std::string name;
  std::shared_ptr<const Graph> graph;
};

// One of each family, with at most side^2 vertices. On one vertex they are all the same.
std::vector<FamilyMember> family_members(Vertex side, Seed seed) {
  std::vector<FamilyMember> members;
  const std::string forms = family_forms();
  for (const std::string_view form : split(forms, ' ')) {
    if (form.empty() || (side == 1 && !members.empty())) continue;
    std::string name = replace_all(std::string(form), "N", std::to_string(side * side));
    name = replace_all(replace_all(name, "WxH", fmt::format("{0}x{0}", side)), "P", "0.2");
    members.push_back(
        {name, GraphRequest{.name = name, .component = true}.load_one(seed).setting.graph});
  }
  return members;
}

// How the runs of one graph and adversary fared against the guarantee.
struct Lateness {
  Count late = -1;
  double quantile = 0;  // The time that 90% of its runs kept to, over the guarantee.
  double margin = 0;
  std::string graph{};
  std::string_view adversary{};
};

Lateness lateness_of(std::vector<Time> times, Time guaranteed) {
  std::sort(times.begin(), times.end());
  const auto count = static_cast<double>(times.size());
  const auto at = [&](double rank) {
    return times[static_cast<std::size_t>(std::clamp(std::ceil(rank), 1.0, count)) - 1] /
           guaranteed;
  };
  // The number of runs below the true percentile is binomial.
  const double rank = count * tested_confidence;
  const double spread = 1.96 * std::sqrt(rank * (1 - tested_confidence));
  return {later_than(times, guaranteed), at(rank), (at(rank + spread) - at(rank - spread)) / 2};
}

// For the makespan and the slow makespan: the graph and adversary with the most late runs, or else
// the nearest to having any. `late` stays negative where there is no guarantee.
std::array<Lateness, 2> worst_of(const std::vector<FamilyMember>& members, Simulation simulation,
                                 unsigned jobs) {
  std::array<Lateness, 2> worst;
  Setting& setting = simulation.setting;
  for (const auto& [name, graph] : members) {
    setting.graph = graph;
    if (graph->size() < setting.queues()) continue;
    for (const Adversary& adversary : adversaries()) {
      setting.c = adversary.name == "none" ? 0 : 0.5;
      simulation.policy.adversary = &adversary;
      const std::array guarantees{
          guarantee_status(mission_of(setting), false, tested_confidence).guarantee,
          guarantee_status(mission_of(setting), true, tested_confidence).guarantee};
      // A run with idle crashes need not end.
      simulation.until =
          20 + 1.2 * (guarantees[1] ? guarantees[1] : guarantees[0]).value_or(Guarantee{}).time;
      const std::vector<RunResult> runs = simulate_runs(simulation, jobs);
      for (std::size_t k = 0; k < worst.size(); ++k) {
        const std::optional<Guarantee>& guaranteed = guarantees.at(k);
        if (!guaranteed) continue;
        Lateness own = lateness_of(times_of(runs, k == 1), guaranteed->time);
        own.graph = name;
        own.adversary = adversary.name;
        if (std::pair(own.late, own.quantile) > std::pair(worst.at(k).late, worst.at(k).quantile)) {
          worst.at(k) = own;
        }
      }
    }
  }
  return worst;
}

}  // namespace

Section finite_guarantee(ExperimentRunner& runner) {
  Section section{
      .title = "The guarantee for finite n: how often a run is later",
      .paragraphs =
          {"Each row is the worst of every graph family and every adversary, at c = 0.5 and "
           "without crashes, against the 90% guarantee of dispersal bound. 'low' and 'high' bound "
           "its chance of being late, so a 'low' above 0.1 would speak against the guarantee. On "
           "one vertex it is exact, and the chance is 0.1. In rounds no run may be late.",
           "The last column is the time that 90% of the runs kept to, as a percentage of the "
           "guarantee. Some families have fewer than n vertices, and get the guarantee for their "
           "own number."},
      .rows = {{"variant", "n", "until", "worst graph", "adversary", "runs", "late", "low", "high",
                "90th percentile"}},
      .plots = {
          {.x_label = "n",
           .y_label = "90th percentile, % of the guarantee",
           .log_x = true,
           .series = {{"makespan"}, {"slow makespan"}, {"makespan in rounds"}},
           .title = "How near runs come to the 90% guarantee",
           .subtitle =
               "The worst of every graph family, adversary and variant, with 95% intervals"}}};
  std::vector<Series>& series = section.plots[0].series;
  for (const auto& [side, runs] : {std::pair{1U, 20'000}, {3U, 400}, {5U, 100}, {9U, 20}}) {
    // The scenarios share a seed. On one vertex they are all alike, and the worst of many
    // independent samples would look later than the guarantee allows.
    Simulation simulation{.seed = runner.next_seed(), .runs = runner.scaled(runs)};
    const std::vector<FamilyMember> members = family_members(side, simulation.seed);
    const auto count = static_cast<Count>(simulation.runs);
    for (Series& each : series) each.points.push_back({static_cast<double>(side * side)});
    for (const Scenario& scenario : guarantee_scenarios()) {
      simulation.setting = scenario.setting;
      const std::array<Lateness, 2> both = worst_of(members, simulation, runner.jobs);
      for (std::size_t k = 0; k < both.size(); ++k) {
        const Lateness& worst = both.at(k);
        if (worst.late < 0) continue;
        const Interval chance = proportion_interval(worst.late, count);
        section.rows.push_back({std::string(scenario.name), std::to_string(side * side),
                                k == 1 ? "slow" : "covered", worst.graph,
                                std::string(worst.adversary), std::to_string(count),
                                std::to_string(worst.late), fixed(chance.low, 3),
                                fixed(chance.high, 3), fixed(100 * worst.quantile, 1)});
        const bool rounds = scenario.setting.clock == Clock::sync;
        if (rounds && k == 1) continue;
        Series::Point& nearest = series[rounds ? 2 : k].points.back();
        if (100 * worst.quantile > nearest.y) {
          nearest = {nearest.x, 100 * worst.quantile, 100 * worst.margin};
        }
      }
    }
  }
  add_reference_line(section.plots[0], "the guarantee", 100);
  return section;
}

}  // namespace dispersal
