// DIMACS, and the PACE challenge's variant, whose edges have no letter in front.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

bool is_dimacs_comment(const std::vector<std::string_view>& words) {
  return words.empty() || words[0].starts_with('c') || words[0].starts_with('#') ||
         words[0].starts_with('%');
}

// "p edge 3 2"
bool is_problem_line(const std::vector<std::string_view>& words) {
  return words.size() >= 4 && words[0] == "p" && words[1].size() > 1 && !parse_real(words[1]) &&
         std::all_of(words.begin() + 2, words.end(), parse_whole);
}

}  // namespace

bool looks_like_dimacs(std::string_view text) {
  bool found = false;
  for_each_line(text, [&](std::string_view line, std::int64_t number) {
    const auto words = words_of(line);
    found = is_problem_line(words);
    return is_dimacs_comment(words) && number < 10'000;
  });
  return found;
}

void read_dimacs(ReadContext& context) {
  std::uint64_t n = 0;
  std::uint64_t stated = 0;
  bool directed = false;
  bool two_layers = false;
  std::vector<Edge> edges;
  Where where = context.at(0);
  for_each_line(context.text(), [&](std::string_view line, std::int64_t number) {
    auto words = words_of(line);
    if (is_dimacs_comment(words)) return true;
    where = context.at(number);
    if (n == 0) {
      n = is_problem_line(words) ? parse_whole(words[2]).value_or(0) : 0;
      if (n == 0) fail(where, "expected 'p edge VERTICES EDGES', not {}", excerpt(line));
      check_vertex_limit(where, n);
      two_layers = words[1] == "ocr" && words.size() > 4;
      if (two_layers) n += std::min<std::uint64_t>(parse_whole(words[3]).value_or(0), ~Vertex{0});
      check_vertex_limit(where, n);
      stated = parse_whole(words[two_layers ? 4 : 3]).value_or(0);
      check_edge_limit(where, stated / 2);
      return true;
    }
    if (words[0].size() == 1 && words[0].find_first_of("ndvx") == 0) {
      return true;  // About vertices.
    }
    if (two_layers && words.size() == 1 && edges.empty()) return true;  // An order of them.
    const bool lettered = words[0] == "e" || words[0] == "a";
    directed = directed || words[0] == "a";
    if (lettered) words.erase(words.begin());
    const auto end = [&](std::size_t k) {
      return (k < words.size() ? parse_whole(words[k]).value_or(0) : 0) - 1;
    };
    if (end(0) >= n || end(1) >= n || (!lettered && words.size() > 2)) {
      fail(where, "{} is no edge between two of the vertices 1 to {}", excerpt(line), n);
    }
    edges.emplace_back(end(0), end(1));
    check_edge_limit(where, edges.size());
    return true;
  });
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
