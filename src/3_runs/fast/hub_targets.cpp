#include "src/3_runs/fast/hub_targets.hpp"

#include "src/1_ground/model/environments.hpp"

namespace dispersal {

HubTargets::HubTargets(const Graph& graph, std::size_t least_degree) {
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

TargetList HubTargets::targets(const Environment& g, RobotId i, std::optional<Act> only) const {
  const Hub& hub = hubs_[number_[g.robot(i).at]];
  const RankedSet* wanted = only == Act::settle ? &hub.empty : &hub.free_children;
  if (g.rule == Rule::any) return {hub.neighbours, only ? wanted : &hub.either};
  const bool children =
      g.rule == Rule::paper ? hub.free_children.size() > 0 : hub.empty.size() == 0;
  const RankedSet* preferred = children ? &hub.free_children : &hub.empty;
  return !only || wanted == preferred ? TargetList{hub.neighbours, preferred} : TargetList{};
}

// For a neighbour that is settled.
void HubTargets::refresh(const Environment& g, Vertex v, Vertex neighbour) {
  if (number_[v] == none) return;
  Hub& hub = hubs_[number_[v]];
  const std::size_t place = place_among(hub.neighbours, neighbour);
  const bool free = g.site(neighbour).mark == v && g.site(neighbour).mobile == nobody;
  hub.free_children.set(place, free);
  hub.empty.set(place, false);
  hub.either.set(place, free);
}

void HubTargets::observe(const Coupling& state) {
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
