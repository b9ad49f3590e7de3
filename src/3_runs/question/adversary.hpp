#pragma once

#include <array>
#include <span>
#include <string_view>

#include "dispersal/job.hpp"
#include "src/1_ground/support/random.hpp"

// The choices that the model leaves open: who crashes, and which target is taken.
namespace dispersal {

// An activation at which a crash is legal and within the budget.
struct CrashOpportunity {
  enum class Kind : std::uint8_t { move, settle, idle, idle_slow };
  Kind kind = Kind::move;
  bool entering = false;
  Count level = 0;   // In the tree, where a root is at 1: its vertex's, and one more if it moves.
  Count height = 0;  // The deepest level with a settled robot.
  Count vertices = 0;
  Count slow_vertices = 0;
  Time time = 0;
};

// Keeps the level of each vertex in the tree, which an adversary may want to know.
class TreeLevels {
 public:
  explicit TreeLevels(Vertex vertices) : level_(vertices) {}
  // With the state after each event.
  void observe(const Coupling& state);
  // The event is what would happen without a crash.
  [[nodiscard]] CrashOpportunity opportunity(const Environment& g, const Event& event) const;

 private:
  std::vector<Count> level_;
  Count height_ = 0;
};

struct Adversary {
  std::string_view name;
  std::string_view description;
  bool (*wants)(const CrashOpportunity&);
  double share = 1;  // Of the chances that it wants, it takes this many, at random.
  bool reads_slow = false;

  // It wants every slow robot, or none.
  [[nodiscard]] bool wants_slow() const {
    return wants({.kind = CrashOpportunity::Kind::idle_slow});
  }
  bool crashes(const CrashOpportunity& opportunity, Random& random) const {
    return wants(opportunity) && (share == 1 || random.chance(share));
  }
};

// The first is the default.
std::span<const Adversary> adversaries();
const Adversary& adversary_named(std::string_view name);

inline constexpr std::array<std::string_view, 3> ties_words{"uniform", "first", "last"};

struct Strategy;

struct Policy {
  const Adversary* adversary = adversaries().data();
  Ties ties = Ties::uniform;
  const Strategy* own = nullptr;  // Its parts take the place of these, and of the schedule.
};

}  // namespace dispersal
