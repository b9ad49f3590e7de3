#include "src/4_tools/oracle/movers.hpp"

namespace dispersal {

Movers::Movers(RunChecker& run, bool stays, Watcher watcher)
    : run_(run), stays_(stays), watcher_(std::move(watcher)) {
  for (const RobotId entrant : run.state().g.entrants) refresh(entrant);
}

std::vector<Mover>::const_iterator Movers::first_from(RobotId i) const {
  const RobotId queues = run_.setting().queues();
  return std::ranges::partition_point(movers_, [&](const Mover& mover) {
    return queues == 1 ? mover.robot > i : earlier_turn({0, mover.robot}, {0, i}, queues);
  });
}

std::optional<std::size_t> Movers::place_of(RobotId i) const {
  const auto found = first_from(i);
  if (found == movers_.end() || found->robot != i) return std::nullopt;
  return found - movers_.begin();
}

void Movers::refresh(RobotId i) {
  const Environment& g = run_.state().g;
  const Time now = run_.state().last.time;
  const Robot robot = g.robot(i);
  const TargetList allowed = run_.targets(i);
  Mover mover{i,
              robot.inside() ? robot.at : g.sources[queue_of(i, g.queues())],
              robot.depth,
              static_cast<std::uint32_t>(allowed.size()),
              !allowed.empty() && act_for(g, allowed[0]) == Act::settle,
              now,
              changes_};
  auto place = first_from(i);
  const bool was_mover = place != movers_.end() && place->robot == i;
  const bool is_mover = !allowed.empty() || (stays_ && turns_slow(g, i));
  if (was_mover && is_mover && place->depth == mover.depth) {  // It has been waiting, and still is.
    if (mover.targets == place->targets && mover.settles == place->settles) return;
    mover.since = place->since;
    mover.since_change = place->since_change;
  } else if (is_mover) {
    ++fresh_;
  }
  if (was_mover) {
    watcher_(*place, false, now);
    place = movers_.erase(place);
  }
  if (is_mover) watcher_(*movers_.insert(place, mover), true, now);
}

void Movers::update() {
  ++changes_;
  fresh_ = 0;
  for (const RobotId i : run_.affected()) refresh(i);
}

}  // namespace dispersal
