// From a path through the search back to a trace.
#include <numeric>

#include "src/2_files/graph/named_graph.hpp"
#include "src/4_tools/explore/breadth_first.hpp"
#include "src/4_tools/explore/successor_generator.hpp"

namespace dispersal {
namespace {

// The edges that the run used, and the vertices that it never saw in a chain behind an open one.
Graph graph_for(const Node& last, std::vector<Edge> used, Vertex size) {
  const auto settled = static_cast<Vertex>(last.state.g.sites.size());
  for (Vertex v = 0; v < std::min<std::size_t>(settled, last.empty_neighbours.size()); ++v) {
    if (settled == size || last.empty_neighbours[v] == EmptyNeighbour::none) continue;
    used.emplace_back(v, settled);
    break;
  }
  for (Vertex v = settled + 1; v < size; ++v) used.emplace_back(v - 1, v);
  return {size, used};
}

}  // namespace

Trace trace_of_choices(const StateSpace& space, const std::vector<std::uint16_t>& choices) {
  Trace trace{{space.setting}};
  SuccessorGenerator expander(space);
  StatePacker packer(space);
  Node node = initial_node(space);
  std::vector<Edge> used;
  std::vector<RobotId> by_rank(choices.size() + space.reach + 3);
  RobotId crashed = nobody;
  std::iota(by_rank.begin(), by_rank.end(), 0);
  for (const std::uint16_t choice : choices) {
    expander.load(packer.pack(node));
    std::uint16_t k = 0;
    expander.expand([&](const Successor& next) {
      if (k++ != choice) return;
      node = next.node;
      const Event& event = next.transition.event;
      const Robot robot = next.transition.before.g.robot(event.robot);
      if (event.to && robot.inside()) used.emplace_back(robot.at, *event.to);
      const RobotId own = event.robot == dummy ? crashed : by_rank.at(event.robot);
      trace.events.push_back(
          {static_cast<Time>(trace.events.size() + 1), own, event.act, event.to});
      if (event.act == Act::crash) crashed = own;
      if (event.act == Act::crash && space.finite()) by_rank.erase(by_rank.begin() + event.robot);
    });
  }
  if (space.graphs != StateSpace::Graphs::one) {
    trace.header.setting.graph = share(graph_for(node, used, space.size()));
  }
  return trace;
}

}  // namespace dispersal
