#include "src/1_ground/model/umpire.hpp"

#include "spec/rule.hpp"

namespace dispersal {

Umpire::Umpire(const Setting& setting, std::size_t hub_degree)
    : setting_(setting), hubs_(setting, hub_degree) {
  if (setting.clock == Clock::sync) live_.emplace(setting);
}

bool Umpire::surely_legal(const Coupling& state, const Event& event) {
  const Environment& g = state.g;
  if (event.time < state.last.time) return false;
  if (event.to && !hubs_.allows(g, event.robot, *event.to)) return false;
  if (!event.to && hubs_.lowest_target(g, event.robot)) return false;
  const bool crashes = event.act == Act::crash &&
                       (event.to || may_crash_idle(setting_, g, event.robot)) &&
                       within_budget(setting_, state, event.time);
  if (!crashes && event.act != (event.to ? act_for(g, *event.to) : Act::stay)) return false;
  if (!live_) return setting_.entry != Entry::first_come || !delays_entry(state, event);

  if (!in_turn(state, event)) return false;
  while (live_->size() > 0) {
    const Event turn = live_->next_turn_after(state.last);
    if (!earlier_turn(turn, event, g.queues())) break;
    if (hubs_.lowest_target(g, turn.robot) || turns_slow(g, turn.robot)) return false;
    live_->remove(turn.robot);
  }
  return true;
}

}  // namespace dispersal
