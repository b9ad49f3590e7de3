#include "src/4_tools/render/descriptions.hpp"

#include <algorithm>
#include <functional>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

using Naming = std::function<std::string(Vertex)>;

std::string describe_action(const Environment& before, const Environment& after, RobotId i,
                            const Naming& name) {
  const Robot was = before.robot(i);
  const Robot is = after.robot(i);
  if (was.phase == Phase::deleted) return "crashed earlier, so nothing changes";
  if (is.phase == Phase::deleted) {
    return was.inside() ? "is deleted from " + name(was.at) : "is deleted before it enters";
  }
  if (is.depth > was.depth) {
    if (!was.inside()) {
      return (after.settled(i) ? "enters and settles on " : "enters at ") + name(is.at);
    }
    return (after.settled(i) ? "settles on " : "moves to ") + name(is.at);
  }
  if (is.phase == Phase::settled) return "is settled, and stays";
  if (is.phase == Phase::mobile) {
    std::vector<std::string> blockers;
    after.for_each_neighbour(is.at, [&](Vertex u) {
      if (after.site(u).mark == is.at) {
        blockers.push_back(robot_name(after.site(u).mobile, after.queues()));
      }
    });
    if (blockers.empty()) return "is at a dead end on " + name(is.at);
    if (blockers.size() > 2) blockers = {counted(std::ssize(blockers), "robot")};
    return fmt::format("is blocked by {} and stays on {}", join(blockers, " and "), name(is.at));
  }
  const RobotId entrant = after.entrants[queue_of(i, after.queues())];
  if (entrant != i) return "stays outside, behind " + robot_name(entrant, after.queues());
  return "stays outside, as the source is full";
}

// Only the vertex of the activated robot and its ancestors can change.
std::string describe_slowness(const Environment& before, const Environment& after, RobotId i,
                              const Naming& name) {
  const Count change = after.census.slow_vertices - before.census.slow_vertices;
  const Vertex v = before.robot(i).at;
  if (change == 0) return "";
  if (change > 0) return ", which turns slow";
  const auto parent = after.site(v).mark;
  if (change == -1 || !parent) return ", which stops being slow";
  return fmt::format(
      ", so that vertex and {} stop being slow",
      change == -2 ? "its parent, " + name(*parent) + "," : counted(-change - 1, "ancestor"));
}

std::string describe_action_in_b(const Coupling& before, const Coupling& after) {
  const RobotId i = after.last.robot;
  const Count k = after.b.position(i);
  const char* crash = after.last.act == Act::crash ? "is not deleted, and " : "";
  if (k == before.b.position(i)) return fmt::format("{}is blocked on v_{}", crash, k);
  return k == 1 ? fmt::format("{}crosses from v_0 to v_1", crash)
                : fmt::format("{}moves to v_{}", crash, k);
}

}  // namespace

std::vector<unsigned> single_bits(unsigned environments) {
  std::vector<unsigned> bits{in::g, in::path, in::endless, in::star, in::b};
  std::erase_if(bits, [&](unsigned bit) { return (environments & bit) == 0; });
  return bits;
}

const Environment& environment_with_bit(const Coupling& state, unsigned bit) {
  return state.*std::ranges::find(named_environments, bit, &NamedEnvironment::bit)->member;
}

unsigned changed_by_event(const Coupling& before, const Coupling& after) {
  const RobotId i = after.last.robot;
  unsigned changed = before.b.depth(i) != after.b.depth(i) ? in::b : 0;
  for (const auto& [name, bit, member] : named_environments) {
    const Environment& was = before.*member;
    const Environment& is = after.*member;
    if (was.robot(i) != is.robot(i) || was.census != is.census) changed |= bit;
  }
  return changed;
}

std::string describe_census(const Coupling& state, unsigned environment, RobotId highlighted) {
  const RobotId i = highlighted;
  const std::string robot = i == nobody ? "" : robot_name(i, state.g.queues());
  if (environment == in::b) {
    return fmt::format("B: B_t = {} of (v_0, v_1), at the dashed line",
                       counted(state.b.crossed, "crossing")) +
           (i == nobody ? "" : fmt::format("; {} on v_{}", robot, state.b.position(i)));
  }
  const std::string name = environment_names(environment).front();
  const Environment& env = environment_with_bit(state, environment);
  if (env.dropped) return name + ": dropped out when a settled robot was deleted";
  const Census& census = env.census;
  std::string text = fmt::format("{}: {}", name, counted(census.inside, "robot"));
  if (env.dummies) {
    text += fmt::format(" besides dummies; {} entered so far", census.entered);
  } else if (env.graph) {
    text += fmt::format("; {} of {} settled", with_commas(census.settled),
                        counted(env.graph->size(), "vertex", "vertices"));
    if (census.slow_vertices > 0) text += ", " + with_commas(census.slow_vertices) + " slow";
  }
  if (i == nobody) return text;
  return text + (env.deleted(i) ? fmt::format("; {} is deleted", robot)
                                : fmt::format("; {} at depth {}", robot, env.depth(i)));
}

std::string describe_changes(const Header& header, const Coupling& before, const Coupling& after,
                             unsigned shown) {
  const RobotId i = after.last.robot;
  const std::string robot = robot_name(i, after.g.queues());
  const Naming in_g = [&](Vertex v) { return vertex_phrase(header.labels, v); };
  const Naming on_path = [](Vertex v) { return fmt::format("v_{}", v + 1); };
  std::vector<std::string> sentences;
  for (const auto& [name, bit, member] : named_environments) {
    if ((shown & bit) == 0 || (before.*member).dropped) continue;
    const Naming& naming = bit == in::g ? in_g : on_path;
    sentences.push_back(fmt::format("In {}, {} {}{}.", name, robot,
                                    describe_action(before.*member, after.*member, i, naming),
                                    describe_slowness(before.*member, after.*member, i, naming)));
  }
  if ((shown & in::b) != 0) {
    sentences.push_back(fmt::format("In B, {} {}.", robot, describe_action_in_b(before, after)));
  }
  return join(sentences, " ");
}

std::string glossary(const Setting& setting, unsigned shown, bool slow, bool covered) {
  std::vector<std::string> lines{
      "An event activates one robot. A robot's depth d counts its moves, entering included."};
  const auto add = [&](bool needed, std::string text) {
    if (needed) lines.push_back(std::move(text));
  };
  add(setting.rule == Rule::paper,
      "It follows a tree edge to a child that has no mobile robot, or else settles on an empty "
      "neighbour.");
  add(slow,
      "A vertex turns slow, with its robots, when its mobile robot finds no move and its children "
      "are all slow.");
  add(covered, "Covered: every vertex has a settled robot.");
  add(setting.queues() > 1,
      "A superscript is the robot's source, counted from 0, and its depth counts from there.");
  add(shown != in::g,
      fmt::format("G has n = {}.", counted(setting.graph->size(), "vertex", "vertices")));
  add((shown & in::path) != 0, "P(n) is a path of n vertices.");
  add((shown & in::endless) != 0, "P(inf) is an endless path.");
  add((shown & in::star) != 0, "P*(inf) is an endless path with a dummy settled on every vertex.");
  add((shown & in::b) != 0,
      "B is a path of dummies, endless both ways, with v_k in column k. Its A_1, A_2, … start on "
      "v_0, v_-1, … and are never deleted: a crash only activates them.");
  add(shown != in::g,
      "Every event in G also applies to that robot's copy in the other graphs, even if it has "
      "settled or crashed in G.");
  return join(lines, " ");
}

}  // namespace dispersal
