#include "schedules.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "rule.hpp"

namespace dispersal {

bool earlier_turn(const Event& a, const Event& b, RobotId queues) {
  const auto order = [&](const Event& e) {
    return std::tuple(e.time, -Count{index_of(e.robot, queues)}, queue_of(e.robot, queues));
  };
  return order(a) < order(b);
}

bool in_turn(const Coupling& state, const Event& event) {
  // One more robot of each queue wakes in each round, so A_i takes part from round i on.
  const bool awake = index_of(event.robot, state.g.queues()) <= event.time;
  const bool in_order = state.events == 0 || earlier_turn(state.last, event, state.g.queues());
  // From 2^53 on, a double cannot count rounds.
  const bool whole = event.time == std::floor(event.time) && event.time < event.time + 1;
  return whole && awake && in_order;
}

Event next_turn(const Event& last, RobotId queues, RobotId rear) {
  if (last.robot != nobody) {
    const RobotId index = index_of(last.robot, queues);
    if (queue_of(last.robot, queues) + 1 < queues) return {last.time, last.robot + 1};
    if (index > 1) return {last.time, robot_id(std::min(index - 1, rear), 0, queues)};
  }
  const Time round = last.time + 1;
  return {round, robot_id(round < rear ? static_cast<RobotId>(round) : rear, 0, queues)};
}

std::optional<Event> skipped_turn(const Coupling& state, const Event& event) {
  const Environment& g = state.g;
  const RobotId queues = g.queues();
  // Robots behind every entrant change nothing, and neither does a round after an idle one.
  const RobotId rear = index_of(*std::max_element(g.entrants.begin(), g.entrants.end()), queues);
  for (Event turn = next_turn(state.last, queues, rear);
       earlier_turn(turn, event, queues) && turn.time - state.last.time <= 1;
       turn = next_turn(turn, queues, rear)) {
    if (!targets(g, turn.robot).empty() || turns_slow(g, turn.robot)) return turn;
  }
  return std::nullopt;
}

std::optional<RobotId> first_comer(const Environment& g) {
  for (const RobotId entrant : g.entrants) {
    if (!targets(g, entrant).empty()) return entrant;
  }
  return std::nullopt;
}

bool delays_entry(const Coupling& state, const Event& event) {
  if (!first_comer(state.g)) return false;
  const bool enters = !state.g.robot(event.robot).inside() && event.to.has_value();
  return !enters || event.time != state.last.time;
}

}  // namespace dispersal
