#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "trace.hpp"

namespace dispersal {

// Which of several targets a robot takes. First and last go by vertex number.
enum class Ties : std::uint8_t { uniform, first, last };

// How far a run must go: to the makespan, or to the slow makespan.
enum class Until : std::uint8_t { covered, slow };

// Asks a simulator for one run. The fields after `seed` keep their defaults unless the oracle's
// options say otherwise. docs/oracle.md says what each means.
struct Job {
  Setting setting{};  // It always has a c.
  std::uint64_t seed = 0;
  std::string adversary = "eager";
  Ties ties = Ties::uniform;
  Until until = Until::covered;
  std::optional<Time> horizon{};  // With idle crashes, the run may stop here.
  Labels labels{};
};

}  // namespace dispersal
