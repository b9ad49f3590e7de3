#include "src/2_files/graph/families.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

// Rooms on the even cells, joined by the walls that a random depth-first search breaks.
NamedGraph maze_graph(Vertex width, Vertex height, Random& random) {
  FreeCells free(height, std::vector<bool>(width));
  free[0][0] = true;
  for (std::vector<Edge> stack{{0, 0}}; !stack.empty();) {
    const auto [x, y] = stack.back();
    std::vector<Edge> rooms = {{x + 2, y}, {x - 2, y}, {x, y + 2}, {x, y - 2}};  // Wraps below 0.
    std::erase_if(rooms, [&](Edge room) {
      return room.first >= width || room.second >= height || free[room.second][room.first];
    });
    if (rooms.empty()) {
      stack.pop_back();
      continue;
    }
    const auto [to_x, to_y] = stack.emplace_back(rooms[random.below(rooms.size())]);
    free[to_y][to_x] = free[(y + to_y) / 2][(x + to_x) / 2] = true;
  }
  return cell_graph(free, Where{"maze"});
}

struct FamilyArguments {
  Vertex n = 0;  // Or the width.
  Vertex height = 1;
  double p = 0;
};

struct GraphFamily {
  std::string_view name;
  std::string_view form;
  bool random;
  NamedGraph (*make)(FamilyArguments, Random&);
};

NamedGraph unnamed(Graph graph) { return {share(std::move(graph))}; }

constexpr std::array<GraphFamily, 11> families = {{
    {"path", "N", false, [](auto a, Random&) { return unnamed(Graph::path(a.n)); }},
    {"cycle", "N", false, [](auto a, Random&) { return unnamed(cycle_graph(a.n)); }},
    {"star", "N", false, [](auto a, Random&) { return unnamed(star_graph(a.n)); }},
    {"complete", "N", false, [](auto a, Random&) { return unnamed(complete_graph(a.n)); }},
    {"broom", "N", false, [](auto a, Random&) { return unnamed(broom_graph(a.n, (a.n + 1) / 2)); }},
    {"comb", "N", false, [](auto a, Random&) { return unnamed(comb_graph(a.n)); }},
    {"grid", "WxH", false, [](auto a, Random&) { return grid_graph(a.n, a.height); }},
    {"tree", "N", true, [](auto a, Random& r) { return unnamed(random_tree(a.n, r)); }},
    {"maze", "WxH", true, [](auto a, Random& r) { return maze_graph(a.n, a.height, r); }},
    {"holes", "WxH,P", true,
     [](auto a, Random& r) { return grid_with_holes(a.n, a.height, a.p, r); }},
    {"gnp", "N,P", true, [](auto a, Random& r) { return unnamed(gnp_graph(a.n, a.p, r)); }},
}};

const GraphFamily* family_of(std::string_view text) {
  const std::size_t colon = text.find(':');
  return colon == std::string_view::npos ? nullptr : find_named(families, text.substr(0, colon));
}

FamilyArguments parse_arguments(const GraphFamily& family, std::string_view text) {
  const Where where{text};
  const auto refuse = [&] {
    fail(where, "expected {}:{}, with whole sizes of at least 1{}", family.name, family.form,
         family.form.ends_with('P') ? " and P from 0 to 1" : "");
  };
  const std::string given = replace_all(std::string(text.substr(family.name.size() + 1)), ":", ",");
  const auto parts = split(given, ',');
  const auto sizes = split(parts[0], 'x');
  if (parts.size() != split(family.form, ',').size()) refuse();
  if (sizes.size() != split(family.form, 'x').size()) refuse();
  std::array<Vertex, 2> size{1, 1};
  for (std::size_t k = 0; k < sizes.size(); ++k) {
    const std::uint64_t value = parse_whole(sizes[k]).value_or(0);
    if (value == 0) refuse();
    check_vertex_limit(where, value);
    size.at(k) = static_cast<Vertex>(value);
  }
  check_vertex_limit(where, std::uint64_t{size[0]} * size[1]);
  const double p = parts.size() > 1 ? parse_real(parts[1]).value_or(-1) : 0;
  if (p < 0 || p > 1) refuse();
  return {size[0], size[1], p};
}

}  // namespace

