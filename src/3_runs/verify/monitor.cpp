#include "src/3_runs/verify/monitor.hpp"

#include "spec/rule.hpp"
#include "src/1_ground/model/swarms.hpp"

namespace dispersal {
namespace {

// Short of a crash and of turning a vertex slow, a step changes no robot but its own.
bool is_local_step(const Coupling& before, const Coupling& after) {
  bool local = after.last.act != Act::crash;
  for_each_swarm([&](const NamedSwarm& swarm) {
    local = local && (before.*swarm.member).census.slow_vertices ==
                         (after.*swarm.member).census.slow_vertices;
  });
  return local;
}

// Takes the local step that `after` has taken, without asking the rule again.
void catch_up(Coupling& before, const Coupling& after) {
  // Every field is named, so that a new one cannot be forgotten here.
  auto& [g, path, endless, star, b, last, events, crashes, meaningful_times, makespan,
         slow_makespan, path_slow_makespan, source_bs] = before;
  const RobotId i = after.last.robot;
  for (SourceTasep& own : source_bs) own.activate(g, i, after.last.to);
  for_each_swarm([&](const NamedSwarm& swarm) {
    Environment& env = before.*swarm.member;
    if (env.dropped || (swarm.bit == in::g && !after.last.to)) return;
    const Robot robot = (after.*swarm.member).robot(i);
    if (robot.depth != env.depth(i)) move_to(env, i, robot.at);
  });
  if (!b.dropped) b.activate(i);
  last = after.last;
  events = after.events;
  meaningful_times = after.meaningful_times;
  makespan = after.makespan;
  slow_makespan = after.slow_makespan;
  path_slow_makespan = after.path_slow_makespan;
}

}  // namespace

Monitor::Monitor(const Claims& claims, const Setting& setting, Step stepper, Recheck recheck,
                 const Remit& remit)
    : setting_(setting),
      step_(stepper),
      examiner_(claims, setting, recheck, remit.excused),
      before_(start_with(setting, remit.kept)),
      after_(before_) {}

[[gnu::flatten]] bool Monitor::apply(const Event& event) {
  step_(after_, event);
  const Transition transition{setting_, before_, event, after_};
  const bool local = step_ == step && is_local_step(before_, after_);
  const bool broken = local ? examiner_.examine_local(transition) : examiner_.examine(transition);
  local ? catch_up(before_, after_) : step_(before_, event);
  return broken;
}

}  // namespace dispersal
