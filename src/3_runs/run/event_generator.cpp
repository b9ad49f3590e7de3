#include "src/3_runs/run/event_generator.hpp"

#include <algorithm>
#include <cmath>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

EventGenerator::EventGenerator(RunChecker& run, Policy policy, std::unique_ptr<Schedule> schedule,
                               Seed seed, Count most_crashes)
    : run_(run),
      state_(run.state()),
      setting_(run.setting()),
      policy_(policy),
      schedule_(std::move(schedule)),
      random_(seed),
      most_crashes_(most_crashes),
      levels_(setting_.graph->size()) {
  if (policy.own == nullptr) return;
  own_ = *policy.own;
  own_random_ = std::make_unique<std::mt19937_64>(derive(seed, 4));
}

Activation EventGenerator::activation() {
  if (const auto comer =
          setting_.entry == Entry::first_come ? first_comer(state_.g) : std::nullopt) {
    return {state_.last.time, *comer};
  }
  if (!own_.schedule) return schedule_->next(state_);
  const Activation who = own_.schedule(state_, *own_random_);
  if (who.robot == nobody || who.robot > limits::robot_index || !std::isfinite(who.time) ||
      who.time < state_.last.time) {
    fail(
        "at event {} your schedule chose robot {} and time {}; it needs a robot from 1 to {}, and "
        "a time of {} or later",
        state_.events + 1, who.robot, who.time, limits::robot_index, state_.last.time);
  }
  return who;
}

Vertex EventGenerator::choose_target(RobotId i, TargetList allowed) {
  if (own_.choose && allowed.size() > 1) {
    const Vertex to = own_.choose(state_, i, targets(state_.g, i), *own_random_);
    if (allowed.contains(to)) return to;
    fail("at event {} you chose vertex {} for robot {}, which is not among its targets",
         state_.events + 1, to, i);
  }
  if (policy_.ties == Ties::uniform) return allowed[random_.below(allowed.size())];
  return allowed[policy_.ties == Ties::first ? 0 : allowed.size() - 1];
}

bool EventGenerator::crashes(const Event& event) {
  if (!event.to && !may_crash_idle(setting_, state_.g, event.robot)) return false;
  if (!within_budget(setting_, state_, event.time)) return false;
  if (own_.adversary) return own_.adversary(state_, event, *own_random_);
  if (state_.crashes >= most_crashes_) return false;
  return policy_.adversary->crashes(levels_.opportunity(state_.g, event), random_);
}

[[gnu::flatten]] Event EventGenerator::next() {
  if (state_.events > 0) {
    schedule_->observe(state_);
    levels_.observe(state_);
  }
  const Activation who = activation();
  Event event{who.time, who.robot};
  if (const TargetList allowed = run_.targets(who.robot); !allowed.empty()) {
    const Vertex to = choose_target(who.robot, allowed);
    event = {who.time, who.robot, act_for(state_.g, to), to};
  }
  if (crashes(event)) event.act = Act::crash;
  if (run_.is_plain() && run_.refusal(event)) throw std::logic_error("an illegal event was made");
  return event;
}

bool changes_g(const Coupling& state, const Event& event) {
  return event.act != Act::stay || turns_slow(state.g, event.robot);
}

Coupling record_run(const Setting& setting, Policy policy, Robots robots, Seed seed,
                    const std::function<void(const Event&)>& emit, std::optional<Time> until) {
  const bool full = robots == Robots::awake;
  const Time last_moment = until.value_or(horizon(setting));
  // Nothing here looks at the others, and a replay couples the run again.
  const Question no_claims;
  FastChecker run(no_claims, setting, full ? in::g | in::path : in::g);
  const Coupling& state = run.state();
  EventGenerator generator(run, policy, fair_schedule(setting, policy, robots, derive(seed, 0)),
                           derive(seed, 1));
  // A user's schedule may let time stand still. Fair clocks take far fewer events than this.
  const bool own_schedule = policy.own != nullptr && policy.own->schedule;
  const double most_events =
      own_schedule ? setting.queues() * last_moment * last_moment + 1000 : HUGE_VAL;
  while (true) {
    const Event event = generator.next();
    const bool over = state.slow_makespan && (state.path_slow_makespan || state.path.dropped);
    const bool mid_round = full && setting.clock == Clock::sync && event.time == state.last.time;
    if ((over && !mid_round) || event.time > last_moment ||
        static_cast<double>(state.events) > most_events) {
      return state;
    }
    if (full || changes_g(state, event)) emit(event);
    run.apply(event);
  }
}

}  // namespace dispersal
