// graph6 and sparse6, as defined by Brendan McKay for nauty: a graph a line, six bits a character.
#include <algorithm>
#include <bit>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

bool is_sextet(char c) { return c >= 63 && c <= 126; }

class SextetReader {
 public:
  explicit SextetReader(std::string_view sextets) : sextets_(sextets) {}
  [[nodiscard]] std::uint64_t left() const { return 6 * sextets_.size() - read_; }

  std::uint64_t take(std::uint64_t count) {
    std::uint64_t value = 0;
    for (; count > 0; --count, ++read_) {
      const auto sextet = static_cast<unsigned>(sextets_[read_ / 6] - 63);
      value = value << 1U | (sextet >> (5 - read_ % 6) & 1U);
    }
    return value;
  }

  // The number of vertices takes 6, 18 or 36 bits, with a 63 in front for each step up.
  std::optional<std::uint64_t> take_size() {
    const std::uint64_t marks = sextets_.starts_with("~~") ? 2 : sextets_.starts_with('~') ? 1 : 0;
    const std::uint64_t width = marks == 0 ? 6 : 18 * marks;
    if (left() < 6 * marks + width) return std::nullopt;
    take(6 * marks);
    return take(width);
  }

 private:
  std::string_view sextets_;
  std::uint64_t read_ = 0;
};

std::uint64_t padded_triangle(std::uint64_t n) {
  return n == 0 ? 0 : (n * (n - 1) / 2 + 5) / 6 * 6;
}

std::vector<Edge> dense_edges(SextetReader& bits, Vertex n, Where where) {
  if (bits.left() != padded_triangle(n)) {
    fail(where, "in graph6, {} vertices take {} characters after the size, not {}", n,
         padded_triangle(n) / 6, bits.left() / 6);
  }
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (bits.take(1) == 1) edges.emplace_back(u, v);
    }
    check_edge_limit(where, edges.size());
  }
  if (bits.take(bits.left()) != 0) fail(where, "in graph6, the bits after the last edge must be 0");
  return edges;
}

std::vector<Edge> sparse_edges(SextetReader& bits, Vertex n, Where where) {
  const std::uint64_t width = std::bit_width(n - 1);
  std::vector<Edge> edges;
  for (std::uint64_t v = 0; bits.left() > width && v < n;) {
    v += bits.take(1);
    const std::uint64_t x = bits.take(width);
    if (x > v) {
      v = x;
    } else if (v < n) {
      edges.emplace_back(x, v);
      check_edge_limit(where, edges.size());
    }
  }
  // Padding is ones, and some writers add a whole character of it.
  for (const bool spare = bits.left() >= 6; spare && bits.left() > 0;) {
    if (bits.take(1) == 0) {
      fail(where, "the sparse6 line goes on past its last vertex, or is cut short");
    }
  }
  return edges;
}

std::string_view without_header(std::string_view line) {
  line = trim(line);
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<"}) {
    if (line.starts_with(header)) line.remove_prefix(header.size());
  }
  return line;
}

bool is_graph6_line(std::string_view line) {
  const bool sparse = line.starts_with(':');
  if (sparse) line.remove_prefix(1);
  if (!std::ranges::all_of(line, is_sextet)) return false;
  SextetReader bits(line);
  const auto n = bits.take_size();
  return n && (sparse || bits.left() == padded_triangle(*n));
}

// nauty's tools report on lines that start with ">A", ">Z" and the like.
bool is_remark(std::string_view line) {
  return line.empty() || line.starts_with('#') ||
         (line.starts_with('>') && !line.starts_with(">>"));
}

}  // namespace

bool looks_like_graph6(std::string_view text) {
  for (LineCursor lines{text}; lines.next_data("#");) {
    const std::string_view line = trim(lines.line);
    if (!is_remark(line)) return line.find_first_of(">&") == 0 || is_graph6_line(line);
  }
  return false;
}

void read_graph6(ReadContext& context) {
  for (LineCursor lines{context.text()}; lines.next();) {
    const Where where = context.at(lines.number);
    std::string_view line = without_header(lines.line);
    if (is_remark(line)) continue;
    if (line.find_first_of(";&>") == 0) {
      fail(where, "digraph6 and incremental sparse6 are not read. {}", edge_list_advice);
    }
    const bool sparse = line.starts_with(':');
    if (sparse) line.remove_prefix(1);
    if (!std::ranges::all_of(line, is_sextet)) {
      fail(where, "{} is not graph6, which has only the characters from ? to ~", excerpt(line));
    }
    SextetReader bits(line);
    const std::uint64_t size = bits.take_size().value_or(0);
    if (size == 0) fail(where, "the graph has no vertices, or its size is cut short");
    check_vertex_limit(where, size);
    const auto n = static_cast<Vertex>(size);
    context.add(n, sparse ? sparse_edges(bits, n, where) : dense_edges(bits, n, where), {});
  }
}

}  // namespace dispersal
