#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dispersal/verdict.hpp"
#include "properties/claim.hpp"

namespace dispersal {

using Claims = std::vector<Claim>;

struct Violation {
  Count event = 0;  // From 1.
  RobotId robot = nobody;
  std::string why{};
  bool threw = false;  // Its test threw an exception, so the claim is neither true nor false here.
};

// How one claim has fared.
struct Tally {
  bool applicable = false;
  Count checks = 0;  // Events at which its premise applied.
  std::optional<Violation> violation{};
  unsigned undeclared = 0;  // Environments that it was caught reading after they dropped out.

  [[nodiscard]] Verdict verdict() const {
    if (violation) return violation->threw ? Verdict::inconclusive : Verdict::violated;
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
  Examiner(const Claims& claims, const Setting& setting, Recheck recheck = Recheck::changed);

  // True if the transition breaks a claim that had held.
  bool examine(const Transition& transition);

  [[nodiscard]] const std::vector<Tally>& tallies() const { return tallies_; }

 private:
  struct Open {
    const Claim* claim;
    std::size_t index;
    bool distrusted;
    bool steady;
    std::optional<bool> applied{};  // At the latest event.
  };

  void list_changed(const Transition& transition);
  std::span<const RobotId> all_robots(const Transition& transition);
  unsigned changed_environments(const Transition& transition);
  bool ask(const Open& open, const Transition& transition, std::span<const RobotId> robots);
  bool ask_distrusted(const Open& open, const Transition& transition);

  Recheck recheck_;
  std::vector<Tally> tallies_;
  std::vector<Open> open_;
  std::vector<RobotId> changed_;  // The activated robot comes first in both.
  std::vector<RobotId> all_;
  std::optional<unsigned> changed_environments_;
};

}  // namespace dispersal
