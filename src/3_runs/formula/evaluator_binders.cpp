// Which robots and vertices a binder tries, and how it makes a number of them.
#include <cmath>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/evaluator.hpp"

namespace dispersal {

void Evaluator::refuse() const {
  throw TooCostly(fmt::format(
      "{} cannot be decided quickly: at one event its binders try more than {} waiting robots. "
      "Limit a variable j, as with inside(G, j), or nest fewer binders",
      excerpt(formula_.term.text), with_commas(limits::waiting_robots_tried)));
}

RobotId Evaluator::last_active_robot() const {
  const unsigned about = formula_.traits.about;
  // B shows no crash. And the next robot of each queue differs from the rest if it can move.
  return last_active(*state_, about == in::b ? in::g | in::b : about) +
         (formula_.names_entrants ? transition_.setting.queues() : 0);
}

// Nested binders can take very long, and Ctrl-C must still work.
void Evaluator::note_work(Count steps) {
  if ((steps_ += steps) < 1 << 20) return;
  steps_ = 0;
  throw_if_interrupted();
}

std::span<const Vertex> Evaluator::vertices_for(const Guard& guard, Vertex& one) {
  note_work(1);
  const double other = value(*guard.vertex);
  if (other == nowhere) return {};
  one = static_cast<Vertex>(other);
  if (guard.kind == Guard::Kind::neighbour_of) return transition_.setting.graph->neighbours(one);
  if (guard.kind == Guard::Kind::parent_of) {
    const std::optional<Vertex> mark = state_->g.site(one).mark;
    if (!mark) return {};
    one = *mark;
  }
  return {&one, 1};
}

// The robots for which the breakpoint's number lies between the two, and one more on each side.
Evaluator::IndexRange Evaluator::around(const Breakpoint& breakpoint, double low, double high) {
  constexpr double far = 0x1p31;
  constexpr double furthest_robot = 4e9;
  const auto number_for = [&](double robot) {
    Evaluator other = *this;
    other.variables_[breakpoint.slot] = other.robots_[breakpoint.slot] = robot;
    return other.value(*breakpoint.number);
  };
  const double there = number_for(far);
  // Over a long stretch, since a number with the time in it is rounded.
  const double slope = (there - number_for(far / 2)) / (far / 2);
  if (slope == 0 || !std::isfinite(slope)) return {};
  const auto [first, last] =
      std::minmax({far + (low - there) / slope, far + (high - there) / slope});
  if (last > furthest_robot) {
    fail("{} reaches too far back in the queue", excerpt(breakpoint.number->text));
  }
  return {static_cast<Count>(std::max(first, -furthest_robot)) - 1,
          static_cast<Count>(std::max(last, -furthest_robot)) + 1};
}

// The next robots to try beyond `after`: those that have done something, the head of the queue, and
// the neighbours of each breakpoint. A robot that is skipped gives the same value as the last one
// that was tried before it.
Evaluator::IndexRange Evaluator::next_indices(const Term& binder, Count after) {
  note_work(1);
  if (binder.bound == Sort::vertex) {
    return {after + 1, Count{transition_.setting.graph->size()} - 1};
  }
  if (binder.of_crashed) return {std::max<Count>(after + 1, 1), std::ssize(state_->g.robots)};
  const QueuePlan& plan = binder.queue;
  const RobotId activated = transition_.event.robot;
  if (plan.only_activated) {
    return after < 0 && activated != dummy ? IndexRange{activated, activated} : IndexRange{};
  }
  if (plan.skipped) return after < 0 ? IndexRange{1, last_active_robot()} : IndexRange{};

  IndexRange next;
  const auto offer = [&](IndexRange some) {
    const IndexRange rest{std::max({some.first - plan.reach, after + 1, Count{1}}),
                          some.last + plan.reach};
    if (some.first <= some.last && rest.first <= rest.last &&
        (next.last < 0 || rest.first < next.first)) {
      next = rest;
    }
  };
  const auto offer_one = [&](double robot) {
    offer({static_cast<Count>(robot), static_cast<Count>(robot)});
  };
  const Count last = last_active_robot();
  offer({0, last});
  std::for_each(robots_.begin(), robots_.begin() + binder.slot, offer_one);
  const bool names_it = formula_.names_the_activated && activated != dummy;
  if (names_it) offer_one(activated);
  for (const Breakpoint& breakpoint : plan.breakpoints) {
    offer(around(breakpoint, 0, breakpoint.is_robot ? static_cast<double>(last) : 0));
    if (breakpoint.is_robot && names_it) offer(around(breakpoint, activated, activated));
  }
  if (plan.sampled) {
    offer({last, last + 16});
    for (Count place = 64; place < 20'000'000; place *= 8) offer({last + place, last + place});
  }
  return next;
}

double Evaluator::count(const Term& binder) {
  const bool endless = binder.is_endless();
  double total = 0;
  double previous = 0;
  bool counted = false;
  find(binder, [&] {
    const double now = bound_by(binder);
    if (endless && counted && !has_crashed(static_cast<RobotId>(now) - 1)) {
      total += now - previous - 1;
    }
    previous = now;
    counted = truth(binder.parts[0]);
    total += counted ? 1 : 0;
    return false;
  });
  return endless && counted ? HUGE_VAL : total;
}

// Over the robots that are not tried, the body is linear.
double Evaluator::sum(const Term& binder) {
  const auto share_of = [&](double k) {
    bind(binder, k);
    return passes(binder) ? value(binder.parts[0]) : 0;
  };
  double total = 0;
  double previous = 0;
  find(binder, [&] {
    const double now = bound_by(binder);
    if (binder.is_endless() && now > previous + 1 && !has_crashed(static_cast<RobotId>(now) - 1)) {
      const double twice = (now - previous - 1) * (share_of(previous + 1) + share_of(now - 1));
      total += exact(binder, twice) / 2;
    }
    total = exact(binder, total + share_of(previous = now));
    return false;
  });
  if (!binder.is_endless()) return total;
  const double next = share_of(previous + 1);
  const double later = share_of(previous + 2);
  const double trend = later == next ? next : later - next;
  return trend == 0 ? total : exact(binder, total + trend * HUGE_VAL);
}

double Evaluator::extreme(const Term& binder) {
  const double sign = binder.op == Op::max ? 1 : -1;
  std::optional<double> most;
  std::optional<double> latest;
  find(binder, [&] {
    latest = passes(binder) ? std::optional(sign * value(binder.parts[0])) : std::nullopt;
    most = std::max(most, latest);
    return false;
  });
  if (binder.is_endless() && latest) {
    bind(binder, bound_by(binder) + 1);  // From here on it is linear.
    if (sign * value(binder.parts[0]) > *latest) return sign * HUGE_VAL;
  }
  return sign * most.value_or(0);
}

}  // namespace dispersal
