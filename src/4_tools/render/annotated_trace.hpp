#pragma once

#include "src/3_runs/formula/witnesses.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/render/notation.hpp"

namespace dispersal {

// Something that went wrong in a run, in words: a violation, an illegal event, or an objection.
struct Annotation {
  Count event = 0;  // The state after this many events shows it.
  Witnesses witnesses{};
  unsigned environments = in::g;
  bool illegal = false;  // It is about the next event, which the model forbids.
  RichText statement{};
  RichText explanation{};
  bool example = false;  // Nothing is wrong: it is what a `sometimes` formula asks for.
};

// None, for null.
const Witnesses& witnesses_in(const Annotation* annotation);

// A replayed trace with what went wrong in it: all that a picture or a page is drawn from.
struct AnnotatedTrace {
  const Trace& trace;
  const Claims& claims;
  ReplayResult replay;
  std::vector<Annotation> annotations;

  // The annotation to show first, or null.
  [[nodiscard]] const Annotation* primary() const {
    return annotations.empty() ? nullptr : annotations.data();
  }
  // The number of legal events.
  [[nodiscard]] Count events() const { return replay.state.events; }
  // From 1.
  [[nodiscard]] const Event& event(Count number) const;
  [[nodiscard]] const Annotation* annotation_at(Count event) const;
  // The event to draw: the one asked for, or where something first goes wrong, or else the last.
  [[nodiscard]] Count event_or_default(std::optional<Count> wanted) const;
  // These environments and G, before and after an event. For event 0 both are the start.
  [[nodiscard]] std::pair<Coupling, Coupling> states_around(Count number, unsigned kept) const;
  // "Event 3 of 6, at t = 3: A_2 settles on vertex 1."
  [[nodiscard]] std::string headline(Count number) const;
  // The environments to draw: those of the annotation at this event, or else of the primary one, or
  // else those that the claims read. If several claims together read all five, only G and P(n).
  [[nodiscard]] unsigned environments(Count event, bool all) const;
  // What is unusual about the run, as far as it bears on these environments. Plain text.
  [[nodiscard]] std::string caveats(unsigned shown) const;
};

// An `objection` says what is wrong with a last event that is legal and violates no claim.
AnnotatedTrace annotate(const Trace& trace, const Claims& claims,
                        const std::string& objection = "");

// Its name and its statement.
RichText statement_of(const Claim& claim, const Setting& setting);

}  // namespace dispersal
