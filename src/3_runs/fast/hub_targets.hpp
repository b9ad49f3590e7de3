#pragma once

#include <span>

#include "spec/coupling.hpp"
#include "src/1_ground/model/target_list.hpp"

namespace dispersal {

// The rule looks at every neighbour, which on a star costs n for each event. So for the hubs, the
// vertices of high degree, this follows a run of G and keeps the targets up to date.
class HubTargets {
 public:
  static constexpr std::size_t usual_degree = 64;
  HubTargets(const Graph& graph, std::size_t least_degree);

  [[nodiscard]] bool any() const { return !hubs_.empty(); }
  // With the state after each event.
  void observe(const Coupling& state);

  [[nodiscard]] bool on_hub(const Environment& g, RobotId i) const {
    return any() && g.mobile(i) && number_[g.robot(i).at] != none;
  }
  // For a robot on a hub, as RunChecker::targets().
  [[nodiscard]] TargetList targets(const Environment& g, RobotId i, std::optional<Act> only) const;

 private:
  struct Hub {
    std::span<const Vertex> neighbours;
    RankedSet free_children{};
    RankedSet empty{};
    RankedSet either{};
  };
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  void refresh(const Environment& g, Vertex v, Vertex neighbour);

  std::vector<Hub> hubs_;
  std::vector<std::uint32_t> number_;  // Of each vertex among the hubs.
};

}  // namespace dispersal
