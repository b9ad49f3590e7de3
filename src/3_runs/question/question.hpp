#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dispersal/trace.hpp"
#include "src/3_runs/formula/inference.hpp"
#include "src/3_runs/question/adversary.hpp"

namespace dispersal {

// A claim together with what the tools may assume of it, which is worked out once, here.
struct ClaimWithTraits : Claim {
  ClaimWithTraits(Claim claim);

  // Inferred for a formula. Otherwise they come from the claim's fields, which the tools test if a
  // user declared them.
  Traits traits;
  std::string formula;  // Its text, if it is one.
};

using Claims = std::vector<ClaimWithTraits>;

// Whether it could tell that activations were left out which change nothing in G.
bool sees_stays(const ClaimWithTraits& claim);

inline Claims with_traits(const std::vector<Claim>& claims) {
  return {claims.begin(), claims.end()};
}

// Every step goes through a Stepper, so that a test can plant a fault around it.
using Step = void (*)(Coupling&, const Event&);
using Stepper = void (*)(Coupling&, const Event&, Step);
inline void without_fault(Coupling& state, const Event& event, Step take) { take(state, event); }

// What the user asks: the claims, and whatever she has fixed about the runs. Every tool takes the
// whole of it. What is left open, a tool draws at random, searches, or gives its default.
struct Question {
  Claims claims{};
  bool named = false;  // She chose the claims, so one that never applied leaves her unanswered.

  std::vector<Header> graphs{};           // With their sources.
  std::optional<Vertex> most_vertices{};  // Of a graph that a tool makes up,
  std::optional<RobotId> most_sources{};  // and of its sources.
  std::optional<double> c{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  std::optional<Variant> variant{};
  std::optional<Rule> rule{};
  const Adversary* adversary = nullptr;
  std::optional<Ties> ties{};
  const Strategy* strategy = nullptr;
  bool many_crashes = true;  // A few random runs get hundreds of crashes.

  bool plain = false;  // Take no shortcut.
  Stepper stepper = without_fault;

  // The setting, with what is fixed here in place of its own.
  [[nodiscard]] Setting applied_to(Setting setting) const;
  // Makes the header name the adversary and the ties if they are fixed, and otherwise neither.
  void name_policy(Header& header) const;
  // The flags that fix what it fixes about a run, each after a space. A trace's header holds the
  // rule and the variant for good, so they are left out.
  [[nodiscard]] std::string run_flags() const;
  [[nodiscard]] bool forbids_crashes() const;
  // With the defaults for what is open.
  [[nodiscard]] Policy policy() const;
  // The same question about one claim.
  [[nodiscard]] Question about(const ClaimWithTraits& claim) const;
  // Throws Error if no run fits it.
  void validate() const;
};

}  // namespace dispersal
