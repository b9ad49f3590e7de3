#include "src/4_tools/oracle/movers.hpp"

#include <algorithm>

#include "spec/legality.hpp"
#include "spec/rule.hpp"

namespace dispersal {

Movers::Movers(const Environment& g, const Hubs& hubs, bool stays, Watcher watcher)
    : hubs_(hubs),
      n_(g.graph->size()),
      queues_(g.queues()),
      stays_(stays),
      watcher_(std::move(watcher)),
      slots_(n_ + queues_),
      gate_of_(n_) {
  for (RobotId queue = 0; queue < queues_; ++queue) {
    refresh(g, gate_of_[g.sources[queue]] = n_ + queue, 0);
  }
}

std::uint64_t Movers::order_of(RobotId i) const {
  if (queues_ == 1) return std::uint64_t{dummy - i} << 32U;
  return (std::uint64_t{dummy - index_of(i, queues_)} << 32U) + queue_of(i, queues_);
}

std::size_t Movers::first_from(RobotId i) const {
  const auto found =
      std::partition_point(turns_.begin(), turns_.end(),
                           [order = order_of(i)](const Turn& turn) { return turn.order < order; });
  return static_cast<std::size_t>(found - turns_.begin());
}

std::optional<std::size_t> Movers::place_of(RobotId i) const {
  const std::size_t k = first_from(i);
  return k < size() && (*this)[k].robot == i ? std::optional(k) : std::nullopt;
}

const Mover& Movers::oldest() const {
  const auto earlier = [&](const Turn& a, const Turn& b) {
    return slots_[a.slot].since_change < slots_[b.slot].since_change;
  };
  return slots_[std::min_element(turns_.begin(), turns_.end(), earlier)->slot];
}

void Movers::put(std::size_t slot, Mover mover, Time now) {
  Mover& old = slots_[slot];
  const auto place = [&](RobotId i) {
    return turns_.begin() + static_cast<std::ptrdiff_t>(first_from(i));
  };
  if (mover.robot == old.robot) {
    if (mover.targets == old.targets && mover.settles == old.settles) return;
    mover.since = old.since;
    mover.since_change = old.since_change;
  } else {
    if (old.robot != nobody) turns_.erase(place(old.robot));
    if (mover.robot != nobody) {
      turns_.insert(place(mover.robot), {order_of(mover.robot), slot});
      ++fresh_;
    }
  }
  if (old.robot != nobody) watcher_(old, false, now);
  old = mover;
  if (mover.robot != nobody) watcher_(mover, true, now);
}

void Movers::refresh(const Environment& g, std::size_t slot, Time now) {
  const Vertex at = slot < n_ ? static_cast<Vertex>(slot) : g.sources[slot - n_];
  const RobotId i = slot < n_ ? g.site(at).mobile : g.entrants[slot - n_];
  Mover mover;
  if (i != nobody) {
    const Targets allowed = hubs_.targets(g, i, room_);
    if (!allowed.empty() || (stays_ && turns_slow(g, i))) {
      mover = {i,
               at,
               g.robot(i).depth,
               static_cast<std::uint32_t>(allowed.size()),
               !allowed.empty() && act_for(g, allowed[0]) == Act::settle,
               now,
               changes_};
    }
  }
  put(slot, mover, now);
}

// Only these robots look at the mobile robot on v, or at whether v is slow.
void Movers::refresh_around(const Environment& g, Vertex v, Time now) {
  refresh(g, v, now);
  if (const std::optional<Vertex> parent = g.site(v).mark) refresh(g, *parent, now);
  if (gate_of_[v] != 0) refresh(g, gate_of_[v], now);
}

void Movers::update(const Coupling& state, const Robot& before) {
  const Environment& g = state.g;
  const Event& event = state.last;
  ++changes_;
  fresh_ = 0;
  // First, so that the robot is never listed twice.
  if (before.inside()) {
    refresh_around(g, before.at, event.time);
  } else {
    refresh(g, n_ + queue_of(event.robot, queues_), event.time);
  }
  if (!event.to) {
    // An idle crash reopens the slow ancestors.
    for (std::optional<Vertex> v = before.at; v && event.act == Act::crash; v = g.site(*v).mark) {
      refresh(g, *v, event.time);
    }
  } else if (event.act != Act::crash) {
    refresh_around(g, *event.to, event.time);
    if (event.act == Act::move) return;
    for (const Vertex u : g.graph->neighbours(*event.to)) refresh(g, u, event.time);
  }
}

}  // namespace dispersal
