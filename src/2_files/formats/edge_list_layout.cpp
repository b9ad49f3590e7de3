#include "src/2_files/formats/edge_list_layout.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr std::size_t most_titles = 12;

std::vector<Row> first_rows(std::string_view text, char delimiter) {
  std::vector<Row> rows;
  RowReader reader(text, delimiter);
  for (Row row; rows.size() < 200 && reader.next(row);) {
    if (!row.comment && !row.field(0).starts_with("sep=")) rows.push_back(row);
  }
  return rows;
}

// The columns of a header such as "id,Source,Target".
std::optional<std::pair<std::size_t, std::size_t>> named_ends(const Row& row) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 16> pairs = {{
      {"source", "target"},
      {"source", "destination"},
      {"source", "dest"},
      {"from", "to"},
      {"src", "dst"},
      {"src", "dest"},
      {"src", "tgt"},
      {"1", "2"},
      {"a", "b"},
      {"u", "v"},
      {"start", "end"},
      {"tail", "head"},
      {"parent", "child"},
      {"origin", "destination"},
      {"v1", "v2"},
      {"sender", "receiver"},
  }};
  std::vector<std::string> words;
  for (const std::string& field : row.fields) {
    std::string word = lower_case(field);
    std::erase_if(word, [](unsigned char c) { return std::isalnum(c) == 0; });
    const std::size_t length = word.size();
    for (const std::string_view filler : {"node", "vertex", "name", "id"}) {
      word = replace_all(word, filler, "");
    }
    // "node_a" and "id1" name a column. "a" and "1" name a vertex.
    const bool bare = word.size() == length && word.size() == 1 && word != "u" && word != "v";
    words.push_back(bare ? "" : word);
  }
  for (const auto& [from, to] : pairs) {
    const auto source = std::find(words.begin(), words.end(), from);
    const auto target = std::find(words.begin(), words.end(), to);
    if (source != words.end() && target != words.end()) {
      return std::pair(source - words.begin(), target - words.begin());
    }
  }
  return std::nullopt;
}

std::optional<char> declared_delimiter(const Reading& reading) {
  if (reading.options().delimiter) return reading.options().delimiter;
  const std::string_view text = reading.text();
  if (text.starts_with("sep=") && text.size() > 5 && text[5] == '\n') return text[4];
  return std::nullopt;
}

// In a table, a dash can be part of a name or a cell.
bool uses_arrows(std::string_view text, std::string_view other_delimiters) {
  const std::vector<Row> rows = first_rows(text, arrows);
  const auto count = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
    return row.fields.size() > 1 && !row.broken_quote && (other_delimiters.empty() || row.quoted);
  });
  return 2 * count > std::ssize(rows);
}

char find_delimiter(const Reading& reading) {
  if (const auto declared = declared_delimiter(reading)) return *declared;
  // A candidate splits half of the rows, or the last one.
  std::string candidates;
  for (const char delimiter : std::string_view("\t;,|")) {
    const std::vector<Row> rows = first_rows(reading.text(), delimiter);
    const auto splits = [](const Row& row) { return row.fields.size() > 1 && !row.broken_quote; };
    const auto count = std::count_if(rows.begin(), rows.end(), splits);
    if (count == 0 || (2 * count < std::ssize(rows) && !splits(rows.back()))) continue;
    if (std::any_of(rows.begin(), rows.end(), named_ends)) return delimiter;
    candidates += delimiter;
  }
  if (uses_arrows(reading.text(), candidates)) return arrows;
  // Blanks win if they give the two ends before any other delimiter appears, as in "a b 0,5".
  const auto clean_ends = [&](char delimiter) {
    const std::vector<Row> rows = first_rows(reading.text(), delimiter);
    const auto clean = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
      const std::string ends = std::string(row.field(0)) += row.field(1);
      const bool numbers = is_number(row.field(0)) && is_number(row.field(1));
      return row.fields.size() > 1 && ends.find_first_of(candidates) == std::string::npos &&
             (delimiter != ' ' || numbers || row.fields.size() == 2 || is_number(row.field(2)));
    });
    return 2 * clean > std::ssize(rows);
  };
  const bool tabs = candidates.starts_with('\t');
  if (candidates.empty() || (!tabs && clean_ends(' '))) return ' ';
  if (candidates.size() == 1 || tabs) return candidates.front();
  for (const char delimiter : candidates) {
    if (clean_ends(delimiter)) return delimiter;
  }
  fail(reading.at(0), "both '{}' and '{}' could separate the columns; say which with --delimiter",
       candidates[0], candidates[1]);
}

// What the rows below a row say about it.
struct Evidence {
  bool any_below = false;
  bool recurs = false;              // One of its ends is an end below.
  bool words_over_numbers = false;  // It has a word where every row below has a number.
  bool other_width = true;          // No row below has as many fields.
  bool terse = true;                // All ends, its own too, are at most two characters.
  bool first_recurs = false;
  bool numbers_only = true;  // All ends below are.
};

