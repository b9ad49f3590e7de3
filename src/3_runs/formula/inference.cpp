#include "src/3_runs/formula/inference.hpp"

#include <array>
#include <bit>

#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/premises.hpp"
#include "src/3_runs/formula/range.hpp"

namespace dispersal {
namespace {

// Of a robot in one environment.
enum class RobotStatus : std::uint8_t { outside, mobile, slow_mobile, settled, slow_settled };
constexpr unsigned statuses = 5;
using RobotStatuses = std::array<RobotStatus, 4>;  // In G, P(n), P(inf) and P*(inf).

std::optional<ValueRange> range_given_status(const Term& term, const RobotStatuses& all) {
  if (term.op < Op::outside || term.op > Op::slow) return std::nullopt;
  const RobotStatus status = all.at(static_cast<std::size_t>(std::countr_zero(term.environment)));
  const bool inside = status != RobotStatus::outside;
  const bool settled = status >= RobotStatus::settled;
  const std::array truths{
      !inside, inside, inside && !settled, settled,
      status == RobotStatus::slow_mobile || status == RobotStatus::slow_settled};
  return ValueRange::exactly(
      truths.at(static_cast<std::size_t>(term.op) - static_cast<std::size_t>(Op::outside)) ? 1 : 0);
}

template <class Test>
bool in_some_premise(const Term& statement, const Test& test) {
  return std::ranges::any_of(premises_of(statement), [&](const Premise& premise) {
    return std::ranges::any_of(premise, [&](const Term* side) { return test(*side); });
  });
}

bool alike_but_for_before(const Term& a, const Term& b) {
  if (a.op == Op::before) return alike_but_for_before(a.parts[0], b);
  if (b.op == Op::before) return alike_but_for_before(a, b.parts[0]);
  return a.op == b.op && a.environment == b.environment && a.number == b.number &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(),
                    alike_but_for_before);
}

// Whether the statement has this value for each robot that an event does not change.
bool of_unchanged_robots(const Term& statement, bool activated, bool value) {
  for (unsigned code = 0; code < statuses * statuses * statuses * statuses; ++code) {
    RobotStatuses all{};
    unsigned digits = code;
    for (RobotStatus& one : all) {
      one = static_cast<RobotStatus>(std::exchange(digits, digits / statuses) % statuses);
    }
    const auto known = [&](const Term& term) -> std::optional<ValueRange> {
      if (term.is_of(0)) {
        return term.op == Op::activated ? ValueRange::exactly(activated ? 1 : 0)
                                        : range_given_status(term, all);
      }
      if (!compares(term.op) || !alike_but_for_before(term.parts[0], term.parts[1]) ||
          !is_local(term)) {
        return std::nullopt;
      }
      return ValueRange::exactly(
          term.op == Op::equal || term.op == Op::at_most || term.op == Op::at_least ? 1 : 0);
    };
    if (!range_of(statement, known).is(value ? 1 : 0)) return false;
  }
  return true;
}

// For the body of a formula: whether it is true, and meets no premise, unless its robot changes.
bool needs_a_change(const Term& body) {
  const auto is_false = [](const Term* side) { return of_unchanged_robots(*side, true, false); };
  return body.premises > 0 && of_unchanged_robots(body, true, true) &&
         std::ranges::all_of(premises_of(body), [&](const Premise& premise) {
           return std::ranges::any_of(premise, is_false);
         });
}

// Whether it reads nothing but n and the state of the robots in its variables.
bool reads_only_variables(const Term& term) {
  if (of_a_robot(term.op)) {
    return term.parts[0].op == Op::variable && term.op != Op::at && term.op != Op::can_move &&
           term.op != Op::activated;
  }
  const bool plain =
      term.op == Op::number || term.op == Op::n || term.op == Op::variable || term.op >= Op::times;
  return plain && std::ranges::all_of(term.parts, reads_only_variables);
}

// Whether it asks something of all pairs, triples and so on of robots, each by itself.
bool is_about_tuples(const Term& statement) {
  if (statement.op == Op::forall) {
    return statement.binds_robot() && !statement.queue.sampled &&
           is_about_tuples(statement.parts[0]);
  }
  if (statement.op == Op::implication) {
    return reads_only_variables(statement.parts[0]) && is_about_tuples(statement.parts[1]);
  }
  return reads_only_variables(statement);
}

bool speaks_of_the_event(const Term& term) {
  return term.has(Op::before) || term.has(Op::activated);
}

Over infer_over(const Term& formula) {
  if (formula.op != Op::forall || !formula.binds_robot()) return Over::activated_robot;
  const Term& body = formula.parts[0];
  // If only robots that are not activated can meet a premise, asking the changed ones would never
  // count a check.
  if (in_some_premise(formula,
                      [](const Term& side) { return if_activated(side, 0, true).is(0); })) {
    return Over::all_robots;
  }
  const bool as_when_it_last_changed =
      is_local(body) && !speaks_of_the_event(body) && if_fresh(body, 0).is(1);
  return as_when_it_last_changed || of_unchanged_robots(body, false, true) ? Over::changed_robots
                                                                           : Over::all_robots;
}

void collect_comparisons(const Term& term, std::vector<const Term*>& found) {
  if (compares(term.op)) found.push_back(&term);
  for (const Term& part : term.parts) collect_comparisons(part, found);
}

// For a local statement about G and P(n): whether it has the same value, however its comparisons
// come out, if a robot counts as `settled` where it has this status in G or that one in P(n).
bool treats_as_settled(const Term& statement, RobotStatus in_g, RobotStatus in_path) {
  std::vector<const Term*> comparisons;
  collect_comparisons(statement, comparisons);
  if (comparisons.size() > 8) return false;
  for (unsigned code = 0; code < (statuses * statuses) << comparisons.size(); ++code) {
    const unsigned outcomes = code / (statuses * statuses);
    const auto answer = [&](RobotStatus g, RobotStatus path) {
      return range_of(statement, [&](const Term& term) {
        const auto k = std::ranges::find(comparisons, &term) - comparisons.begin();
        return compares(term.op) ? ValueRange::exactly(outcomes >> k & 1U)
                                 : range_given_status(term, {g, path});
      });
    };
    const auto merged = [](RobotStatus status, RobotStatus alike) {
      return status == alike ? RobotStatus::settled : status;
    };
    const auto g = static_cast<RobotStatus>(code % statuses);
    const auto path = static_cast<RobotStatus>(code / statuses % statuses);
    const ValueRange range = answer(g, path);
    if (range.low != range.high || range != answer(merged(g, in_g), merged(path, in_path))) {
      return false;
    }
  }
  return true;
}

bool cannot_tell_from_settled(const Term& body, RobotStatus in_g, RobotStatus in_path) {
  const auto tells = [&](const Term& term) { return !treats_as_settled(term, in_g, in_path); };
  return !tells(body) && !in_some_premise(body, tells);
}

// For a formula with finite states: which reductions keep all that it reads.
void infer_reductions(const Term& formula, Traits& traits) {
  using enum RobotStatus;
  const auto of_some_part = [](const Term& term) { return binds(term.op) || of_a_robot(term.op); };
  traits.reads = formula.find(of_some_part) == nullptr ? Reads::frontier : Reads::ranks;
  if (formula.op != Op::forall || !formula.binds_robot()) return;
  const Term& body = formula.parts[0];
  // All that can still happen to a finished robot is that it turns slow where it has settled.
  if (!is_local(body) || speaks_of_the_event(body) ||
      !cannot_tell_from_settled(body, slow_settled, slow_settled)) {
    return;
  }
  traits.reads = Reads::frontier;
  traits.tells_settled = !cannot_tell_from_settled(body, slow_mobile, settled);
}

bool is_sampled(const Term& term) { return term.queue.sampled; }

// Why the formula has infinitely many states to explore. Empty if it has not.
std::string obstacle_in(const Term& formula, bool crashes) {
  const auto reads_endless = [](const Term& t) { return t.environment > in::path; };
  const auto reads_crashes = [](const Term& t) {
    return t.op == Op::crashes || t.op == Op::crashed || t.op == Op::passed || t.of_crashed;
  };
  const auto reads_time = [](const Term& t) { return t.op == Op::time || t.op == Op::ever_slow; };
  const auto counts_outside = [](const Term& t) {
    return (t.op == Op::count || t.op == Op::sum) && t.binds_robot() && !is_neutral(t, if_fresh);
  };
  // Without crashes the indices inside are bounded, but any robot of the queue can be activated.
  const bool any_index = crashes || formula.has(Op::activated);
  for (const auto& [term, why] :
       {std::pair{formula.find(reads_endless), "reads an endless environment"},
        {crashes ? formula.find(reads_crashes) : nullptr, "reads the crashes"},
        {formula.find(reads_time), "reads the time"},
        {any_index ? index_reader(formula) : nullptr, "reads a robot's index"},
        {any_index ? formula.find(counts_outside) : nullptr, "may count robots that are outside"},
        {formula.find(is_sampled), "is asked of a sample of the queue"}}) {
    if (term != nullptr) return fmt::format("{} {}", excerpt(term->text), why);
  }
  return "";
}

// Whether a binder's value might change if it went over the crashed robots too.
bool might_mean_crashed_robots(const Term& binder) {
  if (!binder.binds_robot()) return false;
  const Term& body = binder.parts[0];
  // A crashed robot keeps its depths, so they were judged before it crashed.
  const auto is_no_kept_depth = [](const Term& t) {
    return t.op == Op::before ||
           (of_a_robot(t.op) && (t.op != Op::depth || t.environment == in::b));
  };
  if (binder.op == Op::forall && is_local(body) && body.find(is_no_kept_depth) == nullptr) {
    return false;
  }
  return !is_neutral(binder, if_crashed);
}

}  // namespace

