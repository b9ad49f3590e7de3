#include "src/3_runs/formula/queue.hpp"

#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/premises.hpp"
#include "src/3_runs/formula/range.hpp"

namespace dispersal {
namespace {

bool ignores_the_queue(const Term& binder) {
  return !binder.binds_robot() || is_neutral(binder, if_fresh) ||
         is_neutral(binder, if_not_activated);
}

// How a number depends on the index of a robot in the queue.
enum class IndexDependence : std::uint8_t { none, in_steps, linear, unknown };

IndexDependence dependence_of_sum(IndexDependence a, IndexDependence b) {
  using enum IndexDependence;
  return a == b || a == none || b == none ? std::max(a, b) : unknown;
}

IndexDependence dependence_of(const Term& term, std::size_t slot) {
  using enum IndexDependence;
  if (!term.mentions(slot)) return none;
  const auto part = [&](std::size_t k) { return dependence_of(term.parts[k], slot); };
  switch (term.op) {
    case Op::variable:
      return linear;
    case Op::position:
      return term.is_of(slot) ? linear : unknown;
    case Op::before:
      return part(0);
    case Op::plus:
    case Op::minus:
      return dependence_of_sum(part(0), part(1));
    case Op::times:
      return part(0) == linear && part(1) == linear ? unknown : dependence_of_sum(part(0), part(1));
    case Op::count:
      return ignores_the_queue(term) ? in_steps : unknown;
    case Op::sum:
      return ignores_the_queue(term) && part(0) <= in_steps ? in_steps : unknown;
    case Op::min:
    case Op::max: {
      const bool few =
          ignores_the_queue(term) || dependence_of(term.parts[0], term.slot) <= in_steps;
      return few && part(0) <= in_steps ? in_steps : unknown;
    }
    default:
      return term.is_of(slot) ? none : in_steps;
  }
}

// For a sum such as j - i - 2, in which robots and whole numbers stand alone: how many robots it
// adds more than it subtracts, how many it has, and the size of its numbers.
struct IndexDifference {
  int balance = 0;
  int robots = 0;
  double offset = 0;

  bool add(const Term& term, int sign) {
    if (term.op == Op::plus || term.op == Op::minus) {
      return add(term.parts[0], sign) && add(term.parts[1], term.op == Op::plus ? sign : -sign);
    }
    if (term.op == Op::before) return add(term.parts[0], sign);
    offset += term.number;
    balance += term.op == Op::variable ? sign : 0;
    robots += term.op == Op::variable ? 1 : 0;
    return term.op == Op::variable || term.op == Op::number;
  }
};

// Collects the breakpoints in the body of one binder.
class BreakpointFinder {
 public:
  explicit BreakpointFinder(const Term& binder) : own_(binder.slot), endless_(binder.slot + 1) {
    endless_.back() = true;
    for (const Term& part : binder.parts) visit(part, false);
    if (binder.op <= Op::count) return;
    if (dependence_of(binder.parts[0], own_) == IndexDependence::unknown) unsolved_ = &binder;
  }

  // Adds them to the plan. Returns the part whose breakpoints cannot be found, or null.
  [[nodiscard]] const Term* complete(QueuePlan& plan) const {
    plan.breakpoints = breakpoints_;
    plan.reach *= static_cast<RobotId>(widest_) + 1;
    if (!tied_) return unsolved_;
    // Its robot is compared with inner ones, so where they change matters too.
    plan.breakpoints.insert(plan.breakpoints.end(), inner_breakpoints_.begin(),
                            inner_breakpoints_.end());
    return unsolved_ != nullptr ? unsolved_ : inner_unsolved_;
  }

 private:
  void visit(const Term& term, bool earlier) {
    if (compares(term.op) && term.parts[0].sort != Sort::vertex) {
      add_breakpoint(term, {Op::minus, Sort::number, term.parts, term.text}, earlier);
    } else if (of_a_robot(term.op) && term.parts[0].op != Op::variable) {
      add_breakpoint(term, term.parts[0], earlier);
    }
    if (binds(term.op)) endless_.push_back(!ignores_the_queue(term));
    for (const Term& part : term.parts) visit(part, earlier || term.op == Op::before);
    if (binds(term.op)) endless_.pop_back();
  }

