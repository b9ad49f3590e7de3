#include "src/3_runs/verify/result.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/verify/declarations.hpp"

namespace dispersal {

RunsSeen runs_of(const Question& question, bool crashes) {
  const bool idle = crashes && question.variant == Variant::idle_crash;
  return {idle ? in::path | in::endless : 0, crashes};
}

Result result_of(const ClaimWithTraits& claim, const Tally& tally, RunsSeen seen) {
  Result result{.checks = tally.checks, .violation = tally.violation};
  if (tally.violation && tally.violation->threw) {
    result.remark = "its test threw an exception";
  } else if (tally.violation || tally.failing_case) {
    result.verdict = Verdict::violated;
    remark_on_limits(claim, {.crashes = seen.crashes}, result);
  } else if (!tally.applicable) {
    result.verdict = Verdict::not_applicable;
    result.remark = claim.several_sources ? "needs several sources"
                    : claim.in_rounds     ? "needs rounds and one source"
                                          : "needs one source";
  } else if (const std::string unmet = unmet_premise(claim, tally); !unmet.empty()) {
    result.remark = unmet + " never applied";
  } else if (claim.traits.sampled) {
    result.remark = fmt::format("no {} in a sample of the queue", sought_for(claim));
  } else {
    result.verdict = Verdict::holds;
    remark_on_limits(claim, seen, result);
  }
  if (tally.undeclared != 0) {
    result.basis =
        wrong_about(tally.undeclared) + ". So it was not asked where that is not coupled.";
  } else if (claim.traits.sampled) {
    result.basis = "of the robots far back in the queue, only a sample was asked.";
  }
  return result;
}

std::string unmet_premise(const ClaimWithTraits& claim, const Tally& tally) {
  const std::vector<std::string>& premises = claim.traits.premises;
  if (premises.size() <= 1) return tally.checks == 0 ? "its premise" : "";
  const auto k = static_cast<std::size_t>(std::find(tally.met.begin(), tally.met.end(), false) -
                                          tally.met.begin());
  return k < premises.size() ? "its premise " + premises[k] : "";
}

void remark_on_limits(const ClaimWithTraits& claim, RunsSeen seen, Result& result) {
  const std::vector<std::string> names = environment_names(claim.about & seen.dropped);
  if (!names.empty()) add_remark(result, "only until " + join(names, " or ") + " drops out");
  if (seen.crashes && !claim.traits.skips_crashed.empty()) {
    add_remark(result, claim.traits.skips_crashed + " skips crashed robots");
  }
}

void add_remark(Result& result, std::string_view remark) {
  result.remark.append(result.remark.empty() ? "" : "; ").append(remark);
}

void answer_sometimes(const ClaimWithTraits& claim, bool proved, Result& result) {
  if (!claim.traits.sometimes) return;
  if (result.verdict == Verdict::violated) {
    result.verdict = Verdict::holds;
    result.example = std::exchange(result.counterexample, std::nullopt);
  } else if (result.verdict == Verdict::holds) {
    result.verdict = proved ? Verdict::violated : Verdict::inconclusive;
    if (!proved) {
      result.remark = "it never happened" + (result.remark.empty() ? "" : "; " + result.remark);
    }
  }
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
