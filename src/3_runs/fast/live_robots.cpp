#include "src/3_runs/fast/live_robots.hpp"

#include "src/1_ground/model/environments.hpp"

namespace dispersal {

LiveRobots::LiveRobots(const Setting& setting, Idle held)
    : queues_(setting.queues()), held_(held), gate_(setting.graph->size()) {
  for (RobotId queue = 0; queue < queues_; ++queue) {
    gate_[setting.sources[queue]] = queue + 1;
    add(robot_id(1, queue, queues_));
  }
}

RobotId LiveRobots::rank(std::size_t i) const {
  const auto robot = static_cast<RobotId>(i);
  return robot + queues_ - 1 - 2 * queue_of(robot, queues_);
}

void LiveRobots::add(RobotId i) {
  if (i == nobody || contains(i)) return;
  if (place_.size() <= i) place_.resize(i + 1);
  list_.push_back(i);
  place_[i] = static_cast<RobotId>(list_.size());
  ranks_.set(rank(i), true);
}

void LiveRobots::remove(RobotId i) {
  list_[place_[i] - 1] = list_.back();
  place_[list_.back()] = place_[i];
  place_[i] = 0;
  list_.pop_back();
  ranks_.set(rank(i), false);
}

void LiveRobots::add_parent_of(const Environment& g, Vertex v) {
  if (const std::optional<Vertex>& parent = g.sites[v].mark) add(g.site(*parent).mobile);
}

void LiveRobots::observe(const Coupling& state) {
  const Environment& g = state.g;
  const RobotId i = state.last.robot;
  const bool stays = state.last.act == Act::stay;
  if (contains(i)) {
    if (stays && g.slow(i)) add_parent_of(g, g.robot(i).at);
    const bool held = held_ == Idle::all || (held_ == Idle::not_slow && !g.slow(i));
    if (!g.mobile(i) || (stays && !held)) remove(i);
  }
  if (stays) return;
  if (const Vertex* from = vacated(state)) {
    add_parent_of(g, *from);
    if (gate_[*from] != 0) add(g.entrants[gate_[*from] - 1]);
  } else {
    add(g.entrants[queue_of(i, queues_)]);
  }
}

RobotId LiveRobots::ahead_of(RobotId i) const {
  std::optional<std::size_t> found = i == nobody ? std::nullopt : ranks_.below(rank(i));
  if (!found) found = ranks_.below(dummy);
  return rank(found.value_or(1));
}

RobotId LiveRobots::behind(RobotId i) const {
  std::optional<std::size_t> found = i == nobody ? std::nullopt : ranks_.above(rank(i));
  if (!found) found = ranks_.above(0);
  return rank(found.value_or(1));
}

Event LiveRobots::next_turn_after(const Event& last) const {
  const RobotId next = ahead_of(last.robot);
  const bool same_round = last.robot != nobody && rank(next) < rank(last.robot);
  return {same_round ? last.time : last.time + 1, next};
}

}  // namespace dispersal
