#pragma once

#include <array>

#include "properties/claim.hpp"

namespace dispersal {

// Asks the paper's claims in one call. Their functions are compiled into that call, where they
// share what they read, so that all of them cost little more than a few would one by one.
class ClaimBatch {
 public:
  // From now on it asks this built-in claim too, and adds one to `checks` whenever that holds.
  // Returns the claim's bit in ask(), or 0 if it cannot take it.
  std::uint32_t add(const Claim& claim, Count& checks);

  // The claims that robot i breaks, as bits. Their own `test` says why.
  [[nodiscard]] std::uint32_t ask(const Transition& transition, RobotId i) const;

 private:
  std::array<Count*, 32> counters_{};
};

}  // namespace dispersal
