#include "src/2_files/formats/formats.hpp"
#include "src/4_tools/paper/experiments.hpp"

namespace dispersal {
namespace {

NamedGraph drawn(const char* rows) {
  LineReader input(bytes_of(rows), "stand-in");
  return read_graph_file(input, {.format = "grid"}).graphs.front();
}

}  // namespace

NamedGraph small_stand_in() {
  return drawn(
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
  return drawn(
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

}  // namespace dispersal
