#include "src/4_tools/oracle/job_checker.hpp"

#include <algorithm>
#include <cmath>

#include "spec/rule.hpp"
#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/checker_for.hpp"

namespace dispersal {
namespace {

// A clock is silent for so long with probability 4e-18, which 10^12 events do not add up to 1e-5.
constexpr Time longest_wait = 40;
// Idle robots are counted again at each event.
constexpr Vertex most_idle_vertices = 300;

}  // namespace

bool is_rounded(Time t) {
  return static_cast<float>(t) == t || parse_real(fmt::format("{:.12g}", t)) == t;
}

JobChecker::JobChecker(const OracleJob& job, EventTests& tests, bool plain)
    : job_(job),
      setting_(job.setting()),
      adversary_(job.policy.adversary),
      tests_(tests),
      timed_(setting_.clock == Clock::async),
      idle_judged_(setting_.variant == Variant::idle_crash && adversary_ != nullptr &&
                   job.vertices() <= most_idle_vertices),
      rounded_(timed_),
      no_claims_{.plain = plain},
      run_(checker_for(no_claims_, setting_, in::g)),
      state_(run_->state()),
      levels_(job.vertices()),
      movers_(*run_, job.needs_stays(), [this](const Mover& mover, bool comes, Time now) {
        if (open_ && timed_) tests_.clocks.watch(mover, setting_.queues(), comes, now);
      }) {
  tests.clocks.begin_run();
  tests.choices.begin_run(job.vertices());
}

void JobChecker::close() {
  if (!std::exchange(open_, false) || !timed_) return;
  for (const Mover& mover : movers_.all()) {
    tests_.clocks.watch(mover, setting_.queues(), false, last_change_.time);
  }
}

void JobChecker::reject(std::string kind, const Event& event, std::string_view but) const {
  throw Failure{std::move(kind), fmt::format("event {}: {} at t = {}, but {}", state_.events + 1,
                                             describe_event(job_.header, event), event.time, but)};
}

std::string JobChecker::could_act(const Mover& mover) const {
  const std::string robot = robot_name(mover.robot, setting_.queues());
  const std::string at = vertex_phrase(job_.header.labels, mover.at);
  if (mover.targets == 0) {
    return fmt::format("{} could turn {} slow since t = {}: {}", robot, at, mover.since,
                       advice_on_stays);
  }
  if (mover.depth == 0) {
    return fmt::format("{} could enter at {} since t = {}", robot, at, mover.since);
  }
  return fmt::format("{} on {} could move since t = {}, now to {}", robot, at, mover.since,
                     vertex_phrase(job_.header.labels, targets(state_.g, mover.robot).front()));
}

std::optional<std::string> JobChecker::unfinished() const {
  if (!open_) return std::nullopt;
  const bool covered = state_.makespan.has_value();
  const Census& census = state_.g.census;
  return fmt::format("ends before the {}makespan, with {} of {} vertices {}. {}",
                     covered ? "slow " : "", covered ? census.slow_vertices : census.settled,
                     job_.vertices(), covered ? "slow" : "settled", waiting());
}

std::string JobChecker::near_budget(const Event& event) const {
  const double share = crash_budget(setting_, event.time) / static_cast<double>(state_.crashes + 1);
  if (!rounded_ || std::abs(share - 1) > 0.01) return "";
  return fmt::format(". Its times are rounded, which is enough to cause this. {}",
                     advice_on_rounding);
}

std::string JobChecker::as_it_sees(const Event& event) const {
  constexpr std::array kinds{"moving", "settling", "idle", "idle and slow"};
  const CrashOpportunity chance = levels_.opportunity(
      state_.g, {event.time, event.robot, event.to ? act_for(state_.g, *event.to) : Act::stay});
  return fmt::format(
      "To it the robot is {}, at level {}; the deepest is {}, and {} of {} vertices are slow",
      kinds.at(static_cast<std::size_t>(chance.kind)), chance.level, chance.height,
      chance.slow_vertices, chance.vertices);
}

void JobChecker::test_legality(const Event& event) {
  const std::optional<Refusal> refused = run_->refusal(event);
  other_queues_seen_ = other_queues_seen_ || queue_of(event.robot, setting_.queues()) > 0;
  if (!refused) return;
  std::string hint = refused == Refusal::over_budget ? near_budget(event) : "";
  if (setting_.queues() > 1 && !other_queues_seen_) {
    hint += R"(. Every event so far is of source 0; each needs the key "source")";
  }
  throw Failure{fmt::format("illegal {}", static_cast<int>(*refused)),
                fmt::format("event {} is illegal: {}{}", state_.events + 1,
                            describe_refusal(job_.header, state_, event, *refused), hint)};
}

bool JobChecker::wanted(RobotId i, Act act, Time now) const {
  return (act != Act::stay || may_crash_idle(setting_, state_.g, i)) &&
         adversary_->wants(levels_.opportunity(state_.g, {now, i, act}));
}

// A client may crash a robot before it draws the target, so the `to` of a crash says nothing.
void JobChecker::test_policy(const Event& event, TargetList allowed) {
  const bool crash = event.act == Act::crash;
  std::optional<Vertex> due;
  if (const Ties ties = job_.policy.ties; ties != Ties::uniform && !allowed.empty()) {
    due = allowed[ties == Ties::first ? 0 : allowed.size() - 1];
    if (!crash && event.to != due) {
      reject("ties", event,
             fmt::format("the job's ties take the {} target, which is {}",
                         word_for(ties, ties_words), vertex_phrase(job_.header.labels, *due)));
    }
  }
  if (adversary_ == nullptr || !within_budget(setting_, state_, event.time)) return;

  const auto wants = [&](Act act) { return wanted(event.robot, act, event.time); };
  if (!crash && adversary_->share == 1 && wants(event.act)) {
    reject("duty", event,
           fmt::format("the {} adversary must crash it: the budget is {}, and {} spent{}{}",
                       adversary_->name, crash_budget(setting_, event.time), state_.crashes,
                       adversary_ == Policy().adversary ? "" : ". " + as_it_sees(event),
                       near_budget(event)));
  }
  double odds = 0;
  if (due || allowed.empty()) {
    odds = wants(due ? act_for(state_.g, *due) : Act::stay) ? 1 : 0;
  } else {
    const auto all = static_cast<double>(allowed.size());
    const auto settling = static_cast<double>(run_->targets(event.robot, Act::settle).size());
    odds = ((wants(Act::settle) ? settling : 0) + (wants(Act::move) ? all - settling : 0)) / all;
  }
  if (crash && odds == 0) {
    reject("spared", event,
           fmt::format("the {} adversary spares it. {}", adversary_->name, as_it_sees(event)));
  }
  odds *= adversary_->share;
  // Where a harmless stay could have been left out, its crashes are counted another way.
  const bool never_left_out = movers_.place_of(event.robot) || (!timed_ && idle_judged_);
  if (open_ && odds > 0 && odds < 1 && never_left_out) tests_.choices.crashes.observe(crash, odds);
}

// In rounds, a turn that is left out was a stay, which the adversary let pass.
void JobChecker::test_idle_turns(const Event& event) {
  const RobotId queues = setting_.queues();
  const RobotId rear = index_of(last_active(state_, in::g) + 1, queues);
  for (Event turn = next_turn(state_.last, queues, rear); earlier_turn(turn, event, queues);
       turn = next_turn(turn, queues, rear)) {
    if (!within_budget(setting_, state_, turn.time) || !wanted(turn.robot, Act::stay, turn.time)) {
      continue;
    }
    if (adversary_->share == 1) {
      reject("duty", event,
             fmt::format("the {} adversary must first crash {}, which is idle in round {}",
                         adversary_->name, robot_name(turn.robot, queues), turn.time));
    }
    tests_.choices.crashes.observe(false, adversary_->share);
  }
}

// A lost alarm shows in one run. If no robot acts, the clocks' rate is the better report.
void JobChecker::test_waiting(const Event& event) {
  if (event.time < next_look_) return;
  next_look_ = event.time + 2;
  const Mover& mover = movers_.oldest();
  const Count others = movers_.changes() - mover.since_change;
  if (event.time - mover.since <= longest_wait || others < 10) return;
  reject("forgotten", event,
         fmt::format("a robot is forgotten, while {} other events took place. {}{}", others,
                     could_act(mover),
                     mover.targets == 0 ? "" : ". Likely cause: its alarm was lost or never set"));
}

// An adversary's wish changes only with G, or at a multiple of n.
void JobChecker::expose_idle_robots(Time until) {
  const double n = job_.vertices();
  const Time affordable = static_cast<double>(state_.crashes + 1) / crash_budget(setting_, 1);
  until = std::min(until, last_change_.time + 10 * longest_wait);
  for (Time from = std::max(last_change_.time, affordable); from < until;) {
    const Time to = std::min(until, n * (std::floor(from / n) + 1));
    if (to <= from) return;
    for (const Site& site : state_.g.sites) {
      if (site.mobile != nobody && !movers_.place_of(site.mobile) &&
          wanted(site.mobile, Act::stay, (from + to) / 2)) {
        tests_.choices.idle_crashes.expose(adversary_->share * (to - from));
      }
    }
    from = to;
  }
}

void JobChecker::observe(const Event& event, std::size_t targets) {
  const Environment& g = state_.g;
  const Robot robot = g.robot(event.robot);
  const std::optional<std::size_t> place = movers_.place_of(event.robot);
  if (timed_ && (robot.inside() || setting_.entry != Entry::first_come)) {
    tests_.clocks.pass(state_, movers_, last_change_, event.time,
                       place ? &movers_.all()[*place] : nullptr);
    if (place) tests_.choices.observe_mover(*place, movers_.size(), tests_.clocks.wait_was_short());
    if (idle_judged_) expose_idle_robots(event.time);
    if (idle_judged_ && !place) tests_.choices.idle_crashes.count();
  }
  if (job_.policy.ties != Ties::uniform || event.act == Act::crash || !event.to || targets < 2) {
    return;
  }
  // An adversary may tell children from empty neighbours, so each kind is judged by itself.
  const TargetList allowed = run_->targets(event.robot, event.act);
  const auto all = static_cast<double>(targets);
  const auto others = static_cast<double>(targets - allowed.size());
  const bool alike = !within_budget(setting_, state_, event.time) ||
                     (adversary_ != nullptr && wanted(event.robot, Act::move, event.time) ==
                                                   wanted(event.robot, Act::settle, event.time));
  if (others > 0 && alike) {
    const bool child = event.act == Act::move;
    tests_.choices.child_over_empty.observe(child, (child ? all - others : others) / all);
  }
  tests_.choices.observe_tie(state_, robot, allowed, *event.to,
                             timed_ ? std::optional(tests_.clocks.wait_was_short()) : std::nullopt);
}

void JobChecker::play(const Event& event) {
  rounded_ = rounded_ && is_rounded(event.time);
  test_legality(event);
  if (open_ && timed_) test_waiting(event);
  if (open_ && !timed_ && idle_judged_) test_idle_turns(event);
  const TargetList allowed = run_->targets(event.robot);
  test_policy(event, allowed);
  // A stay that the job does not need may be printed or not, so it must not count as a change.
  const bool changes = event.act != Act::stay || movers_.place_of(event.robot);
  if (changes && open_) observe(event, allowed.size());
  run_->apply(event);
  if (!changes) return;
  levels_.observe(state_);
  movers_.update();
  most_movers_ = std::max(most_movers_, movers_.size());
  last_change_ = event;
  // The last event before the horizon is no stopping time, so the tests stop short of it.
  if ((job_.until == Until::slow ? state_.slow_makespan : state_.makespan) ||
      (job_.horizon && event.time >= *job_.horizon - longest_wait)) {
    close();
  }
}

}  // namespace dispersal
