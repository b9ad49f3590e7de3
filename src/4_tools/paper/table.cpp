#include "src/2_files/formats/formats.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {
namespace {

// Table II of the paper: makespan, slow makespan and percentage crashed, for each c.
struct PublishedMeans {
  double c, makespan, slow_makespan, crashed;
};
struct TableRow {
  std::string name;
  NamedGraph named;
  std::string source;
  std::array<PublishedMeans, 3> published;
};

NamedGraph map_of(const char* rows) {
  LineReader input(bytes_of(rows), "stand-in");
  return read_graph_file(input, {.format = "grid"}).graphs.front();
}

}  // namespace

NamedGraph small_stand_in() {
  return map_of(
      "...#......\n"
      "...#..##..\n"
      "......##..\n"
      "#.........\n"
      ".....#..##\n"
      "..#..#....\n"
      "..#..#.##.\n"
      ".......##.\n");
}

NamedGraph indoor_stand_in() {
  return map_of(
      ".....#.....#.....#.....\n"
      ".....#.....#.....#.....\n"
      ".....#.....#.....#.....\n"
      ".....#.....#.....#.....\n"
      ".....#.....#.....#.....\n"
      "##.#####.#####.#####.##\n"
      ".......................\n"
      ".......................\n"
      "###.#########.#######.#\n"
      ".......#.........#.....\n"
      ".......#.........#.....\n"
      ".......................\n"
      ".......#...##....#.....\n"
      ".......#.........#.....\n"
      ".......#.........#.....\n"
      ".......#.........#.....\n");
}

Section makespan_table(ExperimentRunner& runner) {
  const std::array<TableRow, 4> table = {{
      {"stand-in, 62 cells",
       small_stand_in(),
       "4,3",
       {{{0, 272, 373, 0}, {0.25, 321, 446, 18}, {0.75, 555, 743, 52}}}},
      {"grid:11x11",
       grid_graph(11, 11),
       "5,5",
       {{{0, 463, 554, 0}, {0.25, 484, 586, 13}, {0.75, 715, 921, 39}}}},
      {"stand-in, 300 cells",
       indoor_stand_in(),
       "0,0",
       {{{0, 1791, 1907, 0}, {0.25, 2154, 2281, 19}, {0.75, 3894, 4116, 56}}}},
      {"path:300",
       {share(Graph::path(300))},
       "0",
       {{{0, 1677, 2325, 0}, {0.25, 1940, 2883, 23}, {0.75, 3727, 6147, 66}}}},
  }};
  Section section{
      .title = "The table of makespans",
      .paragraphs = {fmt::format("Means of {} runs with the eager adversary and uniform ties, "
                                 "beside the paper's means of 30.",
                                 runner.scaled(400)),
                     "Only path:300 is directly comparable. The paper names neither source nor "
                     "ties for its grid; we assume the centre. The two stand-ins are our own maps, "
                     "with only the number of cells in common with those in the paper's figures."},
      .rows = {{"graph", "c", "makespan", "margin", "paper", "slow makespan", "slow margin",
                "paper slow", "crashed %", "paper %"}},
      .plots = {{.x_label = "the paper's slow makespan",
                 .y_label = "our slow makespan",
                 .title = "Table II, measured again",
                 .subtitle = "c = 0, 0.25 and 0.75. Only path:300 is the paper's own setting."}}};
  for (const auto& [name, named, source, published] : table) {
    Series series{.name = name, .style = Series::Style::points};
    for (const PublishedMeans& paper : published) {
      const auto [makespan, slow, crashed] =
          runner.measure({named.graph, {find_vertex(named, source)}, paper.c}, {}, 400);
      section.rows.push_back({name, fixed(paper.c, 2), fixed(makespan.mean),
                              fixed(makespan.margin(), 1), fixed(paper.makespan), fixed(slow.mean),
                              fixed(slow.margin(), 1), fixed(paper.slow_makespan),
                              fixed(100 * crashed.mean), fixed(paper.crashed)});
      series.points.push_back({paper.slow_makespan, slow.mean, slow.margin()});
    }
    section.plots[0].series.push_back(std::move(series));
  }
  section.plots[0].series.push_back({"equal", {{0, 0}, {6200, 6200}}, Series::Style::reference});
  return section;
}

}  // namespace dispersal
