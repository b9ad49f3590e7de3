#include "src/3_runs/run/director.hpp"

#include <algorithm>
#include <cmath>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

Director::Director(const Setting& setting, Policy policy, std::unique_ptr<Schedule> schedule,
                   Seed seed, Count most_crashes)
    : setting_(setting),
      policy_(policy),
      schedule_(std::move(schedule)),
      random_(seed),
      most_crashes_(most_crashes),
      scout_(setting.graph->size()),
      hubs_(setting) {
  if (policy.own == nullptr) return;
  own_ = *policy.own;
  own_random_ = std::make_unique<std::mt19937_64>(derive(seed, 4));
}

bool Director::crashes(const Coupling& state, const Event& event) {
  const Environment& g = state.g;
  if (!event.to && !may_crash_idle(setting_, g, event.robot)) return false;
  if (!within_budget(setting_, state, event.time)) return false;
  if (own_.adversary) return own_.adversary(state, event, *own_random_);
  if (state.crashes >= most_crashes_) return false;
  return policy_.adversary->crashes(scout_.chance(g, event), random_);
}

Activation Director::activation(const Coupling& state) {
  if (!own_.schedule) return schedule_->next(state);
  const Activation who = own_.schedule(state, *own_random_);
  if (who.robot == nobody || who.robot > limits::robot_index || !std::isfinite(who.time) ||
      who.time < state.last.time) {
    fail(
        "at event {} your schedule chose robot {} and time {}; it needs a robot from 1 to {}, and "
        "a time of {} or later",
        state.events + 1, who.robot, who.time, limits::robot_index, state.last.time);
  }
  return who;
}

std::size_t Director::break_tie(std::size_t targets) {
  if (policy_.ties == Ties::uniform) return random_.below(targets);
  return policy_.ties == Ties::first ? 0 : targets - 1;
}

void Director::aim(const Coupling& state, Event& event) {
  const RobotId i = event.robot;
  const auto go = [&](Vertex to) {
    event.to = to;
    event.act = act_for(state.g, to);
  };
  const Targets allowed = hubs_.targets(state.g, i, allowed_);
  if (allowed.empty()) return;
  if (!own_.choose || allowed.size() == 1) return go(allowed[break_tie(allowed.size())]);
  if (allowed.places != nullptr) list_targets(state.g, i, allowed_);
  const Vertex to = own_.choose(state, i, allowed_, *own_random_);
  if (std::binary_search(allowed_.begin(), allowed_.end(), to)) return go(to);
  fail("at event {} you chose vertex {} for robot {}, which is not among its targets",
       state.events + 1, to, i);
}

[[gnu::flatten]] Event Director::next(const Coupling& state) {
  if (state.events > 0) {
    schedule_->observe(state);
    scout_.observe(state);
    hubs_.observe(state);
  }
  const auto comer = setting_.entry == Entry::first_come ? first_comer(state.g) : std::nullopt;
  const Activation who = comer ? Activation{state.last.time, *comer} : activation(state);

  Event event{who.time, who.robot};
  aim(state, event);
  if (crashes(state, event)) event.act = Act::crash;
  return event;
}

bool changes_g(const Coupling& state, const Event& event) {
  return event.act != Act::stay || turns_slow(state.g, event.robot);
}

Coupling record_run(const Setting& setting, Policy policy, Robots robots, Seed seed,
                    const std::function<void(const Event&)>& emit, std::optional<Time> until) {
  Director director(setting, policy, fair_schedule(setting, policy, robots, derive(seed, 0)),
                    derive(seed, 1));
  const bool full = robots == Robots::awake;
  const Time last_moment = until.value_or(horizon(setting));
  // Nothing here looks at the others, and a replay couples the run again.
  Coupling state = start_with(setting, full ? in::g | in::path : in::g);
  // A user's schedule may let time stand still. Fair clocks take far fewer events than this.
  const bool own_schedule = policy.own != nullptr && policy.own->schedule;
  const double most_events =
      own_schedule ? setting.queues() * last_moment * last_moment + 1000 : HUGE_VAL;
  while (true) {
    const Event event = director.next(state);
    const bool over = state.slow_makespan && (state.path_slow_makespan || state.path.dropped);
    const bool mid_round = full && setting.clock == Clock::sync && event.time == state.last.time;
    if ((over && !mid_round) || event.time > last_moment ||
        static_cast<double>(state.events) > most_events) {
      return state;
    }
    if (full || changes_g(state, event)) emit(event);
    step(state, event);
  }
}

}  // namespace dispersal
