// Tables whose rows are lists: of a vertex's neighbours, or of one end of every edge.
#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {

void read_adjacency_list(ReadContext& context) {
  GraphBuilder builder;
  std::vector<Edge> arcs;
  std::vector<std::int64_t> lacks_row;  // For each vertex without one, the line that names it.
  bool pairs = true;                    // It is an edge list too.
  // In "a: b, c" the commas are no columns. The last line shows whether the file is written so.
  const std::string_view text = trim(context.text());
  const auto start = words_of(text.substr(text.rfind('\n') + 1), 1);
  const bool colons = !context.options().delimiter && !start.empty() && start[0].ends_with(':');
  (colons ? Table(context, ' ') : table_of(context)).for_each_row([&](const Row& row) {
    const Where where = context.at(row.line);
    if (row.broken_quote) fail(where, "a quote is not closed, or text follows it");
    pairs = pairs && row.fields.size() == 2 && row.field(1).find(',') == std::string_view::npos;
    std::optional<Vertex> own;
    for (const std::string& field : row.fields) {
      const bool list = own && !row.quoted && row.fields[0].find(',') == std::string::npos;
      for (std::string_view name :
           list ? split(field, ',') : std::vector<std::string_view>{field}) {
        name = trim(name);
        if (colons && !own && name.ends_with(':')) name.remove_suffix(1);
        if (name.empty()) continue;
        const Vertex v = builder.vertex(composed(std::string(name)), where);
        lacks_row.resize(builder.size(), row.line);
        if (own) arcs.emplace_back(*own, v);
        check_edge_limit(where, arcs.size() / 2);
        lacks_row[*(own = own.value_or(v))] = 0;
      }
    }
    return true;
  });
  // NetworkX gives every vertex a line, and does not quote.
  for (Vertex v = 0; v < lacks_row.size() && !pairs && !context.options().format; ++v) {
    if (lacks_row[v] == 0) continue;
    fail(context.at(lacks_row[v]),
         "{} starts no line of this adjacency list, so it may be part of a name; quote names that "
         "hold a blank, or say --format adjlist",
         excerpt(builder.labels.names[v]));
  }
  context.add_arcs(std::move(builder.labels.names), std::move(arcs));
}

// "n m", perhaps with the kinds of weights, and then a line for each vertex, even an empty one.
void read_metis(ReadContext& context) {
  LineCursor lines{context.text()};
  if (!lines.next_data("%")) fail(context.at(0), "graph 1 has no vertices");
  Where where = context.at(lines.number);
  auto words = words_of(lines.line);
  const auto value = [&](std::size_t k, std::uint64_t otherwise = 0) {
    const auto found = k < words.size() ? parse_whole(words[k]) : otherwise;
    if (!found) fail(where, "{} is no whole number", excerpt(words[k]));
    return *found;
  };
  const std::uint64_t n = value(0);
  const std::uint64_t m = value(1);
  const std::uint64_t kinds = value(2);
  if (n == 0 || words.size() < 2 || words.size() > 4 || kinds > 111 || kinds % 10 > 1 ||
      kinds / 10 % 10 > 1) {
    fail(where, "expected the numbers of vertices and edges, not {}", excerpt(lines.line));
  }
  check_vertex_limit(where, n);
  check_edge_limit(where, m);
  // A line starts with the vertex's own size and weights, and a weight may follow each neighbour.
  const std::size_t skipped = kinds / 100 + kinds / 10 % 10 * std::min(value(3, 1), n);
  const std::size_t stride = 1 + kinds % 10;

  std::vector<Edge> arcs;
  for (Vertex v = 0; lines.next();) {
    words = words_of(lines.line, 4 * n + 8);
    if (words.empty() ? v == n : words[0].starts_with('%')) continue;
    where = context.at(lines.number);
    if (v == n) fail(where, "more lines than its {} vertices", n);
    for (std::size_t k = skipped; k < words.size(); k += stride) {
      const std::uint64_t u = value(k) - 1;
      if (u >= n) fail(where, "{} is none of the vertices 1 to {}", excerpt(words[k]), n);
      if (u == v) fail(where, "the vertex {} is its own neighbour", v + 1);
      if (arcs.size() == 2 * m) fail(where, "more edges than the {} that it states", m);
      arcs.emplace_back(v, u);
    }
    ++v;
  }
  if (arcs.size() != 2 * m) {
    fail(where, "it lists {} neighbours, where its {} edges need {}", arcs.size(), m, 2 * m);
  }
  context.add_arcs(numbered_names(n), std::move(arcs));
}

// An edge in each column: of two rows, or of one whose fields are pairs such as "a-b".
void read_edge_index(ReadContext& context) {
  const Table table = table_of(context);
  std::vector<Row> rows;
  table.for_each_row([&](const Row& row) { return rows.push_back(row), rows.size() < 4; });
  const Where where = context.at(rows.back().line);
  if (rows.size() > 2 || rows[0].fields.size() != rows.back().fields.size()) {
    fail(where, "an edge index is two rows of the same length");
  }
  GraphBuilder builder;
  for (std::size_t k = 0; k < rows[0].fields.size(); ++k) {
    const auto end = [&](std::size_t side) {
      const std::string name =
          rows.size() == 2 ? rows[side].fields[k] : EndColumns{{k, k}}.end(rows[0], side);
      if (name.empty()) fail(where, "column {} is no edge", k + 1);
      return builder.vertex(name, where);
    };
    const Vertex u = end(0);
    builder.edge(u, end(1), where);
  }
  context.add(std::move(builder));
}

}  // namespace dispersal
