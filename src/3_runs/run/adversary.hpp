#pragma once

#include <array>
#include <span>
#include <string_view>

#include "spec/coupling.hpp"
#include "src/1_ground/support/random.hpp"

// The choices that the model leaves open: who crashes, and which target is taken.
namespace dispersal {

// An activation at which a crash is legal and within the budget.
struct Chance {
  enum class Kind : std::uint8_t { move, settle, idle, idle_slow };
  Kind kind = Kind::move;
  bool entering = false;
  Count level = 0;   // Of the target in the tree, where a root is at 1. If idle, of its own vertex.
  Count height = 0;  // The deepest level with a settled robot.
  Count vertices = 0;
  Count slow_vertices = 0;
  Time time = 0;
};

struct Adversary {
  std::string_view name;
  std::string_view description;
  bool (*crashes)(const Chance&, Random&);
};

// The first is the default.
std::span<const Adversary> adversaries();
const Adversary& adversary_named(std::string_view name);

// First and last go by vertex number.
enum class Ties : std::uint8_t { uniform, first, last };
inline constexpr std::array<std::string_view, 3> ties_words{"uniform", "first", "last"};

struct Strategy;

struct Policy {
  const Adversary* adversary = adversaries().data();
  Ties ties = Ties::uniform;
  const Strategy* own = nullptr;  // Its parts take the place of these, and of the schedule.
};

}  // namespace dispersal
