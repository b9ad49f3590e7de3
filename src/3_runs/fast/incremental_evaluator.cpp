#include "src/3_runs/fast/incremental_evaluator.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/3_runs/verify/declarations.hpp"

namespace dispersal {

[[gnu::noinline]] void IncrementalEvaluator::list_open_claims(const Transition& transition) {
  open_.clear();
  batch_ = {};
  all_batched_ = true;
  for (std::size_t k = 0; k < claims_.size(); ++k) {
    if (!tallies_[k].still_asked() || !is_coupled(claims_[k], transition)) continue;
    const bool ours = claims_[k].traits.origin == Origin::built_in;
    open_.push_back(
        {claims_[k], tallies_[k], ours ? batch_.add(claims_[k], tallies_[k].checks) : 0});
    if (in_a_run_ && claims_[k].traits.origin == Origin::formula) {
      open_.back().follower.emplace(claims_[k]);
    }
    all_batched_ = all_batched_ && open_.back().batch_bit != 0;
  }
}

// An event changes its own robot. It reaches others only through the vertex that it turns slow or
// whose place it takes, and through the ancestors that an idle crash reopens.
void IncrementalEvaluator::list_changed_robots(const Transition& transition, unsigned changed) {
  const auto add = [&](RobotId j) {
    if (j != nobody && j != dummy && std::ranges::count(robots_, j) == 0) robots_.push_back(j);
  };
#pragma GCC unroll 4
  for (const NamedEnvironment& named : named_environments) {
    if ((changed & named.bit) == 0) continue;
    const Environment& before = transition.before.*named.member;
    const Environment& after = transition.after.*named.member;
    if (after.census.slow_vertices < before.census.slow_vertices) {
      robots_ = all_robots(transition);
      return;
    }
    if (named.bit != in::g && after.census.slow_vertices == before.census.slow_vertices) continue;
    const Robot robot = after.robot(transition.event.robot);
    if (!robot.inside()) continue;
    const Site was = before.site(robot.at);
    const Site is = after.site(robot.at);
    if (was.settled != is.settled || was.slow != is.slow) add(was.settled);
    if (was.mobile != is.mobile) add(was.mobile);
  }
}

// True if its premise applied.
[[gnu::noinline]] bool IncrementalEvaluator::ask_alone(const OpenClaim& open,
                                                       const Transition& transition) {
  const ClaimWithTraits& claim = open.claim;
  if (claim.traits.origin == Origin::declared) {
    return ask_declared(claim, transition, open.tally, in_a_run_);
  }
  bool applied = false;
  for (const RobotId i : robots_) {
    if (ask_and_count(claim, transition, i, open.tally)) applied = true;
    if (open.tally.violation || claim.over == Over::activated_robot) break;
  }
  return applied;
}

[[gnu::flatten]] bool IncrementalEvaluator::evaluate(const Transition& transition,
                                                     unsigned changed) {
  // Within a run, only a crash makes an environment drop out.
  const bool crash = transition.event.act == Act::crash;
  if (crash || !in_a_run_ || listed_for_.value_or(~0U) > in::all) {
    const unsigned out = dropped_out(transition.after);
    const unsigned just_now = crash ? out ^ dropped_out(transition.before) : 0;
    if (std::exchange(listed_for_, just_now << 8U | out) != (just_now << 8U | out)) {
      list_open_claims(transition);
    }
  }
  const RobotId activated = transition.event.robot;
  if (robots_.size() != 1) robots_.resize(1);
  robots_.front() = activated;
  if (changed != 0) list_changed_robots(transition, changed);
  const std::uint32_t answered = robots_.size() == 1 ? ~batch_.ask(transition, activated) : 0;
  return (!all_batched_ || ~answered != 0) && ask_the_rest(transition, changed, answered);
}

// Those that are not among the batch's `answered`.
[[gnu::noinline]] bool IncrementalEvaluator::ask_the_rest(const Transition& transition,
                                                          unsigned changed,
                                                          std::uint32_t answered) {
  bool broken = false;
  const unsigned changes = in_a_run_ ? changes_in(transition, changed) : 0;
  for (OpenClaim& open : open_) {
    if ((open.batch_bit & answered) != 0) continue;
    if (open.follower) {
      const Finding::Kind kind = open.follower->follow(transition, changes, robots_);
      if (kind == Finding::Kind::vacuous) continue;
      if (kind == Finding::Kind::holds && open.tally.all_met()) {
        ++open.tally.checks;
        continue;
      }
    }
    if (ask_alone(open, transition)) ++open.tally.checks;
    broken = broken || open.tally.violation;
    if (!open.tally.still_asked()) listed_for_.reset();
  }
  return broken;
}

}  // namespace dispersal
