#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <map>
#include <set>

#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list_layout.hpp"

namespace dispersal {
namespace {

// Formats that would pass for an edge list, and give another graph.
void refuse_lookalikes(const Reading& reading) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 9> signatures = {{
      {"%%matrixmarket", "Matrix Market"},
      {"*vertices", "Pajek"},
      {"p edge ", "DIMACS"},
      {"p sp ", "DIMACS"},
      {"p tw ", "PACE"},
      {"graph [", "GML"},
      {"{\"", "JSON (a trace is for replay)"},
      {"[[", "JSON"},
      {"nodedef>", "GDF"},
  }};
  for_each_line(reading.text(), [&](std::string_view line, std::int64_t number) {
    const std::string start = lower_case(trim(line).substr(0, 20));
    for (const auto& [signature, format] : signatures) {
      if (start.starts_with(signature)) {
        fail(reading.at(number), "this looks like {}; the formats read are {}", format,
             join(format_names(), ", "));
      }
    }
    return number < 100;
  });
}

// Left over from a notation that this reader does not know: "-", "(1", "b;" or "a:".
bool looks_like_notation(std::string_view name) {
  const auto count = [&](char c) { return std::count(name.begin(), name.end(), c); };
  const bool has_word =
      std::any_of(name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) != 0; });
  // Beyond ASCII, only the arrows, blocks and other symbols from U+2000 to U+2FFF are no letters.
  const bool symbols = !has_word && (is_ascii(name) || name.starts_with('\xe2'));
  return symbols || count('(') != count(')') || count('[') != count(']') ||
         name.find_last_of(";:,") == name.size() - 1;
}

class EdgeList {
 public:
  explicit EdgeList(Reading& reading) : reading_(reading), layout_(find_layout(reading)) {}

  void read() {
    RowReader reader(reading_.text(), layout_.delimiter);
    for (Row row; reader.next(row);) {
      refuse_error_cells(row);
      if (row.comment) {
        if (row.fields.size() > 1) commented_.emplace(row.fields[0], row.line);
      } else if (row.line >= layout_.first_line && row.fields != layout_.header) {
        add(row);
      }
    }
    refuse_commented_vertices();
    refuse_respelled_numbers();
    if (layout_.delimiter == arrows) refuse_trailing_weights();
    note_lookalike_names();
    if (!reading_.options().header) refuse_other_tables();
    reading_.add(static_cast<Vertex>(builder_.names().size()), builder_.edges(), {builder_.names()},
                 false);
  }

 private:
  void add(const Row& row) {
    const Where where = reading_.at(row.line);
    if (row.broken_quote) fail(where, "a quote is not closed, or text follows it");
    if (row.field(layout_.source).empty() || row.field(layout_.target).empty()) {
      fail(where, "{} is no edge: it needs two vertices", layout_.quote(row));
    }
    if (builder_.edges().empty()) first_ = row;
    if (layout_.delimiter != arrows) check_width(row);
    zero_one_ =
        zero_one_ && std::all_of(row.fields.begin(), row.fields.end(),
                                 [](const auto& field) { return field == "0" || field == "1"; });
    const auto vertex = [&](std::size_t column) {
      const Vertex v = builder_.vertex(composed(row.fields[column]), where);
      if (v < first_lines_.size()) return v;
      if (!row.quoted && looks_like_notation(row.fields[column])) {
        fail(where,
             "{} looks like notation, not a vertex; give two names a line, or quote it. For a map "
             "try --format grid",
             excerpt(row.fields[column]));
      }
      first_lines_.push_back(row.line);
      return v;
    };
    Vertex u = vertex(layout_.source);
    // "a -> b -> c" is a chain.
    const std::size_t last = layout_.delimiter == arrows ? row.fields.size() - 1 : layout_.target;
    for (std::size_t column = layout_.target; column <= last; ++column) {
      const Vertex v = vertex(column);
      builder_.edge(std::exchange(u, v), v, where);
    }
    if (!is_number(row.field(layout_.source)) || !is_number(row.field(layout_.target))) {
      ++wordy_rows_;
      wordy_line_ = row.line;
    }
  }

  // A name that holds the delimiter shifts the columns. Only a weight may come and go.
  void check_width(const Row& row) const {
    const std::size_t width = row.fields.size();
    const std::size_t expected =
        layout_.header.empty() ? first_.fields.size() : layout_.header.size();
    if (width == expected || (width < expected && !layout_.header.empty())) return;
    const Row& wider = width > expected ? row : first_;
    if (wider.fields.size() == 3 && is_number(wider.fields[2])) return;
    fail(reading_.at(row.line),
         "{} has {} columns where {} were expected; give one edge a line, and quote a name that "
         "holds the delimiter",
         layout_.quote(row), width, expected);
  }

  // They start like a comment.
  void refuse_error_cells(const Row& row) const {
    for (const std::string_view end : {row.field(layout_.source), row.field(layout_.target)}) {
      for (const std::string_view error :
           {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}) {
        if (end == error) {
          fail(reading_.at(row.line), "{} is a spreadsheet's error, not a vertex", end);
        }
      }
    }
  }

