#include "src/3_runs/run/director.hpp"

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/model/swarms.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

Director::Director(const Setting& setting, Policy policy, std::unique_ptr<Schedule> schedule,
                   Seed seed, Count most_crashes)
    : setting_(setting),
      policy_(policy),
      schedule_(std::move(schedule)),
      random_(seed),
      most_crashes_(most_crashes),
      level_(setting.graph->size()) {}

void Director::observe(const Coupling& state) {
  schedule_->observe(state);
  if (state.last.act != Act::settle || !state.last.to) return;
  const std::optional<Vertex> parent = state.g.site(*state.last.to).mark;
  height_ = std::max(height_, level_[*state.last.to] = 1 + (parent ? level_[*parent] : 0));
}

bool Director::crashes(const Coupling& state, const Event& event) {
  const Environment& g = state.g;
  if (!event.to && !may_crash_idle(setting_, g, event.robot)) return false;
  if (state.crashes >= most_crashes_ || !within_budget(setting_, state, event.time)) {
    return false;
  }
  using Kind = Chance::Kind;
  const Robot robot = g.robot(event.robot);
  const Kind idle = g.slow(event.robot) ? Kind::idle_slow : Kind::idle;
  const Kind moving = event.act == Act::settle ? Kind::settle : Kind::move;
  const Chance chance{.kind = event.to ? moving : idle,
                      .entering = !robot.inside(),
                      .level = (robot.inside() ? level_[robot.at] : 0) + (event.to ? 1 : 0),
                      .height = height_,
                      .vertices = g.graph->size(),
                      .slow_vertices = g.census.slow_vertices,
                      .time = event.time};
  return policy_.adversary->crashes(chance, random_);
}

Event Director::next(const Coupling& state) {
  if (state.events > 0) observe(state);
  const auto comer = setting_.entry == Entry::first_come ? first_comer(state.g) : std::nullopt;
  const Activation who = comer ? Activation{state.last.time, *comer} : schedule_->next(state);

  Event event{who.time, who.robot};
  if (const std::vector<Vertex> allowed = targets(state.g, who.robot); !allowed.empty()) {
    const Vertex to = policy_.ties == Ties::uniform ? allowed[random_.below(allowed.size())]
                      : policy_.ties == Ties::first ? allowed.front()
                                                    : allowed.back();
    event.to = to;
    event.act = act_for(state.g, to);
  }
  if (crashes(state, event)) event.act = Act::crash;
  return event;
}

bool changes_g(const Coupling& state, const Event& event) {
  return event.act != Act::stay || turns_slow(state.g, event.robot);
}

Coupling record_run(const Setting& setting, Policy policy, Robots robots, Seed seed,
                    const std::function<void(const Event&)>& emit) {
  Director director(setting, policy, fair_schedule(setting, robots, derive(seed, 0)),
                    derive(seed, 1));
  const bool full = robots == Robots::awake;
  const Time last_moment = horizon(setting);
  // Nothing here looks at the others, and a replay couples the run again.
  Coupling state = start_with(setting, full ? in::g | in::path : in::g);
  while (true) {
    const Event event = director.next(state);
    const bool over = state.slow_makespan && (state.path_slow_makespan || state.path.dropped);
    const bool mid_round = full && setting.clock == Clock::sync && event.time == state.last.time;
    if ((over && !mid_round) || event.time > last_moment) return state;
    if (full || changes_g(state, event)) emit(event);
    step(state, event);
  }
}

}  // namespace dispersal
