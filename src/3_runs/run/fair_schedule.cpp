#include <algorithm>

#include "spec/legality.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {
namespace {

class Rounds final : public Schedule {
 public:
  explicit Rounds(Robots robots) : robots_(robots) {}

  Activation next(const Coupling& state) override {
    const Environment& g = state.g;
    const RobotId rear =
        robots_ == Robots::awake
            ? dummy
            : index_of(*std::max_element(g.entrants.begin(), g.entrants.end()), g.queues());
    const Event turn = next_turn(state.last, g.queues(), rear);
    return {turn.time, turn.robot};
  }

 private:
  Robots robots_;
};

// Two Poisson processes with separate random streams: one for the live robots (mobile in G, or
// next to enter), and one for the other awake robots, which cannot affect G.
class Clocks final : public Schedule {
 public:
  Clocks(RobotId queues, Robots robots, Seed seed)
      : robots_(robots),
        live_random_(derive(seed, 0)),
        other_random_(derive(seed, 1)),
        awake_(queues, 1) {
    for (RobotId queue = 0; queue < queues; ++queue) add(all_awake_.emplace_back(queue + 1));
  }

  void observe(const Coupling& state) override {
    const RobotId i = state.last.robot;
    const RobotId queues = state.g.queues();
    const RobotId queue = queue_of(i, queues);
    if (robots_ == Robots::awake && index_of(i, queues) == awake_[queue]) {
      all_awake_.push_back(robot_id(++awake_[queue], queue, queues));
    }
    if (state.last.act == Act::stay) return;
    if (!state.g.mobile(i)) remove(i);
    if (!is_live(state.g.entrants[queue])) add(state.g.entrants[queue]);
    due_.reset();
  }

  Activation next(const Coupling& state) override {
    Time now = state.last.time;
    if (!due_) due_ = now + live_random_.exponential(static_cast<double>(live_.size()));
    const Time due = *due_;
    while (robots_ == Robots::awake) {
      now += other_random_.exponential(static_cast<double>(all_awake_.size()));
      if (now >= due) break;
      const RobotId i = all_awake_[other_random_.below(all_awake_.size())];
      if (!is_live(i)) return {now, i};
    }
    due_.reset();
    return {due, live_[live_random_.below(live_.size())]};
  }

 private:
  [[nodiscard]] bool is_live(RobotId i) const { return i < place_.size() && place_[i] > 0; }

  void add(RobotId i) {
    if (place_.size() <= i) place_.resize(i + 1);
    live_.push_back(i);
    place_[i] = live_.size();
  }

  void remove(RobotId i) {
    live_[place_[i] - 1] = live_.back();
    place_[live_.back()] = place_[i];
    place_[i] = 0;
    live_.pop_back();
  }

  Robots robots_;
  Random live_random_;
  Random other_random_;
  std::vector<RobotId> awake_;  // The highest awake index of each queue.
  std::vector<RobotId> all_awake_;
  std::vector<RobotId> live_;
  std::vector<std::size_t> place_;  // In live_, counted from 1.
  std::optional<Time> due_;
};

}  // namespace

std::unique_ptr<Schedule> fair_schedule(const Setting& setting, Robots robots, Seed seed) {
  if (setting.clock == Clock::sync) return std::make_unique<Rounds>(robots);
  return std::make_unique<Clocks>(setting.queues(), robots, seed);
}

}  // namespace dispersal
