#include "src/4_tools/minimize/repair.hpp"

#include <algorithm>
#include <map>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/3_runs/run/director.hpp"

namespace dispersal {
namespace {

class Repairer {
 public:
  Repairer(const Trace& plan, const Claim& claim, Step stepper)
      : plan_(plan.events),
        setting_(plan.header.setting),
        claims_{claim},
        monitor_(claims_, setting_, stepper),
        result_{Trace{plan.header}} {}

  Repaired in_any_order(bool renumber) {
    for (std::size_t k = 0; k < plan_.size() || comer();) {
      const Time now = state().last.time;
      const std::optional<RobotId> forced = comer();
      if (forced && !(k < plan_.size() && enters(plan_[k].robot))) {
        if (play(plain_event(now, *forced))) return std::move(result_);
        continue;
      }
      Event wish = plan_[k++];
      wish.time = forced ? now : renumber ? now + 1 : std::max(now, wish.time);
      if (play(legal_form(wish))) return std::move(result_);
    }
    return {std::nullopt, result_.work};
  }

  Repaired in_rounds() {
    const RobotId queues = setting_.queues();
    std::map<std::pair<Time, RobotId>, Event> wishes;
    RobotId rear = 1;
    for (const Event& event : plan_) {
      wishes[{event.time, event.robot}] = event;
      rear = std::max(rear, index_of(event.robot, queues) + 1);
    }
    // Far more rounds than any run needs, so that a trace with a huge time cannot keep us here.
    const auto most = static_cast<Time>(8 * (plan_.size() + setting_.graph->size()));
    const Time last = std::min(plan_.empty() ? 0 : plan_.back().time + 1, most);
    for (Event turn = next_turn({}, queues); turn.time <= last;
         turn = next_turn(turn, queues, rear)) {
      const auto wish = wishes.find({turn.time, turn.robot});
      const Event event =
          wish == wishes.end() ? plain_event(turn.time, turn.robot) : legal_form(wish->second);
      if (wish == wishes.end() && !changes_g(state(), event)) continue;
      if (play(event)) return std::move(result_);
      rear = std::max(rear, index_of(event.robot, queues) + 1);
    }
    return {std::nullopt, result_.work};
  }

 private:
  [[nodiscard]] const Coupling& state() const { return monitor_.state(); }

  [[nodiscard]] std::optional<RobotId> comer() const {
    return setting_.entry == Entry::first_come ? first_comer(state().g) : std::nullopt;
  }

  [[nodiscard]] bool enters(RobotId i) const {
    return !state().g.robot(i).inside() && has_target(state().g, i);
  }

  [[nodiscard]] Event plain_event(Time time, RobotId i) const {
    const std::vector<Vertex> allowed = targets(state().g, i);
    if (allowed.empty()) return {time, i};
    return {time, i, act_for(state().g, allowed.front()), allowed.front()};
  }

  [[nodiscard]] Event legal_form(const Event& wish) const {
    Event event = plain_event(wish.time, wish.robot);
    if (event.to && wish.to && event.to != wish.to) {
      const std::vector<Vertex> allowed = targets(state().g, wish.robot);
      if (std::binary_search(allowed.begin(), allowed.end(), *wish.to)) event.to = wish.to;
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
    return monitor_.apply(event);
  }

  const std::vector<Event>& plan_;
  const Setting& setting_;
  Claims claims_;
  Monitor monitor_;
  Repaired result_;
};

}  // namespace

Repaired repair(const Trace& plan, const Claim& claim, bool renumber, Step stepper) {
  Repairer repairer(plan, claim, stepper);
  return plan.header.setting.clock == Clock::sync ? repairer.in_rounds()
                                                  : repairer.in_any_order(renumber);
}

}  // namespace dispersal
