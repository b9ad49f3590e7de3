#include "src/3_runs/question/adversary.hpp"

#include <cmath>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

bool spares_slow(const CrashOpportunity& opportunity) {
  return opportunity.kind != CrashOpportunity::Kind::idle_slow;
}

// Quiet for three periods of four, so that the budget piles up.
bool in_burst(const CrashOpportunity& opportunity) {
  return std::fmod(opportunity.time / static_cast<double>(opportunity.vertices), 4) >= 3;
}

// A crash near the source lets the next robot in sooner, and budget that is left at the end is
// lost. So this waits until only k vertices are not slow, with k at most 5 sqrt(n), and then
// crashes robots at level k or deeper.
bool is_late_and_deep(const CrashOpportunity& opportunity) {
  const Count left = opportunity.vertices - opportunity.slow_vertices;
  return static_cast<double>(left) <= 5 * std::sqrt(static_cast<double>(opportunity.vertices)) &&
         opportunity.level >= left && spares_slow(opportunity);
}

constexpr std::array<Adversary, 9> all_adversaries = {{
    {"eager", "crashes whatever the budget allows, slow robots aside", spares_slow},
    {"settling", "crashes only moves that would settle",
     [](const CrashOpportunity& opportunity) {
       return opportunity.kind == CrashOpportunity::Kind::settle;
     }},
    {"entrance", "crashes only robots that are entering",
     [](const CrashOpportunity& opportunity) { return opportunity.entering; }},
    {"deepest", "crashes only at the deepest level of the tree, or beyond it",
     [](const CrashOpportunity& opportunity) {
       return opportunity.level >= opportunity.height && spares_slow(opportunity);
     }},
    {"hoarding", "saves its budget for 3n units of time, then spends it for n",
     [](const CrashOpportunity& opportunity) {
       return in_burst(opportunity) && spares_slow(opportunity);
     }},
    {"random", "takes one chance in eight", spares_slow, 0.125},
    {"rearguard", "waits until 5 sqrt(n) vertices are not slow, then crashes moves to the deepest",
     is_late_and_deep, 1, true},
    {"reopening", "crashes only slow robots, which needs --variant idle-crash",
     [](const CrashOpportunity& opportunity) {
       return opportunity.kind == CrashOpportunity::Kind::idle_slow;
     }},
    {"none", "never crashes a robot", [](const CrashOpportunity&) { return false; }},
}};

}  // namespace

void TreeLevels::observe(const Coupling& state) {
  if (state.last.act != Act::settle || !state.last.to) return;
  const std::optional<Vertex> parent = state.g.site(*state.last.to).mark;
  height_ = std::max(height_, level_[*state.last.to] = 1 + (parent ? level_[*parent] : 0));
}

CrashOpportunity TreeLevels::opportunity(const Environment& g, const Event& event) const {
  using Kind = CrashOpportunity::Kind;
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