Evidence evidence_on(const Row& row, std::string_view text, const EdgeListLayout& layout) {
  Evidence found;
  std::vector<bool> numeric(row.fields.size(), true);
  std::vector<bool> filled(row.fields.size(), false);
  RowReader reader(text, layout.delimiter);
  for (Row below; reader.next(below);) {
    if (below.line < row.line || below.comment) continue;
    const std::array ends = {below.field(layout.source), below.field(layout.target)};
    found.terse = found.terse && ends[0].size() <= 2 && ends[1].size() <= 2;
    if (below.fields == row.fields) continue;
    found.any_below = true;
    found.numbers_only = found.numbers_only && is_number(ends[0]) && is_number(ends[1]);
    found.other_width = found.other_width && below.fields.size() != row.fields.size();
    for (const std::string_view end : ends) {
      found.first_recurs = found.first_recurs || (!end.empty() && end == row.field(layout.source));
      found.recurs =
          found.recurs || found.first_recurs || (!end.empty() && end == row.field(layout.target));
    }
    for (std::size_t k = 0; k < std::min(numeric.size(), below.fields.size()); ++k) {
      filled[k] = true;
      numeric[k] = numeric[k] && is_number(below.fields[k]);
    }
    if (found.first_recurs) break;
  }
  for (std::size_t k = 0; k < numeric.size(); ++k) {
    found.words_over_numbers |= filled[k] && numeric[k] && !is_number(row.fields[k]);
  }
  return found;
}

enum class RowKind : std::uint8_t { edge, heading, either };

RowKind judge_row(const Row& row, std::string_view text, const EdgeListLayout& layout) {
  if (is_number(row.field(0)) && (row.fields.size() == 1 || is_number(row.field(1)))) {
    return RowKind::edge;
  }
  if (layout.delimiter == arrows && row.fields.size() == 1) return RowKind::heading;
  const Evidence below = evidence_on(row, text, layout);
  if (!below.any_below || below.first_recurs) return RowKind::edge;
  if (row.fields.size() == 1) return RowKind::heading;
  if (below.recurs) return below.numbers_only ? RowKind::either : RowKind::edge;  // "Graph 1"
  if (below.words_over_numbers) return RowKind::heading;
  if (below.other_width && row.fields.size() > 2 && !is_number(row.fields.back())) {
    return RowKind::heading;
  }
  return below.terse ? RowKind::edge : RowKind::either;
}

std::size_t count_headings(const Reading& reading, const std::vector<Row>& rows,
                           EdgeListLayout& layout) {
  const bool has_header = reading.options().header.value_or(false);
  const std::size_t most = std::min(rows.size(), most_titles);
  for (std::size_t k = 0; k < most && !is_number(rows[k].field(0)); ++k) {
    const auto ends = named_ends(rows[k]);
    if (!ends) continue;
    EdgeListLayout named = layout;
    std::tie(named.source, named.target) = *ends;
    const auto above = [&](const Row& row) {
      return evidence_on(row, reading.text(), layout).first_recurs;
    };
    if (evidence_on(rows[k], reading.text(), named).recurs ||
        std::any_of(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(k), above)) {
      break;  // "start end" can be an edge.
    }
    layout = named;
    return k + 1;
  }

  std::size_t count = 0;
  for (; count < most; ++count) {
    const Row& row = rows[count];
    const std::string first = lower_case(row.field(0));
    if (row.fields.size() > 2 && (first.empty() || first == "id" || first == "index")) {
      fail(reading.at(row.line),
           "cannot tell which columns hold the ends of an edge; name them source and target");
    }
    const RowKind kind = judge_row(row, reading.text(), layout);
    if (kind == RowKind::edge) break;
    if (kind == RowKind::either && has_header) return count + 1;
    if (kind == RowKind::either) {
      fail(reading.at(row.line), "{} could be a header or an edge; say --header yes or --header no",
           layout.quote(row));
    }
  }
  return has_header ? std::min(std::max<std::size_t>(count, 1), rows.size()) : count;
}

}  // namespace

std::string EdgeListLayout::quote(const Row& row) const {
  return excerpt(join(row.fields, delimiter == arrows ? " -- " : std::string(1, delimiter)));
}

EdgeListLayout find_layout(Reading& reading) {
  EdgeListLayout layout{.delimiter = find_delimiter(reading)};
  const std::vector<Row> rows = first_rows(reading.text(), layout.delimiter);
  if (rows.empty()) fail(reading.at(0), "it holds only comments");
  if (std::none_of(rows.begin(), rows.end(),
                   [](const Row& row) { return row.fields.size() > 1; })) {
    fail(reading.at(rows.front().line),
         "{} is no edge, and no format fits; if a character separates two vertices there, name it "
         "with "
         "--delimiter, and for a map try --format grid",
         excerpt(rows.front().field(0)));
  }
  const std::size_t headings =
      reading.options().header == false ? 0 : count_headings(reading, rows, layout);
  if (headings == rows.size()) fail(reading.at(rows.back().line), "no edge follows the header");
  for (std::size_t k = 0; k < headings; ++k) {
    const bool wide = rows[k].fields.size() >= rows[k + 1].fields.size();
    const bool header = k + 1 == headings && (wide || named_ends(rows[k]));
    if (header) layout.header = rows[k].fields;
    if (header && named_ends(rows[k])) continue;
    reading.note(rows[k].line, "skipped the heading " + excerpt(join(rows[k].fields, " ")));
  }
  if (layout.delimiter != arrows && rows[headings].fields.size() > 2 &&
      (headings == 0 || !named_ends(rows[headings - 1]))) {
    reading.note(rows[headings].line,
                 "took the first two columns as an edge, and ignored the others");
  }
  layout.first_line = rows[headings].line;
  return layout;
}

}  // namespace dispersal
