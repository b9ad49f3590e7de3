#include "src/3_runs/formula/evaluator.hpp"

#include <cmath>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Refuses a result that is undefined or rounded. Infinity is allowed: it is a count of the queue.
double exact(const Term& term, double result) {
  if (std::isnan(result)) fail("{} has no value: the queue is endless", excerpt(term.text));
  if (std::abs(result) >= 0x1p53 && std::isfinite(result)) {
    fail("{} is too large to be exact", excerpt(term.text));
  }
  return result;
}

constexpr double furthest_robot = 4e9;

}  // namespace

void Evaluator::refuse() const {
  throw TooCostly(fmt::format(
      "{} cannot be decided quickly: at one event its binders try more than {} waiting robots. "
      "Limit a variable j, as with inside(G, j), or nest fewer binders",
      excerpt(formula_.term.text), with_commas(limits::waiting_robots_tried)));
}

RobotId Evaluator::last_active_robot() const {
  const unsigned about = formula_.traits.about;
  return last_active(*state_, about == in::b ? in::g | in::b : about);  // B shows no crash.
}

// The robots for which the breakpoint's number lies between the two, and one more on each side.
Evaluator::IndexRange Evaluator::around(const Breakpoint& breakpoint, double low, double high) {
  constexpr double far = 0x1p31;
  const auto number_for = [&](double robot) {
    Evaluator other = *this;
    other.variables_[breakpoint.slot] = other.robots_[breakpoint.slot] = robot;
    return other.value(*breakpoint.number);
  };
  const double there = number_for(far);
  const double slope = number_for(far + 1) - there;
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
  // Nested binders can take very long, and Ctrl-C must still work.
  if (++steps_ % (1 << 20) == 0) throw_if_interrupted();
  if (binder.bound == Sort::vertex) {
    return {after + 1, Count{transition_.setting.graph->size()} - 1};
  }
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
  const bool endless =
      binder.bound == Sort::robot && !binder.queue.skipped && !binder.queue.only_activated;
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

double Evaluator::maximum(const Term& binder) {
  double most = -HUGE_VAL;
  double latest = 0;
  find(binder, [&] {
    most = std::max(most, latest = value(binder.parts[0]));
    return false;
  });
  if (binder.bound == Sort::vertex) return most;
  bind(binder, bound_by(binder) + 1);  // From here on it is linear.
  return value(binder.parts[0]) > latest ? HUGE_VAL : most;
}

// Nobody, for a number that is no robot's index.
inline RobotId Evaluator::robot(const Term& term) {
  if (term.op == Op::variable) return static_cast<RobotId>(variables_[term.slot]);
  const double index = value(term);
  return index >= 1 && index < dummy && index == std::floor(index) ? static_cast<RobotId>(index)
                                                                   : nobody;
}

[[gnu::always_inline]] inline bool Evaluator::truth_of_robot(const Term& term) {
  const RobotId i = robot(term.parts[0]);
  if (i == nobody) return false;
  const Environment& env = environment(term.environment);
  switch (term.op) {
    case Op::outside:
      return env.robot(i).phase == Phase::outside;
    case Op::inside:
      return env.robot(i).inside();
    case Op::mobile:
      return env.mobile(i);
    case Op::settled:
      return env.settled(i);
    case Op::slow:
      return env.slow(i);
    case Op::crashed:
      return has_crashed(i);
    default:
      return i == transition_.event.robot;
  }
}

[[gnu::always_inline]] inline double Evaluator::value_of_robot(const Term& term) {
  const RobotId i = robot(term.parts[0]);
  if (term.op == Op::at) {
    return i != nobody && state_->g.robot(i).inside() ? state_->g.robot(i).at : nowhere;
  }
  if (i == nobody) return 0;
  if (term.environment != in::b) return static_cast<double>(environment(term.environment).depth(i));
  return static_cast<double>(term.op == Op::depth ? state_->b.depth(i) : state_->b.position(i));
}

bool Evaluator::truth_of_vertices(const Term& term) {
  const double first = value(term.parts.front());
  const double last = term.parts.size() == 1 ? first : value(term.parts.back());
  if (first == nowhere || last == nowhere) return false;
  const auto u = static_cast<Vertex>(first);
  const auto v = static_cast<Vertex>(last);
  const Environment& g = state_->g;
  switch (term.op) {
    case Op::empty:
      return g.site(v).settled == nobody;
    case Op::full:
      return g.site(v).mobile != nobody;
    case Op::source:
      return std::ranges::count(g.sources, v) > 0;
    case Op::slow_vertex:
      return g.site(v).slow;
    case Op::adjacent:
      return g.graph->adjacent(u, v);
    default:
      return g.site(u).mark == v;
  }
}

bool Evaluator::truth(const Term& term) {
  const std::vector<Term>& parts = term.parts;
  switch (term.op) {
    case Op::covered:
      return environment(term.environment).covered();
    case Op::all_slow:
      return environment(term.environment).all_slow();
    case Op::ever_slow:
      return (term.environment == in::g ? state_->slow_makespan : state_->path_slow_makespan)
          .has_value();
    case Op::before:
      return earlier([&] { return truth(parts[0]); });
    case Op::forall:
      return !find(term, [&] { return !truth(parts[0]); });
    case Op::exists:
      return find(term, [&] { return truth(parts[0]); });
    case Op::equal:
    case Op::unequal: {
      const double left = value(parts[0]);
      const bool same =
          left == value(parts[1]) && (parts[0].sort != Sort::vertex || left != nowhere);
      return same == (term.op == Op::equal);
    }
    case Op::less:
      return value(parts[0]) < value(parts[1]);
    case Op::at_most:
      return value(parts[0]) <= value(parts[1]);
    case Op::greater:
      return value(parts[0]) > value(parts[1]);
    case Op::at_least:
      return value(parts[0]) >= value(parts[1]);
    case Op::negation:
      return !truth(parts[0]);
    case Op::conjunction:
    case Op::disjunction: {
      const bool decisive = term.op == Op::disjunction;
      for (const Term& part : parts) {
        if (truth(part) == decisive) return decisive;
      }
      return !decisive;
    }
    case Op::implication:
      return !truth(parts[0]) || truth(parts[1]);
    case Op::equivalence:
      return truth(parts[0]) == truth(parts[1]);
    default:
      return of_a_robot(term.op) ? truth_of_robot(term) : truth_of_vertices(term);
  }
}

double Evaluator::value(const Term& term) {
  const std::vector<Term>& parts = term.parts;
  switch (term.op) {
    case Op::number:
      return term.number;
    case Op::variable:
      return variables_[term.slot];
    case Op::n:
      return transition_.setting.graph->size();
    case Op::crashes:
      return static_cast<double>(state_->crashes);
    case Op::crossed:
      return static_cast<double>(state_->b.crossed);
    case Op::time:
      return state_->last.time;
    case Op::robots:
      return static_cast<double>(environment(term.environment).census.inside);
    case Op::passed: {
      const Census& census = environment(term.environment).census;
      return static_cast<double>(census.entered + census.deleted_outside);
    }
    case Op::before:
      return earlier([&] { return value(parts[0]); });
    case Op::count:
      return count(term);
    case Op::max:
      return maximum(term);
    case Op::times:
      return exact(term, value(parts[0]) * value(parts[1]));
    case Op::plus:
      return exact(term, value(parts[0]) + value(parts[1]));
    case Op::minus:
      return exact(term, value(parts[0]) - value(parts[1]));
    default:
      return value_of_robot(term);
  }
}

}  // namespace dispersal
