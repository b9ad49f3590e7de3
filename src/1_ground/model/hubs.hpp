#pragma once

#include <array>
#include <span>

#include "spec/coupling.hpp"
#include "src/1_ground/model/ranked_set.hpp"

namespace dispersal {

// The targets of a robot on a hub, in ascending order like spec's list of them.
struct HubTargets {
  std::span<const Vertex> neighbours;
  const RankedSet* places;  // In that list.

  [[nodiscard]] std::size_t size() const { return places->size(); }
  [[nodiscard]] Vertex operator[](std::size_t k) const { return neighbours[places->nth(k)]; }
};

// The rule looks at every neighbour, which on a star costs n for each event. So for the vertices
// of high degree, this follows a run of G and keeps the targets up to date.
class Hubs {
 public:
  static constexpr std::size_t usual_degree = 64;
  explicit Hubs(const Setting& setting, std::size_t least_degree = usual_degree);

  [[nodiscard]] bool empty() const { return hubs_.empty(); }

  // With the state after each event.
  void observe(const Coupling& state) {
    if (!empty() && state.last.act != Act::stay) update(state);
  }

  // Nothing unless robot i is mobile on a hub.
  [[nodiscard]] std::optional<HubTargets> targets(const Environment& g, RobotId i) const {
    if (empty() || !g.mobile(i) || number_[g.robot(i).at] == none) return std::nullopt;
    const Hub& hub = hubs_[number_[g.robot(i).at]];
    return HubTargets{g.graph->neighbours(g.robot(i).at), &hub[hub[0].size() > 0 ? 0 : 1]};
  }

  // These answer for any robot, and ask the rule if it is on no hub.
  [[nodiscard]] bool allows(const Environment& g, RobotId i, Vertex to) const;
  [[nodiscard]] std::optional<Vertex> lowest_target(const Environment& g, RobotId i) const;

 private:
  using Hub = std::array<RankedSet, 2>;  // The neighbours that the rule prefers, and the others.
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  void update(const Coupling& state);
  void offer(const Graph& graph, Vertex hub, Vertex neighbour, std::size_t rank, bool offered);

  std::size_t rank_of_free_;
  std::size_t rank_of_empty_;
  std::vector<Hub> hubs_;
  std::vector<std::uint32_t> number_;  // Of each vertex among the hubs.
};

}  // namespace dispersal
