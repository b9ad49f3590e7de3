#pragma once

#include <span>

#include "src/1_ground/model/ranked_set.hpp"
#include "src/1_ground/model/swarms.hpp"

namespace dispersal {

// A view of a robot's targets, in ascending order like spec's list of them.
struct Targets {
  std::span<const Vertex> candidates{};
  const RankedSet* places = nullptr;  // Of the targets among them, unless all are.

  [[nodiscard]] std::size_t size() const {
    return places != nullptr ? places->size() : candidates.size();
  }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] Vertex operator[](std::size_t k) const {
    return candidates[places != nullptr ? places->nth(k) : k];
  }
  // The number of targets below v.
  [[nodiscard]] std::size_t rank_of(Vertex v) const;
  [[nodiscard]] bool contains(Vertex v) const;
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

  // These answer for any robot, and ask the rule if it is on no hub. Then the view is of `room`.
  [[nodiscard]] Targets targets(const Environment& g, RobotId i, std::vector<Vertex>& room) const {
    if (const Hub* hub = hub_under(g, i)) return hub->targets(g.rule);
    list_targets(g, i, room);
    return {room};
  }
  // Only those that it would reach by a move, or by settling.
  [[nodiscard]] Targets targets_for(Act act, const Environment& g, RobotId i,
                                    std::vector<Vertex>& room) const;
  [[nodiscard]] bool allows(const Environment& g, RobotId i, Vertex to) const;
  [[nodiscard]] std::optional<Vertex> lowest_target(const Environment& g, RobotId i) const;

 private:
  struct Hub {
    std::span<const Vertex> neighbours;
    RankedSet free_children{};
    RankedSet empty{};
    RankedSet either{};

    [[nodiscard]] Targets targets(Rule rule) const;
  };
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  [[nodiscard]] const Hub* hub_under(const Environment& g, RobotId i) const {
    if (empty() || !g.mobile(i) || number_[g.robot(i).at] == none) return nullptr;
    return &hubs_[number_[g.robot(i).at]];
  }
  void update(const Coupling& state);
  void refresh(const Environment& g, Vertex v, Vertex neighbour);

  std::vector<Hub> hubs_;
  std::vector<std::uint32_t> number_;  // Of each vertex among the hubs.
};

}  // namespace dispersal
