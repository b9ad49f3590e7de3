#include "src/1_ground/model/hubs.hpp"

#include <algorithm>

#include "spec/rule.hpp"
#include "src/1_ground/model/swarms.hpp"

namespace dispersal {
namespace {

std::size_t place_among(std::span<const Vertex> neighbours, Vertex v) {
  return static_cast<std::size_t>(std::lower_bound(neighbours.begin(), neighbours.end(), v) -
                                  neighbours.begin());
}

}  // namespace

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

bool Hubs::allows(const Environment& g, RobotId i, Vertex to) const {
  if (const std::optional<HubTargets> many = targets(g, i)) {
    const std::size_t place = place_among(many->neighbours, to);
    return many->places->contains(place) && many->neighbours[place] == to;
  }
  bool found = false;
  for_each_target(g, i, [&](Vertex u) { found = found || u == to; });
  return found;
}

std::optional<Vertex> Hubs::lowest_target(const Environment& g, RobotId i) const {
  if (const std::optional<HubTargets> many = targets(g, i)) {
    return many->size() > 0 ? std::optional((*many)[0]) : std::nullopt;
  }
  std::optional<Vertex> lowest;
  for_each_target(g, i, [&](Vertex u) { lowest = lowest.value_or(u); });
  return lowest;
}

void Hubs::offer(const Graph& graph, Vertex hub, Vertex neighbour, std::size_t rank, bool offered) {
  if (number_[hub] == none) return;
  hubs_[number_[hub]][rank].set(place_among(graph.neighbours(hub), neighbour), offered);
}

void Hubs::update(const Coupling& state) {
  const Environment& g = state.g;
  const auto refresh = [&](Vertex v) {
    const Site site = g.site(v);
    if (site.mark) offer(*g.graph, *site.mark, v, rank_of_free_, site.mobile == nobody);
  };
  if (const Vertex* from = vacated(state)) refresh(*from);
  if (state.last.act == Act::crash || !state.last.to) return;
  const Vertex to = *state.last.to;
  if (state.last.act == Act::settle) {
    for (const Vertex u : g.graph->neighbours(to)) offer(*g.graph, u, to, rank_of_empty_, false);
  }
  refresh(to);
}

}  // namespace dispersal
