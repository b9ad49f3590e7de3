// What separates a table's columns, and what its header calls them.
#include <array>
#include <cctype>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/table.hpp"

namespace dispersal {
namespace {

template <class Test>
bool most_rows(const Table& table, Test test) {
  return 2 * std::ranges::count_if(table.top(), test) > std::ssize(table.top());
}

bool splits(const Row& row) { return row.fields.size() > 1 && !row.broken_quote; }

char find_delimiter(ReadContext context) {
  if (context.options().delimiter) return *context.options().delimiter;
  const std::string_view text = context.text().substr(0, 1U << 23U);  // It is read many times.
  context.replace_text(text);
  if (text.starts_with("sep=") && text.size() > 5 && text[5] == '\n') return text[4];
  // A candidate splits half of the rows, or the last one.
  std::string candidates;
  bool every_row = false;  // One of them splits each.
  for (const char delimiter : std::string_view("\t;,|")) {
    const Table table(context, delimiter);
    const std::vector<Row>& rows = table.top();
    const auto count = std::ranges::count_if(rows, splits);
    if (count == 0 || (2 * count < std::ssize(rows) && !splits(rows.back()))) continue;
    if (std::any_of(rows.begin(), rows.end(), named_ends)) return delimiter;
    candidates += delimiter;
    every_row = every_row || count == std::ssize(rows);
  }
  // In a table, a dash can be part of a name or a cell.
  const auto joined = [&](const Row& row) { return splits(row) && (!every_row || row.quoted); };
  if (most_rows(Table(context, arrows), joined)) return arrows;
  // Blanks win if they give the two ends before any other delimiter appears, as in "a b 0,5".
  const auto clean_ends = [&](char delimiter) {
    return most_rows(Table(context, delimiter), [&](const Row& row) {
      const auto clean = [&](std::string_view end) {
        return end.find_first_of(candidates) == std::string::npos ||
               (end.starts_with('(') && end.ends_with(')'));
      };
      const bool numbers = is_number(row.field(0)) && is_number(row.field(1));
      return row.fields.size() > 1 && clean(row.field(0)) && clean(row.field(1)) &&
             (delimiter != ' ' || numbers || row.fields.size() == 2 || is_number(row.field(2)));
    });
  };
  const bool tabs = candidates.starts_with('\t');
  if (candidates.empty() || (!tabs && clean_ends(' '))) return ' ';
  if (candidates.size() == 1 || tabs) return candidates.front();
  std::vector<Interpretation> choices;
  for (const char delimiter : candidates) {
    if (clean_ends(delimiter)) return delimiter;
    choices.push_back({{.delimiter = delimiter}});
  }
  const std::string both = fmt::format("both '{}' and '{}'", candidates[0], candidates[1]);
  throw AmbiguousInput{0, both + " could separate the columns", choices};
}

}  // namespace

Table table_of(const ReadContext& context) {
  Table table(context, find_delimiter(context));
  if (table.top().empty()) fail(context.at(0), "it holds only comments");
  return table;
}

std::optional<ColumnPair> named_ends(const Row& row) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 18> pairs = {{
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
      {"init", "term"},
      {"parent", "child"},
      {"origin", "destination"},
      {"origin", "dest"},
      {"v1", "v2"},
      {"sender", "receiver"},
  }};
  std::vector<std::string> words;
  for (const std::string& field : row.fields) {
    std::string word = lower_case(field);
    std::erase_if(word, [](unsigned char c) { return std::isalnum(c) == 0; });
    const std::size_t length = word.size();
    for (const std::string_view filler :
         {"node", "vertex", "name", "id", "stop", "station", "city", "user"}) {
      word = replace_all(word, filler, "");
    }
    // "node_a" and "id1" name a column. "a" and "1" name a vertex.
    const bool bare = word.size() == length && word.size() == 1 && word != "u" && word != "v";
    words.push_back(bare ? "" : word);
  }
  for (const auto& [from, to] : pairs) {
    const auto source = std::ranges::find(words, from);
    const auto target = std::ranges::find(words, to);
    if (source != words.end() && target != words.end()) {
      return std::pair(source - words.begin(), target - words.begin());
    }
  }
  return std::nullopt;
}

}  // namespace dispersal
