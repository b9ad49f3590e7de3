#include "src/4_tools/check/check.hpp"

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/minimize/minimize.hpp"

namespace dispersal {
namespace {

// For a claim that held, if the user asked for several sources too.
void remark_on_sources(const Question& question, const ClaimWithTraits& claim,
                       const Reached& reached, Result& result) {
  const bool could = claim.about == in::g && !claim.in_rounds;
  if (question.most_sources.value_or(1) == 1 || (could && reached.sources > 1)) return;
  if (question.named) result.verdict = Verdict::inconclusive;
  add_remark(result, could ? "no case had several sources"
                           : "held with one source, and cannot be asked with several");
}

}  // namespace

Trace found_trace(const RandomSearch& search, std::size_t claim, std::uint64_t failing_case) {
  const Question question = search.question.about(search.question.claims[claim]);
  std::optional<Trace> trace =
      failing_trace(nth_case(question, search.seed, failing_case), question);
  if (!trace) {
    fail(
        "{} failed in a run, but not when that run was played again: it is too long to hold in "
        "memory, or the claim's test is not repeatable",
        excerpt(question.claims.front().id));
  }
  return std::move(*trace);
}

CheckReport conclude_check(const RandomSearch& search, Blocks blocks) {
  const bool stopped = interrupted();
  const Claims& claims = search.question.claims;
  CheckReport report{.totals = sum_blocks(blocks, claims.size())};
  if (!stopped) report.blocks = std::move(blocks);
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const Tally& tally = report.totals.tallies[k];
    Result& result = report.claims.emplace_back(
        result_of(claims[k], tally, runs_of(search.question, report.totals.reached.crashes > 0)));
    if (tally.failing_case) {
      const Question question = search.question.about(claims[k]);
      const Trace found = found_trace(search, k, *tally.failing_case);
      const Minimized small = minimize_found(found, question, search.jobs);
      if (!accept_counterexample(small.trace, question, result)) {
        accept_counterexample(found, question, result);
      }
      if (!small.finished) add_remark(result, "shrinking stopped early; minimize can go on");
    } else if (stopped) {
      result.verdict = Verdict::inconclusive;
      result.remark = "interrupted";
    } else if (result.verdict == Verdict::holds && !claims[k].traits.sometimes) {
      remark_on_sources(search.question, claims[k], report.totals.reached, result);
    }
    answer_sometimes(claims[k], false, result);
  }
  report.verdict = overall_verdict(search.question, report.claims);
  // Whether a premise applied is for the merged result to say.
  if (search.shard && report.verdict == Verdict::inconclusive) report.verdict = Verdict::holds;
  return report;
}

CheckReport check_claims(const RandomSearch& search, const CaseListener& found) {
  search.question.validate();
  if (search.cases == 0) fail("a check needs at least one case");
  return conclude_check(search, play_cases(search, found));
}

}  // namespace dispersal
