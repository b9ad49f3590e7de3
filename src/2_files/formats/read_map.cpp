// MovingAI maps, and the plain grids that people type.
#include <algorithm>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

struct Terrain {
  std::string_view free;
  std::string_view blocked;

  [[nodiscard]] bool has(char c) const {
    return free.find(c) != std::string_view::npos || blocked.find(c) != std::string_view::npos;
  }
};
constexpr Terrain movingai_terrain{".GS", "@OTW"};
constexpr Terrain dotted_terrain{".GS", "#@OTWXx"};
constexpr Terrain spaced_terrain{" GS", "#@OTWXx"};

std::vector<bool> read_cells(std::string_view row, std::size_t width, Terrain terrain,
                             Where where) {
  std::vector<bool> free;
  for (const char c : row) {
    if (!terrain.has(c)) {
      fail(where, "column {} of {} is neither free ({}) nor blocked ({})", free.size() + 1,
           excerpt(row), excerpt(terrain.free), excerpt(terrain.blocked));
    }
    free.push_back(terrain.free.find(c) != std::string_view::npos);
  }
  if (free.size() != width) {
    fail(where, "the row has {} cells, but the map is {} wide", free.size(), width);
  }
  return free;
}

// The value of a header line such as "height 81".
std::optional<std::string_view> header_value(std::string_view line, std::string_view key) {
  const std::size_t blank = line.find_first_of(" \t");
  if (blank == std::string_view::npos || lower_case(line.substr(0, blank)) != key) {
    return std::nullopt;
  }
  return trim(line.substr(blank));
}

// A title or a comment. One or two stray characters are a mistyped row.
bool is_prose(std::string_view line) {
  return std::count_if(line.begin(), line.end(),
                       [](char c) { return c != ' ' && !dotted_terrain.has(c); }) >= 3 &&
         std::any_of(line.begin(), line.end(), [](char c) { return c >= 'a' && c <= 'w'; });
}

}  // namespace

bool looks_like_movingai(std::string_view text) {
  bool sized = false;
  bool found = false;
  for_each_line(text, [&](std::string_view line, std::int64_t number) {
    line = trim(line);
    sized = sized || header_value(line, "height") || header_value(line, "width");
    found = lower_case(line) == "type octile" || (sized && lower_case(line) == "map");
    return !found && number < 50;
  });
  return found;
}

void read_movingai(Reading& reading) {
  std::uint64_t height = 0;
  std::uint64_t width = 0;
  bool in_header = true;
  std::int64_t last_line = 0;
  std::vector<std::vector<bool>> free;
  for_each_line(reading.text(), [&](std::string_view line, std::int64_t number) {
    const Where where = reading.at(last_line = number);
    line = trim(line);
    const auto size = [&](std::string_view key, std::uint64_t& value) {
      const auto text = header_value(line, key);
      if (text) value = parse_whole(*text).value_or(0);
      if (text && value == 0) fail(where, "the {} {} is no positive number", key, excerpt(*text));
      return text.has_value();
    };
    if (line.empty() || (line.starts_with('#') && is_prose(line))) return true;
    if (!in_header) {
      if (free.size() == height) fail(where, "more rows than the height of {}", height);
      free.push_back(read_cells(line, width, movingai_terrain, where));
    } else if (lower_case(line) == "map") {
      if (height == 0 || width == 0) fail(where, "'height' and 'width' must come before 'map'");
      in_header = false;
    } else if (!size("height", height) && !size("width", width) && !header_value(line, "type")) {
      if (!is_prose(line)) {
        fail(where, "expected 'height', 'width' or 'map', not {}", excerpt(line));
      }
      reading.note(number, "skipped the title " + excerpt(line));
    }
    return true;
  });
  if (in_header) fail(reading.at(last_line), "the line 'map' is missing");
  if (free.size() < height) {
    fail(reading.at(last_line), "the map ends after {} of its {} rows", free.size(), height);
  }
  reading.add(cell_graph(free, reading.at(0)));
}

bool looks_like_grid(std::string_view text) {
  std::int64_t rows = 0;
  std::int64_t others = 0;
  bool floor = false;  // Rules of '#' in an edge list are no map, and neither is "S T".
  for_each_line(text, [&](std::string_view line, std::int64_t number) {
    line = trim(line);
    const bool cells = std::all_of(line.begin(), line.end(),
                                   [](char c) { return c == ' ' || dotted_terrain.has(c); });
    if (!line.empty() && (cells || rows > 0 || !is_prose(line))) ++(cells ? rows : others);
    const bool walled = line.find_first_of("#@") != std::string_view::npos;
    floor = floor || (cells && line.find_first_of(walled ? ". " : ".") != std::string_view::npos);
    return number < 10'000;
  });
  return floor && rows > others;
}

void read_grid(Reading& reading) {
  std::vector<std::pair<std::string_view, std::int64_t>> rows;
  for_each_line(reading.text(), [&](std::string_view line, std::int64_t number) {
    if (rows.empty() && is_prose(line)) {
      reading.note(number, "skipped the title " + excerpt(line));
    } else if (!line.empty() && !(line.starts_with('#') && is_prose(line))) {
      rows.emplace_back(line, number);
    }
    return true;
  });
  const bool dotted = std::any_of(rows.begin(), rows.end(), [](const auto& row) {
    return row.first.find('.') != std::string_view::npos;
  });
  std::size_t indent = std::string_view::npos;  // It is no floor.
  for (const auto& row : rows) indent = std::min(indent, row.first.find_first_not_of(' '));
  std::vector<std::vector<bool>> free;
  std::int64_t previous = 0;
  for (auto [row, number] : rows) {
    row = dotted ? trim(row) : row.substr(std::min(indent, row.size()));
    if (row.empty()) continue;
    if (!free.empty() && number > previous + 1 && !dotted) {
      fail(reading.at(number), "a gap between rows, in a grid whose free cells are spaces");
    }
    previous = number;
    free.push_back(read_cells(row, free.empty() ? row.size() : free.front().size(),
                              dotted ? dotted_terrain : spaced_terrain, reading.at(number)));
  }
  reading.add(cell_graph(free, reading.at(0)));
}

}  // namespace dispersal
