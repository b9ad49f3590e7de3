#pragma once

#include "dispersal/verdict.hpp"
#include "src/4_tools/search/random_search.hpp"

namespace dispersal {

struct CheckReport {
  Verdict verdict = Verdict::inconclusive;
  std::vector<Result> claims{};  // With their counterexamples shrunk.
  SearchTotals totals{};
  std::optional<Blocks> blocks{};  // Nothing if Ctrl-C cut the search short.
};

// Random search, from the question to its verdicts.
CheckReport check_claims(const RandomSearch& search, const CaseListener& found = {});

// The same, for cases that have been played: here, or in shards.
CheckReport conclude_check(const RandomSearch& search, Blocks blocks);

// The run of a failing case, played again. Throws Error if it does not fail again.
Trace found_trace(const RandomSearch& search, std::size_t claim, std::uint64_t failing_case);

}  // namespace dispersal
