#pragma once

#include <variant>

#include "src/1_ground/support/json.hpp"
#include "src/3_runs/question/claim_request.hpp"
#include "src/4_tools/compare/sweep.hpp"
#include "src/4_tools/search/random_search.hpp"

// A shard prints its usual JSON with the key "shard". That holds the job, which must be the same in
// all, and its part of the raw results. Merging gives back what an unsharded run has at its end.
namespace dispersal {

struct PlayedSearch {
  RandomSearch search{};
  Blocks blocks{};
  std::string arguments{};  // GRAPH and the flags that shape the cases, for the shell.
};

Json shard_of(const PlayedSearch& played, Shard shard);
Json shard_of(const Sweep& sweep, Shard shard);

// Throws Error, which names a shard that is missing, repeated, mismatched or damaged.
std::variant<PlayedSearch, Sweep> merge_shards(const std::vector<std::string>& paths,
                                               const ClaimRequest& known);

}  // namespace dispersal
