#pragma once

#include "src/3_runs/formula/evaluator.hpp"
#include "src/3_runs/question/question.hpp"

namespace dispersal {

// Follows one formula along one run, and asks again only what each event has touched. The claim
// must outlive it. docs/formulas.md gives the argument for each shortcut.
class FormulaFollower {
 public:
  using Kind = Finding::Kind;
  explicit FormulaFollower(const ClaimWithTraits& claim);

  // `holds` if the event counts as a check. After `violated`, ask the claim itself, which has the
  // last word. `changes` is changes_in(transition), and `robots` are those that it changed, after
  // the activated one.
  Kind follow(const Transition& transition, unsigned changes, const std::vector<RobotId>& robots) {
    const bool unnoticed = (changes & noticed_) == 0;
    if (unnoticed) {
      if (while_unchanged_) return *while_unchanged_;
      const RobotId i = transition.event.robot;
      if (i < by_robot_.size()) {
        if (const std::optional<Kind> known = by_robot_[i]) return *known;
      }
    }
    return ask_again(transition, robots, unnoticed);
  }

 private:
  Kind ask_again(const Transition& transition, const std::vector<RobotId>& robots, bool unnoticed);
  Kind for_changed_robots(Evaluator& evaluator, const Transition& transition,
                          const std::vector<RobotId>& robots, bool lasts);
  Kind for_all_robots(Evaluator& evaluator, const std::vector<RobotId>& robots, bool crash);

  const Formula& formula_;
  const Traits& traits_;
  unsigned noticed_;
  // The answer at any event that it does not notice, or for each robot at one that activates it.
  std::optional<Kind> while_unchanged_;
  std::vector<std::optional<Kind>> by_robot_;
  std::optional<Kind> latest_;
};

}  // namespace dispersal
