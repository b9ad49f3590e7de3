#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "properties/claim.hpp"

namespace dispersal {

// The four environments with robots that enter, under the names that reports use.
struct NamedSwarm {
  std::string_view name;
  unsigned bit;
  Environment Coupling::*member;
};
inline constexpr std::array<NamedSwarm, 4> named_swarms = {{
    {"G", in::g, &Coupling::g},
    {"P(n)", in::path, &Coupling::path},
    {"P(inf)", in::endless, &Coupling::endless},
    {"P*(inf)", in::star, &Coupling::star},
}};

// The highest robot that has done anything in any environment.
inline RobotId last_active(const Coupling& state) {
  std::size_t last = state.b.moves.size();
  for (const NamedSwarm& swarm : named_swarms) {
    last = std::max(last, (state.*swarm.member).robots.size());
  }
  return static_cast<RobotId>(last);
}

}  // namespace dispersal