Graph cycle_graph(Vertex n) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) edges.emplace_back(v, (v + 1) % n);
  return {n, edges};
}

Graph star_graph(Vertex n) { return broom_graph(n, 1); }

Graph complete_graph(Vertex n) {
  check_edge_limit(Where{"complete"}, std::uint64_t{n} * (n - 1) / 2);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) edges.emplace_back(u, v);
  }
  return {n, edges};
}

Graph broom_graph(Vertex n, Vertex handle) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(std::min(v, handle) - 1, v);
  return {n, edges};
}

// A path (the handle) leads to a spine, with a leg at each of its vertices. The handle limits the
// flow of robots to 1/4. Each fork sends half of its flow into a leg that has only a third of the
// remaining vertices, so the legs fill in turn and the spine's end fills last. The legs have the
// high numbers, so of two targets the later one is the leg.
Graph comb_graph(Vertex n) {
  const auto root = static_cast<Vertex>(std::sqrt(n));
  const Vertex handle = std::min(3 * root, (n + 2) / 3);
  const Vertex forks = std::min(root, (n - handle) / 2);
  if (forks == 0) return Graph::path(n);
  std::vector<Edge> edges = Graph::path(handle + forks).edges();
  Vertex next = handle + forks;
  for (Vertex fork = 0; fork < forks; ++fork) {
    const Vertex spare = n - next - (forks - fork);  // Each leg has at least one vertex.
    const Vertex end = next + 1 + (fork + 1 < forks ? spare / 3 : spare);
    for (Vertex parent = handle + fork; next < end; parent = next++) {
      edges.emplace_back(parent, next);
    }
  }
  return {n, edges};
}

Graph random_tree(Vertex n, Random& random) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(random.below(v), v);
  return {n, edges};
}

Graph gnp_graph(Vertex n, double p, Random& random) {
  check_edge_limit(Where{"gnp"}, static_cast<std::uint64_t>(p * n * (n - 1.0) / 2));
  // Jumping over the absent edges keeps a sparse graph linear.
  const auto gap = [&] { return p < 1 ? std::floor(random.exponential(-portable_log1p(-p))) : 0; };
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n && p > 0; ++v) {
    double u = gap();
    while (u < v) {
      edges.emplace_back(static_cast<Vertex>(u), v);
      u += 1 + gap();
    }
  }
  return {n, edges};
}

NamedGraph grid_graph(Vertex width, Vertex height) {
  return cell_graph(FreeCells(height, std::vector<bool>(width, true)), Where{"grid"});
}

NamedGraph grid_with_holes(Vertex width, Vertex height, double p, Random& random) {
  FreeCells free(height, std::vector<bool>(width));
  for (auto& row : free) std::generate(row.begin(), row.end(), [&] { return !random.chance(p); });
  free[0][0] = true;
  const NamedGraph all = cell_graph(free, Where{"holes"});
  return induced(all, components(*all.graph).front());
}

std::optional<NamedGraph> family_graph(std::string_view text, Seed seed) {
  const GraphFamily* family = family_of(text);
  if (family == nullptr) return std::nullopt;
  Random random(derive(seed, ~std::uint64_t{0}));  // A part that no run uses.
  return family->make(parse_arguments(*family, text), random);
}

bool is_random_family(std::string_view text) {
  const GraphFamily* family = family_of(text);
  return family != nullptr && family->random;
}

std::vector<std::string> family_names() { return names_in(families); }

std::string family_forms() {
  std::vector<std::string> forms;
  forms.reserve(families.size());
  for (const GraphFamily& family : families) {
    forms.push_back(fmt::format("{}:{}", family.name, family.form));
  }
  return join(forms, "  ");
}

}  // namespace dispersal
