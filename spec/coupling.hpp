#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "environment.hpp"
#include "sources.hpp"
#include "tasep.hpp"

namespace dispersal {

using Time = double;

// The first of each is the paper's main model. The others are rounds (ruling 6), first-come entry
// (ruling 8), and crashes of robots that stay put (ruling 9).
enum class Clock : std::uint8_t { async, sync };
enum class Entry : std::uint8_t { ordered, first_come };
enum class Variant : std::uint8_t { standard, idle_crash };

// Everything that is fixed before a run starts.
struct Setting {
  std::shared_ptr<const Graph> graph{};  // Connected.
  std::vector<Vertex> sources{0};
  std::optional<double> c{};  // 0 <= c < 1. Without it, crashes have no budget.
  Clock clock = Clock::async;
  Entry entry = Entry::ordered;
  Variant variant = Variant::standard;
  Rule rule = Rule::paper;

  [[nodiscard]] RobotId queues() const { return static_cast<RobotId>(sources.size()); }
};

enum class Act : std::uint8_t { stay, move, settle, crash };

// One entry of an event order S: an activation, and what came of it in G.
struct Event {
  Time time = 0;
  RobotId robot = nobody;
  Act act = Act::stay;
  std::optional<Vertex> to{};  // The target, attempted or reached.
  bool operator==(const Event&) const = default;
};

// The coupled process (G, P(n), P(inf), P*(inf), B) after some prefix of S.
struct Coupling {
  Environment g{};
  Environment path{};     // P(n)
  Environment endless{};  // P(inf)
  Environment star{};     // P*(inf)
  Tasep b{};

  Event last{};
  Count events = 0;
  Count crashes = 0;
  Count meaningful_times = 0;  // How many of t_0, t_1, ... have passed.
  std::optional<Time> makespan{};
  std::optional<Time> slow_makespan{};  // Definition III.6, for G.
  std::optional<Time> path_slow_makespan{};
  std::vector<SourceTasep> source_bs{};  // With several sources, one for each.

  // Definition III.3: t_m is the next activation of one of A_1 to A_(m+1).
  [[nodiscard]] bool meaningful(RobotId next) const { return next <= meaningful_times + 1; }
};

Coupling start(const Setting& setting);

// Simulates one event on all five environments. It must be legal: see refusal() in legality.hpp.
void step(Coupling& state, const Event& event);

}  // namespace dispersal
