#pragma once

#include <array>

#include "src/3_runs/verify/tally.hpp"

// From what was counted to what is said.
namespace dispersal {

// In the order of the enumeration.
inline constexpr std::array<std::string_view, 4> verdict_words{"holds", "violated", "inconclusive",
                                                               "not-applicable"};

// What runs have shown of the claim. `dropped` has the environments that may have dropped out.
Result result_of(const ClaimWithTraits& claim, const Tally& tally, unsigned dropped);

// "only until P(n) drops out", if the claim speaks of an environment among these bits.
std::string drop_out_remark(const Claim& claim, unsigned dropped);
// The environments that can drop out in a run of this question.
unsigned may_drop_out(const Question& question);

// The answer to the whole question.
Verdict overall_verdict(const Question& question, const std::vector<Result>& results);

}  // namespace dispersal
