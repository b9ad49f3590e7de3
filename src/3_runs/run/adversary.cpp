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
    {"eager", "crashes whatever the budget allows, slow robots aside",
     [](const Chance& chance, Random&) { return spares_slow(chance); }},
    {"settling", "crashes only moves that would settle",
     [](const Chance& chance, Random&) { return chance.kind == Chance::Kind::settle; }},
    {"entrance", "crashes only robots that are entering",
     [](const Chance& chance, Random&) { return chance.entering; }},
    {"deepest", "crashes only at the deepest level of the tree, or beyond it",
     [](const Chance& chance, Random&) {
       return chance.level >= chance.height && spares_slow(chance);
     }},
    {"hoarding", "saves its budget for 3n units of time, then spends it for n",
     [](const Chance& chance, Random&) { return in_burst(chance) && spares_slow(chance); }},
    {"random", "takes one chance in eight",
     [](const Chance& chance, Random& random) {
       return spares_slow(chance) && random.chance(0.125);
     }},
    {"rearguard", "waits until 5 sqrt(n) vertices are not slow, then crashes moves to the deepest",
     [](const Chance& chance, Random&) { return holds_the_line(chance); }},
    {"reopening", "crashes only slow robots, which needs --variant idle-crash",
     [](const Chance& chance, Random&) { return chance.kind == Chance::Kind::idle_slow; }},
    {"none", "never crashes a robot", [](const Chance&, Random&) { return false; }},
}};

}  // namespace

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
