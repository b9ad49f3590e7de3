#pragma once

#include "model.hpp"

// Ours, not the paper's: what it assumes without saying so, and our repairs of its theorem.
namespace dispersal::built_in {

// All that the theorem needs of Proposition III.8.
inline Finding path_slow_implies_covered(const Transition& t, RobotId /*i*/) {
  if (!t.after.path.all_slow()) return vacuous();
  return equals({"the number of settled robots in G", t.after.g.census.settled},
                {"n", t.after.g.graph->size()});
}

// Lemmas III.12 and III.13 take this for granted, but Lemma III.9 speaks only of P(n).
inline Finding endless_settled_permanent(const Transition& t, RobotId i) {
  if (!t.before.endless.settled(i)) return vacuous();
  return stays_for_good(t.before.endless, t.after.endless, i);
}

// The core of Theorem III.1 in a form that also holds with idle crashes: see spec/findings.md.
inline Finding cover_certificate(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  const Count n = s.g.graph->size();
  if (s.b.crossed - s.crashes <= 2 * n - 2) return vacuous();
  return equals(
      {"B_t - crashes exceeds 2n - 2, so the number of settled robots in G", s.g.census.settled},
      {"n", n});
}

// The same for several sources, for which the paper states its bound without proof.
inline Finding sources_certificate(const Transition& t, RobotId /*i*/) {
  const Coupling& s = t.after;
  const Count n = s.g.graph->size();
  for (const SourceTasep& own : s.source_bs) {
    if (own.b.crossed - s.crashes <= 2 * n - 2) return vacuous();
  }
  return equals({"each B_t - crashes exceeds 2n - 2, so the number of settled robots in G",
                 s.g.census.settled},
                {"n", n});
}

}  // namespace dispersal::built_in
