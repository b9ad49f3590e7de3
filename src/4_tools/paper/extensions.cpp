#include "src/2_files/graph/families.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {

Section rounds_bound(ExperimentRunner& runner) {
  Section section{
      .title = "Rounds: the bound 4n/(1-c), and its tightness",
      .paragraphs = {"The source is v_2 and ties go right, so v_1 is settled last. On a path such "
                     "a run has no chance in it, so each row is one run. The other two graphs show "
                     "the slow makespan 4n - 1 without crashes."},
      .rows = {{"graph", "c", "adversary", "4n/(1-c)", "makespan", "slow makespan",
                "makespan, % of bound"}},
      .plots = {{.x_label = "n",
                 .y_label = "makespan, % of 4n/(1-c)",
                 .log_x = true,
                 .title = "In rounds, the bound 4n/(1-c) is tight",
                 .subtitle = "A path with its source at v_2, and ties to the right"}}};
  const auto add = [&](const std::string& name, Setting setting, std::string_view adversary) {
    setting.clock = Clock::sync;
    const double c = setting.c.value_or(0);
    const double bound = 4 * setting.graph->size() / (1 - c);
    const auto result = runner.measure(setting, {&adversary_named(adversary), Ties::last}, 0);
    section.rows.push_back({name, fixed(c, 2), std::string(adversary), fixed(bound),
                            fixed(result.makespan.mean), fixed(result.slow_makespan.mean),
                            fixed(100 * result.makespan.mean / bound, 1)});
    return 100 * result.makespan.mean / bound;
  };
  for (const auto& [c, adversary] :
       {std::pair{0.0, "none"}, {0.5, "eager"}, {0.5, "settling"}, {0.5, "rearguard"}}) {
    Series series{fmt::format("c = {}, {}", c, adversary)};
    for (const Vertex n : {10U, 100U, 1000U}) {
      series.points.push_back(
          {static_cast<double>(n),
           add(fmt::format("path:{}", n), {share(Graph::path(n)), {1}, c}, adversary)});
    }
    section.plots[0].series.push_back(std::move(series));
  }
  add_reference_line(section.plots[0], "the bound", 100);
  add("grid:10x10", {grid_graph(10, 10).graph, {0}, 0}, "none");
  add("complete:100", {share(complete_graph(100)), {0}, 0}, "none");
  return section;
}

Section second_vertex(ExperimentRunner& runner) {
  Section section{
      .title = "The path with its source at v_2, in continuous time",
      .paragraphs =
          {"After the proof of Theorem III.1 this is offered as a case where the makespan nearly "
           "equals the slow makespan. That needs v_1 to stay empty while the right side fills. In "
           "continuous time the first robot that is blocked at v_2 settles on v_1, so the ratio "
           "stays that of the plain path. No crashes; ties go right."},
      .rows = {{"n", "makespan", "margin", "slow makespan", "slow margin", "ratio"}},
      .plots = {{.x_label = "n",
                 .y_label = "makespan / slow makespan",
                 .log_x = true,
                 .series = {{"measured"}},
                 .title = "In continuous time, a path from v_2 is covered early",
                 .subtitle = "The ratio of the means, with no crashes and ties to the right"}}};
  for (const Vertex n : {30U, 100U, 300U, 1000U}) {
    const auto [makespan, slow, crashed] =
        runner.measure({share(Graph::path(n)), {1}, 0}, {.ties = Ties::last}, n > 300 ? 50 : 400);
    section.rows.push_back({std::to_string(n), fixed(makespan.mean), fixed(makespan.margin(), 1),
                            fixed(slow.mean), fixed(slow.margin(), 1),
                            fixed(makespan.mean / slow.mean, 3)});
    section.plots[0].series[0].points.push_back(
        {static_cast<double>(n), makespan.mean / slow.mean});
  }
  add_reference_line(section.plots[0], "equal", 1);
  return section;
}

Section several_sources(ExperimentRunner& runner) {
  constexpr Vertex n = 100;
  Section section{
      .title = "The path with k sources, against P(n-k-1)",
      .paragraphs = {fmt::format(
          "path:{} with sources v_1 to v_k, no crashes, {} runs. Section III.B says that its "
          "makespan is bounded below by that of P(n-k-1) with one source. A difference that is "
          "negative beyond its margin would speak against that.",
          n, runner.scaled(4000))},
      .rows = {{"k", "makespan", "margin", "P(n-k-1)", "P margin", "difference",
                "difference margin"}},
      .plots = {{.x_label = "sources, k",
                 .y_label = "makespan minus that of P(n-k-1)",
                 .log_x = true,
                 .series = {{"measured"}},
                 .title = "A path with k sources is no faster than P(n-k-1)",
                 .subtitle = fmt::format(
                     "A path of {} with sources v_1 to v_k, no crashes, with 95% intervals", n)}}};
  for (const Vertex k : {1U, 2U, 4U, 8U, 16U, 32U, 64U}) {
    Setting setting{share(Graph::path(n)), {0}, 0};
    for (Vertex v = 1; v < k; ++v) setting.sources.push_back(v);
    const Summary many = runner.measure(setting, {}, 4000).makespan;
    const Summary one = runner.measure({share(Graph::path(n - k - 1)), {0}, 0}, {}, 4000).makespan;
    const double margin = std::hypot(many.margin(), one.margin());
    section.rows.push_back({std::to_string(k), fixed(many.mean, 1), fixed(many.margin(), 1),
                            fixed(one.mean, 1), fixed(one.margin(), 1),
                            fixed(many.mean - one.mean, 1), fixed(margin, 1)});
    section.plots[0].series[0].points.push_back(
        {static_cast<double>(k), many.mean - one.mean, margin});
  }
  add_reference_line(section.plots[0], "equal", 0);
  return section;
}

}  // namespace dispersal
