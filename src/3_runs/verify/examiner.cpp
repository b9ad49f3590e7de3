#include "src/3_runs/verify/examiner.hpp"

#include <algorithm>
#include <span>

#include "src/1_ground/model/swarms.hpp"

namespace dispersal {

Examiner::Examiner(const Claims& claims, const Setting& setting, Recheck recheck)
    : recheck_(recheck), tallies_(claims.size()) {
  for (std::size_t k = 0; k < claims.size(); ++k) {
    tallies_[k].applicable = applicable(claims[k], setting);
    if (tallies_[k].applicable) open_.push_back({&claims[k], k});
  }
}

void Examiner::list_all(const Transition& transition) {
  const RobotId last = last_active(transition.after);
  all_.assign(1, transition.event.robot);
  for (RobotId i = 1; i <= last + transition.setting.queues(); ++i) {
    if (i != transition.event.robot) all_.push_back(i);
  }
}

// An event changes its own robot. It reaches others only through the vertex that it turns slow or
// whose place it takes, and through the ancestors that an idle crash reopens.
void Examiner::list_changed(const Transition& transition) {
  const RobotId i = transition.event.robot;
  changed_.assign(1, i);
  const auto add = [&](RobotId j) {
    if (j == nobody || j == dummy || std::count(changed_.begin(), changed_.end(), j) > 0) return;
    changed_.push_back(j);
  };
  for (const NamedSwarm& swarm : named_swarms) {
    const Environment& before = transition.before.*swarm.member;
    const Environment& after = transition.after.*swarm.member;
    if (recheck_ == Recheck::everything ||
        after.census.slow_vertices < before.census.slow_vertices) {
      list_all(transition);
      changed_ = all_;
      return;
    }
    const Robot robot = after.robot(i);
    if (!robot.inside()) continue;
    const Site was = before.site(robot.at);
    const Site is = after.site(robot.at);
    if (was.settled != is.settled || was.slow != is.slow || was.mark != is.mark) add(was.settled);
    if (was.mobile != is.mobile) add(was.mobile);
  }
}

bool Examiner::examine(const Transition& transition) {
  all_.clear();
  list_changed(transition);
  const unsigned out_before = dropped_out(transition.before);
  const unsigned out_after = dropped_out(transition.after);
  bool broken = false;
  for (const auto& [claim, index] : open_) {
    if ((claim->about & (claim->sees_drop_out ? out_before : out_after)) != 0) continue;
    std::span<const RobotId> robots = changed_;
    if (claim->over == Over::activated_robot) {
      robots = robots.first(1);
    } else if (claim->over == Over::all_robots) {
      if (all_.empty()) list_all(transition);
      robots = all_;
    }
    bool applied = false;
    for (const RobotId i : robots) {
      Finding finding = claim->test(transition, i);
      applied = applied || finding.kind != Finding::Kind::vacuous;
      if (finding.kind == Finding::Kind::violated) {
        tallies_[index].violation = {transition.after.events, i, std::move(finding.why)};
        broken = true;
        break;
      }
    }
    tallies_[index].checks += applied ? 1 : 0;
  }
  if (broken) {
    std::erase_if(open_, [&](Open open) { return tallies_[open.index].violation.has_value(); });
  }
  return broken;
}

}  // namespace dispersal
