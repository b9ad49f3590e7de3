// The maps of the MovingAI benchmarks, and of the League of Robot Runners, which adds E.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/map.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// The value of a header line such as "height 81".
std::optional<std::string_view> header_value(std::string_view line, std::string_view key) {
  const std::size_t blank = line.find_first_of(" \t");
  if (blank == std::string_view::npos || lower_case(line.substr(0, blank)) != key) {
    return std::nullopt;
  }
  return trim(line.substr(blank));
}

}  // namespace

bool looks_like_movingai(std::string_view text) {
  bool sized = false;
  for (LineCursor lines{text}; lines.next() && lines.number <= 50;) {
    const std::string line = lower_case(trim(lines.line));
    sized = sized || header_value(line, "height") || header_value(line, "width");
    if (line == "type octile" || (sized && line == "map")) return true;
  }
  return false;
}

void read_movingai(ReadContext& context) {
  std::uint64_t height = 0;
  std::uint64_t width = 0;
  bool in_header = true;
  CellMap map;
  const FreeCells& free = map.free;
  const std::optional<std::string>& walls = context.options().walls;
  LineCursor lines{context.text()};
  while (lines.next()) {
    const Where where = context.at(lines.number);
    const std::string_view line = trim(lines.line);
    const auto size = [&](std::string_view key, std::uint64_t& value) {
      const auto text = header_value(line, key);
      if (text) value = parse_whole(*text).value_or(0);
      if (text && value == 0) fail(where, "the {} {} is no positive number", key, excerpt(*text));
      return text.has_value();
    };
    if (line.empty() || (line.starts_with('#') && is_prose(line))) continue;
    if (!in_header) {
      if (free.size() == height) fail(where, "more rows than the height of {}", height);
      if (const std::size_t x = line.find_first_not_of(".GSE@OTW"); x < line.size() && !walls) {
        fail(where,
             "column {} of {} is neither free (.GSE) nor blocked (@OTW); --walls says what is "
             "blocked",
             x + 1, excerpt(line));
      }
      if (line.size() != width) {
        fail(where, "the row has {} cells, but the map is {} wide", line.size(), width);
      }
      map.add_row(line, walls.value_or("@OTW"), where);
    } else if (lower_case(line) == "map") {
      if (height == 0 || width == 0) fail(where, "'height' and 'width' must come before 'map'");
      in_header = false;
    } else if (!size("height", height) && !size("width", width) && !header_value(line, "type")) {
      if (!is_prose(line)) {
        fail(where, "expected 'height', 'width' or 'map', not {}", excerpt(line));
      }
      context.note(lines.number, "skipped the title " + excerpt(line));
    }
  }
  if (in_header) fail(context.at(lines.number), "the line 'map' is missing");
  if (free.size() < height) {
    fail(context.at(lines.number), "the map ends after {} of its {} rows", free.size(), height);
  }
  add_map(context, std::move(map));
}

}  // namespace dispersal