  // "a" and "A" may well be two vertices, so this only warns.
  void note_lookalike_names() const {
    std::unordered_map<std::string, std::string> spelled;  // Of those that folding changes.
    for (std::size_t v = 0; v < builder_.names().size(); ++v) {
      const std::string& name = builder_.names()[v];
      std::string key = folded(name);
      if (key.ends_with('.')) key.pop_back();
      if (key == name) continue;
      const std::string& twin = builder_.has(key) ? key : spelled.emplace(key, name).first->second;
      if (twin == name) continue;
      return reading_.note(
          first_lines_[v],
          fmt::format("{} and {} look alike, but such names are different vertices", excerpt(twin),
                      excerpt(name)));
    }
  }

  void refuse_commented_vertices() const {
    for (const auto& [name, line] : commented_) {
      if (builder_.has(name)) {
        fail(reading_.at(line), "this could be a comment or an edge of {}; quote that name",
             excerpt(name));
      }
    }
  }

  // "a -> b 3" has a weight, and "Hall -> Bed 3" has not.
  void refuse_trailing_weights() const {
    for (std::size_t v = 0; v < builder_.names().size(); ++v) {
      const std::string& name = builder_.names()[v];
      const std::string first = name.substr(0, name.find_first_of(" \t:["));
      if (first != name && builder_.has(first)) {
        fail(reading_.at(first_lines_[v]),
             "{} could be a vertex, or {} with a weight; remove the weights, or use CSV",
             excerpt(name), excerpt(first));
      }
    }
  }

  void refuse_respelled_numbers() const {
    std::unordered_map<double, const std::string*> spelled;
    for (std::size_t v = 0; v < builder_.names().size(); ++v) {
      const std::string& name = builder_.names()[v];
      const auto value = parse_real(name);
      // Long ids do not fit a double, and "1.1" and "1.10" can be two sections.
      if (!value || name.size() > 15 || *value != std::floor(*value)) continue;
      const auto [other, added] = spelled.emplace(*value, &name);
      if (!added && !same_length(name, *other->second)) {
        fail(reading_.at(first_lines_[v]), "{} and {} could be one vertex or two; spell them alike",
             excerpt(*other->second), excerpt(name));
      }
    }
  }

  // Hexadecimal ids such as 0e1 and 0e2 are equal as numbers.
  static bool same_length(const std::string& a, const std::string& b) {
    return a.size() == b.size();
  }

  void refuse_other_tables() const {
    const std::size_t rows = builder_.edges().size();
    if (zero_one_ && rows > 1 && first_.fields.size() >= std::min<std::size_t>(rows, 3)) {
      fail(reading_.at(first_.line),
           "this looks like an adjacency matrix or a grid of 0 and 1; list one edge a line, or say "
           "--header no");
    }
    if (lists_neighbours()) {
      fail(reading_.at(first_.line),
           "this looks like an adjacency list; list one edge a line, or say --header no");
    }
    // "n m" above m edges on n vertices.
    const std::uint64_t n = parse_whole(first_.field(0)).value_or(0);
    if (layout_.header.empty() && first_.fields.size() == 2 && rows > 1 &&
        parse_whole(first_.field(1)) == rows - 1 && n == vertices_below_first_row()) {
      fail(reading_.at(first_.line),
           "{} could be the numbers of vertices and edges, or an edge; say --header yes or no",
           layout_.quote(first_));
    }
    // Words on one line alone, among numbers: a total, or a row of units.
    if (rows > 3 && wordy_rows_ == 1) {
      fail(reading_.at(wordy_line_),
           "only this line has a vertex that is no number; remove it, or keep it by giving "
           "--header yes or no");
    }
  }

  // A row for each vertex, in which every other one that it names also names it.
  [[nodiscard]] bool lists_neighbours() const {
    if (first_.fields.size() < 3 || layout_.delimiter == arrows ||
        builder_.edges().size() != builder_.names().size()) {
      return false;
    }
    std::set<std::pair<std::string, std::string>> named;
    RowReader reader(reading_.text(), layout_.delimiter);
    for (Row row; reader.next(row);) {
      if (row.comment || row.line < layout_.first_line) continue;
      for (std::size_t k = 1; k < row.fields.size(); ++k) {
        named.emplace(row.fields[0], row.fields[k]);
      }
    }
    return std::all_of(named.begin(), named.end(), [&](const auto& pair) {
      return named.contains({pair.second, pair.first});
    });
  }

  [[nodiscard]] std::uint64_t vertices_below_first_row() const {
    std::vector<bool> seen(builder_.names().size());
    for (std::size_t k = 1; k < builder_.edges().size(); ++k) {
      seen[builder_.edges()[k].first] = seen[builder_.edges()[k].second] = true;
    }
    return static_cast<std::uint64_t>(std::count(seen.begin(), seen.end(), true));
  }

  Reading& reading_;
  EdgeListLayout layout_;
  GraphBuilder builder_;
  Row first_;
  std::vector<std::int64_t> first_lines_;  // Of each vertex.
  std::map<std::string, std::int64_t> commented_;
  std::int64_t wordy_rows_ = 0;
  std::int64_t wordy_line_ = 0;
  bool zero_one_ = true;
};

}  // namespace

void read_edge_list(Reading& reading) {
  if (!reading.options().format) refuse_lookalikes(reading);
  EdgeList(reading).read();
}

}  // namespace dispersal
