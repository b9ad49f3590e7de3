// Which columns of an edge list hold the ends.
#include <cmath>
#include <map>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

enum class CellKind : std::uint8_t { whole, real, word };

// Of the graph that a choice of columns would give.
struct ColumnStats {
  EndColumns columns;
  std::array<CellKind, 2> kinds{};
  std::array<std::size_t, 2> names{};  // Different ones on each side.
  std::size_t vertices = 0;
  std::size_t loops = 0;
  std::size_t repeats = 0;
  std::size_t flaws = 0;  // Loops, repeated edges and components.
  bool counts = true;     // The first side goes up by one.
  bool ascending = true;  // Each row has the smaller number first, as programs write edges.
  bool numbered = false;  // The names are the numbers from 0 or 1, without a gap.
  double overlap = 0;     // The share of the names that occur on both sides.
};

std::optional<ColumnStats> stats_of(const std::vector<Row>& rows, const EndColumns& columns) {
  ColumnStats stats{columns};
  GraphBuilder builder;
  std::vector<std::array<bool, 2>> sides;
  double previous = 0;
  for (const Row& row : rows) {
    std::array<Vertex, 2> ends{};
    std::array<double, 2> values{};
    for (const std::size_t side : {0U, 1U}) {
      const std::string name = columns.end(row, side);
      if (name.empty()) return std::nullopt;
      values[side] = parse_real(name).value_or(NAN);
      const CellKind number =
          values[side] == std::floor(values[side]) ? CellKind::whole : CellKind::real;
      stats.kinds[side] = std::max(stats.kinds[side], is_number(name) ? number : CellKind::word);
      ends[side] = builder.vertex(name);
      sides.resize(builder.size());
      stats.names[side] += std::exchange(sides[ends[side]][side], true) ? 0U : 1U;
    }
    builder.edge(ends[0], ends[1]);
    stats.counts &= &row == rows.data() || values[0] == previous + 1;
    stats.ascending &= values[0] < values[1];
    previous = values[0];
    stats.loops += ends[0] == ends[1] ? 1U : 0U;
  }
  const Graph graph(static_cast<Vertex>(stats.vertices = sides.size()), builder.edges);
  stats.repeats = rows.size() - stats.loops - graph.edges().size();
  const auto is_named = [&](const std::string& name) { return builder.has(name); };
  stats.numbered =
      std::ranges::all_of(numbered_names(sides.size(), is_named("0") ? 0 : 1), is_named);
  stats.flaws = stats.loops + stats.repeats + components(graph).size();
  stats.overlap =
      static_cast<double>(stats.names[0] + stats.names[1]) / static_cast<double>(stats.vertices) -
      1;
  return stats;
}

// Whether `other` looks enough like edges that the user should be asked.
bool is_as_plausible(const ColumnStats& other, const ColumnStats& taken, std::size_t rows) {
  if (other.kinds[0] != other.kinds[1] || other.kinds[0] == CellKind::real ||
      other.loops > taken.loops) {
    return false;
  }
  const bool varied = other.names[1] > 1;  // A weight or a label may be the same throughout.
  const bool next =
      other.columns == EndColumns{{taken.columns.first[1], taken.columns.first[1] + 1}};
  // A graph without loops and repeats is no accident if it is connected and its sides share names,
  // or if it is written in order. Only a first side that counts the rows may still be an index.
  const bool orderly =
      taken.ascending && taken.loops + taken.repeats == 0 && (taken.overlap > 0 || taken.numbered);
  const bool path = orderly && other.counts && other.overlap < taken.overlap;
  const bool index = next && taken.counts && !path;
  if ((orderly || (taken.flaws == 1 && taken.overlap > 0)) && !index) return false;
  const bool after_index = next && taken.names[0] == rows;
  // Nothing shows that the columns taken name the same things, and these are no weights.
  const bool unrelated = taken.overlap == 0 && (other.kinds[0] == CellKind::word ||
                                                (taken.kinds[0] != taken.kinds[1] && !next));
  const bool tighter = other.overlap > taken.overlap && other.vertices <= taken.vertices &&
                       (after_index ? other.repeats <= taken.repeats
                                    : other.flaws <= taken.flaws && other.overlap > 0.3);
  const bool cleaner = varied && other.flaws < taken.flaws + (after_index ? 1 : 0);
  return tighter || other.overlap >= std::max(0.5, 2 * taken.overlap + 1e-9) ||
         (unrelated && other.overlap > 0) ||
         (cleaner &&
          (after_index || unrelated || 4 * taken.loops > rows || (next && taken.overlap == 0)));
}

}  // namespace

