#include <algorithm>
#include <array>

#include "spec/legality.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/fast/live_robots.hpp"
#include "src/3_runs/fast/quick_targets.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {
namespace {

// What an order may look at and remember.
struct RobotPicker {
  Random random;
  RobotId window = 1;  // Robots 1 to this one are awake and can still matter.
  RobotId focus = nobody;
  Count left = 0;
  const LiveRobots* live = nullptr;  // If given, it picks among these instead.

  RobotId any() {
    return live != nullptr ? (*live)[random.below(live->size())] : 1 + random.below(window);
  }

  // The first of a few random robots that is wanted.
  template <class Wanted>
  RobotId prefer(int tries, Wanted wanted) {
    RobotId i = any();
    while (--tries > 0 && !wanted(i)) i = any();
    return i;
  }

  // Keeps one robot in focus for up to `longest` events.
  RobotId hold(RobotId longest) {
    if (left-- <= 0) {
      focus = any();
      left = random.below(longest);
    }
    return focus;
  }

  RobotId sweep_from_front() {
    return focus = live != nullptr ? live->behind(focus) : focus % window + 1;
  }
  RobotId sweep_from_rear() {
    if (live != nullptr) return focus = live->ahead_of(focus);
    return focus = focus <= 1 ? window : focus - 1;
  }
};

bool unfinished(const Environment& env, RobotId i) {
  return !env.dropped && !env.deleted(i) && !env.slow_or_settled(i);
}

// The premise of blocker-depths needs a robot that is blocked in G and free to catch up in P(n).
// Take one if there is one. Otherwise build a jam: favour the rear, let P(n) catch up, and put off
// turning slow. The chances are the best of a coarse grid of values.
[[gnu::flatten]] RobotId steer_to_blockers(RobotPicker& picker, const Coupling& s) {
  if (s.path.dropped) return picker.any();
  // Then only B is awaited, and sweeps get it there in a quarter of the events.
  if (s.g.all_slow()) return s.path.all_slow() ? picker.sweep_from_front() : picker.any();
  const RobotId rear = s.g.entrants.front();
  RobotId pick = nobody;
  for (RobotId i = rear; i > 0 && i + 24 > rear; --i) {
    const bool restless = s.g.mobile(i) && !s.g.slow(i);
    if (pick != nobody && !restless) continue;
    const bool in_g = can_move(s.g, i);
    if (pick != nobody && in_g) continue;
    const bool in_path = can_move(s.path, i);
    if (!in_g && !in_path) continue;
    const bool turns = !in_g && turns_slow(s.g, i);
    if (restless && !in_g && !turns) return i;
    const double chance = in_g ? (in_path ? 0.5 : 0.3) : turns ? 0.05 : 1;
    if (pick == nobody && picker.random.chance(chance)) pick = i;
  }
  return pick == nobody ? picker.any() : pick;
}

struct ActivationOrder {
  std::string_view name;
  RobotId (*pick)(RobotPicker&, const Coupling&);
};

constexpr std::array<ActivationOrder, 8> orders = {{
    {"uniform", [](RobotPicker& p, const Coupling&) { return p.any(); }},
    {"unfinished",
     [](RobotPicker& p, const Coupling& s) {
       if (s.g.all_slow() && s.path.all_slow()) return p.any();  // Or it would only starve B.
       return p.prefer(6, [&](RobotId i) { return unfinished(s.g, i) || unfinished(s.path, i); });
     }},
    {"starve",
     [](RobotPicker& p, const Coupling&) {
       const RobotId victim = p.hold(p.window * 16);
       return p.prefer(16, [&](RobotId i) { return i != victim; });
     }},
    {"bursts", [](RobotPicker& p,
                  const Coupling& s) { return p.hold(std::min(s.g.graph->size() + 1, 12U)); }},
    {"front-first",
     [](RobotPicker& p, const Coupling&) {
       return p.random.chance(0.1) ? p.any() : p.sweep_from_front();
     }},
    {"rear-first",
     [](RobotPicker& p, const Coupling&) {
       return p.random.chance(0.1) ? p.any() : p.sweep_from_rear();
     }},
    {"blockers", steer_to_blockers},
    {"asleep",  // Robots so far back that the time is not meaningful, while there are any.
     [](RobotPicker& p, const Coupling& s) {
       if (s.events > 200 || p.random.chance(0.8)) return p.any();
       return static_cast<RobotId>(s.meaningful_times) + 1 + p.random.below(3);
     }},
}};

// Exponential waits. A logarithm is a long chain of steps, and those of a batch overlap.
class ExponentialWaits {
 public:
  explicit ExponentialWaits(Seed seed) : random_(seed) {}

