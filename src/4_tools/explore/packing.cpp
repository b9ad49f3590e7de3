#include "src/4_tools/explore/packing.hpp"

#include "src/1_ground/model/environments.hpp"

namespace dispersal {
namespace {

// `gone` is left out, and the robots behind it move up. A settled robot and a mark are written plus
// 1, which makes 0 of a dummy and of no mark.
Digit* pack_environment(const Environment& env, RobotId gone, bool finite, Digit* out) {
  const auto rank = [&](RobotId i) { return i > gone && i != dummy ? i - 1 : i; };
  put(out, rank(env.entrants.front()));
  put(out, env.census.inside);
  put(out, finite ? env.census.inside : env.census.entered);
  put(out, finite ? 0 : env.census.deleted_outside);
  put(out, env.census.settled);
  put(out, env.census.slow_vertices);

  auto last = static_cast<RobotId>(env.robots.size());
  while (last > 0 && (last == gone || env.robots[last - 1].phase == Phase::outside)) --last;
  put(out, fitting(rank(last)));
  for (RobotId k = 0; k < rank(last); ++k) {
    const Robot& robot = env.robots[k + (k + 1 < gone ? 0 : 1)];
    put(out, robot.phase);
    put(out, robot.at);
    put(out, robot.depth);
  }
  put(out, fitting(env.sites.size()));
  for (const Site& site : env.sites) {
    put(out, rank(site.settled) + 1);
    put(out, rank(site.mobile));
    put(out, site.mark ? *site.mark + 1 : 0);
    put(out, site.slow);
  }
  return out;
}

const Digit* unpack_environment(const Digit* in, Environment& env) {
  env.dropped = *in++ != 0;
  if (env.dropped) {
    env.robots.clear();
    env.sites.clear();
    env.census = {};
    return in;
  }
  env.entrants.front() = *in++;
  env.census = {*in++, *in++, *in++, *in++, *in++};
  env.robots.resize(*in++);
  for (Robot& robot : env.robots) {
    robot.phase = static_cast<Phase>(*in++);
    robot.at = *in++;
    robot.depth = *in++;
  }
  env.sites.resize(*in++);
  for (Site& site : env.sites) {
    site.settled = RobotId{*in++} - 1;
    site.mobile = *in++;
    site.mark = Vertex{*in} - 1;
    if (*in++ == 0) site.mark.reset();
    site.slow = *in++ != 0;
  }
  return in;
}

constexpr std::array milestones = {&Coupling::makespan, &Coupling::slow_makespan,
                                   &Coupling::path_slow_makespan};

Digit* pack_configuration(const StateSpace& space, const Node& node, Digit* out) {
  const Coupling& state = node.state;
  const RobotId gone = space.finite() && state.last.act == Act::crash ? state.last.robot : dummy;
  for (const NamedEnvironment& named : named_environments) {
    const Environment& env = state.*named.member;
    put(out, env.dropped);
    if (!env.dropped) out = pack_environment(env, gone, space.finite(), out);
  }
  for (const EmptyNeighbour known : node.empty_neighbours) put(out, known);
  if (space.activates_crashed) put(out, state.crashes > 0);
  if (space.finite()) return out;
  put(out, fitting(state.b.moves.size()));
  for (const std::uint32_t moves : state.b.moves) put(out, moves);
  put(out, state.b.crossed);
  put(out, state.crashes);
  return out;
}

}  // namespace

Node initial_node(const StateSpace& space) {
  Node node{start_with(space.setting, space.kept & (space.finite() ? in::g | in::path : in::all))};
  if (space.graphs == StateSpace::Graphs::exact) node.empty_neighbours.resize(space.size());
  return node;
}

std::string_view StatePacker::pack(const Node& node) {
  Digit* out = pack_configuration(space_, node, digits_.begin());
  if (!space_.finite()) {
    // An event's time is its number.
    put(out, node.state.events);
    put(out, node.state.meaningful_times);
    for (const auto milestone : milestones) {
      put(out, static_cast<unsigned>((node.state.*milestone).value_or(0)));
    }
  }
  return digits_.squeeze(out);
}

std::size_t StatePacker::unpack(std::string_view bytes, Node& node) {
  const std::size_t size = digits_.spread(bytes);
  const Digit* in = digits_.begin();
  Coupling& state = node.state;
  for (const NamedEnvironment& named : named_environments) {
    in = unpack_environment(in, state.*named.member);
  }
  for (EmptyNeighbour& known : node.empty_neighbours) known = static_cast<EmptyNeighbour>(*in++);
  if (space_.activates_crashed) state.crashes = *in++;
  if (space_.finite()) return size;
  state.b.moves.resize(*in++);
  for (std::uint32_t& moves : state.b.moves) moves = *in++;
  state.b.crossed = *in++;
  state.crashes = *in++;
  state.events = *in++;
  state.last.time = static_cast<Time>(state.events);
  state.meaningful_times = *in++;
  for (const auto milestone : milestones) {
    const unsigned time = *in++;
    state.*milestone = time == 0 ? std::nullopt : std::optional<Time>(time);
  }
  return size;
}

std::string_view StatePacker::key(const Node& node) {
  Digit* out = space_.reads == Reads::frontier ? reduced_key(space_, node, digits_.begin())
                                               : pack_configuration(space_, node, digits_.begin());
  if (!space_.finite()) {
    for (const auto milestone : milestones) put(out, (node.state.*milestone).has_value());
  }
  return digits_.squeeze(out);
}

}  // namespace dispersal
