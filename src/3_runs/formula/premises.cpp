#include "src/3_runs/formula/premises.hpp"

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Whether some part of it stands behind no premise.
bool has_unconditional_part(const Term& statement) {
  if (statement.op != Op::forall && statement.op != Op::conjunction) {
    return statement.op != Op::implication;
  }
  return std::ranges::any_of(statement.parts, has_unconditional_part);
}

}  // namespace

std::vector<Premise> premises_of(const Term& statement) {
  std::vector<Premise> all;
  if (statement.op == Op::implication) {
    all = premises_of(statement.parts[1]);
    if (has_unconditional_part(statement.parts[1])) all.emplace(all.begin());
    for (Premise& premise : all) premise.insert(premise.begin(), statement.parts.data());
  } else if (statement.op == Op::forall || statement.op == Op::conjunction) {
    for (const Term& part : statement.parts) {
      for (Premise& premise : premises_of(part)) all.push_back(std::move(premise));
    }
  }
  return all;
}

std::string text_of(const Premise& premise) {
  std::vector<std::string> sides;
  for (const Term* side : premise) sides.push_back(excerpt(side->text));
  return join(sides, " and ");
}

void count_premises(Term& term) {
  for (Term& part : term.parts) count_premises(part);
  term.premises = premises_of(term).size();
}

}  // namespace dispersal
