#pragma once

#include <optional>

#include "coupling.hpp"

// The two schedules that restrict the order of events: rounds (Section III.B, ruling 6) and
// first-come entry (ruling 8). The lemmas use neither.
namespace dispersal {

// The earlier round goes first, then the higher index, then the lower source.
bool earlier_turn(const Event& a, const Event& b, RobotId queues);

// Whether the event is a turn of an awake robot, later than the last event.
bool in_turn(const Coupling& state, const Event& event);

// The activation that follows `last` in rounds, as an event without an act.
// Robots with an index above `rear` are passed over.
Event next_turn(const Event& last, RobotId queues, RobotId rear = dummy);

// The first activation between the last event and this one that would change G.
std::optional<Event> skipped_turn(const Coupling& state, const Event& event);

// A robot that must try to enter at once. If several must, any may go first.
std::optional<RobotId> first_comer(const Environment& g);

// Whether there is such a robot, and the event is no such attempt.
bool delays_entry(const Coupling& state, const Event& event);

}  // namespace dispersal
