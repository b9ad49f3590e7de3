#include "src/3_runs/fast/fast_checker.hpp"

#include "src/1_ground/model/environments.hpp"
#include "src/3_runs/fast/quick_targets.hpp"

namespace dispersal {

namespace {

// Makes `before` equal to `after`, which is one event further. Short of a crash, an event touches
// only its robot and the two vertices between which that moves.
void copy_changes(const Coupling& after, unsigned changed, Coupling& before) {
  const RobotId i = after.last.robot;
#pragma GCC unroll 4
  for (const NamedEnvironment& named : named_environments) {
    if ((changed & named.bit) == 0) continue;
    const Environment& from = after.*named.member;
    Environment& to = before.*named.member;
    if (to.robots.size() < i) to.robots.resize(from.robots.size());
    while (to.sites.size() < from.sites.size()) to.sites.push_back(from.sites[to.sites.size()]);
    for (const Vertex v : {to.robots[i - 1].at, from.robots[i - 1].at}) to.sites[v] = from.sites[v];
    if (!to.robots[i - 1].inside()) to.entrants = from.entrants;
    to.robots[i - 1] = from.robots[i - 1];
    to.census = from.census;
  }
  if ((changed & in::b) != 0) {
    if (before.b.moves.size() < i) before.b.moves.resize(i);
    before.b.moves[i - 1] = after.b.moves[i - 1];
    before.b.crossed = after.b.crossed;
  }
  before.last = after.last;
  before.events = after.events;
  before.meaningful_times = after.meaningful_times;
  before.makespan = after.makespan;
  before.slow_makespan = after.slow_makespan;
  before.path_slow_makespan = after.path_slow_makespan;
}

// As step(), which makes a list of targets on each path. So this moves the copies on the paths
// itself, and has step() pass over them as if they had dropped out.
[[gnu::flatten]] void quick_step(Coupling& state, const Event& event) {
  const auto move_copy = [&](Environment& path) {
    if (event.act == Act::crash || path.dropped) return false;
    std::optional<Vertex> to;
    visit_targets(path, event.robot, [&](Vertex u) { to = u; });
    to ? move_to(path, event.robot, *to) : stay_put(path, event.robot);
    return path.dropped = true;
  };
  const std::array moved{move_copy(state.path), move_copy(state.endless), move_copy(state.star)};
  step(state, event);
  if (moved[0]) state.path.dropped = false;
  if (moved[1]) state.endless.dropped = false;
  if (moved[2]) state.star.dropped = false;
}

}  // namespace

FastChecker::FastChecker(const Question& question, const Setting& setting, unsigned kept,
                         std::size_t hub_degree)
    : RunChecker(question, setting, start_with(setting, kept)),
      before_(state_),
      evaluator_(question.claims, tallies_, true),
      hubs_(*setting.graph, hub_degree) {
  if (setting.clock == Clock::sync) live_.emplace(setting);
}

[[gnu::flatten]] TargetList FastChecker::targets(RobotId i, std::optional<Act> only) {
  const Environment& g = state_.g;
  if (hubs_.on_hub(g, i)) return hubs_.targets(g, i, only);
  if (only) return targets_by_rule(i, only);
  targets_.clear();
  visit_targets(g, i, [&](Vertex u) { targets_.push_back(u); });
  return {targets_};
}

// spec's refusal() looks at every neighbour of a hub, and in rounds at every robot that was passed
// over. This lets a legal event through without either. It never has the last word on a refusal.
bool FastChecker::surely_legal(const Event& event) {
  const Environment& g = state_.g;
  if (event.time < state_.last.time) return false;
  const TargetList allowed = targets(event.robot);
  if (event.to ? !allowed.contains(*event.to) : !allowed.empty()) return false;
  const bool crashes = event.act == Act::crash &&
                       (event.to || may_crash_idle(setting_, g, event.robot)) &&
                       within_budget(setting_, state_, event.time);
  if (!crashes && event.act != (event.to ? act_for(g, *event.to) : Act::stay)) return false;
  if (!live_) return setting_.entry != Entry::first_come || !delays_entry(state_, event);
  if (!in_turn(state_, event)) return false;
  while (live_->size() > 0) {
    const Event turn = live_->next_turn_after(state_.last);
    if (!earlier_turn(turn, event, g.queues())) break;
    if (!targets(turn.robot).empty() || turns_slow(g, turn.robot)) return false;
    live_->remove(turn.robot);
  }
  return true;
}

std::optional<Refusal> FastChecker::refusal(const Event& event) {
  if ((hubs_.any() || live_) && surely_legal(event)) return std::nullopt;
  return dispersal::refusal(setting_, state_, event);
}

bool FastChecker::apply(const Event& event) {
  question_.stepper(state_, event, quick_step);
  if (hubs_.any()) hubs_.observe(state_);
  if (live_) live_->observe(state_);
  if (tallies_.empty()) return false;

  const Transition transition{setting_, before_, state_.last, state_};
  const unsigned changed = changed_environments(transition);
  const bool broken = evaluator_.evaluate(transition, changed);
  if (event.act == Act::crash || !state_.source_bs.empty()) {
    question_.stepper(before_, event, step);
  } else {
    copy_changes(state_, changed, before_);
  }
  return broken;
}

// A robot looks at its own vertex and at the children and empty neighbours of that vertex. A robot
// that waits outside looks at its source.
std::vector<RobotId> FastChecker::affected() {
  const Environment& g = state_.g;
  const Event& event = state_.last;
  std::vector<RobotId> robots{event.robot};
  const auto add_robot_on = [&](std::optional<Vertex> v) {
    if (v && g.site(*v).mobile != nobody) robots.push_back(g.site(*v).mobile);
  };
  const Robot robot = g.robot(event.robot);
  const Vertex* left = vacated(state_);
  for (const Vertex* v : {left, robot.inside() ? &robot.at : nullptr}) {
    if (v == nullptr) continue;
    add_robot_on(g.site(*v).mark);
    const auto source = std::ranges::find(g.sources, *v);
    if (source != g.sources.end()) {
      robots.push_back(g.entrants[static_cast<std::size_t>(source - g.sources.begin())]);
    }
  }
  if (left == nullptr) robots.push_back(g.entrants[queue_of(event.robot, g.queues())]);
  if (event.act == Act::settle) g.for_each_neighbour(robot.at, add_robot_on);
  if (event.act == Act::crash && !event.to) {  // An idle crash reopens the slow ancestors.
    for (std::optional<Vertex> v = robot.at; v; v = g.site(*v).mark) add_robot_on(v);
  }
  return robots;
}

}  // namespace dispersal
