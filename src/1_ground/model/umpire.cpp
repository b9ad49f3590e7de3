#include "src/1_ground/model/umpire.hpp"

#include "spec/rule.hpp"

namespace dispersal {

Umpire::Umpire(const Setting& setting, std::size_t hub_degree)
    : setting_(setting), hubs_(setting, hub_degree) {
  if (setting.clock == Clock::sync) live_.emplace(setting);
}

bool Umpire::may_go(const Environment& g, RobotId i, std::optional<Vertex> to) const {
  if (const std::optional<HubTargets> many = hubs_.targets(g, i)) {
    return to ? many->contains(*to) : many->size() > 0;
  }
  bool found = false;
  for_each_target(g, i, [&](Vertex u) { found = found || to.value_or(u) == u; });
  return found;
}

bool Umpire::surely_legal(const Coupling& state, const Event& event) {
  const Environment& g = state.g;
  if (event.time < state.last.time) return false;
  if (may_go(g, event.robot, event.to) != event.to.has_value()) return false;
  const bool crashes =
      event.act == Act::crash && event.to && within_budget(setting_, state, event.time);
  if (!crashes && event.act != (event.to ? act_for(g, *event.to) : Act::stay)) return false;
  if (!live_) return setting_.entry != Entry::first_come || !delays_entry(state, event);

  if (!in_turn(state, event)) return false;
  while (live_->size() > 0) {
    const Event turn = live_->next_turn_after(state.last);
    if (!earlier_turn(turn, event, g.queues())) break;
    if (may_go(g, turn.robot) || turns_slow(g, turn.robot)) return false;
    live_->remove(turn.robot);
  }
  return true;
}

}  // namespace dispersal
