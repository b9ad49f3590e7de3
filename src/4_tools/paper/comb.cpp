#include <cmath>

#include "dispersal/guarantee.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {

Section comb_tightness(ExperimentRunner& runner) {
  Section section{
      .title = "The comb: the constant 8 is tight for the makespan",
      .paragraphs =
          {"A path is covered at about 72% of 8n. A comb is covered only when it is nearly full, "
           "so its makespan comes near to 8n/(1-c), and to the guarantee that holds for every "
           "graph. The source is the handle's end, and ties are uniform.",
           "A run takes the square of n. Sizes above 3000 times the effort are left out, so "
           "--effort 10 reaches 30,000."},
      .rows = {{"n", "c", "adversary", "runs", "8n/(1-c)", "makespan", "margin", "% of bound",
                "% margin", "slow makespan", "99% guarantee"}},
      .plots = {{.x_label = "n",
                 .y_label = "mean makespan, % of 8n/(1-c)",
                 .log_x = true,
                 .title = "On a comb, the makespan approaches 8n/(1-c)",
                 .subtitle = "Uniform ties, with 95% intervals"}}};
  std::vector<Series>& series = section.plots[0].series;
  for (const auto& [c, adversary] : {std::pair{0.0, "none"}, {0.5, "settling"}}) {
    series.push_back({c > 0 ? fmt::format("c = {}, {}", c, adversary) : "no crashes"});
    for (const auto& [n, runs] : {std::pair{30U, 1000.0},
                                  {100U, 400},
                                  {300U, 200},
                                  {1000U, 40},
                                  {3000U, 20},
                                  {10'000U, 1.5},
                                  {30'000U, 0.5}}) {
      if (n > std::max(100.0, 3000 * runner.effort)) break;
      const double bound = 8 * n / (1 - c);
      const auto [makespan, slow, crashed] =
          runner.measure({share(comb_graph(n)), {0}, c}, {&adversary_named(adversary)}, runs);
      const Series::Point& point = series.back().points.emplace_back(Series::Point{
          static_cast<double>(n), 100 * makespan.mean / bound, 100 * makespan.margin() / bound});
      section.rows.push_back(
          {std::to_string(n), fixed(c, 2), adversary, std::to_string(runner.scaled(runs)),
           fixed(bound), fixed(makespan.mean), fixed(makespan.margin(), 1), fixed(point.y, 1),
           fixed(point.margin, 2), fixed(slow.mean), fixed(std::ceil(guarantee({n, c}).time))});
    }
  }
  add_reference_line(section.plots[0], "8n/(1-c)", 100);
  return section;
}

}  // namespace dispersal
