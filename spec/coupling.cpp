#include "coupling.hpp"

#include "rule.hpp"

namespace dispersal {
namespace {

// A copy of the robot follows its own neighbourhood. On a path it has at most one target.
void simulate_on(Environment& env, const Event& event) {
  if (env.dropped) return;
  if (event.act == Act::crash) return delete_robot(env, event.robot);
  const std::vector<Vertex> allowed = targets(env, event.robot);
  if (allowed.empty()) return stay_put(env, event.robot);
  move_to(env, event.robot, allowed.front());
}

void note_first(std::optional<Time>& first, bool reached, Time now) {
  if (reached && !first) first = now;
}

}  // namespace

Coupling start(const Setting& setting) {
  const auto path = std::make_shared<const Graph>(Graph::path(setting.graph->size()));
  Coupling state{.g = empty_environment(setting.graph, setting.sources),
                 .path = empty_environment(path, {0}),
                 .endless = empty_environment(nullptr, {0}),
                 .star = empty_environment(nullptr, {0})};
  state.g.rule = setting.rule;
  state.star.dummies = true;
  if (setting.queues() > 1) {  // Ruling 7: the paper couples one source only.
    state.path.dropped = state.endless.dropped = state.star.dropped = state.b.dropped = true;
    for (RobotId queue = 0; queue < setting.queues(); ++queue) state.source_bs.push_back({queue});
  }
  return state;
}

void step(Coupling& state, const Event& event) {
  // Our extension: with one source the list is empty.
  for (SourceTasep& own : state.source_bs) own.activate(state.g, event.robot, event.to);
  if (event.act == Act::crash) {
    delete_robot(state.g, event.robot);
    ++state.crashes;
  } else if (event.to) {
    move_to(state.g, event.robot, *event.to);
  } else {
    stay_put(state.g, event.robot);
  }
  simulate_on(state.path, event);
  simulate_on(state.endless, event);
  simulate_on(state.star, event);
  if (!state.b.dropped) state.b.activate(event.robot);  // In B a crash is a plain activation.

  state.last = event;
  ++state.events;
  if (state.meaningful(event.robot)) ++state.meaningful_times;
  note_first(state.makespan, state.g.covered(), event.time);
  note_first(state.slow_makespan, state.g.all_slow(), event.time);
  note_first(state.path_slow_makespan, state.path.all_slow(), event.time);
}

}  // namespace dispersal
