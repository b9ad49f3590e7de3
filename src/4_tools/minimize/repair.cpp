#include "src/4_tools/minimize/repair.hpp"

#include <algorithm>
#include <cmath>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/3_runs/fast/live_robots.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/4_tools/search/case.hpp"

namespace dispersal {
namespace {

class Repairer {
 public:
  Repairer(const Trace& plan, const Question& question)
      : plan_(plan.events),
        setting_(plan.header.setting),
        run_(question, setting_, kept_for(question.claims.front(), true)),
        result_{Trace{plan.header}} {}

  Repaired in_any_order(bool renumber) {
    for (std::size_t k = 0; k < plan_.size() || comer();) {
      const Time now = state().last.time;
      const std::optional<RobotId> forced = comer();
      if (forced && !(k < plan_.size() && enters(plan_[k].robot))) {
        if (play(legal_form({now, *forced}))) return std::move(result_);
        continue;
      }
      Event wish = plan_[k++];
      wish.time = forced ? now : renumber ? now + 1 : std::max(now, wish.time);
      if (play(legal_form(wish))) return std::move(result_);
    }
    return {std::nullopt, result_.work};
  }

  // Each turn is the next that is planned, or an earlier one that changes G.
  Repaired in_rounds() {
    LiveRobots live(setting_);
    const Time last = plan_.empty() ? 0 : plan_.back().time + 1;
    for (auto wish = plan_.begin();;) {
      wish = std::find_if(wish, plan_.end(), [&](const Event& e) { return in_turn(state(), e); });
      const Event turn = live.size() > 0 ? live.next_turn_after(state().last) : Event{HUGE_VAL, 1};
      const bool planned = wish != plan_.end() && !earlier_turn(turn, *wish, setting_.queues());
      if (!planned && turn.time > last) return {std::nullopt, result_.work};
      const Event event = legal_form(planned ? *wish++ : turn);
      if (!planned && !changes_g(state(), event)) {
        live.remove(turn.robot);
      } else if (play(event)) {
        return std::move(result_);
      } else {
        live.observe(state());
      }
    }
  }

 private:
  [[nodiscard]] const Coupling& state() const { return run_.state(); }

  [[nodiscard]] std::optional<RobotId> comer() const {
    return setting_.entry == Entry::first_come ? first_comer(state().g) : std::nullopt;
  }

  [[nodiscard]] bool enters(RobotId i) const {
    return !state().g.robot(i).inside() && !targets(state().g, i).empty();
  }

  Event legal_form(const Event& wish) {
    Event event{wish.time, wish.robot};
    if (const TargetList allowed = run_.targets(wish.robot); !allowed.empty()) {
      const Vertex to = wish.to && allowed.contains(*wish.to) ? *wish.to : allowed[0];
      event = {wish.time, wish.robot, act_for(state().g, to), to};
    }
    if (wish.act == Act::crash && (event.to || may_crash_idle(setting_, state().g, wish.robot)) &&
        within_budget(setting_, state(), wish.time)) {
      event.act = Act::crash;
    }
    return event;
  }

  bool play(const Event& event) {
    ++result_.work;
    if (result_.trace) result_.trace->events.push_back(event);
    return run_.apply(event);
  }

  const std::vector<Event>& plan_;
  const Setting& setting_;
  FastChecker run_;
  Repaired result_;
};

}  // namespace

Repaired repair(const Trace& plan, const Question& question, bool renumber) {
  Repairer repairer(plan, question);
  return plan.header.setting.clock == Clock::sync ? repairer.in_rounds()
                                                  : repairer.in_any_order(renumber);
}

}  // namespace dispersal
