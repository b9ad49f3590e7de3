#pragma once

#include <functional>
#include <vector>

#include "src/1_ground/model/outcome.hpp"
#include "src/3_runs/question/adversary.hpp"

namespace dispersal {

// The second copy of the rule, on purpose: it takes only types from spec/, and the oracle judges
// it. It keeps the list of robots that can change something and draws among those alone. Clocks
// have no memory, so leaving the others out does not change the distribution.
class Engine {
 public:
  struct Hooks {
    std::function<void(const Event&)> event{};  // Each one that changes G.
    std::function<void()> heartbeat{};          // Every few million moves.
  };

  Engine(const Setting& setting, Policy policy);

  // Until G is all slow, or the time `until`.
  Outcome run(Seed seed, Time until, const Hooks& hooks);

  // Of the latest run.
  [[nodiscard]] Count moves() const { return moves_; }
  [[nodiscard]] Count settled() const { return settled_; }
  [[nodiscard]] Count slow() const { return slow_; }
  [[nodiscard]] Count crashes_until_covered() const { return crashes_until_covered_; }

 private:
  using Index = std::uint32_t;
  static constexpr Index none = ~Index{0};

  // A vertex. After the n vertices comes a gate for each source, where its next robot waits.
  struct alignas(64) Cell {
    Cell* parent = nullptr;
    Cell* child = nullptr;   // The free one, if there is just one.
    RobotId robot = nobody;  // The mobile one.
    Index first = 0;         // Of its stretch in children_ and unseen_.
    Index free = 0;          // Children without a mobile robot: the start of its stretch.
    Index slot = 0;          // Its own place in children_, while it is free.
    Index empty = 0;         // Neighbours.
    Index restless = 0;      // Children that are not slow.
    Index listed = none;     // Its place in active_.
    Index gate = none;
    Index level = 0;   // 0 until it is settled.
    Index unseen = 0;  // Neighbours that may still be empty.
    bool slow = false;
    bool is_gate = false;
    bool inland = false;  // It is settled, and neither it nor a child is a source.
  };

  void reset(Seed seed);
  void run_clocks(Time until);
  void run_rounds(Time until);
  void enter_at_once(Index gate);

  Index hop(Cell& cell, Index place, Index count);
  Index activate(Index v);
  Index choose_child(const Cell& cell);
  Index choose_empty(Index v);
  Index choose_by_rule(Index v);
  [[nodiscard]] bool may_crash() const;
  bool crashes(Index v, Index to);
  void sift(const Cell& parent, Index k);
  void offer_to_parent(Cell& cell);
  void leave(Cell& cell);
  void arrive(Cell& cell, RobotId robot);
  void settle(Cell& cell, Cell& from);
  void turn_slow(Cell& cell);
  void reopen(Cell* cell);
  void relist(Cell& cell);
  [[nodiscard]] Index number(const Cell& cell) const;
  void report(RobotId robot, Act act, Index to) const;

  const Setting& setting_;
  Policy policy_;
  Index n_;
  double budget_rate_;
  bool idle_crashes_;
  bool slow_crashes_;
  bool first_come_;
  Rule rule_;
  std::vector<Cell> cells_;
  std::vector<Index> children_;
  std::vector<Index> unseen_;
  std::vector<bool> taken_;  // Whether a vertex is settled. This fits the cache where cells do not.
  std::vector<Cell*> active_;
  Index active_count_ = 0;
  Random random_{0};
  const Hooks* hooks_ = nullptr;
  Outcome outcome_;
  Time now_ = 0;
  Count moves_ = 0;
  Count settled_ = 0;
  Count slow_ = 0;
  Count crashes_until_covered_ = 0;
  Index height_ = 0;
};

}  // namespace dispersal
