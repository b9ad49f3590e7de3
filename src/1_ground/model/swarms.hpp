#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

#include "properties/claim.hpp"
#include "spec/rule.hpp"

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

// A loop over them that is unrolled, for the work of each event.
template <class Visit>
[[gnu::always_inline]] inline void for_each_swarm(const Visit& visit) {
  std::apply([&](auto... swarm) { (visit(swarm), ...); }, named_swarms);
}

inline std::vector<std::string> environment_names(unsigned bits) {
  std::vector<std::string> names;
  for (const NamedSwarm& swarm : named_swarms) {
    if ((bits & swarm.bit) != 0) names.emplace_back(swarm.name);
  }
  if ((bits & in::b) != 0) names.emplace_back("B");
  return names;
}

// spec's targets(), into a list that keeps its memory.
inline void list_targets(const Environment& env, RobotId i, std::vector<Vertex>& list) {
  list.clear();
  for_each_target(env, i, [&](Vertex u) { list.push_back(u); });
}

// The first state, with the paths and B dropped unless their bits are among `kept`.
inline Coupling start_with(const Setting& setting, unsigned kept) {
  Coupling state = start(setting);
  for (const NamedSwarm& swarm : named_swarms) {
    if (swarm.bit != in::g && (kept & swarm.bit) == 0) (state.*swarm.member).dropped = true;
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

// The highest robot that has done anything in any of these environments.
inline RobotId last_active(const Coupling& state, unsigned among = in::all) {
  std::size_t last = (among & in::b) == 0 ? 0 : state.b.moves.size();
  for (const NamedSwarm& swarm : named_swarms) {
    if ((among & swarm.bit) != 0) last = std::max(last, (state.*swarm.member).robots.size());
  }
  return static_cast<RobotId>(last);
}

}  // namespace dispersal