  Time next(std::size_t rate) {
    if (left_ == 0) {
      for (double& wait : batch_) wait = random_.exponential(1);
      left_ = batch_.size();
    }
    return batch_[--left_] / static_cast<double>(rate);
  }

 private:
  Random random_;
  std::array<double, 32> batch_{};
  std::size_t left_ = 0;
};

class UnfairSchedule final : public Schedule {
 public:
  UnfairSchedule(const ActivationOrder& order, Count patience, Seed seed)
      : order_(order), patience_(patience), picker_{Random(seed)}, waits_(derive(seed, 4)) {}

  Activation next(const Coupling& state) override {
    // A robot is awake once the one before it has moved in B. The certificate needs no more than
    // 2n + crashes + 1 robots.
    const Count needed = 2 * Count{state.g.graph->size()} + state.crashes + 3;
    Count window = state.b.dropped ? 0 : std::min(std::ssize(state.b.moves) + 1, needed);
    // With several sources, the same in each one's own B, whose waiting robots stand in its queue.
    for (const SourceTasep& own : state.source_bs) {
      const Count waiting = std::min(std::ssize(own.b.moves) + 1, needed) - own.taken;
      window = std::max(
          window, state.g.entrants[own.queue] + std::max<Count>(waiting - 1, 0) * state.g.queues());
    }
    picker_.window = static_cast<RobotId>(window);
    return {state.last.time + waits_.next(picker_.window),
            state.events < patience_ ? order_.pick(picker_, state) : picker_.sweep_from_front()};
  }

 private:
  const ActivationOrder& order_;
  Count patience_;
  RobotPicker picker_;
  ExponentialWaits waits_;
};

class LiveRobotSchedule final : public Schedule {
 public:
  // Without an order, in rounds.
  LiveRobotSchedule(const Setting& setting, const ActivationOrder* order, Count patience, Seed seed)
      : order_(order),
        patience_(patience),
        live_(setting),
        picker_{.random = Random(seed), .live = &live_},
        waits_(derive(seed, 4)) {}

  void observe(const Coupling& state) override { live_.observe(state); }

  Activation next(const Coupling& state) override {
    const RobotId queues = state.g.queues();
    Random& random = picker_.random;
    // Those that have entered, and the first two of a queue.
    picker_.window = static_cast<RobotId>(state.g.robots.size()) + 2 * queues;
    const bool anyone = live_.size() == 0 || random.below(8) == 0;
    if (order_ == nullptr) {
      const Event turn = anyone ? next_turn(state.last, queues, index_of(picker_.window, queues))
                                : live_.next_turn_after(state.last);
      return {turn.time, turn.robot};
    }
    const RobotId robot = anyone                     ? 1 + random.below(picker_.window)
                          : state.events < patience_ ? order_->pick(picker_, state)
                                                     : picker_.sweep_from_front();
    return {state.last.time + waits_.next(live_.size() + 1), robot};
  }

 private:
  const ActivationOrder* order_;
  Count patience_;
  LiveRobots live_;
  RobotPicker picker_;
  ExponentialWaits waits_;
};

const ActivationOrder& order_named(std::string_view name) {
  const ActivationOrder* order = find_named(orders, name);
  if (order == nullptr) fail("there is no schedule {}", excerpt(name));
  return *order;
}

}  // namespace

std::span<const std::string_view> unfair_schedule_names() {
  static constexpr auto names = [] {
    std::array<std::string_view, orders.size()> all;
    std::transform(orders.begin(), orders.end(), all.begin(),
                   [](ActivationOrder order) { return order.name; });
    return all;
  }();
  return names;
}

std::unique_ptr<Schedule> unfair_schedule(std::string_view name, Count patience, Seed seed) {
  return std::make_unique<UnfairSchedule>(order_named(name), patience, seed);
}

std::unique_ptr<Schedule> live_robot_schedule(const Setting& setting, std::string_view name,
                                              Count patience, Seed seed) {
  const ActivationOrder* order = setting.clock == Clock::sync ? nullptr : &order_named(name);
  return std::make_unique<LiveRobotSchedule>(setting, order, patience, seed);
}

}  // namespace dispersal
