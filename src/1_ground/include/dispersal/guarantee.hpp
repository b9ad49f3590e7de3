#pragma once

// How long to wait: a bound for every connected graph of a given size, whatever its sources, the
// adversary, the ties, the rule and the entry. docs/bound.md says what it rests on.

#include <string>

#include "spec/coupling.hpp"

namespace dispersal {

// All that the bound depends on.
struct Mission {
  Vertex vertices = 1;
  double c = 0;
  Count sources = 1;
  Clock clock = Clock::async;
  Variant variant = Variant::standard;
  bool slow = false;  // Wait until G is all slow, and not only covered.
};

// An answer to the same question that rests on the theorems in Coq alone. It is never the sharper
// of the two, and in rounds they are the same.
struct ProvedGuarantee {
  Time time = 0;
  double failure = 1;
  std::string theorem{};  // Its name in spec/proof/.
};

// The chance that the makespan, or the slow makespan, exceeds `time` is at most `failure`.
struct Guarantee {
  Time time = 0;
  double failure = 1;  // 0 only if it is certain, as in rounds.
  std::string basis{};
  ProvedGuarantee proved{};
};

inline constexpr double usual_confidence = 0.99;

// Both throw Error where nothing is proved: for the slow makespan with several sources or idle
// crashes. Neither goes beyond the time 10^15, so there `proved` may fall short of the confidence.
Guarantee guarantee(const Mission& mission, double confidence = usual_confidence);
Guarantee guarantee_at(const Mission& mission, Time time);

}  // namespace dispersal
