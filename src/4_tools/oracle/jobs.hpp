#pragma once

#include <vector>

#include "dispersal/trace.hpp"
#include "src/1_ground/support/random.hpp"

namespace dispersal {

// What the oracle sends, small graphs first. `small_jobs` of them feed the tests of distribution.
std::vector<Header> oracle_jobs(Seed seed, std::size_t small_jobs);

// Graphs whose exact makespan is known, smallest first, without crashes.
std::vector<Header> reference_jobs();

// Below 2^31, so that any language reads it, and different for each `number`.
Seed job_seed(Seed seed, std::uint64_t number);

}  // namespace dispersal
