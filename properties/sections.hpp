#pragma once

#include <vector>

#include "answer.hpp"

// The built-in claims, a file for each part of the argument.
namespace dispersal::built_in {

struct ClaimSection {
  std::vector<Claim> claims;
  // Runs the test of each claim k that has a counter, and adds one to it if the claim holds.
  // Returns those that fail or throw, as bits.
  std::uint64_t (*ask)(const Transition&, RobotId, Count* const* counters);
};

ClaimSection model_claims();  // model.cpp: Section II to Lemma III.7
ClaimSection path_claims();   // path.cpp: G against P(n)
ClaimSection tasep_claims();  // tasep.cpp: from P(n) to B, and the theorem
ClaimSection round_claims();  // rounds.cpp: synchronous time
ClaimSection false_claims();  // conjectures.cpp

template <class Test>
struct Tested {
  Claim claim;
};

// The claim with its test, and with what the tools need to know about it.
template <class Test>
Tested<Test> asked(Claim claim, Test /*test*/, Over over, unsigned about,
                   Reads reads = Reads::anything) {
  claim.test = [](const Transition& t, RobotId i) { return Test{}(t, i).finding(); };
  claim.over = over;
  claim.about = about;
  claim.reads = reads;
  return {std::move(claim)};
}

// The tests are compiled into one function, where they share what they read.
template <class... Tests>
[[gnu::flatten]] std::uint64_t ask_together(const Transition& transition, RobotId i,
                                            Count* const* counters) {
  const Transition t = transition;
  std::uint64_t failed = 0;
  unsigned k = 0;
  const auto ask = [&](auto test) {
    try {
      const Answer::Kind kind = counters[k] != nullptr ? test(t, i).kind : Answer::Kind::vacuous;
      if (kind == Answer::Kind::holds) ++*counters[k];
      if (kind == Answer::Kind::violated) failed |= std::uint64_t{1} << k;
    } catch (...) {
      failed |= std::uint64_t{1} << k;
    }
    ++k;
  };
  (ask(Tests{}), ...);
  return failed;
}

template <class... Tests>
ClaimSection section_of(Tested<Tests>... tested) {
  return {{std::move(tested.claim)...}, ask_together<Tests...>};
}

// Robot i is where it was, and is not deleted. If it was slow it still is.
inline Answer stays_for_good(const Environment& before, const Environment& after, RobotId i) {
  return expect(!after.deleted(i), "A_i was slow or settled, and is deleted") &
         expect(after.robot(i) == before.robot(i), "A_i was slow or settled, and has moved") &
         expect(after.slow(i) || !before.slow(i), "A_i was slow, and no longer is");
}

}  // namespace dispersal::built_in