std::string EndColumns::end(const Row& row, std::size_t side) const {
  std::string name(row.field(first[side]));
  if (first[0] == first[1]) {
    const bool pair = name.starts_with('(') && name.ends_with(')');
    if (!pair) name = replace_all(replace_all(name, "->", "-"), "--", "-");
    const auto ends =
        pair ? split(std::string_view(name).substr(1, name.size() - 2), ',') : split(name, '-');
    return ends.size() == 2 ? std::string(trim(ends[side])) : "";
  }
  for (std::size_t k = first[side] + 1; k <= last[side] && k < row.fields.size(); ++k) {
    name.append(" ").append(row.fields[k]);
  }
  return name;
}

std::string EndColumns::text() const {
  const auto span = [&](std::size_t side) {
    return std::to_string(first[side] + 1) +
           (last[side] > first[side] ? fmt::format("-{}", last[side] + 1) : "");
  };
  return first[0] == first[1] ? span(0) : span(0) + "," + span(1);
}

std::optional<EndColumns> EndColumns::parse(std::string_view text) {
  const auto spans = split(text, ',');
  EndColumns columns;
  for (const std::size_t side : {0U, 1U}) {
    const auto numbers = split(side == 0 ? spans.front() : spans.back(), '-');
    columns.first[side] = parse_whole(trim(numbers.front())).value_or(0) - 1;
    columns.last[side] = parse_whole(trim(numbers.back())).value_or(0) - 1;
    if (columns.first[side] > columns.last[side] || columns.last[side] >= RowReader::usual_fields) {
      return std::nullopt;
    }
  }
  const bool twice = spans.size() == 2 && columns.first[0] == columns.first[1];
  return spans.size() > 2 || twice ? std::nullopt : std::optional(columns);
}

void check_end_columns(const std::vector<Row>& rows, const EndColumns& taken, char delimiter,
                       Where where) {
  const Row& first = rows.front();
  const std::size_t width = std::min<std::size_t>(first.fields.size(), 8);
  std::vector<EndColumns> others;
  // With two columns, the only other choice is both ends in the first and a weight in the second.
  if (width > 2 || is_number(first.field(1))) others.push_back({{0, 0}});
  for (const EndColumns& spans : {EndColumns{{0, 2}, {1, 3}}, {{0, 2}, {1, 2}}, {{0, 1}, {0, 2}}}) {
    const bool words = !is_number(first.field(0)) && !is_number(first.field(spans.first[1]));
    if (delimiter == ' ' && words && spans.last[1] < width) others.push_back(spans);
  }
  for (std::size_t a = 0; a < width; ++a) {
    for (std::size_t b = a + 1; b < width; ++b) others.push_back({{a, b}});
  }
  // The first column of a table with an index is that index, and no end.
  const bool indexed = taken == EndColumns{{1, 2}};
  const auto own = stats_of(rows, taken);
  if (!own) return;
  std::multimap<std::pair<std::size_t, double>, EndColumns> rivals;  // The best first.
  for (const EndColumns& other : others) {
    if (other == taken || (indexed && other.first[0] == 0)) continue;
    const auto stats = stats_of(rows, other);
    if (!stats || !is_as_plausible(*stats, *own, rows.size())) continue;
    rivals.emplace(std::pair(stats->flaws, -stats->overlap), other);
  }
  std::vector<Interpretation> choices = {{{.columns = taken.text()}}};
  for (const auto& [rank, other] : rivals) {
    if (choices.size() <= 5) choices.push_back({{.columns = other.text()}});
  }
  const char* const cause = "other columns could hold the ends of an edge";
  if (!rivals.empty()) throw AmbiguousInput{where.line, cause, choices};
  const bool loops = own->loops > 1 && 2 * own->loops >= rows.size();
  const bool fractions = own->overlap == 0 && std::ranges::count(own->kinds, CellKind::real) == 1;
  if (width > 2 && (loops || fractions)) {
    fail(where, "the columns {} seem not to be the ends of edges: {}; name the --columns",
         taken.text(), loops ? "most rows join a vertex to itself" : "one of them holds fractions");
  }
}

}  // namespace dispersal
