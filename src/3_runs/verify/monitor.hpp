#pragma once

#include "dispersal/trace.hpp"
#include "src/3_runs/verify/examiner.hpp"

namespace dispersal {

// The step function that the tools call: spec's own, unless a test plants a fault in it.
using Step = void (*)(Coupling&, const Event&);

// The part of the work that a monitor is given. By default, all.
struct Remit {
  unsigned kept = in::all;      // The other environments are dropped from the start.
  std::vector<bool> excused{};  // These claims count as not applicable.
};

// Follows a run and examines each event. The claims and the setting must outlive it.
class Monitor {
 public:
  Monitor(const Claims& claims, const Setting& setting, Step stepper = step,
          Recheck recheck = Recheck::changed, const Remit& remit = {});

  // Applies a legal event. True if it breaks a claim that had held.
  bool apply(const Event& event);

  [[nodiscard]] const Coupling& state() const { return after_; }
  [[nodiscard]] const std::vector<Tally>& tallies() const { return examiner_.tallies(); }

 private:
  const Setting& setting_;
  Step step_;
  Examiner examiner_;
  Coupling before_;  // Two states, one event apart: a copy for each event would cost n.
  Coupling after_;
};

}  // namespace dispersal
