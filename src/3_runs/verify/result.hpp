#pragma once

#include <array>

#include "src/3_runs/verify/tally.hpp"

// From what was counted to what is said.
namespace dispersal {

// In the order of the enumeration.
inline constexpr std::array<std::string_view, 4> verdict_words{"holds", "violated", "inconclusive",
                                                               "not-applicable"};

// What may have happened in the runs behind a verdict.
struct RunsSeen {
  unsigned dropped = 0;  // The environments that dropped out, as bits.
  bool crashes = false;
};
RunsSeen runs_of(const Question& question, bool crashes);

// What runs have shown of the claim.
Result result_of(const ClaimWithTraits& claim, const Tally& tally, RunsSeen seen);

// "its premise", or which of several, if that never applied. Empty if all did.
std::string unmet_premise(const ClaimWithTraits& claim, const Tally& tally);
// Adds what a verdict on these runs leaves out, such as "only until P(n) drops out".
void remark_on_limits(const ClaimWithTraits& claim, RunsSeen seen, Result& result);
void add_remark(Result& result, std::string_view remark);

inline const char* sought_for(const ClaimWithTraits& claim) {
  return claim.traits.sometimes ? "example" : "violation";
}
// The tools take `sometimes F` for the claim `not F`. This turns their finished result into the
// answer to what was asked. With `proved`, a verdict of `holds` was a proof.
void answer_sometimes(const ClaimWithTraits& claim, bool proved, Result& result);

// Its counterexample or its example, if it has one.
inline const std::optional<Trace>& run_in(const Result& result) {
  return result.example ? result.example : result.counterexample;
}

// The answer to the whole question.
Verdict overall_verdict(const Question& question, const std::vector<Result>& results);

}  // namespace dispersal
