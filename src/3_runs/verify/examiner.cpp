#include "src/3_runs/verify/examiner.hpp"

#include <algorithm>
#include <bit>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/probe.hpp"

namespace dispersal {
namespace {

// Of the exception that is being handled.
std::string describe_exception() {
  try {
    throw;
  } catch (const std::exception& error) {
    return printable(error.what());
  } catch (const std::string& text) {
    return printable(text);
  } catch (const char* text) {
    return printable(text);
  } catch (...) {
    return "an exception that is no std::exception";
  }
}

bool is_asked(const Claim& claim, const Transition& transition) {
  return (claim.about & dropped_out(claim.sees_drop_out ? transition.before : transition.after)) ==
         0;
}

}  // namespace

Examiner::Examiner(const Claims& claims, const Setting& setting, Recheck recheck,
                   const std::vector<bool>& excused)
    : recheck_(recheck), tallies_(claims.size()) {
  open_.reserve(claims.size());
  for (std::size_t k = 0; k < claims.size(); ++k) {
    tallies_[k].applicable = applicable(claims[k], setting) && (excused.empty() || !excused[k]);
    if (!tallies_[k].applicable) continue;
    const std::optional<unsigned> number = built_in_number(claims[k]);
    const Traits* formula = number ? nullptr : formula_traits(claims[k]);
    open_.push_back({&claims[k], k, !number && formula == nullptr,
                     recheck == Recheck::changed && formula != nullptr && formula->steady, number});
  }
}

void Examiner::seat(const Transition& transition) {
  panel_ = {};
  all_seated_ = true;
  reseat_ = recheck_ == Recheck::everything ||
            dropped_out(transition.before) != dropped_out(transition.after);
  std::uint64_t taken = 0;
  for (Open& open : open_) {
    open.seat = 0;
    if (!is_asked(*open.claim, transition)) continue;
    if (open.number && open.claim->over != Over::all_robots && (taken >> *open.number & 1U) == 0) {
      taken |= open.seat = std::uint64_t{1} << *open.number;
      panel_.seat(*open.number, tallies_[open.index].checks);
    } else {
      all_seated_ = false;
    }
  }
}

std::span<const RobotId> Examiner::all_robots(const Transition& transition) {
  if (!all_.empty()) return all_;
  const RobotId last = last_active(transition.after);
  all_.assign(1, transition.event.robot);
  for (RobotId i = 1; i <= last + transition.setting.queues(); ++i) {
    if (i != transition.event.robot) all_.push_back(i);
  }
  return all_;
}

unsigned Examiner::changed_environments(const Transition& transition) {
  if (changed_environments_) return *changed_environments_;
  const RobotId i = transition.event.robot;
  unsigned bits = transition.before.b.depth(i) == transition.after.b.depth(i) ? 0 : in::b;
  for (const NamedSwarm& swarm : named_swarms) {
    const Environment& before = transition.before.*swarm.member;
    const Environment& after = transition.after.*swarm.member;
    if (before.robot(i) != after.robot(i) || before.census != after.census) bits |= swarm.bit;
  }
  return changed_environments_.emplace(transition.event.act == Act::crash ? in::all : bits);
}

void Examiner::list_activated(const Transition& transition) {
  all_.clear();
  changed_.clear();
  changed_.push_back(transition.event.robot);
}

// An event changes its own robot. It reaches others only through the vertex that it turns slow or
// whose place it takes, and through the ancestors that an idle crash reopens.
[[gnu::flatten]] void Examiner::list_changed(const Transition& transition) {
  list_activated(transition);
  const RobotId i = transition.event.robot;
  const auto add = [&](RobotId j) {
    if (j == nobody || j == dummy || std::count(changed_.begin(), changed_.end(), j) > 0) return;
    changed_.push_back(j);
  };
  bool all = recheck_ == Recheck::everything;
  for_each_swarm([&](const NamedSwarm& swarm) {
    const Environment& before = transition.before.*swarm.member;
    const Environment& after = transition.after.*swarm.member;
    all = all || after.census.slow_vertices < before.census.slow_vertices;
    const Robot robot = after.robot(i);
    if (!robot.inside()) return;
    const Site was = before.site(robot.at);
    const Site is = after.site(robot.at);
    if (was.settled != is.settled || was.slow != is.slow || was.mark != is.mark) add(was.settled);
    if (was.mobile != is.mobile) add(was.mobile);
  });
  if (all) {
    all_robots(transition);
    changed_ = all_;
  }
}

// True if its premise applied.
[[gnu::always_inline]] inline bool Examiner::ask(const Open& open, const Transition& transition,
                                                 std::span<const RobotId> robots) {
  std::optional<Violation>& violation = tallies_[open.index].violation;
  bool applied = false;
  for (const RobotId i : robots) {
    try {
      Finding finding = open.claim->test(transition, i);
      applied = applied || finding.kind != Finding::Kind::vacuous;
      if (finding.kind != Finding::Kind::violated) continue;
      violation = {transition.after.events, finding.robot == nobody ? i : finding.robot,
                   std::move(finding.why)};
    } catch (const Interrupted&) {
      throw;
    } catch (...) {
      violation = {transition.after.events, i, describe_exception(), true};
    }
    break;
  }
  return applied;
}

// A user's `over` saves no work, and her `about` is tested where a wrong one would matter.
bool Examiner::ask_distrusted(Open& open, const Transition& transition) {
  const Claim& claim = *open.claim;
  Tally& tally = tallies_[open.index];
  const std::span<const RobotId> first = std::span(changed_).first(1);
  const bool once = claim.over == Over::activated_robot;
  bool applied = ask(open, transition, once ? first : all_robots(transition));
  if (once && !tally.violation && !open.of_the_event &&
      (transition.before.events == 0 || changed_environments(transition) != 0)) {
    const std::span<const RobotId> others = all_robots(transition).subspan(1);
    const auto broken = std::find_if(others.begin(), others.end(), [&](RobotId i) {
      return answer_of(claim, transition, i).value_or(Finding{}).kind == Finding::Kind::violated;
    });
    if (broken != others.end()) {
      open.of_the_event = !state_breaks(claim, transition, *broken);
      if (!open.of_the_event) applied = ask(open, transition, {broken, 1});
    }
  }

  const unsigned unsaid =
      recheck_ == Recheck::unordered ? 0 : dropped_out(transition.after) & ~claim.about;
  const auto events = static_cast<std::uint64_t>(transition.after.events);
  if (unsaid != 0 && (tally.violation || events <= 8 || std::has_single_bit(events))) {
    tally.undeclared = environments_read(
        claim, transition, tally.violation ? tally.violation->robot : first[0], unsaid);
    if (tally.undeclared != 0) {
      tally.violation.reset();
      if (transition.setting.queues() > 1) tally = {.undeclared = tally.undeclared};
      return false;
    }
  }
  const std::span<const RobotId> promised = once ? first : changed_;
  if (tally.violation && !tally.violation->threw && claim.over != Over::all_robots &&
      std::count(promised.begin(), promised.end(), tally.violation->robot) == 0) {
    tally.violation->why += once ? ". The field `over` is wrong: A_i was not activated"
                                 : ". The field `over` is wrong: this event did not change A_i";
  }
  return applied;
}

[[gnu::noinline]] bool Examiner::examine(const Transition& transition) {
  list_changed(transition);
  const unsigned out = dropped_out(transition.before) << 8U | dropped_out(transition.after);
  if (seated_for_ != out) {
    seated_for_ = out;
    seat(transition);
  }
  const bool together = changed_.size() == 1;
  const std::uint64_t answered = together ? ~panel_.ask(transition, changed_[0]) : 0;
  return (!all_seated_ || ~answered != 0) && ask_singly(transition, answered);
}

// All but those that the panel has answered for.
[[gnu::noinline]] bool Examiner::ask_singly(const Transition& transition, std::uint64_t answered) {
  changed_environments_.reset();
  bool broken = false;
  bool closed = false;
  for (Open& open : open_) {
    const Claim& claim = *open.claim;
    if (open.seat != 0 ? (open.seat & answered) != 0 : !is_asked(claim, transition)) continue;
    if (open.distrusted) {
      open.applied = ask_distrusted(open, transition);
    } else if (!open.steady || !open.applied ||
               (changed_environments(transition) & claim.about) != 0) {
      open.applied = ask(open, transition,
                         claim.over == Over::all_robots
                             ? all_robots(transition)
                             : std::span(changed_).first(
                                   claim.over == Over::activated_robot ? 1 : changed_.size()));
    }
    Tally& tally = tallies_[open.index];
    tally.checks += *open.applied ? 1 : 0;
    broken = broken || tally.violation;
    closed = closed || tally.undeclared != 0;
  }
  if (broken || closed) {
    seated_for_.reset();
    reseat_ = true;
    std::erase_if(open_, [&](const Open& open) {
      return tallies_[open.index].violation || tallies_[open.index].undeclared != 0;
    });
  }
  return broken;
}

}  // namespace dispersal
