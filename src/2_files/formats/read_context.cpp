#include "src/2_files/formats/read_context.hpp"

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// NetworkX names the cells of its grids "(0, 1)".
std::vector<Position> positions_in(const std::vector<std::string>& names) {
  std::vector<Position> positions;
  for (const std::string_view name : names) {
    if (!name.starts_with('(') || !name.ends_with(')')) return {};
    const auto parts = split(name.substr(1, name.size() - 2), ',');
    const auto at = parts.size() == 2 ? position_from(parts[0], parts[1], false) : std::nullopt;
    if (!at) return {};
    positions.push_back(*at);
  }
  return positions;
}

}  // namespace

Vertex GraphBuilder::vertex(const std::string& name, Where where) {
  throw_if_interrupted();
  const auto [entry, added] = numbers_.try_emplace(name, size());
  if (added) {
    check_vertex_limit(where, numbers_.size());
    labels.names.push_back(name);
  }
  return entry->second;
}

void GraphBuilder::edge(Vertex u, Vertex v, Where where) {
  check_edge_limit(where, edges.size() + 1);
  edges.emplace_back(u, v);
}

void GraphBuilder::declare(const std::string& id, std::string_view label,
                           std::optional<Position> place, Where where) {
  if (has(id)) fail(where, "a second node with the id {}", excerpt(id));
  const Vertex v = vertex(id, where);
  if (!trim(label).empty()) aliases.emplace_back(trim(label), v);
  if (place) labels.positions.push_back(*place);
}

void GraphBuilder::link(const std::string& source, const std::string& target, Where where) {
  if (!has(source)) fail(where, "the edge's source {} is no node", excerpt(source));
  if (!has(target)) fail(where, "the edge's target {} is no node", excerpt(target));
  edge(vertex(source), vertex(target), where);
}

Where ReadContext::at_offset(std::size_t offset) const {
  const std::string_view before = text_.substr(0, offset);
  return at(1 + std::ranges::count(before, '\n'));
}

void ReadContext::add(NamedGraph graph) {
  vertices_ += graph.graph->size();
  if (vertices_ > 10 * limits::vertices) {
    fail(at(0), "its graphs together have more than {} vertices; split the file",
         with_commas(10 * limits::vertices));
  }
  result_.graphs.push_back(std::move(graph));
}

void ReadContext::add(Vertex size, const std::vector<Edge>& edges, Labels labels, bool directed,
                      Aliases aliases) {
  if (size == 0) fail(at(0), "graph {} has no vertices", result_.graphs.size() + 1);
  const auto graph = share(Graph(size, edges));
  const auto loops =
      std::ranges::count_if(edges, [](const Edge& edge) { return edge.first == edge.second; });
  loops_ += loops;
  repeats_ += std::ssize(edges) - loops - std::ssize(graph->edges());
  directed_ = directed_ || (directed && !edges.empty());
  if (labels.positions.size() != size) labels.positions = positions_in(labels.names);
  add({graph, std::move(labels), std::move(aliases)});
}

void ReadContext::add(GraphBuilder graph) {
  const Vertex size = graph.size();
  add(size, graph.edges, std::move(graph.labels), graph.directed, std::move(graph.aliases));
}

void ReadContext::add_arcs(std::vector<std::string> names, std::vector<Edge> arcs) {
  std::ranges::sort(arcs);
  std::vector<Edge> edges;
  for (const auto& [u, v] : arcs) {
    if (u <= v || !std::ranges::binary_search(arcs, Edge{v, u})) edges.emplace_back(u, v);
  }
  check_edge_limit(at(0), edges.size());
  const auto size = static_cast<Vertex>(names.size());
  add(size, edges, {std::move(names)});
}

void ReadContext::note(std::int64_t line, std::string_view text) {
  constexpr std::size_t most_notes = 100;
  if (line > 0 && result_.notes.size() >= most_notes) return;
  result_.notes.push_back(fmt::format("{}: {}", at(line).text(), text));
}

GraphFile ReadContext::finish() {
  if (result_.graphs.empty()) fail(at(0), "it holds no graph");
  std::vector<std::string> dropped;
  if (directed_) dropped.emplace_back("directions");
  if (loops_ > 0) dropped.push_back(counted(loops_, "loop"));
  if (repeats_ > 0) dropped.push_back(counted(repeats_, "repeated edge"));
  if (!dropped.empty()) note(0, "dropped " + join(dropped, ", "));
  return std::move(result_);
}

std::vector<std::string> numbered_names(std::uint64_t n, std::uint64_t first,
                                        std::string_view prefix) {
  std::vector<std::string> names;
  for (std::uint64_t k = 0; k < n; ++k) names.push_back(fmt::format("{}{}", prefix, first + k));
  return names;
}

std::optional<Position> position_from(std::string_view x, std::string_view y, bool upwards) {
  const auto across = parse_real(trim(x));
  const auto down = parse_real(trim(y));
  if (!across || !down) return std::nullopt;
  return Position{*across, upwards ? 0 - *down : *down};
}

std::vector<std::string_view> words_of(std::string_view line, std::size_t most) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0;
       words.size() < most && (at = line.find_first_not_of(" \t", at)) < line.size();) {
    words.push_back(line.substr(at, line.find_first_of(" \t", at) - at));
    at += words.back().size();
  }
  return words;
}

std::uint64_t whole_at(const std::vector<std::string_view>& words, std::size_t k) {
  return k < words.size() ? parse_whole(words[k]).value_or(0) : 0;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::int64_t line_starting(std::string_view text, std::initializer_list<std::string_view> marks) {
  for (LineCursor lines{text}; lines.next() && lines.number <= 100;) {
    const std::string start = lower_case(trim(lines.line.substr(0, 100)));
    for (const std::string_view mark : marks) {
      if (start.starts_with(mark)) return lines.number;
    }
  }
  return 0;
}

bool LineCursor::next() {
  throw_if_interrupted();
  if (rest.empty()) return false;
  line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  ++number;
  return true;
}

bool LineCursor::next_data(std::string_view comment_marks) {
  for (LineCursor ahead = *this; ahead.next();) {
    const std::size_t first = ahead.line.find_first_not_of(" \t");
    if (first == std::string::npos) continue;
    if (comment_marks.find(ahead.line[first]) != std::string::npos) continue;
    *this = ahead;
    return true;
  }
  return false;
}

}  // namespace dispersal
