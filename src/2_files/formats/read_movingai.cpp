// The maps of the MovingAI benchmarks, and of the League of Robot Runners, which adds E.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/map.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {

bool looks_like_movingai(std::string_view text) {
  const std::string start = lower_case(text.substr(0, 4096));
  for (LineCursor lines{start}; line_starting(start, {"height", "width"}) > 0 && lines.next();) {
    if (trim(lines.line) == "map") return true;
  }
  return line_starting(text, {"type octile"}) > 0;
}

void read_movingai(ReadContext& context) {
  std::uint64_t height = 0;
  std::uint64_t width = 0;
  LineCursor lines{context.text()};
  while (lines.next_data("") && lower_case(trim(lines.line)) != "map") {
    const Where where = context.at(lines.number);
    const auto words = words_of(lines.line);
    const std::string key = lower_case(words[0]);
    if (key == "height" || key == "width") {
      (key == "height" ? height : width) = whole_at(words, 1);
    } else if (!is_prose(lines.line)) {
      fail(where, "expected 'height', 'width' or 'map', not {}", excerpt(lines.line));
    } else if (key != "type" && key[0] != '#') {
      context.note(where.line, "skipped the title " + excerpt(trim(lines.line)));
    }
  }
  if (height == 0 || width == 0) {
    fail(context.at(lines.number), "a 'height' and a 'width' above 0 must come before 'map'");
  }
  CellMap map;
  const std::optional<std::string>& walls = context.options().walls;
  while (lines.next()) {
    const Where where = context.at(lines.number);
    const std::string_view row = trim(lines.line);
    if (row.empty() || (row.starts_with('#') && is_prose(row))) continue;
    if (map.free.size() == height) fail(where, "more rows than the height of {}", height);
    if (const std::size_t x = row.find_first_not_of(".GSE@OTW"); x < row.size() && !walls) {
      fail(where, "column {} is neither free (.GSE) nor blocked (@OTW); name the --walls", x + 1);
    }
    if (row.size() != width) {
      fail(where, "the row has {} cells, but the map is {} wide", row.size(), width);
    }
    map.add_row(row, walls.value_or("@OTW"), where);
  }
  if (map.free.size() < height) {
    fail(context.at(lines.number), "the map ends after {} of its {} rows", map.free.size(), height);
  }
  add_map(context, std::move(map));
}

}  // namespace dispersal
