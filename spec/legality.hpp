#pragma once

#include <optional>

#include "coupling.hpp"

// Which event orders "could have happened over G".
namespace dispersal {

enum class Refusal : std::uint8_t {
  time_runs_backwards,
  must_move,            // It stayed, but it has a target.
  cannot_move,          // It moved or crashed, but it has no target.
  not_a_target,         // It has targets, and `to` is not among them.
  wrong_act,            // A move that should settle, the reverse, or a stay with a target.
  over_budget,          // Ruling 3.
  not_its_turn,         // Ruling 6: no whole round, not awake yet, or out of order.
  skipped_turn,         // Ruling 6: an activation that changes G was left out.
  entry_not_immediate,  // Ruling 8.
};

// Why the event cannot come next. Nothing if it can.
std::optional<Refusal> refusal(const Setting& setting, const Coupling& state, const Event& event);

// What reaching the target amounts to: Act::settle or Act::move.
Act act_for(const Environment& g, Vertex target);

// The crashes allowed up to time t: ct/4, in rounds ct/2, and any number without c.
double crash_budget(const Setting& setting, Time t);

// Ruling 3: whether one more crash at time t keeps to the budget.
bool within_budget(const Setting& setting, const Coupling& state, Time t);

// Ruling 9: whether robot i may crash without attempting a move.
bool may_crash_idle(const Setting& setting, const Environment& g, RobotId i);

// Ruling 6: the earlier round goes first, then the higher index, then the lower source.
bool earlier_turn(const Event& a, const Event& b, RobotId queues);

// Ruling 6: whether the event is a turn of an awake robot, later than the last event.
bool in_turn(const Coupling& state, const Event& event);

// Ruling 6: the activation that follows `last` in rounds, as an event without an act.
// Robots with an index above `rear` are passed over.
Event next_turn(const Event& last, RobotId queues, RobotId rear = dummy);

// Ruling 6: the first activation between the last event and this one that would change G.
std::optional<Event> skipped_turn(const Coupling& state, const Event& event);

// Ruling 8: a robot that must try to enter at once. If several must, any may go first.
std::optional<RobotId> first_comer(const Environment& g);

// Ruling 8: whether there is such a robot, and the event is no such attempt.
bool delays_entry(const Coupling& state, const Event& event);

}  // namespace dispersal
