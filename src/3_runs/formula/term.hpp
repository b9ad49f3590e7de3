#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "properties/claim.hpp"
#include "src/3_runs/formula/syntax.hpp"

namespace dispersal {

// A robot is a number too. A vertex is not, so no formula can read a vertex's name.
enum class Sort : std::uint8_t { truth, number, robot, vertex };

// clang-format off
enum class Op : std::uint8_t {
  number, variable,
  n, crashes, crossed, time,
  robots, passed, covered, all_slow, ever_slow,
  outside, inside, mobile, settled, slow, depth, position, at, crashed, activated,
  empty, full, source, slow_vertex, adjacent, child,
  before, forall, exists, count, max,
  times, plus, minus,
  equal, unequal, less, at_most, greater, at_least,
  negation, conjunction, disjunction, implication, equivalence
};
// clang-format on

constexpr bool of_a_robot(Op op) { return op >= Op::outside && op <= Op::activated; }
constexpr bool of_vertices(Op op) { return op >= Op::empty && op <= Op::child; }
constexpr bool binds(Op op) { return op >= Op::forall && op <= Op::max; }
constexpr bool computes(Op op) { return op >= Op::times && op <= Op::minus; }
constexpr bool compares(Op op) { return op >= Op::equal && op <= Op::at_least; }

// The value of `at` for a robot that is not inside.
inline constexpr double nowhere = -1;

struct Term;

// A place in the queue where a binder's body can change its value. `number` is linear in the index
// of the robot in `slot`. The place is where it crosses 0, as j - n does in `j < n`, or with
// `is_robot` where it is the index of an active robot, as in `mobile(G, j - n)`.
struct Breakpoint {
  std::shared_ptr<const Term> number{};
  std::size_t slot = 0;
  bool is_robot = false;
};

// Which few robots of the endless queue a binder (forall, exists, count or max) has to try.
// plan_queues() fills it in.
struct QueuePlan {
  bool skipped = false;                   // Robots that have done nothing cannot matter to it.
  bool only_activated = false;            // Nor can any robot but the activated one.
  RobotId reach = 0;                      // Otherwise, how many alike in a row it can tell apart,
  std::vector<Breakpoint> breakpoints{};  // and where far back in the queue its body can change.
  bool sampled = false;  // Those are not all the places, so it also tries a fixed sample.
};

// A formula whose names are known and whose sorts fit.
struct Term {
  Op op = Op::number;
  Sort sort = Sort::truth;
  std::vector<Term> parts{};
  std::string text{};
  unsigned environment = 0;  // The bit of the one that it reads.
  double number = 0;
  // A variable, or what a binder binds. Its slot is the number of binders around that one.
  std::size_t slot = 0;
  Sort bound = Sort::robot;
  std::string name{};
  QueuePlan queue{};         // Of a binder of robots.
  std::size_t premises = 0;  // How many premises_of() finds.

  [[nodiscard]] bool binds_robot() const { return binds(op) && bound == Sort::robot; }

  // Whether it is a term such as mobile(G, j) or depth(P, j), with j the variable in this slot.
  [[nodiscard]] bool is_of(std::size_t variable) const {
    return of_a_robot(op) && parts[0].op == Op::variable && parts[0].slot == variable;
  }
  [[nodiscard]] unsigned robot_binder_height() const {
    unsigned height = 0;
    for (const Term& part : parts) height = std::max(height, part.robot_binder_height());
    return height + (binds_robot() ? 1 : 0);
  }

  // This term or the first within it for which `wanted` is true, or null.
  template <class Wanted>
  [[nodiscard]] const Term* find(const Wanted& wanted) const {
    if (wanted(*this)) return this;
    for (const Term& part : parts) {
      if (const Term* found = part.find(wanted)) return found;
    }
    return nullptr;
  }
  [[nodiscard]] bool has(Op wanted) const {
    return find([&](const Term& term) { return term.op == wanted; }) != nullptr;
  }
};

// A free i gets its `forall`. Throws Error.
Term parse_term(const FormulaSource& source);

}  // namespace dispersal
