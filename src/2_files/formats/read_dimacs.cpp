// DIMACS, and the PACE challenge's variant, whose edges have no letter in front.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

constexpr std::string_view dimacs_comments = "c#%";

// "p edge 3 2"
bool is_problem_line(const std::vector<std::string_view>& words) {
  return words.size() >= 4 && words[0] == "p" && words[1].size() > 1 && !parse_real(words[1]) &&
         std::all_of(words.begin() + 2, words.end(), parse_whole);
}

}  // namespace

bool looks_like_dimacs(std::string_view text) {
  LineCursor lines{text};
  return lines.next_data(dimacs_comments) && is_problem_line(words_of(lines.line));
}

void read_dimacs(ReadContext& context) {
  LineCursor lines{context.text()};
  if (!lines.next_data(dimacs_comments)) fail(context.at(0), "graph 1 has no vertices");
  Where where = context.at(lines.number);
  auto words = words_of(lines.line);
  std::uint64_t n = is_problem_line(words) ? whole_at(words, 2) : 0;
  if (n == 0) fail(where, "expected 'p edge VERTICES EDGES', not {}", excerpt(lines.line));
  const bool two_layers = words[1] == "ocr" && words.size() > 4;
  check_vertex_limit(where, n);
  if (two_layers) n += std::min<std::uint64_t>(whole_at(words, 3), ~Vertex{0});
  check_vertex_limit(where, n);
  const std::uint64_t stated = whole_at(words, two_layers ? 4 : 3);
  check_edge_limit(where, stated / 2);

  bool directed = false;
  std::vector<Edge> edges;
  while (lines.next_data(dimacs_comments)) {
    where = context.at(lines.number);
    words = words_of(lines.line);
    if (words[0].size() == 1 && words[0].find_first_of("ndvx") == 0) continue;  // About vertices.
    if (two_layers && words.size() == 1 && edges.empty()) continue;             // An order of them.
    const bool lettered = words[0] == "e" || words[0] == "a";
    directed = directed || words[0] == "a";
    const std::uint64_t u = whole_at(words, lettered ? 1 : 0) - 1;
    const std::uint64_t v = whole_at(words, lettered ? 2 : 1) - 1;
    if (u >= n || v >= n || (!lettered && words.size() > 2)) {
      fail(where, "{} is no edge between two of the vertices 1 to {}", excerpt(lines.line), n);
    }
    edges.emplace_back(u, v);
    check_edge_limit(where, edges.size());
  }
  // Some of the colouring benchmarks count each edge both ways.
  if (edges.size() < stated && 2 * edges.size() != stated) {
    fail(where, "it ends after {} of its {} edges", edges.size(), stated);
  }
  if (edges.size() != stated) {
    context.note(0, fmt::format("it states {} edges, and lists {}", stated, edges.size()));
  }
  context.add(static_cast<Vertex>(n), edges, {numbered_names(n)}, directed);
}

}  // namespace dispersal
