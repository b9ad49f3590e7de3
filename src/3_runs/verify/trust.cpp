#include "src/3_runs/verify/trust.hpp"

#include "properties/panel.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/probe.hpp"

namespace dispersal {

Origin origin_of(const Claim& claim) {
  if (formula_traits(claim) != nullptr) return Origin::formula;
  return built_in_number(claim) ? Origin::built_in : Origin::declared;
}

Traits traits_of(const Claim& claim) {
  if (const Traits* inferred = formula_traits(claim)) return *inferred;
  Traits traits{origin_of(claim), claim.over, claim.about, claim.reads, claim.sees_drop_out};
  const bool endless = (claim.about & ~(in::g | in::path)) != 0;
  if (endless) traits.reads = Reads::anything;
  traits.activated = false;
  if (traits.origin == Origin::built_in) {
    traits.edges = false;
    traits.reach = 1;
  } else if (traits.reads != Reads::anything) {
    traits.edges = false;
  } else {
    traits.obstacle = claim.reads == Reads::anything
                          ? "its field `reads` is Reads::anything"
                          : "its field `about` has an endless environment";
  }
  return traits;
}

std::string basis_in_runs(const Claim& claim, unsigned undeclared) {
  if (undeclared != 0) {
    return wrong_about(undeclared) + ". So it was not asked where that is not coupled.";
  }
  return traits_of(claim).sampled ? "of the robots far back in the queue, only a sample was asked."
                                  : "";
}

void blame(Header& header, const Claim& claim) {
  header.claim = claim.id;
  header.formula = formula_of(claim);
}

}  // namespace dispersal
