#pragma once

#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/render/notation.hpp"

namespace dispersal {

// Something that went wrong in a run, in words: a violation, an illegal event, or an objection.
struct Annotation {
  Count event = 0;  // The state after this many events shows it.
  RobotId highlighted = nobody;
  unsigned environments = in::g;
  bool illegal = false;  // It is about the next event, which the model forbids.
  RichText statement{};
  RichText explanation{};
};

inline RobotId highlighted_by(const Annotation* annotation) {
  return annotation != nullptr ? annotation->highlighted : nobody;
}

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
