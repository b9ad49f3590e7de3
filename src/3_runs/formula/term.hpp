#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "properties/claim.hpp"
#include "src/3_runs/formula/definitions.hpp"

namespace dispersal {

// A robot is a number too. A vertex is not, so no formula can read a vertex's name.
enum class Sort : std::uint8_t { truth, number, robot, vertex };

// clang-format off
enum class Op : std::uint8_t {
  number, variable,
  n, crashes, crossed, time,
  robots, passed, covered, all_slow, ever_slow,
  outside, inside, mobile, settled, slow, can_move, depth, position, at, crashed, activated,
  empty, full, source, slow_vertex, adjacent, child, ancestor, parent, vertex_depth, degree, distance,
  before, forall, exists, count, sum, min, max,
  times, plus, minus,
  equal, unequal, less, at_most, greater, at_least,
  negation, conjunction, disjunction, implication, equivalence
};
// clang-format on

constexpr bool of_a_robot(Op op) { return op >= Op::outside && op <= Op::activated; }
constexpr bool of_vertices(Op op) { return op >= Op::empty && op <= Op::distance; }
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

// Which few robots of the endless queue a binder (such as forall or count) has to try.
// plan_queues() fills it in.
struct QueuePlan {
  bool skipped = false;                   // Robots that have done nothing cannot matter to it.
  bool only_activated = false;            // Nor can any robot but the activated one.
  RobotId reach = 0;                      // Otherwise, how many alike in a row it can tell apart,
  std::vector<Breakpoint> breakpoints{};  // and where far back in the queue its body can change.
  bool sampled = false;  // Those are not all the places, so it also tries a fixed sample.
};

// A condition that every robot or vertex must meet to matter to a binder, so that the fast way can
// pass over the rest. choose_guards() fills it in.
struct Guard {
  enum class Kind : std::uint8_t { none, phase, neighbour_of, parent_of, equal_to };  // Best last.
  Kind kind = Kind::none;
  unsigned environment = 0;  // For `phase`: where the robot's phase must be among these bits.
  unsigned phases = 0;
  std::shared_ptr<const Term> vertex{};  // For the others.
};

// A formula whose names are known and whose sorts fit.
struct Term {
  Op op = Op::number;
  Sort sort = Sort::truth;
  std::vector<Term> parts{};  // Of a binder, its body. Of sum, min and max, then perhaps a filter.
  std::string text{};
  unsigned environment = 0;  // The bit of the one that it reads.
  double number = 0;
  // A variable, or what a binder binds. Its slot is the number of binders around that one.
  std::size_t slot = 0;
  Sort bound = Sort::robot;
  std::string name{};
  QueuePlan queue{};         // Of a binder of robots.
  std::size_t premises = 0;  // How many premises_of() finds.
  bool of_crashed = false;   // The binder goes over the crashed robots, in place of the others.
  Guard guard{};

  // Whether it goes over the robots that have not crashed, and so over the endless queue.
  [[nodiscard]] bool binds_robot() const {
    return binds(op) && bound == Sort::robot && !of_crashed;
  }
  // Whether the robots far back in the queue can matter to it.
  [[nodiscard]] bool is_endless() const {
    return binds_robot() && !queue.skipped && !queue.only_activated;
  }
  [[nodiscard]] const Term* filter() const { return parts.size() > 1 ? &parts[1] : nullptr; }

  // Whether it is a term such as mobile(G, j) or depth(P, j), with j the variable in this slot.
  [[nodiscard]] bool is_of(std::size_t variable) const {
    return of_a_robot(op) && parts[0].op == Op::variable && parts[0].slot == variable;
  }
  [[nodiscard]] unsigned robot_binder_height() const {
    unsigned height = 0;
    for (const Term& part : parts) height = std::max(height, part.robot_binder_height());
    return height + (binds_robot() ? 1 : 0);
  }

  [[nodiscard]] bool mentions(std::size_t variable) const {
    return (op == Op::variable && slot == variable) ||
           std::ranges::any_of(parts, [&](const Term& part) { return part.mentions(variable); });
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

struct ParsedFormula {
  Term term{};  // A free i has its `forall`, and `sometimes F` has become `not F`.
  bool sometimes = false;
  std::string text{};  // With the definitions that it uses in front, so that it stands alone.
};

// These throw Error.
ParsedFormula parse_formula(const FormulaSource& source, Definitions definitions = {});
// Of any sort. It is the body of the binder that is returned, whose variable is i.
Term parse_expression(const FormulaSource& source);

}  // namespace dispersal
