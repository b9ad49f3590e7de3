#include "src/3_runs/verify/result.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/verify/declarations.hpp"

namespace dispersal {

Result result_of(const ClaimWithTraits& claim, const Tally& tally, unsigned dropped) {
  Result result{.checks = tally.checks, .violation = tally.violation};
  if (tally.violation && tally.violation->threw) {
    result.remark = "its test threw an exception";
  } else if (tally.violation || tally.failing_case) {
    result.verdict = Verdict::violated;
  } else if (!tally.applicable) {
    result.verdict = Verdict::not_applicable;
    result.remark = claim.several_sources ? "needs several sources"
                    : claim.in_rounds     ? "needs rounds and one source"
                                          : "needs one source";
  } else if (tally.checks == 0) {
    result.remark = "its premise never applied";
  } else {
    result.verdict = Verdict::holds;
    result.remark = drop_out_remark(claim, dropped);
  }
  if (tally.undeclared != 0) {
    result.basis =
        wrong_about(tally.undeclared) + ". So it was not asked where that is not coupled.";
  } else if (claim.traits.sampled) {
    result.basis = "of the robots far back in the queue, only a sample was asked.";
  }
  return result;
}

std::string drop_out_remark(const Claim& claim, unsigned dropped) {
  const std::vector<std::string> names = environment_names(claim.about & dropped);
  return names.empty() ? "" : "only until " + join(names, " or ") + " drops out";
}

unsigned may_drop_out(const Question& question) {
  return question.variant == Variant::idle_crash ? in::path | in::endless : 0;
}

Verdict overall_verdict(const Question& question, const std::vector<Result>& results) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(results, verdict, &Result::verdict);
  };
  if (count(Verdict::violated) > 0) return Verdict::violated;
  return question.named && count(Verdict::holds) < std::ssize(results) ? Verdict::inconclusive
                                                                       : Verdict::holds;
}

}  // namespace dispersal
