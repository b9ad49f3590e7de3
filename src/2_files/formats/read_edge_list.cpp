#include <cctype>
#include <cmath>
#include <set>

#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// Left over from a notation that this reader does not know: "-", "(1", "b;" or "a:".
bool looks_like_notation(std::string_view name) {
  const auto count = [&](char c) { return std::ranges::count(name, c); };
  const bool has_word =
      std::ranges::any_of(name, [](unsigned char c) { return std::isalnum(c) != 0; });
  // Beyond ASCII, only the arrows, blocks and other symbols from U+2000 to U+2FFF are no letters.
  const bool symbols = !has_word && (is_ascii(name) || name.starts_with('\xe2'));
  return symbols || count('(') != count(')') || count('[') != count(']') ||
         name.find_last_of(";:,") == name.size() - 1;
}

class EdgeListReader {
 public:
  explicit EdgeListReader(ReadContext& context)
      : context_(context),
        table_(table_of(context)),
        layout_(find_layout(context, table_)),
        first_(table_.top()[layout_.headings]),
        chains_(table_.delimiter() == arrows && !context.options().columns),
        // KONECT numbers the two sides of a bipartite graph apart.
        two_sides_(context.text().starts_with("% bip")) {}

  void read() {
    RowReader reader(context_, table_.delimiter());
    for (Row row; reader.next(row);) {
      const bool header = !row.fields.empty() && row.fields == layout_.header;
      if (!row.comment && (row.line < first_.line || header)) continue;
      const std::array ends = {layout_.columns.end(row, 0), layout_.columns.end(row, 1)};
      for (const std::string& end : ends) {  // They start like a comment.
        if (is_one_of(end, {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"})) {
          fail(context_.at(row.line), "{} is a spreadsheet's error, not a vertex", end);
        }
      }
      if (!row.comment) add(row, ends);
      if (row.comment && !ends[1].empty() && row.field(0).size() > 1 &&
          commented_.size() < sample_size) {
        commented_.push_back(row);
      }
    }
    if (sample_.empty()) fail(context_.at(first_.line), "no edge follows the header");
    check_names();
    if (!context_.options().comments) ask_about_comments();
    if (!context_.options().header) ask_about_odd_rows();
    if (!layout_.certain && !chains_) {
      check_end_columns(sample_, layout_.columns, table_.delimiter(), context_.at(first_.line));
    }
    if (!chains_ && (first_.fields.size() > 2 || layout_.columns != EndColumns{})) {
      context_.note(
          first_.line,
          fmt::format("took the columns {} as the ends, as in {} -- {}, and ignored the others",
                      layout_.columns.text(), excerpt(layout_.columns.end(first_, 0)),
                      excerpt(layout_.columns.end(first_, 1))));
    }
    if (two_sides_) {
      context_.note(1, "the graph is bipartite, so its vertices are r1, r2, ... and c1, c2, ...");
    }
    context_.add(std::move(builder_));
  }

 private:
  static constexpr std::size_t sample_size = 50'000;

  void add(const Row& row, const std::array<std::string, 2>& ends) {
    const Where where = context_.at(row.line);
    if (row.broken_quote) fail(where, "a quote is not closed, or text follows it");
    if (ends[0].empty() || ends[1].empty()) {
      fail(where, "{} is no edge: it needs two vertices, in the columns {}", table_.quote(row),
           layout_.columns.text());
    }
    if (!chains_ && !context_.options().columns) check_width(row);
    const auto vertex = [&](const std::string& name, const char* side) {
      const Vertex v = builder_.vertex(composed(two_sides_ ? side + name : name), where);
      if (v < first_lines_.size()) return v;
      if (!row.quoted && looks_like_notation(name)) {
        fail(where,
             "{} looks like notation, not a vertex; give two names a line, quote it, or name the "
             "--columns",
             excerpt(name));
      }
      first_lines_.push_back(row.line);
      return v;
    };
    Vertex u = vertex(ends[0], "r");
    for (std::size_t k = 1; k == 1 || (chains_ && k < row.fields.size()); ++k) {  // "a -> b -> c"
      const Vertex v = vertex(k == 1 ? ends[1] : row.fields[k], "c");
      builder_.edge(std::exchange(u, v), v, where);
    }
    if (!is_number(ends[0]) || !is_number(ends[1])) {
      ++rows_with_words_;
      last_line_with_words_ = row.line;
    }
    if (sample_.size() < sample_size && sample_.size() * row.fields.size() < 20 * sample_size) {
      sample_.push_back(row);
    }
  }

  // A name that holds the delimiter shifts the columns. Only a weight may come and go.
  void check_width(const Row& row) const {
    const std::size_t width = row.fields.size();
    const std::size_t expected = layout_.width > 0 ? layout_.width : first_.fields.size();
    if (width == expected || (layout_.width > 0 ? width < expected : row.width == first_.width)) {
      return;
    }
    const Row& wider = width > expected ? row : first_;
    if (wider.fields.size() == 3 && is_number(wider.fields[2])) return;
    fail(context_.at(row.line),
         "{} has {} columns where {} were expected; quote a name that holds the delimiter, or name "
         "the --columns",
         table_.quote(row), width, expected);
  }

  // Names that may stand for another vertex, or for none.
  void check_names() const {
    const std::vector<std::string>& names = builder_.labels.names;
    std::unordered_map<double, std::string> numbers;
    std::unordered_map<std::string, std::string> spelled;  // Of those that folding changes.
    bool warned = false;
    for (std::size_t v = 0; v < names.size(); ++v) {
      const std::string& name = names[v];
      const Where where = context_.at(first_lines_[v]);
      if (is_one_of(name, {"NA", "N/A", "NaN", "nan", "NULL", "null", "None"})) {
        if (!context_.options().header &&
            std::ranges::count_if(names, is_number) + 1 == std::ssize(names) && names.size() > 2) {
          fail(where, "{} is a missing value, not a vertex; remove the rows that have it", name);
        }
        context_.note(where.line,
                      fmt::format("took {} as a vertex, though it may be a missing value", name));
      }
      // "a -> b 3" has a weight, and "Hall -> Bed 3" has not.
      if (const std::string first = name.substr(0, name.find_first_of(" \t:["));
          chains_ && first != name && builder_.has(first)) {
        fail(where, "{} could be a vertex, or {} with a weight; remove the weights, or use CSV",
             excerpt(name), excerpt(first));
      }
      if (const auto parts = split(name, ','); parts.size() > 1 && table_.delimiter() != ',' &&
                                               builder_.has(std::string(trim(parts.front()))) &&
                                               builder_.has(std::string(trim(parts.back()))) &&
                                               !first_.quoted) {
        fail(where, "{} could be a vertex or a list of them; quote the names", excerpt(name));
      }
      // Long ids do not fit a double, "1.1" and "1.10" can be two sections, and 0e1 and 0e2 are
      // hexadecimal.
      if (const auto value = parse_real(name);
          value && name.size() <= 15 && *value == std::floor(*value)) {
        if (const std::string& other = numbers.emplace(*value, name).first->second;
            other.size() != name.size()) {
          fail(where, "{} and {} could be one vertex or two; spell them alike", excerpt(other),
               excerpt(name));
        }
      }
      // "a" and "A" may well be two vertices, so this only warns.
      std::string key = folded(name);
      if (key.ends_with('.')) key.pop_back();
      if (key == name || warned) continue;
      const std::string& twin = builder_.has(key) ? key : spelled.emplace(key, name).first->second;
      if ((warned = twin != name)) {
        context_.note(where.line,
                      fmt::format("{} and {} look alike, but such names are different vertices",
                                  excerpt(twin), excerpt(name)));
      }
    }
  }

  // "#cats,bob" may be an edge. "#ann,bob" is one that was struck out, if ann is a vertex.
  void ask_about_comments() const {
    for (const Row& row : commented_) {
      const std::string& name = row.fields[0];
      const bool new_name =
          !builder_.has(name.substr(1)) && (rows_with_words_ > 0 || !is_number(name.substr(1)));
      if (builder_.has(name) || (new_name && row.fields.size() == first_.fields.size() &&
                                 builder_.has(layout_.columns.end(row, 1)) && name[0] != '/')) {
        throw AmbiguousInput{row.line,
                             "this could be a comment or an edge of " + excerpt(name),
                             {{{.comments = true}}, {{.comments = false}}}};
      }
    }
  }

  void ask_about_odd_rows() const {
    const std::size_t rows = builder_.edges.size();
    if (layout_.headings == 0 && rows > 1 && starts_with_counts()) {
      throw AmbiguousInput{
          first_.line,
          table_.quote(first_) + " could be the numbers of vertices and edges, or an edge",
          {{{.header = false}}, {{.header = true}}}};
    }
    // Words on one line alone, among numbers: a total, or a row of units.
    if (rows > 3 && rows_with_words_ == 1) {
      fail(context_.at(last_line_with_words_),
           "only this line has a vertex that is no number; remove it, or keep it with --header {}",
           layout_.headings > 0 ? "yes" : "no");
    }
  }

  // "n m": below it are m edges, on n vertices or on some of those up to n.
  [[nodiscard]] bool starts_with_counts() const {
    const std::vector<Edge>& edges = builder_.edges;
    if (first_.fields.size() != 2 || parse_whole(first_.field(1)) != edges.size() - 1) return false;
    std::set<Vertex> below;
    for (std::size_t k = 1; k < edges.size(); ++k) below.insert({edges[k].first, edges[k].second});
    const std::uint64_t n = parse_whole(first_.field(0)).value_or(0);
    const auto within = [&](Vertex v) {
      return parse_whole(builder_.labels.names[v]).value_or(n + 1) <= n;
    };
    return n == below.size() || (edges.size() > 3 && std::ranges::all_of(below, within));
  }

  ReadContext& context_;
  Table table_;
  EdgeListLayout layout_;
  const Row& first_;
  bool chains_;
  bool two_sides_;
  GraphBuilder builder_;
  std::vector<std::int64_t> first_lines_;  // Of each vertex.
  std::vector<Row> sample_;
  std::vector<Row> commented_;
  std::int64_t rows_with_words_ = 0;
  std::int64_t last_line_with_words_ = 0;
};

}  // namespace

void read_edge_list(ReadContext& context) { EdgeListReader(context).read(); }

}  // namespace dispersal
