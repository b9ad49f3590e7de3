#pragma once

#include "dispersal/guarantee.hpp"
#include "src/3_runs/engine/simulation.hpp"

// Measured makespans beside their guarantees.
namespace dispersal {

struct Sample {
  Mission mission{};
  std::vector<RunResult> runs{};
};

// A guarantee, or why none is proved.
struct GuaranteeStatus {
  std::optional<Guarantee> guarantee{};
  std::string why_none{};
  std::optional<Count> late{};  // How many runs took longer, if there are runs.
};

GuaranteeStatus guarantee_status(Mission mission, bool slow, double confidence);
// "99% guarantee"
std::string guarantee_name(const Mission& mission, double confidence);

// Of each run, the makespan or the slow makespan. One that was not reached is infinite.
std::vector<Time> times_of(const std::vector<RunResult>& runs, bool slow);
Count later_than(const std::vector<Time>& times, Time limit);

struct Comparison {
  const Sample* sample = nullptr;
  Makespans measured{};
  GuaranteeStatus covered{};
  GuaranteeStatus slow{};
};

Comparison compare_with_guarantee(const Sample& sample, double confidence);

}  // namespace dispersal
