#pragma once

#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/5_doors/cli/inputs.hpp"

// A shard prints its usual JSON with the key "shard": the job, which must be the same in all, and
// its part of the raw results. Merging feeds those parts to the code that ends an unsharded run.
namespace dispersal {

inline Json shard_json(Shard shard, std::string_view command, Json job, Json part) {
  job["command"] = command;
  job["release"] = DISPERSAL_VERSION;
  return {
      {"index", shard.index}, {"of", shard.of}, {"job", std::move(job)}, {"part", std::move(part)}};
}

struct MergeOptions {
  OutOption out{};
  std::optional<std::string> csv{};
  std::optional<std::string> plot{};
};

// `shards` holds the value of "shard" of each, in order.
Exit merge_check(const Context& context, const std::vector<Json>& shards,
                 const MergeOptions& options);
Exit merge_simulate(const Context& context, const std::vector<Json>& shards,
                    const MergeOptions& options);

}  // namespace dispersal
