#include "legality.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "rule.hpp"

namespace dispersal {
namespace {

std::optional<Refusal> refusal_by_rule(const Setting& setting, const Environment& g,
                                       const Event& event) {
  bool can_move = false;
  bool allowed = false;
  for_each_target(g, event.robot, [&](Vertex u) {
    can_move = true;
    allowed = allowed || u == event.to;
  });
  if (event.act == Act::stay) {
    if (can_move) return Refusal::must_move;
    if (event.to) return Refusal::wrong_act;
    return std::nullopt;
  }
  const bool crash = event.act == Act::crash;
  if (crash && !event.to && may_crash_idle(setting, g, event.robot)) return std::nullopt;
  if (!can_move) return Refusal::cannot_move;
  if (!event.to || !allowed) return Refusal::not_a_target;
  if (!crash && event.act != act_for(g, *event.to)) return Refusal::wrong_act;
  return std::nullopt;
}

}  // namespace

std::optional<Refusal> refusal(const Setting& setting, const Coupling& state, const Event& event) {
  if (event.time < state.last.time) return Refusal::time_runs_backwards;
  if (const auto refused = refusal_by_rule(setting, state.g, event)) return refused;
  if (event.act == Act::crash && !within_budget(setting, state, event.time)) {
    return Refusal::over_budget;
  }
  if (setting.clock == Clock::sync) {
    if (!in_turn(state, event)) return Refusal::not_its_turn;
    if (skipped_turn(state, event)) return Refusal::skipped_turn;
  } else if (setting.entry == Entry::first_come && delays_entry(state, event)) {
    return Refusal::entry_not_immediate;
  }
  return std::nullopt;
}

Act act_for(const Environment& g, Vertex target) {
  return g.site(target).settled == nobody ? Act::settle : Act::move;
}

double crash_budget(const Setting& setting, Time t) {
  if (!setting.c) return std::numeric_limits<double>::infinity();
  return *setting.c * t / (setting.clock == Clock::sync ? 2 : 4);
}

bool within_budget(const Setting& setting, const Coupling& state, Time t) {
  return static_cast<double>(state.crashes + 1) <= crash_budget(setting, t);
}

bool may_crash_idle(const Setting& setting, const Environment& g, RobotId i) {
  return setting.variant == Variant::idle_crash && g.mobile(i);
}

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
    if (has_target(g, turn.robot) || turns_slow(g, turn.robot)) return turn;
  }
  return std::nullopt;
}

std::optional<RobotId> first_comer(const Environment& g) {
  for (const RobotId entrant : g.entrants) {
    if (has_target(g, entrant)) return entrant;
  }
  return std::nullopt;
}

bool delays_entry(const Coupling& state, const Event& event) {
  if (!first_comer(state.g)) return false;
  const bool enters = !state.g.robot(event.robot).inside() && event.to.has_value();
  return !enters || event.time != state.last.time;
}

}  // namespace dispersal
