#pragma once

#include <limits>

#include "src/1_ground/support/interrupt.hpp"
#include "src/3_runs/verify/tally.hpp"
#include "src/4_tools/explore/state_space.hpp"

namespace dispersal {

struct SearchLimits {
  Deadline deadline{std::numeric_limits<double>::infinity()};
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
  Count states = std::numeric_limits<std::uint32_t>::max() - (1U << 24U);
  Count events = std::numeric_limits<Count>::max();
  unsigned jobs = 1;
  Count work = std::numeric_limits<Count>::max();  // Events tried, times the sizes of their states.
};

enum class Ending : std::uint8_t {
  exhausted,
  all_violated,
  events,
  states,
  memory,
  time,
  unconfirmed
};

struct SearchOutcome {
  Ending ending = Ending::exhausted;
  Count states = 0;
  Count events = 0;  // Every run of this many events was covered.
  std::vector<Tally> tallies{};
  // For each violated claim, a shortest run. In a coarse space it need not be legal on any graph.
  std::vector<std::optional<Trace>> violations{};
};

// The result does not depend on the number of jobs.
SearchOutcome search_breadth_first(const StateSpace& space, const Claims& claims,
                                   const SearchLimits& limits);

// The same for each connected graph of the space's size in turn, for a claim that may read any
// edge. The limit on states is for all together.
SearchOutcome search_each_graph(StateSpace space, const ClaimWithTraits& claim,
                                const SearchLimits& limits);

// The run that takes these successors in turn, with the robots' own numbers and on a concrete
// graph.
Trace trace_of_choices(const StateSpace& space, const std::vector<std::uint16_t>& choices);

}  // namespace dispersal
