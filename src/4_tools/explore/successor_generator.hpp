#pragma once

#include <functional>
#include <memory>
#include <unordered_map>

#include "src/4_tools/explore/packing.hpp"

namespace dispersal {

// An event that can come next, and the node that it leads to.
struct Successor {
  const Transition& transition;
  const Node& node;
  bool changed;
};

// Lists every event of a node: each robot, each target, with and without a crash. For one thread.
class SuccessorGenerator {
 public:
  explicit SuccessorGenerator(const StateSpace& space);

  using Visit = std::function<void(const Successor&)>;

  // Makes it the node that the next two start from. Returns how many numbers it has.
  std::size_t load(std::string_view packed);
  // The order is fixed, so an event is known by its place in it.
  void expand(const Visit& visit);
  // The node after one of the events that expand() lists. Its time does not matter.
  const Node& follow(const Event& event);

 private:
  void activate(RobotId i, const Visit& visit);
  void offer_empty_neighbour(RobotId i, const Visit& visit);
  void offer_targets(RobotId i, const Visit& visit);
  void offer(RobotId i, Act act, std::optional<Vertex> to, const Visit& visit);
  void apply(const Event& event);
  void learn_empty_neighbours(const Event& event);
  [[nodiscard]] bool closed(Vertex v) const;
  [[nodiscard]] bool may_lack_empty_neighbour(Vertex v) const;
  void load_trees();

  const StateSpace& space_;
  StatePacker packer_;
  Node before_;
  Node after_;
  std::vector<Vertex> allowed_;  // The targets of the robot whose events are being listed.
  bool after_is_stale_ = true;
  // For each tree of settled vertices: at v, that tree with an edge from v to the next vertex to be
  // settled, and at the end the tree alone.
  using Trees = std::vector<std::shared_ptr<const Graph>>;
  std::unordered_map<std::string, Trees> trees_by_marks_;
  const Trees* trees_ = nullptr;
  std::string marks_;  // Of trees_.
};

}  // namespace dispersal
