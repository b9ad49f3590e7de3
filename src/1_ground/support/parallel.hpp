#pragma once

#include <cstdint>
#include <functional>

namespace dispersal {

// `jobs`, or for 0 the number of cores that this process may use.
unsigned thread_count(unsigned jobs);

// Calls work(item, thread) for the items 0 to count - 1, which start in ascending order.
// The first exception stops the rest and is thrown again.
void parallel_for(std::uint64_t count, unsigned jobs,
                  const std::function<void(std::uint64_t, unsigned)>& work);

// The part of a campaign that one machine runs: every `of`-th item, counted from `index` = 1.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t of = 1;

  [[nodiscard]] std::uint64_t share_of(std::uint64_t items) const {
    return items / of + (items % of >= index ? 1 : 0);
  }
  [[nodiscard]] std::uint64_t item(std::uint64_t k) const { return k * of + index - 1; }
};

}  // namespace dispersal
