#pragma once

#include <functional>
#include <map>

#include "src/1_ground/model/outcome.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/4_tools/search/generators.hpp"

namespace dispersal {

// Its cases are cut into blocks by their number alone, and its result is the sum of the blocks up
// to the one in which the last claim fell. So threads and shards cannot change it.
struct RandomSearch {
  Question question{};
  Seed seed = 0;
  std::uint64_t cases = 0;
  unsigned jobs = 1;
  std::optional<Shard> shard{};

  [[nodiscard]] std::uint64_t block_size() const { return (cases + 1023) / 1024; }
  [[nodiscard]] std::uint64_t blocks() const { return (cases + block_size() - 1) / block_size(); }
};

// Of one block, or of the whole search.
struct SearchTotals {
  Count cases = 0;
  Count events = 0;
  std::vector<Tally> tallies{};
  Reached reached{};

  [[nodiscard]] bool all_violated() const;
};

using Blocks = std::map<std::uint64_t, SearchTotals>;

// Adds the blocks in order, up to the one in which the last claim fell.
SearchTotals sum_blocks(const Blocks& blocks, std::size_t claims);

// As many as take about 80 million events, and at least one for each graph.
std::uint64_t default_cases(const Question& question);

// Hears at once of each case that is the earliest so far to break a claim.
using CaseListener = std::function<void(std::size_t claim, std::uint64_t failing_case)>;

// Plays the shard's blocks, or after Ctrl-C as much as it got to.
Blocks play_cases(const RandomSearch& search, const CaseListener& found = {});

}  // namespace dispersal
