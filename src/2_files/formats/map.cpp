#include "src/2_files/formats/map.hpp"

#include <cctype>
#include <cmath>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::size_t pixels_a_cell(const ReadContext& context, const std::optional<MapFrame>& frame) {
  const std::string size = context.options().cell.value_or("1");
  double pixels = static_cast<double>(parse_whole(size).value_or(0));
  if (frame && size.ends_with('m')) {
    // Up, so that the robot fits.
    pixels = std::ceil(parse_real(size.substr(0, size.size() - 1)).value_or(0) / frame->resolution -
                       1e-6);
  }
  if (pixels < 1 || pixels > limits::map_rows) {
    fail(context.at(0),
         "--cell takes a number of the map's cells such as 4, or for a ROS map metres such as "
         "0.3m, not {}",
         excerpt(size));
  }
  return static_cast<std::size_t>(pixels);
}

// A cell is free if all of it is. What is left over at the right and the bottom is no cell.
FreeCells coarsened(const FreeCells& fine, std::size_t size) {
  FreeCells coarse(fine.size() / size,
                   std::vector<bool>(fine.empty() ? 0 : fine[0].size() / size, true));
  for (std::size_t y = 0; y < coarse.size() * size; ++y) {
    for (std::size_t x = 0; x < coarse[0].size() * size; ++x) {
      if (!fine[y][x]) coarse[y / size][x / size] = false;
    }
  }
  return coarse;
}

}  // namespace

void check_map_size(Where where, std::uint64_t width, std::uint64_t height, unsigned cell_bytes) {
  if (std::max(width, height) > limits::map_rows) {
    fail(where, "more rows or columns than the limit of {}", with_commas(limits::map_rows));
  }
  if (width * height * cell_bytes > limits::graph_file_bytes) {
    fail(where, "a map of {} by {} is larger than the limit of {} MiB, once it is unpacked", width,
         height, limits::graph_file_bytes >> 20U);
  }
}

void CellMap::add_row(std::string_view cells, std::string_view walls, Where where) {
  std::vector<bool> row;
  for_each_character(cells, [&](std::string_view cell) {
    const Position at{static_cast<double>(row.size()), static_cast<double>(free.size())};
    row.push_back(walls.find(cell) == std::string_view::npos);
    // Only a letter that occurs once can name a source, so two of each are enough.
    if (row.back() && std::isalpha(static_cast<unsigned char>(cell[0])) != 0 &&
        std::ranges::count(marks, cell[0], &std::pair<char, Position>::first) < 2) {
      marks.emplace_back(cell[0], at);
    }
  });
  if (!free.empty() && row.size() != free[0].size()) {
    fail(where, "the row has {} cells, but the map is {} wide", row.size(), free[0].size());
  }
  free.push_back(std::move(row));
  check_map_size(where, 0, free.size());
}

void add_map(ReadContext& context, CellMap map) {
  const std::size_t size = pixels_a_cell(context, map.frame);
  if (map.frame) map.frame->rows = map.free.size();
  if (size > 1) {
    map.free = coarsened(map.free, size);
    context.note(
        0, fmt::format(
               "each cell is {0} by {0} of the map's{1}, and is free if all of those are", size,
               map.frame
                   ? fmt::format(", or {:.4g} m", static_cast<double>(size) * map.frame->resolution)
                   : ""));
  }
  NamedGraph named = cell_graph(map.free, context.at(0));
  const std::vector<Position>& places = named.labels.positions;
  for (const auto& [letter, at] : map.marks) {
    const auto scale = static_cast<double>(size);
    const auto found =
        std::ranges::find(places, Position{std::floor(at.x / scale), std::floor(at.y / scale)});
    if (found != places.end()) {
      named.aliases.emplace_back(std::string(1, letter), found - places.begin());
    }
  }
  named.frame = map.frame;
  if (named.frame) named.frame->pixels_a_cell = size;
  context.add(std::move(named));
}

bool is_prose(std::string_view line) {
  const auto lower = [](char c) { return c >= 'a' && c <= 'z' && c != 'x' && c != 'o'; };
  const auto letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
  return std::ranges::count_if(line, letter) >= 3 &&
         std::ranges::adjacent_find(
             line, [&](char a, char b) { return letter(a) && lower(b) && a != b; }) != line.end();
}

}  // namespace dispersal
