#pragma once

#include <array>
#include <functional>
#include <map>

#include "src/1_ground/support/parallel.hpp"
#include "src/4_tools/search/generators.hpp"

namespace dispersal {

// A random search. Its cases are cut into blocks by their number alone, and its result is the sum
// of the blocks up to the one in which the last claim fell. So threads and shards cannot change it.
struct Campaign {
  Claims claims{};
  Scope scope{};
  Seed seed = 0;
  std::uint64_t cases = 0;
  Step stepper = step;

  [[nodiscard]] std::uint64_t block_size() const { return (cases + 1023) / 1024; }
  [[nodiscard]] std::uint64_t blocks() const { return (cases + block_size() - 1) / block_size(); }
};

struct ClaimScore {
  bool applicable = false;
  Count checks = 0;
  std::optional<std::uint64_t> failing_case{};  // The first.
  unsigned undeclared = 0;                      // As in Tally.

  [[nodiscard]] Verdict verdict() const {
    return failing_case ? Verdict::violated : Tally{applicable, checks}.verdict();
  }
};

// The largest of each in any case that was played. Depth is in G.
using Reached = std::array<Count, 5>;
inline constexpr std::array<std::string_view, 5> reached_words{"vertices", "crashes", "depth",
                                                               "degree", "sources"};

// Of one case, one block or the whole campaign.
struct Score {
  Count cases = 0;
  Count events = 0;
  std::vector<ClaimScore> claims{};
  Reached reached{};

  void add(const Score& later);
  [[nodiscard]] bool all_violated() const;
};

using Blocks = std::map<std::uint64_t, Score>;

// Adds the blocks in order, up to the one in which the last claim fell.
Score sum_blocks(const Blocks& blocks, std::size_t claims);

// As many as take about ten seconds on two cores, and at least one for each graph.
std::uint64_t default_cases(const Scope& scope);

// Runs the shard's blocks, or after Ctrl-C as much as it got to. `found` hears at once of each
// case that is the earliest so far to break a claim: found(claim, case).
Blocks run_campaign(const Campaign& campaign, unsigned jobs, Shard shard = {},
                    const std::function<void(std::size_t, std::uint64_t)>& found = {});

}  // namespace dispersal
