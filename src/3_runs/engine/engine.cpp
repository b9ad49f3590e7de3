#include "src/3_runs/engine/engine.hpp"

#include <algorithm>
#include <boost/random/exponential_distribution.hpp>
#include <utility>

namespace dispersal {
namespace {

constexpr std::uint32_t heartbeat_mask = (1U << 22U) - 1;

}  // namespace

Engine::Engine(const Setting& setting, Policy policy)
    : setting_(setting),
      policy_(policy),
      n_(setting.graph->size()),
      budget_rate_(setting.c.value_or(0) / (setting.clock == Clock::sync ? 2 : 4)),
      idle_crashes_(setting.variant == Variant::idle_crash),
      slow_crashes_(idle_crashes_ && policy.adversary->wants_slow()),
      first_come_(setting.entry == Entry::first_come),
      rule_(setting.rule),
      cells_(n_ + setting.sources.size()),
      active_(cells_.size() + 1) {}  // hop() writes one beyond the list.

void Engine::reset(Seed seed) {
  unseen_.clear();
  for (Index v = 0; v < n_; ++v) {
    const auto neighbours = setting_.graph->neighbours(v);
    const auto degree = static_cast<Index>(neighbours.size());
    cells_[v] = {.first = static_cast<Index>(unseen_.size()), .empty = degree, .unseen = degree};
    unseen_.insert(unseen_.end(), neighbours.begin(), neighbours.end());
    // Candidates are taken from the back.
    if (policy_.ties == Ties::first) std::reverse(unseen_.end() - degree, unseen_.end());
  }
  children_.resize(unseen_.size());
  taken_.assign(n_, false);
  random_ = Random(seed);
  outcome_ = {};
  now_ = 0;
  moves_ = settled_ = slow_ = crashes_until_covered_ = 0;
  active_count_ = height_ = 0;
  for (Index queue = 0; queue < setting_.queues(); ++queue) {
    cells_[n_ + queue] = {.robot = queue + 1, .free = 1, .is_gate = true};
    cells_[setting_.sources[queue]].gate = n_ + queue;
    relist(cells_[n_ + queue]);
  }
}

inline Engine::Index Engine::number(const Cell& cell) const {
  return static_cast<Index>(&cell - cells_.data());
}

// A robot is listed if it has a target or would turn slow, or if it may be crashed while idle.
inline void Engine::relist(Cell& cell) {
  bool active = cell.robot != nobody;
  if (cell.is_gate) {
    active = cell.free > 0 && !first_come_;
  } else if (idle_crashes_) {
    active = active && (slow_crashes_ || !cell.slow);
  } else {
    active = active && !cell.slow && ((cell.free | cell.empty) != 0 || cell.restless == 0);
  }
  if (active == (cell.listed != none)) return;
  if (active) {
    active_[cell.listed = active_count_++] = &cell;
  } else {
    Cell* const last = active_[--active_count_];
    active_[last->listed = cell.listed] = last;
    cell.listed = none;
  }
}

// Unless ties are uniform, the free children are a heap with the preferred one on top. This moves
// the one at place k to where it belongs.
void Engine::sift(const Cell& parent, Index k) {
  Index* const free = &children_[parent.first];
  const auto before = [&](Index a, Index b) {
    return (free[a] < free[b]) == (policy_.ties == Ties::first);
  };
  while (true) {
    Index other = k > 0 && before(k, (k - 1) / 2) ? (k - 1) / 2 : k;
    for (Index below = 2 * k + 1; below < std::min(2 * k + 3, parent.free); ++below) {
      if (before(below, other)) other = below;
    }
    if (other == k) return;
    std::swap(cells_[free[k]].slot, cells_[free[other]].slot);
    std::swap(free[k], free[other]);
    k = other;
  }
}

inline void Engine::offer_to_parent(Cell& cell) {
  Cell& parent = *cell.parent;
  children_[cell.slot = parent.first + parent.free++] = number(cell);
  parent.child = &cell;
  if (parent.free > 1 && policy_.ties != Ties::uniform) sift(parent, parent.free - 1);
}

inline void Engine::leave(Cell& cell) {
  if (cell.is_gate) {
    cell.robot += setting_.queues();
    return;
  }
  cell.robot = nobody;
  relist(cell);
  if (cell.parent != nullptr) {
    offer_to_parent(cell);
    relist(*cell.parent);
  }
  if (cell.gate != none) {
    cells_[cell.gate].free = 1;
    relist(cells_[cell.gate]);
  }
}

inline void Engine::arrive(Cell& cell, RobotId robot) {
  cell.robot = robot;
  relist(cell);
  if (cell.parent != nullptr) {
    Cell& parent = *cell.parent;
    const Index last = children_[parent.first + --parent.free];
    children_[cells_[last].slot = cell.slot] = last;
    if (policy_.ties != Ties::uniform && cell.slot < parent.first + parent.free) {
      sift(parent, cell.slot - parent.first);
    }
    parent.child = &cells_[children_[parent.first]];
    if (parent.robot != nobody) relist(parent);
  }
  if (cell.gate != none) {
    cells_[cell.gate].free = 0;
    relist(cells_[cell.gate]);
  }
}

void Engine::settle(Cell& cell, Cell& from) {
  taken_[number(cell)] = true;
  cell.level = from.level + 1;
  height_ = std::max(height_, cell.level);
  if (!from.is_gate) {
    cell.parent = &from;
    offer_to_parent(cell);
    ++from.restless;
    cell.inland = cell.gate == none;
    from.inland = from.inland && cell.inland;
  }
  for (const Vertex u : setting_.graph->neighbours(number(cell))) {
    if (--cells_[u].empty == 0) relist(cells_[u]);
  }
  if (++settled_ < n_) return;
  outcome_.makespan = now_;
  crashes_until_covered_ = outcome_.crashes;
}

void Engine::turn_slow(Cell& cell) {
  cell.slow = true;
  relist(cell);
  if (cell.parent != nullptr) {
    --cell.parent->restless;
    relist(*cell.parent);
  }
  if (++slow_ == n_) outcome_.slow_makespan = now_;
}

void Engine::reopen(Cell* cell) {
  for (; cell != nullptr && cell->slow; cell = cell->parent) {
    cell->slow = false;
    --slow_;
    if (cell->parent != nullptr) ++cell->parent->restless;
  }
}

inline Engine::Index Engine::choose_child(const Cell& cell) {
  const bool draws = cell.free > 1 && policy_.ties == Ties::uniform;
  return children_[cell.first + (draws ? random_.below(cell.free) : 0)];
}

// A neighbour that turns out to be settled is struck off, so high degrees stay cheap.
Engine::Index Engine::choose_empty(Index v) {
  Cell& cell = cells_[v];
  Index* const unseen = &unseen_[cell.first];
  while (true) {
    const Index k = policy_.ties == Ties::uniform ? random_.below(cell.unseen) : cell.unseen - 1;
    if (!taken_[unseen[k]]) return unseen[k];
    unseen[k] = unseen[--cell.unseen];
  }
}

// For a robot that has both a free child and an empty neighbour.
Engine::Index Engine::choose_by_rule(Index v) {
  const Cell& cell = cells_[v];
  if (rule_ == Rule::empty_first) return choose_empty(v);
  if (policy_.ties == Ties::uniform) {
    return random_.below(cell.free + cell.empty) < cell.free ? choose_child(cell) : choose_empty(v);
  }
  const Index child = choose_child(cell);
  const Index empty = choose_empty(v);
  return policy_.ties == Ties::first ? std::min(child, empty) : std::max(child, empty);
}

inline bool Engine::may_crash() const {
  return static_cast<double>(outcome_.crashes + 1) <= budget_rate_ * now_;
}

inline bool Engine::crashes(Index v, Index to) {
  if (!may_crash()) return false;
  using Kind = CrashOpportunity::Kind;
  CrashOpportunity chance{cells_[v].slow ? Kind::idle_slow : Kind::idle,
                          v >= n_,
                          cells_[v].level,
                          height_,
                          n_,
                          slow_,
                          now_};
  if (to != none) {
    chance.kind = cells_[to].level == 0 ? Kind::settle : Kind::move;
    ++chance.level;
  } else if (!idle_crashes_ || v >= n_) {
    return false;
  }
  return policy_.adversary->crashes(chance, random_);
}

inline void Engine::report(RobotId robot, Act act, Index to) const {
  if (hooks_->event) {
    hooks_->event({now_, robot, act, to == none ? std::nullopt : std::optional(to)});
  }
}

// Returns where the robot is afterwards, or none if it will never act again.
[[gnu::always_inline]] inline Engine::Index Engine::activate(Index v) {
  Cell& cell = cells_[v];
  const RobotId robot = cell.robot;
  Index to = none;
  if (rule_ != Rule::paper && cell.free > 0 && cell.empty > 0) {
    to = choose_by_rule(v);
  } else if (cell.free > 0) {
    to = v < n_ ? choose_child(cell) : setting_.sources[v - n_];
  } else if (cell.empty > 0) {
    to = choose_empty(v);
  }
  if (crashes(v, to)) {
    ++outcome_.crashes;
    reopen(&cell);
    leave(cell);
    report(robot, Act::crash, to);
    return none;
  }
  if (to == none) {
    if (v < n_ && !cell.slow && cell.restless == 0) {
      turn_slow(cell);
      report(robot, Act::stay, none);
    }
    return cell.slow && !slow_crashes_ ? none : v;
  }
  ++moves_;
  leave(cell);
  const bool settles = cells_[to].level == 0;
  if (settles) {
    settle(cells_[to], cell);
  } else {
    arrive(cells_[to], robot);
  }
  report(robot, settles ? Act::settle : Act::move, to);
  return settles ? none : to;
}

void Engine::enter_at_once(Index gate) {
  while (cells_[gate].free > 0) activate(gate);
}

// What activate() does for most moves: from an inland vertex to its only free child. It has no
// branch on who can move next, which is a coin toss that no processor predicts. The cell is at
// `place` in a list of `count`, and the list's new length is returned.
[[gnu::always_inline]] inline Engine::Index Engine::hop(Cell& cell, Index place, Index count) {
  Cell& child = *cell.child;
  Cell& parent = *cell.parent;
  const auto bit = [](bool condition) { return static_cast<Index>(condition); };
  const Index goes_on = bit((child.free | child.empty) != 0) | bit(child.restless == 0);
  const Index wakes = bit(parent.robot != nobody) & bit(parent.listed == none);
  (active_[place] = active_[--count])->listed = place;
  cell.listed = none;
  active_[count] = &parent;
  parent.listed += (count + 1) & -wakes;  // `none` is -1.
  count += wakes;
  active_[count] = &child;
  child.listed = count | (goes_on - 1);
  child.robot = std::exchange(cell.robot, nobody);
  cell.free = 0;
  offer_to_parent(cell);
  ++moves_;
  return count + goes_on;
}

void Engine::run_clocks(Time until) {
  boost::random::exponential_distribution<double> exponential;  // A ziggurat: no logarithm.
  for (Index gate = n_; first_come_ && gate < cells_.size(); ++gate) enter_at_once(gate);
  const bool hops = !hooks_->event && rule_ == Rule::paper && !idle_crashes_;
  Index count = active_count_;  // Each draw waits for it, so it is kept in a register.
  for (std::uint32_t turn = 1; slow_ < n_; ++turn) {
    if ((turn & heartbeat_mask) == 0 && hooks_->heartbeat) hooks_->heartbeat();
    const double wait = exponential(random_);
    const Index place = random_.below(count);
    Cell& cell = *active_[place];
    now_ += wait / count;
    if (now_ > until) return;
    if (hops && cell.inland && cell.free == 1 && !may_crash()) [[likely]] {
      count = hop(cell, place, count);
      continue;
    }
    active_count_ = count;
    activate(number(cell));
    if (first_come_ && cell.gate != none) enter_at_once(cell.gate);
    count = active_count_;
  }
}

void Engine::run_rounds(Time until) {
  const RobotId queues = setting_.queues();
  const auto earlier = [&](Index u, Index v) {
    const RobotId a = cells_[u].robot - 1;
    const RobotId b = cells_[v].robot - 1;
    return a / queues != b / queues ? a > b : a < b;
  };
  std::vector<Index> inside;  // In the order of their turns.
  std::vector<Index> turns;
  for (std::uint32_t round = 1; slow_ < n_ && round <= until; ++round) {
    now_ = round;
    turns = inside;
    for (Index gate = n_; gate < cells_.size(); ++gate) {
      turns.insert(std::upper_bound(turns.begin(), turns.end(), gate, earlier), gate);
    }
    inside.clear();
    for (std::size_t k = 0; k < turns.size() && slow_ < n_; ++k) {
      if (const Index at = activate(turns[k]); at < n_) inside.push_back(at);
    }
    if (round % 256 == 0 && hooks_->heartbeat) hooks_->heartbeat();
  }
}

Outcome Engine::run(Seed seed, Time until, const Hooks& hooks) {
  hooks_ = &hooks;
  reset(seed);
  if (setting_.clock == Clock::sync) {
    run_rounds(until);
  } else {
    run_clocks(until);
  }
  return outcome_;
}

}  // namespace dispersal
