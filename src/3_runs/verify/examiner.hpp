#pragma once

#include <optional>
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
};

// How one claim has fared.
struct Tally {
  bool applicable = false;
  Count checks = 0;  // Events at which its premise applied.
  std::optional<Violation> violation{};

  [[nodiscard]] Verdict verdict() const {
    if (violation) return Verdict::violated;
    if (!applicable) return Verdict::not_applicable;
    return checks > 0 ? Verdict::holds : Verdict::inconclusive;
  }
};

// `everything` is the plain way, which tests hold `changed` against.
enum class Recheck : std::uint8_t { changed, everything };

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
  };

  void list_changed(const Transition& transition);
  void list_all(const Transition& transition);

  Recheck recheck_;
  std::vector<Tally> tallies_;
  std::vector<Open> open_;
  std::vector<RobotId> changed_;  // The activated robot comes first in both.
  std::vector<RobotId> all_;
};

}  // namespace dispersal
