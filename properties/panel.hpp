#pragma once

#include <array>
#include <optional>

#include "claim.hpp"

namespace dispersal {

// Its place among the paper's claims and then the conjectures, if it is one of them, unchanged.
std::optional<unsigned> built_in_number(const Claim& claim);

// Asks some of the built-in claims together, at a fraction of the cost of asking each.
class Panel {
 public:
  // From now on it asks this claim too, and adds one to `checks` whenever that holds.
  void seat(unsigned number, Count& checks);

  // Those that fail or throw, as bits by their numbers. Their own `test` says why.
  [[nodiscard]] std::uint64_t ask(const Transition& transition, RobotId i) const {
    std::uint64_t failed = 0;
    for (std::size_t k = 0; k < size_; ++k) {
      const Bench& bench = benches_[k];
      failed |= bench.ask(transition, i, &counters_[bench.first]) << bench.first;
    }
    return failed;
  }

 private:
  // A section of which some claim is asked.
  struct Bench {
    std::uint64_t (*ask)(const Transition&, RobotId, Count* const*);
    unsigned first;
  };

  std::array<Count*, 64> counters_{};
  std::array<Bench, 5> benches_{};
  std::size_t size_ = 0;
};

}  // namespace dispersal
