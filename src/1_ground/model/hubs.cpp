#include "src/1_ground/model/hubs.hpp"

#include <algorithm>

#include "spec/legality.hpp"

namespace dispersal {
namespace {

std::size_t place_among(std::span<const Vertex> vertices, Vertex v) {
  return static_cast<std::size_t>(std::lower_bound(vertices.begin(), vertices.end(), v) -
                                  vertices.begin());
}

}  // namespace

std::size_t Targets::rank_of(Vertex v) const {
  const std::size_t place = place_among(candidates, v);
  return places != nullptr ? places->count_below(place) : place;
}

bool Targets::contains(Vertex v) const {
  const std::size_t place = place_among(candidates, v);
  return place < candidates.size() && candidates[place] == v &&
         (places == nullptr || places->contains(place));
}

Targets Hubs::Hub::targets(Rule rule) const {
  if (rule == Rule::any) return {neighbours, &either};
  const bool children = rule == Rule::paper ? free_children.size() > 0 : empty.size() == 0;
  return {neighbours, children ? &free_children : &empty};
}

Hubs::Hubs(const Setting& setting, std::size_t least_degree) {
  const Graph& graph = *setting.graph;
  for (Vertex v = 0; v < graph.size(); ++v) {
    Hub hub{graph.neighbours(v)};
    if (hub.neighbours.size() < least_degree) continue;
    for (std::size_t place = 0; place < hub.neighbours.size(); ++place) hub.empty.set(place, true);
    hub.either = hub.empty;
    number_.resize(graph.size(), none);
    number_[v] = static_cast<std::uint32_t>(hubs_.size());
    hubs_.push_back(std::move(hub));
  }
}

Targets Hubs::targets_for(Act act, const Environment& g, RobotId i,
                          std::vector<Vertex>& room) const {
  const Targets all = targets(g, i, room);
  if (const Hub* hub = hub_under(g, i)) {
    const RankedSet* kind = act == Act::settle ? &hub->empty : &hub->free_children;
    return g.rule == Rule::any || all.places == kind ? Targets{hub->neighbours, kind} : Targets{};
  }
  std::erase_if(room, [&](Vertex u) { return act_for(g, u) != act; });
  return {room};
}

bool Hubs::allows(const Environment& g, RobotId i, Vertex to) const {
  if (const Hub* hub = hub_under(g, i)) return hub->targets(g.rule).contains(to);
  bool found = false;
  for_each_target(g, i, [&](Vertex u) { found = found || u == to; });
  return found;
}

std::optional<Vertex> Hubs::lowest_target(const Environment& g, RobotId i) const {
  if (const Hub* hub = hub_under(g, i)) {
    const Targets many = hub->targets(g.rule);
    return many.empty() ? std::nullopt : std::optional(many[0]);
  }
  std::optional<Vertex> lowest;
  for_each_target(g, i, [&](Vertex u) { lowest = lowest.value_or(u); });
  return lowest;
}

// For a neighbour that is settled.
void Hubs::refresh(const Environment& g, Vertex v, Vertex neighbour) {
  if (number_[v] == none) return;
  Hub& hub = hubs_[number_[v]];
  const std::size_t place = place_among(hub.neighbours, neighbour);
  const bool free = g.site(neighbour).mark == v && g.site(neighbour).mobile == nobody;
  hub.free_children.set(place, free);
  hub.empty.set(place, false);
  hub.either.set(place, free);
}

void Hubs::update(const Coupling& state) {
  const Environment& g = state.g;
  const auto tell_parent = [&](Vertex v) {
    if (const std::optional<Vertex> parent = g.site(v).mark) refresh(g, *parent, v);
  };
  if (const Vertex* from = vacated(state)) tell_parent(*from);
  if (state.last.act == Act::crash || !state.last.to) return;
  const Vertex to = *state.last.to;
  if (state.last.act != Act::settle) return tell_parent(to);
  for (const Vertex u : g.graph->neighbours(to)) refresh(g, u, to);
}

}  // namespace dispersal