  void add_breakpoint(const Term& atom, const Term& number, bool earlier) {
    std::size_t variables = 0;
    for (std::size_t slot = own_; slot < endless_.size(); ++slot) {
      variables += number.mentions(slot) ? 1U : 0U;
    }
    for (std::size_t slot = own_; slot < endless_.size(); ++slot) {
      if (!endless_[slot]) continue;
      const IndexDependence dependence = dependence_of(number, slot);
      if (dependence <= IndexDependence::in_steps) continue;
      constexpr double widest = 64;
      if (IndexDifference difference; variables == 2 && compares(atom.op) &&
                                      difference.add(number, 1) && difference.robots == 2 &&
                                      difference.balance == 0 && difference.offset <= widest) {
        widest_ = std::max(widest_, difference.offset);
        tied_ = tied_ || slot == own_;
      } else if (variables == 1 && dependence == IndexDependence::linear &&
                 (compares(atom.op) || !number.has(Op::time))) {
        const Term timed = earlier ? Term{Op::before, Sort::number, {number}} : number;
        (slot == own_ ? breakpoints_ : inner_breakpoints_)
            .push_back({std::make_shared<const Term>(timed), slot, of_a_robot(atom.op)});
      } else {
        (slot == own_ ? unsolved_ : inner_unsolved_) = &atom;
      }
    }
  }

  std::size_t own_;
  std::vector<bool> endless_;  // For each slot, whether its variable may be far back in the queue.
  std::vector<Breakpoint> breakpoints_;
  std::vector<Breakpoint> inner_breakpoints_;
  const Term* unsolved_ = nullptr;
  const Term* inner_unsolved_ = nullptr;
  double widest_ = 0;
  bool tied_ = false;
};

// With `judged`, its premises are those of the whole formula.
void plan_within(Term& term, bool outermost, bool judged, Where where) {
  outermost = outermost && term.op == Op::forall;
  judged = judged && term.premises > 0;
  // The inner ones first, since a breakpoint copies them.
  for (Term& part : term.parts) {
    const bool left_side = term.op == Op::implication && &part == term.parts.data();
    plan_within(part, outermost, judged && !left_side, where);
  }
  if (!term.binds_robot()) return;
  QueuePlan& plan = term.queue;
  // Each robot that may meet a premise must be tried, since reports count those as `checks`.
  const std::vector<Premise> premises = judged ? premises_of(term) : std::vector<Premise>();
  const auto skips = [&](RangeIf range) {
    const auto is_false = [&](const Term* side) { return range(*side, term.slot).is(0); };
    return is_neutral(term, range) && std::ranges::all_of(premises, [&](const Premise& premise) {
             return std::ranges::any_of(premise, is_false);
           });
  };
  plan.skipped = skips(if_fresh);
  plan.only_activated = skips(if_not_activated);
  // With q binders still to come, order alone cannot tell a gap of 2^q from a wider one.
  plan.reach = RobotId{1} << (term.robot_binder_height() - 1);
  if (plan.skipped || plan.only_activated) return;
  const Term* unsolved = BreakpointFinder(term).complete(plan);
  if (unsolved == nullptr || ignores_the_queue(term)) return;
  if (!outermost) {
    fail(where,
         "{0} cannot be decided for every robot {1} of the endless queue; limit {1}, as with "
         "inside(G, {1})",
         excerpt(unsolved->text), term.name);
  }
  plan.sampled = true;
}

}  // namespace

void plan_inner_queues(Term& binder, Where where) {
  plan_within(binder.parts[0], false, false, where);
}

void plan_queues(Term& formula, Where where) { plan_within(formula, true, true, where); }

}  // namespace dispersal
