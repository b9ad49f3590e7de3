#include "src/3_runs/formula/queue.hpp"

#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/range.hpp"

namespace dispersal {
namespace {

bool ignores_the_queue(const Term& binder) {
  return binder.bound == Sort::vertex ||
         is_neutral(binder, if_fresh(binder.parts[0], binder.slot)) ||
         is_neutral(binder, if_activated(binder.parts[0], binder.slot, false));
}

bool mentions(const Term& term, std::size_t slot) {
  return term.find([&](const Term& part) {
    return part.op == Op::variable && part.slot == slot;
  }) != nullptr;
}

// How a number depends on the index of a robot in the queue.
enum class Growth : std::uint8_t { none, in_steps, linear, wild };

Growth growth_of_sum(Growth a, Growth b) {
  return a == b || a == Growth::none || b == Growth::none ? std::max(a, b) : Growth::wild;
}

Growth growth_of(const Term& term, std::size_t slot) {
  if (!mentions(term, slot)) return Growth::none;
  const auto part = [&](std::size_t k) { return growth_of(term.parts[k], slot); };
  switch (term.op) {
    case Op::variable:
      return Growth::linear;
    case Op::position:
      return term.is_of(slot) ? Growth::linear : Growth::wild;
    case Op::before:
      return part(0);
    case Op::plus:
    case Op::minus:
      return growth_of_sum(part(0), part(1));
    case Op::times:
      return part(0) == Growth::linear && part(1) == Growth::linear
                 ? Growth::wild
                 : growth_of_sum(part(0), part(1));
    case Op::count:
      return ignores_the_queue(term) ? Growth::in_steps : Growth::wild;
    case Op::max:
      return part(0) <= Growth::in_steps && growth_of(term.parts[0], term.slot) <= Growth::in_steps
                 ? Growth::in_steps
                 : Growth::wild;
    default:
      return term.is_of(slot) ? Growth::none : Growth::in_steps;
  }
}

// For a sum such as j - i - 2, in which robots and whole numbers stand alone: how many robots it
// adds more than it subtracts, how many it has, and the size of its numbers.
struct Distance {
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

// Goes through the body of one binder.
class Surveyor {
 public:
  explicit Surveyor(const Term& binder) : own_(binder.slot), endless_(binder.slot + 1) {
    endless_.back() = true;
    visit(binder.parts[0], false);
    if (binder.op == Op::max && growth_of(binder.parts[0], own_) == Growth::wild) hard_ = &binder;
  }

  // The part whose cuts cannot be found, or null.
  [[nodiscard]] const Term* complete(QueuePlan& plan) const {
    plan.cuts = cuts_;
    plan.reach *= static_cast<RobotId>(widest_) + 1;
    if (!tied_) return hard_;
    // Its robot is compared with inner ones, so where they change matters too.
    plan.cuts.insert(plan.cuts.end(), inner_cuts_.begin(), inner_cuts_.end());
    return hard_ != nullptr ? hard_ : inner_hard_;
  }

 private:
  void visit(const Term& term, bool earlier) {
    if (compares(term.op) && term.parts[0].sort != Sort::vertex) {
      survey(term, {Op::minus, Sort::number, term.parts, term.text}, earlier);
    } else if (of_a_robot(term.op) && term.parts[0].op != Op::variable) {
      survey(term, term.parts[0], earlier);
    }
    if (binds(term.op)) endless_.push_back(!ignores_the_queue(term));
    for (const Term& part : term.parts) visit(part, earlier || term.op == Op::before);
    if (binds(term.op)) endless_.pop_back();
  }

  void survey(const Term& atom, const Term& number, bool earlier) {
    std::size_t variables = 0;
    for (std::size_t slot = own_; slot < endless_.size(); ++slot) {
      variables += mentions(number, slot) ? 1U : 0U;
    }
    for (std::size_t slot = own_; slot < endless_.size(); ++slot) {
      const Growth growth = endless_[slot] ? growth_of(number, slot) : Growth::none;
      if (growth <= Growth::in_steps) continue;
      constexpr double widest = 64;
      if (Distance distance; variables == 2 && compares(atom.op) && distance.add(number, 1) &&
                             distance.robots == 2 && distance.balance == 0 &&
                             distance.offset <= widest) {
        widest_ = std::max(widest_, distance.offset);
        tied_ = tied_ || slot == own_;
      } else if (variables == 1 && growth == Growth::linear &&
                 (compares(atom.op) || !number.has(Op::time))) {
        const Term timed = earlier ? Term{Op::before, Sort::number, {number}} : number;
        (slot == own_ ? cuts_ : inner_cuts_)
            .push_back({std::make_shared<const Term>(timed), slot, of_a_robot(atom.op)});
      } else {
        (slot == own_ ? hard_ : inner_hard_) = &atom;
      }
    }
  }

  std::size_t own_;
  std::vector<bool> endless_;  // For each slot, whether its variable may be far back in the queue.
  std::vector<Cut> cuts_;
  std::vector<Cut> inner_cuts_;
  const Term* hard_ = nullptr;
  const Term* inner_hard_ = nullptr;
  double widest_ = 0;
  bool tied_ = false;
};

void plan_within(Term& term, bool outermost, Where where) {
  outermost = outermost && term.op == Op::forall;
  // The inner ones first, since a cut copies them.
  for (Term& part : term.parts) plan_within(part, outermost, where);
  if (!term.binds_robot()) return;
  QueuePlan& plan = term.queue;
  // Above the premise, a robot matters if the premise may apply to it: `checks` counts that.
  const Term* premise = outermost ? term.premise() : nullptr;
  const Term& decisive = premise != nullptr ? *premise : term.parts[0];
  const auto skips = [&](Range range) {
    return premise != nullptr ? range.is(0) : is_neutral(term, range);
  };
  plan.skipped = skips(if_fresh(decisive, term.slot));
  plan.only_activated = skips(if_activated(decisive, term.slot, false));
  // With q binders still to come, order alone cannot tell a gap of 2^q from a wider one.
  plan.reach = RobotId{1} << term.parts[0].robot_binder_height();
  if (plan.skipped || plan.only_activated) return;
  const Term* hard = Surveyor(term).complete(plan);
  if (hard == nullptr || ignores_the_queue(term)) return;
  if (!outermost) {
    fail(where,
         "{0} cannot be decided for every robot {1} of the endless queue; limit {1}, as with "
         "inside(G, {1})",
         excerpt(hard->text), term.name);
  }
  plan.sampled = true;
}

}  // namespace

void plan_queues(Term& formula, Where where) { plan_within(formula, true, where); }

}  // namespace dispersal
