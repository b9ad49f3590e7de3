#pragma once

#include "dispersal/trace.hpp"
#include "src/3_runs/verify/examiner.hpp"

namespace dispersal {

// The step function that the tools call: spec's own, unless a test plants a fault in it.
using Step = void (*)(Coupling&, const Event&);

// Follows a run and examines each event. The claims and the setting must outlive it.
class Monitor {
 public:
  Monitor(const Claims& claims, const Setting& setting, Step stepper = step,
          Recheck recheck = Recheck::changed)
      : setting_(setting),
        step_(stepper),
        examiner_(claims, setting, recheck),
        before_(start(setting)),
        after_(before_) {}

  // Applies a legal event. True if it breaks a claim that had held.
  bool apply(const Event& event) {
    // Two states, one event apart, cost a second step. A copy would cost n.
    step_(after_, event);
    const bool broken = examiner_.examine({setting_, before_, event, after_});
    step_(before_, event);
    return broken;
  }

  [[nodiscard]] const Coupling& state() const { return after_; }
  [[nodiscard]] const std::vector<Tally>& tallies() const { return examiner_.tallies(); }

 private:
  const Setting& setting_;
  Step step_;
  Examiner examiner_;
  Coupling before_;
  Coupling after_;
};

}  // namespace dispersal