bool is_local(const Term& term) {
  if (of_a_robot(term.op)) return term.is_of(0) && term.op != Op::at && term.op != Op::can_move;
  if (term.op == Op::variable) return term.slot == 0;
  const bool plain =
      term.op == Op::number || term.op == Op::n || term.op == Op::before || term.op >= Op::times;
  return plain && std::ranges::all_of(term.parts, is_local);
}

unsigned environments_of(const Term& term) {
  unsigned bits = term.environment;
  for (const Term& part : term.parts) bits |= environments_of(part);
  return bits;
}

const Term* index_reader(const Term& formula) {
  return formula.find([](const Term& term) {
    const auto robots = std::ranges::count_if(
        term.parts, [](const Term& part) { return part.sort == Sort::robot; });
    if (of_a_robot(term.op)) return robots == 0;
    return robots == 1 ? term.op != Op::before : robots == 2 && !compares(term.op);
  });
}

Traits infer_traits(const Term& formula) {
  Traits traits{.over = infer_over(formula), .about = std::max(environments_of(formula), in::g)};
  traits.obstacle = obstacle_in(formula, true);
  traits.obstacle_without_crashes = obstacle_in(formula, false);
  if (traits.obstacle.empty()) infer_reductions(formula, traits);
  traits.sampled = formula.find(is_sampled) != nullptr;
  for (const Premise& premise : premises_of(formula)) traits.premises.push_back(text_of(premise));
  if (const Term* binder = formula.find(might_mean_crashed_robots)) {
    traits.skips_crashed = binder->name;
  }
  traits.edges = formula.find([](const Term& term) {
    return term.op == Op::adjacent || term.op == Op::degree || term.op == Op::distance ||
           (term.op == Op::can_move && term.environment == in::g);
  }) != nullptr;
  traits.timed = formula.has(Op::time);
  traits.activated = formula.has(Op::activated);
  traits.looks_back = formula.has(Op::before);
  traits.notices = changes_noticed_by(formula);
  if (traits.over == Over::changed_robots) {
    traits.local = is_local(formula.parts[0]);
    traits.needs_change = needs_a_change(formula.parts[0]);
  } else {
    traits.by_tuples = formula.robot_binder_height() > 0 && is_about_tuples(formula);
  }
  if (traits.activated) {
    traits.reach = std::max(traits.reach, RobotId{1} << formula.robot_binder_height());
  }
  return traits;
}

}  // namespace dispersal
