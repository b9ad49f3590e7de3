#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "../spec/coupling.hpp"

namespace dispersal {

// What a claim looks at, as `t`: one event and the coupled process on both sides of it.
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

// "And". A violation of either is one of both, and a side that is vacuous is ignored.
inline Finding operator&(Finding first, Finding second) {
  return first.kind >= second.kind ? std::move(first) : std::move(second);
}

// A claim is asked after every event of a run, for these robots.
enum class Over : std::uint8_t {
  all_robots,      // Every robot that has done anything, and the next in each queue.
  changed_robots,  // The same. It also promises to read only robot i and its vertex.
  activated_robot  // Only the robot of the event.
};

// The environments that a claim speaks of, as bits. In the paper's model none ever drops out. If
// one does (rulings 7 and 9), the claims about it are not asked again.
namespace in {
inline constexpr unsigned g = 1, path = 2, endless = 4, star = 8, b = 16;
inline constexpr unsigned all = g | path | endless | star | b;
}  // namespace in

// For the exhaustive search alone (docs/explore.md), and no part of what a claim means: how much of
// a state its answer depends on. The less, the more states the search may take for one.
enum class Reads : std::uint8_t {
  anything,
  ranks,    // G and P(n) only; the order of the robots, but no index, time or count of crashes.
  frontier  // The same, and no detail of the robots that have come to rest in both.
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

// Whether the claim speaks of runs in this setting at all. With one source, all do but those about
// rounds or several sources.
bool applicable(const Claim& claim, const Setting& setting);

// The environments that have dropped out, as bits.
inline unsigned dropped_out(const Coupling& state) {
  return (state.g.dropped ? in::g : 0) | (state.path.dropped ? in::path : 0) |
         (state.endless.dropped ? in::endless : 0) | (state.star.dropped ? in::star : 0) |
         (state.b.dropped ? in::b : 0);
}

// The paper's claims in its order, with four of ours among them. All hold in the paper's model.
const std::vector<Claim>& paper_claims();

// Statements that look as plausible, and are false.
const std::vector<Claim>& conjectures();

}  // namespace dispersal
