#include <cmath>

#include "spec/legality.hpp"
#include "src/3_runs/fast/live_robots.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {
namespace {

LiveRobots live_under_fair_clocks(const Setting& setting, Policy policy) {
  using Idle = LiveRobots::Idle;
  if (setting.variant != Variant::idle_crash) return LiveRobots(setting);
  const bool own = policy.own != nullptr && policy.own->adversary;
  return LiveRobots(setting, own || policy.adversary->wants_slow() ? Idle::all : Idle::not_slow);
}

class RoundSchedule final : public Schedule {
 public:
  RoundSchedule(const Setting& setting, Policy policy, Robots robots) {
    if (robots == Robots::live) live_ = live_under_fair_clocks(setting, policy);
  }

  void observe(const Coupling& state) override {
    if (live_) live_->observe(state);
  }

  Activation next(const Coupling& state) override {
    const Event turn = live_ && live_->size() > 0 ? live_->next_turn_after(state.last)
                                                  : next_turn(state.last, state.g.queues());
    return {turn.time, turn.robot};
  }

 private:
  std::optional<LiveRobots> live_;
};

// Two Poisson processes with separate random streams: one for the live robots, and one for the
// other awake robots, which cannot affect G. Clocks have no memory, so a robot may pass from one to
// the other at any event.
class ClockSchedule final : public Schedule {
 public:
  ClockSchedule(const Setting& setting, Policy policy, Robots robots, Seed seed)
      : robots_(robots),
        live_random_(derive(seed, 0)),
        other_random_(derive(seed, 1)),
        awake_(setting.queues(), 1),
        live_(live_under_fair_clocks(setting, policy)) {
    for (RobotId queue = 0; queue < setting.queues(); ++queue) all_awake_.push_back(queue + 1);
  }

  void observe(const Coupling& state) override {
    const RobotId i = state.last.robot;
    const RobotId queues = state.g.queues();
    const RobotId queue = queue_of(i, queues);
    if (robots_ == Robots::awake && index_of(i, queues) == awake_[queue]) {
      all_awake_.push_back(robot_id(++awake_[queue], queue, queues));
    }
    live_.observe(state);
  }

  Activation next(const Coupling& state) override {
    Time now = state.last.time;
    const auto rate = static_cast<double>(live_.size());
    if (!due_) due_ = rate == 0 ? HUGE_VAL : now + live_random_.exponential(rate);
    const Time due = *due_;
    while (robots_ == Robots::awake) {
      now += other_random_.exponential(static_cast<double>(all_awake_.size()));
      if (now >= due) break;
      const RobotId i = all_awake_[other_random_.below(all_awake_.size())];
      if (!live_.contains(i)) return {now, i};
    }
    due_.reset();
    return {due, rate == 0 ? 1 : live_[live_random_.below(live_.size())]};
  }

 private:
  Robots robots_;
  Random live_random_;
  Random other_random_;
  std::vector<RobotId> awake_;  // The highest awake index of each queue.
  std::vector<RobotId> all_awake_;
  LiveRobots live_;
  std::optional<Time> due_;  // Of the next live robot. Only that activation changes who is live.
};

}  // namespace

std::unique_ptr<Schedule> fair_schedule(const Setting& setting, Policy policy, Robots robots,
                                        Seed seed) {
  if (setting.clock == Clock::sync) return std::make_unique<RoundSchedule>(setting, policy, robots);
  return std::make_unique<ClockSchedule>(setting, policy, robots, seed);
}

}  // namespace dispersal
