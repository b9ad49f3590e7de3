#pragma once

#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/render/notation.hpp"

namespace dispersal {

// What went wrong in a run.
struct Incident {
  Count event = 0;  // The state after this many events shows it.
  RobotId question = nobody;
  unsigned environments = in::g;
  bool illegal = false;  // The next event is.
  Prose statement{};
  Prose failure{};
};

// A trace with its verdicts: what a picture or a page tells.
struct Story {
  const Trace& trace;
  const Claims& claims;
  ReplayResult replay;
  std::vector<Incident> incidents;  // The one to show first comes first.

  // The legal ones.
  [[nodiscard]] Count events() const { return replay.state.events; }
  // From 1.
  [[nodiscard]] const Event& event(Count number) const;
  [[nodiscard]] const Incident* incident_at(Count event) const;
  // "Event 3 of 6, at t = 3: A_2 settles on vertex 1."
  [[nodiscard]] std::string headline(Count number) const;
  // Those that the incident at this event reads, or else the first incident, or else the claims.
  // For claims that together read all five, as the paper's do, G and P(n).
  [[nodiscard]] unsigned environments(Count event, bool all) const;
  // What is unusual about the run, as far as it bears on these environments. Plain text.
  [[nodiscard]] std::string caveats(unsigned shown) const;
};

// `objection` is what is wrong with the last event, for a trace that fails a test of another kind.
Story tell(const Trace& trace, const Claims& claims, const std::string& objection = "");

// Its name and its statement.
Prose statement_of(const Claim& claim, const Setting& setting);

}  // namespace dispersal
