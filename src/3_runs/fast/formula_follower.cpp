#include "src/3_runs/fast/formula_follower.hpp"

#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/tally.hpp"

namespace dispersal {

FormulaFollower::FormulaFollower(const ClaimWithTraits& claim)
    : formula_(formula_in(claim)), traits_(claim.traits), noticed_(claim.traits.notices) {
  if (traits_.needs_change) while_unchanged_ = Kind::vacuous;
}

Finding::Kind FormulaFollower::ask_again(const Transition& transition,
                                         const std::vector<RobotId>& robots, bool unnoticed) {
  // With `before`, the answer at a change is not the one at the events that follow.
  const bool lasts = unnoticed || !traits_.looks_back;
  try {
    Evaluator evaluator(formula_, transition, true);
    if (traits_.over == Over::changed_robots) {
      return for_changed_robots(evaluator, transition, robots, lasts);
    }
    const Kind kind = for_all_robots(evaluator, robots, transition.event.act == Act::crash);
    latest_ = kind;
    while_unchanged_ = lasts && !traits_.activated ? latest_ : std::nullopt;
    return kind;
  } catch (const Error&) {
    return Kind::violated;
  }
}

Finding::Kind FormulaFollower::for_changed_robots(Evaluator& evaluator,
                                                  const Transition& transition,
                                                  const std::vector<RobotId>& robots, bool lasts) {
  const Term& term = formula_.term;
  Kind all = Kind::vacuous;
  for (const RobotId i : robots) {
    Kind kind = Kind::vacuous;
    if (!evaluator.has_crashed(i)) {
      evaluator.bind(term, i);
      kind = evaluator.judge(term.parts[0]);
    }
    const bool activated = i == transition.event.robot;
    if (kind == Kind::violated || activated || concerns(transition, i)) all = std::max(all, kind);
    // A trace may activate a robot a billion places back.
    constexpr std::size_t most_waiting = 4096;
    if (traits_.local && i >= by_robot_.size() &&
        i < transition.after.g.robots.size() + most_waiting) {
      by_robot_.resize(std::size_t{2} * i + 16);
    }
    if (i < by_robot_.size()) {
      by_robot_[i] = activated && lasts ? std::optional(kind) : std::nullopt;
    }
  }
  return all;
}

Finding::Kind FormulaFollower::for_all_robots(Evaluator& evaluator,
                                              const std::vector<RobotId>& robots, bool crash) {
  const Term& term = formula_.term;
  if (!traits_.by_tuples || !latest_ || crash) return evaluator.judge(term);
  Kind all = Kind::vacuous;
  for (const RobotId i : robots) {
    for (std::size_t slot = 0; slot < formula_.robot_variables && !evaluator.has_crashed(i);
         ++slot) {
      evaluator.pin(slot, i);
      all = std::max(all, evaluator.judge(term));
    }
  }
  evaluator.unpin();
  // Among the unchanged robots it is still true, but only they may meet its premise.
  return all == Kind::vacuous && latest_ == Kind::holds && evaluator.applies(term) ? Kind::holds
                                                                                   : all;
}

}  // namespace dispersal
