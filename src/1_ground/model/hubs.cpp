#include "src/1_ground/model/hubs.hpp"

#include <algorithm>

#include "src/1_ground/model/swarms.hpp"

namespace dispersal {
namespace {

std::size_t place_among(std::span<const Vertex> neighbours, Vertex v) {
  return static_cast<std::size_t>(std::lower_bound(neighbours.begin(), neighbours.end(), v) -
                                  neighbours.begin());
}

}  // namespace

bool HubTargets::contains(Vertex v) const {
  const std::size_t place = place_among(neighbours, v);
  return places->contains(place) && neighbours[place] == v;
}

Hubs::Hubs(const Setting& setting, std::size_t least_degree)
    : rank_of_free_(setting.rule == Rule::empty_first ? 1 : 0),
      rank_of_empty_(setting.rule == Rule::paper ? 1 : 0) {
  const Graph& graph = *setting.graph;
  for (Vertex v = 0; v < graph.size(); ++v) {
    const std::size_t degree = graph.neighbours(v).size();
    if (degree < least_degree) continue;
    number_.resize(graph.size(), none);
    number_[v] = static_cast<std::uint32_t>(hubs_.size());
    RankedSet& empty = hubs_.emplace_back()[rank_of_empty_];
    for (std::size_t place = 0; place < degree; ++place) empty.set(place, true);
  }
}

void Hubs::offer(const Graph& graph, Vertex hub, Vertex neighbour, std::size_t rank, bool offered) {
  if (number_[hub] == none) return;
  hubs_[number_[hub]][rank].set(place_among(graph.neighbours(hub), neighbour), offered);
}

void Hubs::update(const Coupling& state) {
  const Environment& g = state.g;
  const std::optional<Vertex> reached = state.last.act == Act::crash ? std::nullopt : state.last.to;
  if (reached && state.last.act == Act::settle) {
    for (const Vertex u : g.graph->neighbours(*reached)) {
      offer(*g.graph, u, *reached, rank_of_empty_, false);
    }
  }
  for (const std::optional<Vertex>& v : {vacated(state), reached}) {
    if (!v) continue;
    const Site site = g.site(*v);
    if (site.mark) offer(*g.graph, *site.mark, *v, rank_of_free_, site.mobile == nobody);
  }
}

}  // namespace dispersal
