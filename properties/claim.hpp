#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "../spec/coupling.hpp"

namespace dispersal {

// What a claim looks at: one event and the coupled process on both sides of it.
struct Transition {
  const Setting& setting;
  const Coupling& before;  // The paper's time t_m.
  const Event& event;
  const Coupling& after;  // The paper's time t_(m+1).
};

// A claim's answer for one robot at one event.
struct Finding {
  enum class Kind : std::uint8_t { vacuous, holds, violated };
  Kind kind = Kind::vacuous;
  std::string why{};       // For a violation. "A_i" stands for the robot in question.
  RobotId robot = nobody;  // That robot, if it is not the one that was asked about.
};

// The premise does not apply here.
inline Finding vacuous() { return {}; }

inline Finding expect(bool condition, std::string_view otherwise) {
  if (condition) return {Finding::Kind::holds};
  return {Finding::Kind::violated, std::string(otherwise)};
}

// One side of an inequality, named as in the paper.
struct Side {
  std::string_view name;
  Count value;
};

Finding broken_relation(Side left, std::string_view relation, Side right);

inline Finding at_most(Side left, Side right) {
  if (left.value <= right.value) return {Finding::Kind::holds};
  return broken_relation(left, "at most", right);
}
inline Finding at_least(Side left, Side right) {
  if (left.value >= right.value) return {Finding::Kind::holds};
  return broken_relation(left, "at least", right);
}
inline Finding equals(Side left, Side right) {
  if (left.value == right.value) return {Finding::Kind::holds};
  return broken_relation(left, "equal to", right);
}

// The first violation of the two; otherwise it holds if either does.
inline Finding operator&(Finding first, Finding second) {
  return first.kind >= second.kind ? std::move(first) : std::move(second);
}

// For which robots a claim is asked after each event.
enum class Over : std::uint8_t {
  all_robots,      // Every robot that has done anything, and the next in each queue.
  changed_robots,  // The same, for a claim that reads only the robot and its vertex. Tools may
                   // then ask only for the activated robot and those whose vertex changed.
  activated_robot  // Once an event.
};

// The environments that a claim speaks of, as bits.
namespace in {
inline constexpr unsigned g = 1, path = 2, endless = 4, star = 8, b = 16;
inline constexpr unsigned all = g | path | endless | star | b;
}  // namespace in

// What a claim's answer depends on. Exhaustive search merges the states that it cannot tell apart.
enum class Reads : std::uint8_t {
  anything,  // Its states never end, so the search stops at a number of events.
  ranks,     // G and P(n) only; the order of the robots, but no number, time or crash count.
  frontier   // As ranks, and only what the reductions keep (docs/explore.md).
};

struct Claim {
  std::string id{};
  std::string place{};  // Where the paper says it. Empty for a conjecture.
  std::string statement{};
  std::function<Finding(const Transition&, RobotId)> test{};
  Over over = Over::all_robots;
  unsigned about = in::all;
  Reads reads = Reads::anything;
  bool in_rounds = false;        // It speaks of rounds with one source.
  bool sees_drop_out = false;    // It is still asked at the event where an environment drops out.
  bool several_sources = false;  // It speaks only of runs with more than one.
};

// Whether the claim speaks of runs in this setting at all.
bool applicable(const Claim& claim, const Setting& setting);

// The environments that have dropped out, as bits.
inline unsigned dropped_out(const Coupling& state) {
  return (state.g.dropped ? in::g : 0) | (state.path.dropped ? in::path : 0) |
         (state.endless.dropped ? in::endless : 0) | (state.star.dropped ? in::star : 0) |
         (state.b.dropped ? in::b : 0);
}

// The paper's claims, in its order. All are expected to hold.
const std::vector<Claim>& paper_claims();

// Statements that look as plausible, and are false.
const std::vector<Claim>& conjectures();

}  // namespace dispersal
