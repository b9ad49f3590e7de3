#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

#include "properties/claim.hpp"

namespace dispersal {

// The four environments with robots that enter, under the names that reports use.
struct NamedEnvironment {
  std::string_view name;
  unsigned bit;
  Environment Coupling::*member;
};
inline constexpr std::array<NamedEnvironment, 4> named_environments = {{
    {"G", in::g, &Coupling::g},
    {"P(n)", in::path, &Coupling::path},
    {"P(inf)", in::endless, &Coupling::endless},
    {"P*(inf)", in::star, &Coupling::star},
}};

inline std::vector<std::string> environment_names(unsigned bits) {
  std::vector<std::string> names;
  for (const NamedEnvironment& named : named_environments) {
    if ((bits & named.bit) != 0) names.emplace_back(named.name);
  }
  if ((bits & in::b) != 0) names.emplace_back("B");
  return names;
}

// The first state, with the paths and B dropped unless their bits are among `kept`.
inline Coupling start_with(const Setting& setting, unsigned kept) {
  Coupling state = start(setting);
  for (const NamedEnvironment& named : named_environments) {
    if (named.bit != in::g && (kept & named.bit) == 0) (state.*named.member).dropped = true;
  }
  if ((kept & in::b) == 0) {
    state.b.dropped = true;
    state.source_bs.clear();
  }
  return state;
}

// The vertex that the last event's robot has left in G, by a move or by a crash, or null.
inline const Vertex* vacated(const Coupling& state) {
  if (state.last.act == Act::stay || state.g.depth(state.last.robot) == 0) return nullptr;
  const Robot& robot = state.g.robots[state.last.robot - 1];
  if (!robot.inside()) return &robot.at;
  const std::optional<Vertex>& mark = state.g.sites[robot.at].mark;
  return robot.depth > 1 && mark ? &*mark : nullptr;
}

// The environments that the event changed, as bits. A crash counts as a change to all.
inline unsigned changed_environments(const Transition& t) {
  if (t.event.act == Act::crash) return in::all;
  const RobotId i = t.event.robot;
  unsigned bits = t.before.b.depth(i) == t.after.b.depth(i) ? 0 : in::b;
#pragma GCC unroll 4
  for (const NamedEnvironment& named : named_environments) {
    const Environment& before = t.before.*named.member;
    const Environment& after = t.after.*named.member;
    if (before.depth(i) != after.depth(i) ||
        before.census.slow_vertices != after.census.slow_vertices) {
      bits |= named.bit;
    }
  }
  return bits;
}

// The highest robot that has done anything in any of these environments.
inline RobotId last_active(const Coupling& state, unsigned among = in::all) {
  std::size_t last = (among & in::b) == 0 ? 0 : state.b.moves.size();
  for (const NamedEnvironment& named : named_environments) {
    if ((among & named.bit) != 0) last = std::max(last, (state.*named.member).robots.size());
  }
  return static_cast<RobotId>(last);
}

}  // namespace dispersal
