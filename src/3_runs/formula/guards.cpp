#include "src/3_runs/formula/guards.hpp"

namespace dispersal {
namespace {

void collect_conjuncts(const Term& statement, std::vector<const Term*>& found) {
  if (statement.op != Op::conjunction) return found.push_back(&statement);
  for (const Term& part : statement.parts) collect_conjuncts(part, found);
}

// Unless all of these are true, a robot or vertex does nothing to the binder.
std::vector<const Term*> conditions_of(const Term& binder) {
  std::vector<const Term*> found;
  if (binder.op == Op::exists || binder.op == Op::count) {
    collect_conjuncts(binder.parts[0], found);
  } else if (binder.filter() != nullptr) {
    collect_conjuncts(*binder.filter(), found);
  }
  // In a chain of implications, with nothing beside them but more `forall`.
  for (const Term* term = &binder; term->op == Op::forall || term->op == Op::implication;
       term = &term->parts.back()) {
    if (term->op == Op::implication) collect_conjuncts(term->parts[0], found);
  }
  return found;
}

Guard guard_on_robot(const Term& condition, std::size_t slot) {
  constexpr unsigned mobile = 1U << static_cast<unsigned>(Phase::mobile);
  constexpr unsigned settled = 1U << static_cast<unsigned>(Phase::settled);
  const Op op = condition.op;
  if (!condition.is_of(slot) || op < Op::inside || op > Op::slow) return {};
  return {Guard::Kind::phase, condition.environment,
          op == Op::mobile    ? mobile
          : op == Op::settled ? settled
                              : mobile | settled};
}

Guard guard_on_vertex(const Term& condition, std::size_t slot) {
  const Op op = condition.op;
  if (op != Op::equal && op != Op::child && op != Op::adjacent) return {};
  for (const std::size_t k : {0U, 1U}) {
    const Term& own = condition.parts[k];
    const Term& other = condition.parts[1 - k];
    // The other is worked out before the binder starts, and that must not fail.
    const auto comes_later = [&](const Term& part) {
      return binds(part.op) || computes(part.op) || (part.op == Op::variable && part.slot >= slot);
    };
    if (own.op != Op::variable || own.slot != slot || other.find(comes_later) != nullptr) continue;
    return {.kind = op == Op::equal             ? Guard::Kind::equal_to
                    : op == Op::child && k == 1 ? Guard::Kind::parent_of
                                                : Guard::Kind::neighbour_of,
            .vertex = std::make_shared<const Term>(other)};
  }
  return {};
}

}  // namespace

void choose_guards(Term& term) {
  for (Term& part : term.parts) choose_guards(part);
  if (!binds(term.op) || (term.bound == Sort::robot && !term.queue.skipped)) return;
  for (const Term* condition : conditions_of(term)) {
    Guard guard = term.bound == Sort::robot ? guard_on_robot(*condition, term.slot)
                                            : guard_on_vertex(*condition, term.slot);
    if (guard.kind > term.guard.kind) term.guard = std::move(guard);
  }
}

}  // namespace dispersal
