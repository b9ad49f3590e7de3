// Pajek's networks: "*Vertices n" with their labels, and then sections of pairs, lists or a matrix.
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// Goes on to the next line of this section. False at its end.
bool next_in_section(LineCursor& lines) {
  LineCursor ahead = lines;
  if (!ahead.next_data("%#") || trim(ahead.line).starts_with('*')) return false;
  lines = ahead;
  return true;
}

// Vertices that have no line of their own are numbered from 1.
void read_pajek_vertices(const ReadContext& context, LineCursor& lines, GraphBuilder& graph) {
  const Where heading = context.at(lines.number);
  const std::uint64_t n = whole_at(words_of(lines.line), 1);
  check_vertex_limit(heading, n);
  while (next_in_section(lines)) {
    const auto words = words_of(lines.line, 2);
    const auto quoted = split(lines.line.substr(0, 1000), '"');
    graph.declare(std::string(words[0]), quoted.size() > 2 ? quoted[1] : words.back(), {},
                  context.at(lines.number));
  }
  if (graph.size() > n) fail(heading, "it states {} vertices, and lists {}", n, graph.size());
  for (std::uint64_t v = 1; graph.size() < n; ++v) graph.vertex(std::to_string(v));
}

// In a two-mode network the rows are the first `first_mode` vertices, and the columns the others.
void read_pajek_matrix(const ReadContext& context, LineCursor& lines, std::uint64_t first_mode,
                       GraphBuilder& graph) {
  const std::uint64_t columns = graph.size() - first_mode;
  const std::uint64_t cells = (first_mode > 0 ? first_mode : columns) * columns;
  std::uint64_t seen = 0;
  while (next_in_section(lines)) {
    const Where where = context.at(lines.number);
    for (const std::string_view word : words_of(lines.line, limits::edges)) {
      const auto entry = parse_real(word);
      if (!entry || seen == cells) fail(where, "{} is no entry of the matrix", excerpt(word));
      const std::uint64_t row = seen / columns + 1;
      const std::uint64_t column = first_mode + seen++ % columns + 1;
      if (*entry != 0) graph.link(std::to_string(row), std::to_string(column), where);
    }
  }
  if (seen < cells) fail(context.at(lines.number), "the matrix ends after {} entries", seen);
}

}  // namespace

bool looks_like_pajek(std::string_view text) { return line_starting(text, {"*vertices"}) > 0; }

void read_pajek(ReadContext& context) {
  GraphBuilder graph;
  std::uint64_t first_mode = 0;
  bool in_network = true;  // A project file also has partitions and vectors, with "*Vertices" too.
  for (LineCursor lines{context.text()}; lines.next_data("%#");) {
    const auto heading = words_of(lines.line);
    const std::string section = lower_case(heading[0]);
    if (section == "*network") in_network = true;
    in_network &= !is_one_of(section, {"*partition", "*vector", "*permutation", "*cluster"});
    if (!section.starts_with('*') || !in_network || section == "*network") continue;
    graph.directed |= section.starts_with("*arcs");
    if (section == "*vertices") {
      if (graph.size() > 0) context.add(std::exchange(graph, {}));
      read_pajek_vertices(context, lines, graph);
      first_mode = std::min<std::uint64_t>(whole_at(heading, 2), graph.size());
    } else if (section == "*matrix") {
      read_pajek_matrix(context, lines, first_mode, graph);
    } else if (!is_one_of(section, {"*edges", "*arcs", "*edgeslist", "*arcslist"})) {
      fail(context.at(lines.number), "{} is no section of a Pajek network", excerpt(heading[0]));
    }
    const bool lists = section.ends_with("list");
    while (next_in_section(lines)) {
      auto ends = words_of(lines.line, lists ? limits::edges + 2 : 3);
      if (ends.size() > 1 && ends[0].ends_with(':')) ends.erase(ends.begin());  // Its relation.
      if (!lists) ends.resize(2);
      for (std::size_t k = 1; k < ends.size(); ++k) {
        graph.link(std::string(ends[0]), std::string(ends[k]), context.at(lines.number));
      }
    }
  }
  context.add(std::move(graph));
}

}  // namespace dispersal
