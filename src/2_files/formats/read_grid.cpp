// Maps and mazes as people type them: a character for each cell, or a column of a table.
#include <array>
#include <map>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/map.hpp"
#include "src/2_files/formats/readers.hpp"
#include "src/2_files/formats/table.hpp"

namespace dispersal {
namespace {

enum class GlyphKind : std::uint8_t { floor, mark, wall, stroke, symbol, other };

// A `wall` is one in any map. Strokes and symbols are walls where a map is drawn with them.
GlyphKind kind_of_glyph(std::string_view cell) {
  const auto in = [&](std::string_view set) {
    return cell.size() == 1 && set.find(cell[0]) != std::string_view::npos;
  };
  if (in(". 0") || cell == "\u00b7" || cell == "\u00a0" || cell == "\u2b1c") {
    return GlyphKind::floor;
  }
  if (in("SGEPABFseg$o")) return GlyphKind::mark;
  if (in("#@OTWXx1")) return GlyphKind::wall;
  if (in("+-|=") || (cell >= "\u2500" && cell < "\u2580")) return GlyphKind::stroke;
  return in("%*") || (cell >= "\u2580" && cell <= "\u25a0") || cell == "\u2b1b" ? GlyphKind::symbol
                                                                                : GlyphKind::other;
}

struct GridRow {
  std::string cells;
  std::int64_t line;
};

// A table with a cell in each column, as characters: 100 and -1 become 1.
std::optional<std::vector<GridRow>> rows_of_table(const ReadContext& context,
                                                  const std::vector<GridRow>& typed) {
  const std::string& first = typed.front().cells;
  char delimiter = context.options().delimiter.value_or(' ');
  for (const char c : std::string_view(",;\t")) {
    if (!context.options().delimiter && trim(first).find(c) != std::string::npos) delimiter = c;
  }
  std::vector<GridRow> rows;
  std::size_t width = 0;
  bool numbers = false;
  for (const auto& [text, line] : typed) {
    if (text.size() > 50 * RowReader::usual_fields) return std::nullopt;
    const auto fields = delimiter == ' ' ? words_of(text, text.size()) : split(text, delimiter);
    if (fields.size() < 2 || (width > 0 && fields.size() != width)) return std::nullopt;
    width = fields.size();
    rows.push_back({"", line});
    for (std::string_view field : fields) {
      field = trim(field);
      const auto value = parse_real(field);
      numbers = numbers || value;
      if (!value && characters(field) > 1) return std::nullopt;
      const bool digit = value && *value >= 0 && *value < 10 && *value == static_cast<int>(*value);
      rows.back().cells += !value ? std::string(field.empty() ? " " : field)
                                  : std::to_string(digit ? static_cast<int>(*value) : 1);
    }
  }
  // Blanks may also be the floor, between walls that stand alone.
  const auto one_kind = [&](const GridRow& row) {
    return row.cells.find_first_not_of(rows[0].cells.substr(0, rows[0].cells.size() / width)) ==
           std::string::npos;
  };
  const auto even = [](const GridRow& row) {
    return trim(row.cells).find("  ") == std::string_view::npos;
  };
  const bool blank_floor =
      delimiter == ' ' && !numbers &&
      (std::ranges::all_of(rows, one_kind) || !std::ranges::all_of(typed, even));
  return blank_floor ? std::nullopt : std::optional(std::move(rows));
}

// Programming exercises and warehouse maps have a few short lines of counts above the map, with its
// height or width among them.
void skip_sizes(ReadContext& context, std::vector<GridRow>& rows) {
  std::size_t longest = 0;
  for (const GridRow& row : rows) longest = std::max(longest, trim(row.cells).size());
  const auto holds_counts = [&](const std::string& row) {
    return row.find_first_not_of("0123456789, \t") == std::string::npos &&
           words_of(row).size() <= 2 && trim(row).size() < longest;
  };
  std::string counts;
  auto first = rows.begin();
  for (; first != rows.end() && first - rows.begin() < 5 && holds_counts(first->cells); ++first) {
    counts += replace_all(first->cells, ",", " ") + " ";
  }
  const auto is_size = [&](std::string_view word) {
    const std::string_view row = trim(first->cells);
    const auto size = parse_whole(word);
    return size == static_cast<std::size_t>(rows.end() - first) || size == characters(row) ||
           size == words_of(row, row.size()).size();
  };
  if (!std::ranges::any_of(words_of(counts), is_size)) return;
  context.note(rows[0].line, "skipped the sizes " + excerpt(trim(counts)));
  rows.erase(rows.begin(), first);
}

// In "o---o" above "|   |", as micromouse mazes are drawn, each o is a post: a wall, and no mark.
void replace_posts(std::vector<GridRow>& rows) {
  const std::string top = rows.size() > 2 ? rows[0].cells : "";
  if (top.find_first_of("- ") != 1 || top.back() != top[0] || occurrences(top, "-") == 0) return;
  if (occurrences(rows[1].cells, "|") == 0 || occurrences(rows[1].cells, " ") == 0) return;
  for (GridRow& row : rows) {
    if (!row.cells.starts_with(top[0])) continue;
    for (std::size_t x = 0; x < std::min(top.size(), row.cells.size()); ++x) {
      if (top[x] == top[0] && row.cells[x] == top[0]) row.cells[x] = '+';
    }
  }
}

// Blanks beyond a closed wall are outside the map.
void drop_margin(std::vector<GridRow>& rows) {
  const auto first =
      std::ranges::find_if(rows, [](const GridRow& row) { return !trim(row.cells).empty(); });
  if (first == rows.end()) return;
  const std::string_view wall = trim(first->cells);
  if (wall.size() <= 2 || wall.find(' ') != std::string_view::npos) return;
  const std::size_t width =
      characters(first->cells.substr(0, first->cells.find_last_not_of(' ') + 1));
  for (GridRow& row : rows) {
    const std::size_t blanks = row.cells.size() - (row.cells.find_last_not_of(' ') + 1);
    const std::size_t length = characters(row.cells);
    if (blanks == length && length != width) {
      row.cells.clear();
    } else if (length > width) {
      row.cells.resize(row.cells.size() - std::min(blanks, length - width));
    }
  }
}

// Removes the indent. If blanks are floor, it pads short rows, since editors drop trailing blanks.
void make_rectangular(ReadContext& context, std::vector<GridRow>& rows) {
  std::size_t indent = std::string::npos;
  bool dotted = false;
  bool inner_blanks = false;
  for (const GridRow& row : rows) {
    indent = std::min(indent, row.cells.find_first_not_of(' '));
    dotted = dotted || row.cells.find_first_of(".0") != std::string::npos;
    inner_blanks = inner_blanks || trim(row.cells).find(' ') != std::string_view::npos;
  }
  const bool blanks_are_floor = inner_blanks || !dotted;
  for (GridRow& row : rows) {
    row.cells = blanks_are_floor ? row.cells.substr(std::min(indent, row.cells.size()))
                                 : std::string(trim(row.cells));
  }
  std::erase_if(rows, [](const GridRow& row) { return row.cells.empty(); });
  const auto gap = std::ranges::adjacent_find(
      rows, [](const auto& a, const auto& b) { return b.line > a.line + 1; });
  if (!dotted && gap != rows.end()) {
    fail(context.at(gap[1].line), "a gap between rows, in a grid whose free cells are spaces");
  }
  if (gap != rows.end()) context.note(gap[1].line, "the map goes on after an empty line");
  const auto ragged = std::ranges::adjacent_find(rows, [](const auto& a, const auto& b) {
    return characters(a.cells) != characters(b.cells);
  });
  if (ragged == rows.end()) return;
  std::size_t width = 0;
  for (GridRow& row : rows) {
    row.cells.erase(row.cells.find_last_not_of(' ') + 1);
    width = std::max(width, characters(row.cells));
  }
  if (!inner_blanks || width * rows.size() > 4 * context.text().size()) return;  // Refused later.
  for (GridRow& row : rows) row.cells.append(width - characters(row.cells), ' ');
  context.note(ragged[1].line, "the rows differ in length, so the shorter ones end in free cells");
}

// Drops the blank that follows each cell in "# S   #".
void drop_cell_spacing(std::vector<GridRow>& rows) {
  std::vector<GridRow> closed;
  bool floor = false;
  for (const auto& [cells, line] : rows) {
    closed.push_back({"", line});
    std::size_t x = 0;
    bool spaced = true;
    for_each_character(cells, [&](std::string_view cell) {
      if (x++ % 2 == 0) {
        closed.back().cells += cell;
      } else {
        spaced = spaced && cell == " ";
      }
    });
    if (!spaced || x < 5) return;
    floor = floor || closed.back().cells.find(' ') != std::string::npos;
  }
  if (floor && rows.size() > 2) rows = std::move(closed);
}

// The characters that are walls. Throws AmbiguousInput if some could be either.
std::string find_walls(const ReadContext& context, const std::vector<GridRow>& rows) {
  struct Use {
    std::size_t count = 0;
    std::int64_t line = 0;
  };
  std::map<std::string_view, Use> uses;
  std::map<GlyphKind, std::size_t> count;
  for (const GridRow& row : rows) {
    for_each_character(row.cells, [&](std::string_view cell) {
      ++uses.try_emplace(cell, Use{0, row.line}).first->second.count;
      if (uses.size() > 100) fail(context.at(row.line), "too many kinds of cell for a map");
    });
  }
  std::string_view main;  // The commonest that may be a wall.
  for (const auto& [cell, use] : uses) {
    const GlyphKind kind = kind_of_glyph(cell);
    count[kind] += use.count;
    if (kind >= GlyphKind::wall && kind != GlyphKind::other &&
        (main.empty() || use.count > uses[main].count)) {
      main = cell;
    }
  }
  const bool framed = !main.empty() && std::ranges::all_of(rows, [&](const GridRow& row) {
    return row.cells.starts_with(main) && row.cells.ends_with(main);
  });
  const bool named_map = occurrences(lower_case(context.at(0).file), ".map") > 0;
  std::string walls;
  std::vector<std::string> doubtful;
  std::int64_t line = 0;
  for (const auto& [cell, use] : uses) {
    const GlyphKind kind = kind_of_glyph(cell);
    // A lone X or @ may be the goal or the robot. In MovingAI's maps its own letters are walls.
    const bool terrain = is_one_of(cell, {"@", "O", "T", "W"}) &&
                         (is_one_of(main, {"@", "O", "T", "W"}) || (cell != "@" && named_map));
    const bool lone = use.count == 1 && cell != "#" && cell != "1" && !terrain && !main.empty() &&
                      uses[main].count > 1 && (framed || count[GlyphKind::mark] > 0);
    const bool drawn_with =
        count[GlyphKind::floor] > 0 && count[GlyphKind::wall] <= 2 &&
        (cell == main || (kind == GlyphKind::stroke && kind_of_glyph(main) == kind));
    const bool wall = kind == GlyphKind::wall
                          ? !lone && (count[GlyphKind::floor] > 0 || use.count == count[kind])
                          : drawn_with;
    const bool free = kind == GlyphKind::floor ||
                      (kind == GlyphKind::mark &&
                       (use.count == 1 || !main.empty() || cell == "S" || cell == "G"));
    if (wall) walls += cell;
    if (wall || free) continue;
    doubtful.emplace_back(cell);
    line = line == 0 ? use.line : std::min(line, use.line);
  }
  if (doubtful.empty()) return walls;
  if (uses.contains("_") && uses.contains("|")) {
    fail(context.at(line),
         "walls drawn between cells, as with '_', are not read; give each wall a cell of its own");
  }
  if (doubtful.size() > 4) {
    fail(context.at(line),
         "this is no map, or {} are new kinds of cell; name the walls with --walls",
         excerpt(join(doubtful, "")));
  }
  std::vector<Interpretation> choices = {{{.walls = walls}}};
  for (const std::string& cell : doubtful) choices.push_back({{.walls = walls + cell}});
  choices.push_back({{.walls = walls + join(doubtful, "")}});
  throw AmbiguousInput{line, excerpt(join(doubtful, "")) + " could be free or a wall", choices};
}

}  // namespace

bool looks_like_grid(std::string_view text) {
  std::int64_t rows = 0;
  std::int64_t others = 0;
  bool ruled = false;  // A row was all wall.
  bool floor = false;  // Rules of '#' in an edge list are no map, and neither is "S T" or "A - B".
  for (LineCursor lines{text}; lines.next() && lines.number <= 10'000;) {
    const std::string_view line = trim(lines.line);
    std::array<std::size_t, 6> counts{};
    for_each_character(line.substr(0, 3000), [&](std::string_view cell) {
      ++counts.at(static_cast<std::size_t>(cell == "0" || cell == "1" ? GlyphKind::other
                                                                      : kind_of_glyph(cell)));
    });
    const auto [floors, marks, walls, strokes, symbols, unknown] = counts;
    const bool edged =
        line.find_first_of("#@%*+|XxW\xe2") == 0;  // Blocks and lines start so in UTF-8.
    const bool cells = unknown == 0 || (edged && !is_prose(line) &&
                                        2 * unknown < floors + walls + strokes + symbols);
    if (!line.empty() && (cells || rows > 0 || !is_prose(line))) ++(cells ? rows : others);
    const bool walled = line.find_first_of("#@") != std::string_view::npos ||
                        (edged && (ruled || walls + strokes + symbols > marks + 1));
    ruled = ruled || (walls + strokes + symbols > 2 && floors + marks + unknown == 0);
    floor = floor || (cells && (walled ? floors > 0 : line.find('.') != std::string_view::npos));
  }
  return floor && rows > others;
}

void read_grid(ReadContext& context) {
  std::vector<GridRow> rows;
  CellMap map;
  for (LineCursor lines{context.text()}; lines.next();) {
    const std::string_view line = lines.line;
    if (rows.empty() && is_prose(line)) {
      context.note(lines.number, "skipped the title " + excerpt(line));
    } else if (!line.empty() && !(line.starts_with('#') && is_prose(line))) {
      check_map_size(context.at(lines.number), 0, rows.size() + 1);
      rows.push_back({std::string(line), lines.number});
    }
  }
  skip_sizes(context, rows);
  if (auto tabled = rows.empty() ? std::nullopt : rows_of_table(context, rows)) {
    rows = std::move(*tabled);
  } else {
    drop_margin(rows);
    make_rectangular(context, rows);
    if (occurrences(context.options().walls.value_or("+"), "+") > 0) replace_posts(rows);
    drop_cell_spacing(rows);
  }
  const std::string walls =
      context.options().walls ? *context.options().walls : find_walls(context, rows);
  for (const GridRow& row : rows) map.add_row(row.cells, walls, context.at(row.line));
  add_map(context, std::move(map));
}

}  // namespace dispersal
