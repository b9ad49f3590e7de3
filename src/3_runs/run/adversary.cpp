#include "src/3_runs/run/adversary.hpp"

#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

bool spares_slow(const Chance& chance) { return chance.kind != Chance::Kind::idle_slow; }

// Quiet for three periods of four, so that the budget piles up.
bool in_burst(const Chance& chance) {
  return std::fmod(chance.time / static_cast<double>(chance.vertices), 4) >= 3;
}

// A crash near the source lets the next robot in sooner, and budget that is left at the end is
// lost. So it waits until a few vertices are left, then holds the line against the slow ones.
bool holds_the_line(const Chance& chance) {
  const Count left = chance.vertices - chance.slow_vertices;
  return static_cast<double>(left) <= 5 * std::sqrt(static_cast<double>(chance.vertices)) &&
         chance.level >= left && spares_slow(chance);
}

constexpr std::array<Adversary, 9> all_adversaries = {{
    {"eager", "crashes whatever the budget allows, slow robots aside", spares_slow},
    {"settling", "crashes only moves that would settle",
     [](const Chance& chance) { return chance.kind == Chance::Kind::settle; }},
    {"entrance", "crashes only robots that are entering",
     [](const Chance& chance) { return chance.entering; }},
    {"deepest", "crashes only at the deepest level of the tree, or beyond it",
     [](const Chance& chance) { return chance.level >= chance.height && spares_slow(chance); }},
    {"hoarding", "saves its budget for 3n units of time, then spends it for n",
     [](const Chance& chance) { return in_burst(chance) && spares_slow(chance); }},
    {"random", "takes one chance in eight", spares_slow, 0.125},
    {"rearguard", "waits until 5 sqrt(n) vertices are not slow, then crashes moves to the deepest",
     holds_the_line, 1, true},
    {"reopening", "crashes only slow robots, which needs --variant idle-crash",
     [](const Chance& chance) { return chance.kind == Chance::Kind::idle_slow; }},
    {"none", "never crashes a robot", [](const Chance&) { return false; }},
}};

}  // namespace

void Scout::observe(const Coupling& state) {
  if (state.last.act != Act::settle || !state.last.to) return;
  const std::optional<Vertex> parent = state.g.site(*state.last.to).mark;
  height_ = std::max(height_, level_[*state.last.to] = 1 + (parent ? level_[*parent] : 0));
}

Chance Scout::chance(const Environment& g, const Event& event) const {
  using Kind = Chance::Kind;
  const Robot robot = g.robot(event.robot);
  const Kind idle = g.slow(event.robot) ? Kind::idle_slow : Kind::idle;
  const Kind moving = event.act == Act::settle ? Kind::settle : Kind::move;
  return {.kind = event.act == Act::stay ? idle : moving,
          .entering = !robot.inside(),
          .level = (robot.inside() ? level_[robot.at] : 0) + (event.act == Act::stay ? 0 : 1),
          .height = height_,
          .vertices = g.graph->size(),
          .slow_vertices = g.census.slow_vertices,
          .time = event.time};
}

std::span<const Adversary> adversaries() { return all_adversaries; }

const Adversary& adversary_named(std::string_view name) {
  const Adversary* found = find_named(all_adversaries, name);
  if (found == nullptr) {
    fail("there is no adversary {}; choose from {}", excerpt(name),
         join(names_in(all_adversaries), ", "));
  }
  return *found;
}

}  // namespace dispersal
