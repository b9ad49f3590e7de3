#pragma once

#include <optional>

#include "coupling.hpp"
#include "schedules.hpp"

// Which event orders "could have happened over G".
namespace dispersal {

enum class Refusal : std::uint8_t {
  time_runs_backwards,
  must_move,            // It stayed, but it has a target.
  cannot_move,          // It moved or crashed, but it has no target.
  not_a_target,         // It has targets, and `to` is not among them.
  wrong_act,            // A move that should settle, the reverse, or a stay that names a `to`.
  over_budget,          // Ruling 3.
  not_its_turn,         // Ruling 6: the time is no integer, or it is not awake or not next.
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

}  // namespace dispersal
