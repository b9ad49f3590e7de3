#include "src/3_runs/formula/evaluator.hpp"

#include <cmath>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

void collect_landmarks(const Term& term, std::vector<double>& found) {
  if (term.number > 1) found.push_back(std::floor(term.number));
  for (const Term& part : term.parts) collect_landmarks(part, found);
}

double exact(const Term& term, double result) {
  if (std::abs(result) >= 0x1p53) fail("{} is too large to be exact", excerpt(term.text));
  return result;
}

}  // namespace

Formula::Formula(Term body, Traits inferred)
    : term(std::move(body)),
      traits(std::move(inferred)),
      names_the_activated(term.has(Op::activated)) {
  if (index_reader(term) != nullptr) collect_landmarks(term, landmarks);
}

Count Evaluator::last_active() const {
  const unsigned about = formula_.traits.about;
  // B alone does not show who has crashed.
  Count last = (about & in::b) == 0 ? 0
                                    : std::max(std::ssize(state_->b.moves),
                                               about == in::b ? std::ssize(state_->g.robots) : 0);
  for (const NamedSwarm& swarm : named_swarms) {
    if ((about & swarm.bit) != 0) last = std::max(last, std::ssize((state_->*swarm.member).robots));
  }
  return last;
}

// The queue has no end, but its robots are all alike. So a binder takes those that have done
// something, the head of the queue, and the neighbours of each robot that the formula names.
Evaluator::Stretch Evaluator::next_stretch(const Term& binder, Count after) {
  // Nested binders can take very long, and Ctrl-C must still work.
  if (++steps_ % (1 << 20) == 0) throw_if_interrupted();
  if (binder.bound == Sort::vertex)
    return {after + 1, Count{transition_.setting.graph->size()} - 1};
  if (const RobotId i = transition_.event.robot; binder.only_activated) {
    return after < 0 && i != dummy ? Stretch{i, i} : Stretch{};
  }
  if (binder.skips_queue) return after < 0 ? Stretch{1, last_active()} : Stretch{};

  const bool counts = binder.op == Op::count;
  const Count reach = counts ? 0 : binder.reach;
  Stretch next;
  const auto offer = [&](Count first, Count last) {
    first = std::max({first, after + 1, Count{1}});
    if (first <= last && (next.last < 0 || first < next.first)) next = {first, last};
  };
  const Count head = last_active() + (counts ? transition_.setting.queues() : reach);
  offer(1, head);
  const auto offer_around = [&](double robot) {
    const auto middle = static_cast<Count>(robot);
    // A count goes on up to a robot that is near, so that count(robot j: j < i) is right.
    if (middle > 0) offer(counts && middle < head + 1000 ? 1 : middle - reach, middle + reach);
  };
  for (std::size_t slot = 0; slot < binder.slot; ++slot) offer_around(robots_[slot]);
  if (formula_.names_the_activated && transition_.event.robot != dummy)
    offer_around(transition_.event.robot);
  if (!counts && binder.op != Op::max)
    std::for_each(formula_.landmarks.begin(), formula_.landmarks.end(), offer_around);
  return next;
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
  if (term.op == Op::at)
    return i != nobody && state_->g.robot(i).inside() ? state_->g.robot(i).at : nowhere;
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
      return std::count(g.sources.begin(), g.sources.end(), v) > 0;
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
    case Op::max: {
      double result = term.op == Op::count ? 0 : -HUGE_VAL;
      find(term, [&] {
        result = term.op == Op::max ? std::max(result, value(parts[0]))
                                    : result + (truth(parts[0]) ? 1 : 0);
        return false;
      });
      return result;
    }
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
