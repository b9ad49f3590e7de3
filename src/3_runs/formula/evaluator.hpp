#pragma once

#include <array>
#include <bit>
#include <span>
#include <utility>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/formula/inference.hpp"
#include "src/3_runs/formula/witnesses.hpp"

namespace dispersal {

// A formula that is ready to be asked.
struct Formula {
  Term term;
  Traits traits;
  std::string text{};  // With its definitions.
  bool names_the_activated = term.has(Op::activated);
  bool names_entrants = term.has(Op::can_move);
  std::size_t robot_variables = term.robot_binder_height();
};

// Other errors in a formula show at one event of one run, which is then shrunk. This one ends the
// command, since that would take as long again for every try.
struct TooCostly : Error {
  using Error::Error;
};

// The value of terms at one event.
class Evaluator {
 public:
  // Only the fast way has its binders `guarded`, or pins a variable.
  Evaluator(const Formula& formula, const Transition& transition, bool guarded = false)
      : formula_(formula), transition_(transition), state_(&transition.after), guarded_(guarded) {}

  // Holds if a premise applies, or if there is none. `met` has a flag for each premise, from
  // `first` on, or is null.
  Finding::Kind judge(const Term& statement, std::vector<bool>* met = nullptr,
                      std::size_t first = 0);
  // For a chain of `forall` and implications: whether its premise applies.
  bool applies(const Term& statement);

  bool truth(const Term& term);
  double value(const Term& term);  // Of a number, a robot or a vertex.

  // A crash shows in every environment, so this looks in the first that the formula reads.
  [[nodiscard]] bool has_crashed(RobotId i) const {
    return environment(formula_.traits.about).deleted(i);
  }
  void bind(const Term& binder, double to) {
    variables_[binder.slot] = to;
    robots_[binder.slot] = binder.bound == Sort::robot ? to : 0;
  }
  // Until unpin(), the binder of this slot goes over that robot alone.
  void pin(std::size_t slot, RobotId robot) {
    pinned_slot_ = slot;
    pinned_robot_ = robot;
  }
  void unpin() { pinned_slot_ = limits::binder_nesting; }
  [[nodiscard]] double bound_by(const Term& binder) const { return variables_[binder.slot]; }

  // Binds each robot or vertex in turn, until `found` is true, and says whether it was.
  template <class Found>
  bool find(const Term& binder, const Found& found) {
    const auto finds = [&](Count k) {
      bind(binder, static_cast<double>(k));
      return found();
    };
    if (binder.slot == pinned_slot_) return finds(pinned_robot_);
    if (guarded_ && binder.guard.kind == Guard::Kind::phase) {
      const std::vector<Robot>& robots = environment(binder.guard.environment).robots;
      note_work(std::ssize(robots));
      for (std::size_t k = 0; k < robots.size(); ++k) {
        const auto phase = static_cast<unsigned>(robots[k].phase);
        if ((binder.guard.phases >> phase & 1U) != 0 && finds(static_cast<Count>(k) + 1)) {
          return true;
        }
      }
      return false;
    }
    if (guarded_ && binder.guard.kind != Guard::Kind::none) {
      Vertex one = 0;
      return std::ranges::any_of(vertices_for(binder.guard, one), finds);
    }
    const bool robots = binder.bound == Sort::robot;
    const Count waiting_after = robots ? std::ssize(state_->g.robots) : Count{limits::vertices};
    for (IndexRange indices = next_indices(binder, -1); indices.first <= indices.last;
         indices = next_indices(binder, indices.last)) {
      for (Count k = indices.first; k <= indices.last; ++k) {
        if (robots && has_crashed(static_cast<RobotId>(k)) != binder.of_crashed) continue;
        if (k > waiting_after && ++waiting_tried_ > limits::waiting_robots_tried) refuse();
        if (finds(k)) return true;
      }
    }
    return false;
  }
  // Whether the robot or vertex that is bound passes the binder's filter.
  bool passes(const Term& binder) { return binder.filter() == nullptr || truth(*binder.filter()); }

  // Does `work` in the state before the event.
  template <class Work>
  auto earlier(const Work& work) {
    const Coupling* const later = std::exchange(state_, &transition_.before);
    auto result = work();
    state_ = later;
    return result;
  }

 private:
  struct IndexRange {
    Count first = 0;
    Count last = -1;
  };
  // Refuses a result that is undefined or rounded. Infinity is allowed: it is a count of the queue.
  static double exact(const Term& term, double result);
  [[noreturn]] void refuse() const;
  IndexRange next_indices(const Term& binder, Count after);
  IndexRange around(const Breakpoint& breakpoint, double low, double high);
  double count(const Term& binder);
  double sum(const Term& binder);
  double extreme(const Term& binder);
  // All that can meet the guard. They may be kept in `one`.
  std::span<const Vertex> vertices_for(const Guard& guard, Vertex& one);
  void note_work(Count steps);
  [[nodiscard]] RobotId last_active_robot() const;
  // The first environment whose bit is set. G if there is none, or only B.
  [[nodiscard]] const Environment& environment(unsigned bits) const {
    return state_->*named_environments[static_cast<unsigned>(std::countr_zero(bits | in::b)) % 4]
                        .member;
  }
  RobotId robot(const Term& term);
  bool truth_of_robot(const Term& term);
  bool truth_of_vertices(const Term& term);
  double value_of_robot(const Term& term);
  double value_of_vertex(const Term& term);

  const Formula& formula_;
  const Transition& transition_;
  const Coupling* state_;
  std::array<double, limits::binder_nesting> variables_{};
  std::array<double, limits::binder_nesting> robots_{};  // The same, with 0 for a vertex.
  bool guarded_;
  std::size_t pinned_slot_ = limits::binder_nesting;
  RobotId pinned_robot_ = nobody;
  Count steps_ = 0;
  Count waiting_tried_ = 0;
};

// Names the witnesses, the part of the statement that fails, and its two sides. With `bound`, the
// statement is a `forall` whose variable holds the witness already.
Finding why_false(Evaluator& evaluator, const Term& statement, RobotId queues, bool bound);
// What makes it false at this event, its premises included. `robot` is that of the violation.
Witnesses witnesses_of(const Formula& formula, const Transition& transition, RobotId robot);

}  // namespace dispersal
