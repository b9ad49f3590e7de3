#include "src/1_ground/model/swarms.hpp"
#include "src/4_tools/explore/space.hpp"

namespace dispersal {
namespace {

constexpr unsigned none = 255;

template <class Number>
void put(std::string& bytes, Number number) {
  bytes.push_back(static_cast<char>(number));
}

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : bytes_(bytes) {}
  unsigned take() { return static_cast<unsigned char>(bytes_[at_++]); }

 private:
  std::string_view bytes_;
  std::size_t at_ = 0;
};

// `gone` is left out, and the robots behind it move up.
void pack_environment(const Environment& env, RobotId gone, bool finite, std::string& bytes) {
  put(bytes, env.dropped);
  if (env.dropped) return;
  const auto rank = [&](RobotId i) { return i == dummy ? none : i > gone ? i - 1 : i; };
  put(bytes, rank(env.entrants.front()));
  put(bytes, env.census.inside);
  put(bytes, finite ? env.census.inside : env.census.entered);
  put(bytes, finite ? 0 : env.census.deleted_outside);
  put(bytes, env.census.settled);
  put(bytes, env.census.slow_vertices);

  auto last = static_cast<RobotId>(env.robots.size());
  while (last > 0 && (last == gone || env.robot(last).phase == Phase::outside)) --last;
  put(bytes, rank(last));
  for (RobotId i = 1; i <= last; ++i) {
    if (i == gone) continue;
    put(bytes, env.robot(i).phase);
    put(bytes, env.robot(i).at);
    put(bytes, env.robot(i).depth);
  }
  put(bytes, env.sites.size());
  for (const Site& site : env.sites) {
    put(bytes, rank(site.settled));
    put(bytes, rank(site.mobile));
    put(bytes, site.mark.value_or(none));
    put(bytes, site.slow);
  }
}

void unpack_environment(ByteReader& bytes, Environment& env) {
  env.dropped = bytes.take() != 0;
  if (env.dropped) {
    env.robots.clear();
    env.sites.clear();
    env.census = {};
    return;
  }
  env.entrants.front() = bytes.take();
  env.census = {bytes.take(), bytes.take(), bytes.take(), bytes.take(), bytes.take()};
  env.robots.resize(bytes.take());
  for (Robot& robot : env.robots) {
    robot = {static_cast<Phase>(bytes.take()), bytes.take(), bytes.take()};
  }
  env.sites.resize(bytes.take());
  for (Site& site : env.sites) {
    const unsigned settled = bytes.take();
    site = {settled == none ? dummy : settled, bytes.take()};
    if (const unsigned mark = bytes.take(); mark != none) site.mark = mark;
    site.slow = bytes.take() != 0;
  }
}

constexpr std::array milestones = {&Coupling::makespan, &Coupling::slow_makespan,
                                   &Coupling::path_slow_makespan};

void pack_configuration(const Space& space, const Node& node, std::string& bytes) {
  const Coupling& state = node.state;
  const RobotId gone = space.finite() && state.last.act == Act::crash ? state.last.robot : dummy;
  for (const NamedSwarm& swarm : named_swarms) {
    pack_environment(state.*swarm.member, gone, space.finite(), bytes);
  }
  for (const Surroundings known : node.surroundings) put(bytes, known);
  if (space.ghost) put(bytes, state.crashes > 0);
  if (space.finite()) return;
  put(bytes, state.b.moves.size());
  for (const std::uint32_t moves : state.b.moves) put(bytes, moves);
  put(bytes, state.b.crossed);
  put(bytes, state.crashes);
}

}  // namespace

Node initial_node(const Space& space) {
  Node node{start_with(space.setting, space.kept & (space.finite() ? in::g | in::path : in::all))};
  if (space.graphs == Space::Graphs::exact) node.surroundings.resize(space.size());
  return node;
}

void pack(const Space& space, const Node& node, std::string& bytes) {
  pack_configuration(space, node, bytes);
  if (space.finite()) return;
  // An event's time is its number.
  put(bytes, node.state.events);
  put(bytes, node.state.meaningful_times);
  for (const auto milestone : milestones) {
    put(bytes, static_cast<unsigned>((node.state.*milestone).value_or(0)));
  }
}

void unpack(const Space& space, std::string_view bytes, Node& node) {
  ByteReader reader(bytes);
  Coupling& state = node.state;
  for (const NamedSwarm& swarm : named_swarms) unpack_environment(reader, state.*swarm.member);
  for (Surroundings& known : node.surroundings) known = static_cast<Surroundings>(reader.take());
  if (space.ghost) state.crashes = reader.take();
  if (space.finite()) return;
  state.b.moves.resize(reader.take());
  for (std::uint32_t& moves : state.b.moves) moves = reader.take();
  state.b.crossed = reader.take();
  state.crashes = reader.take();
  state.events = reader.take();
  state.last.time = static_cast<Time>(state.events);
  state.meaningful_times = reader.take();
  for (const auto milestone : milestones) {
    const unsigned time = reader.take();
    state.*milestone = time == 0 ? std::nullopt : std::optional<Time>(time);
  }
}

void key_of(const Space& space, const Node& node, std::string& key) {
  key.clear();
  if (space.reads == Reads::frontier) return reduced_key(space, node, key);
  pack_configuration(space, node, key);
  if (space.finite()) return;
  for (const auto milestone : milestones) put(key, (node.state.*milestone).has_value());
}

}  // namespace dispersal
