#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dispersal/verdict.hpp"
#include "properties/panel.hpp"

namespace dispersal {

using Claims = std::vector<Claim>;

struct Violation {
  Count event = 0;  // From 1.
  RobotId robot = nobody;
  std::string why{};
  bool threw = false;  // Its test threw an exception, so the claim is neither true nor false here.

  [[nodiscard]] Verdict verdict() const {
    return threw ? Verdict::inconclusive : Verdict::violated;
  }
};

// How one claim has fared.
struct Tally {
  bool applicable = false;
  Count checks = 0;  // Events at which its premise applied.
  std::optional<Violation> violation{};
  unsigned undeclared = 0;  // Environments that it was caught reading after they dropped out.

  [[nodiscard]] Verdict verdict() const {
    if (violation) return violation->verdict();
    if (!applicable) return Verdict::not_applicable;
    return checks > 0 ? Verdict::holds : Verdict::inconclusive;
  }
};

enum class Recheck : std::uint8_t {
  changed,
  everything,  // The plain way, which tests hold `changed` against.
  unordered    // As `changed`, for transitions that are not one run and may lack environments.
};

// Asks each claim about each transition, until its first violation.
class Examiner {
 public:
  // The claims that are `excused` count as not applicable.
  Examiner(const Claims& claims, const Setting& setting, Recheck recheck = Recheck::changed,
           const std::vector<bool>& excused = {});
  Examiner(Examiner&&) = default;  // No copy: the panel points into the tallies.
  Examiner& operator=(Examiner&&) = default;
  ~Examiner() = default;

  // True if the transition breaks a claim that had held.
  bool examine(const Transition& transition);
  // The same, for the next event of a run if it changes no other robot and no environment drops
  // out.
  bool examine_local(const Transition& transition) {
    if (reseat_) return examine(transition);
    const std::uint64_t failed = panel_.ask(transition, transition.event.robot);
    if (failed == 0 && all_seated_) return false;
    list_activated(transition);
    return ask_singly(transition, ~failed);
  }

  [[nodiscard]] const std::vector<Tally>& tallies() const { return tallies_; }

 private:
  struct Open {
    const Claim* claim;
    std::size_t index;
    bool distrusted;
    bool steady;
    std::optional<unsigned> number;  // If it is built in.
    std::uint64_t seat = 0;          // Its bit, while it is on the panel.
    bool of_the_event = false;       // Seen to speak of the activated robot, as it declares.
    std::optional<bool> applied{};   // At the latest event.
  };

  void seat(const Transition& transition);
  bool ask_singly(const Transition& transition, std::uint64_t answered);
  void list_activated(const Transition& transition);
  void list_changed(const Transition& transition);
  std::span<const RobotId> all_robots(const Transition& transition);
  unsigned changed_environments(const Transition& transition);
  bool ask(const Open& open, const Transition& transition, std::span<const RobotId> robots);
  bool ask_distrusted(Open& open, const Transition& transition);

  Recheck recheck_;
  std::vector<Tally> tallies_;
  std::vector<Open> open_;
  Panel panel_;
  std::optional<unsigned> seated_for_;  // The environments that were out, before and after.
  bool reseat_ = true;                  // Even a local event may need other seats, or other robots.
  bool all_seated_ = false;
  std::vector<RobotId> changed_;  // The activated robot comes first in both.
  std::vector<RobotId> all_;
  std::optional<unsigned> changed_environments_;
};

}  // namespace dispersal
