#include "src/4_tools/shrink/repair.hpp"

#include <algorithm>
#include <cmath>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/3_runs/fast/live_robots.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/search/case.hpp"

namespace dispersal {
namespace {

// Longer rounds are not filled in for a claim that cannot tell.
constexpr double most_turns_filled_in = 1e6;

Header fixed_by(const Question& question, Header header) {
  if (question.c) header.setting.c = question.c;
  question.name_policy(header);
  return header;
}

class Repairer {
 public:
  Repairer(const Trace& plan, const Question& question)
      : plan_(plan.events),
        question_(question),
        trace_{fixed_by(question, plan.header)},
        setting_(trace_.header.setting),
        has_claim_(!question.claims.empty()),
        kept_(has_claim_ ? kept_for(question.claims.front(), true, question) : in::g),
        run_(question, setting_, kept_),
        levels_(setting_.graph->size()) {}

  Repaired in_any_order(Times times) {
    const double ticks = ticks_in_a_unit();
    while (next_ < plan_.size() || (has_claim_ && comer())) {
      const Time now = state().last.time;
      const std::optional<RobotId> forced = comer();
      if (forced && !(next_ < plan_.size() && enters(plan_[next_].robot))) {
        if (play(allowed_form({now, *forced}))) return result(true);
        continue;
      }
      Event wish = plan_[next_];
      wish.time = forced                    ? now
                  : times == Times::counted ? counted_time(wish, ticks)
                  : times == Times::whole   ? std::max(now, std::ceil(wish.time))
                                            : std::max(now, wish.time);
      if (play_planned(wish)) return result(true);
    }
    return result(false);
  }

  // Each turn is the next that is planned, or an earlier one. Unless the rounds are to be full,
  // that one must change G.
  Repaired in_rounds() {
    const RobotId queues = setting_.queues();
    const Time last = plan_.empty() ? 0 : plan_.back().time + 1;
    const bool full = kept_ != in::g || turns_up_to({last, 1}, queues) <= most_turns_filled_in;
    LiveRobots live(setting_);
    while (trace_.events.size() < limits::events_in_memory) {
      while (next_ < plan_.size() && !in_turn(state(), plan_[next_])) ++next_;
      if (next_ == plan_.size() && !has_claim_) break;
      const Event turn = full              ? next_turn(state().last, queues)
                         : live.size() > 0 ? live.next_turn_after(state().last)
                                           : Event{HUGE_VAL, 1};
      if (next_ < plan_.size() && !earlier_turn(turn, plan_[next_], queues)) {
        if (play_planned(plan_[next_])) return result(true);
      } else if (turn.time > last) {
        break;
      } else if (const Event event = allowed_form(turn); full || changes_g(state(), event)) {
        if (event.act != Act::stay && next_ < plan_.size()) note_altered();
        if (play(event)) return result(true);
      } else {
        live.remove(turn.robot);
        continue;
      }
      live.observe(state());
    }
    return result(false);
  }

 private:
  [[nodiscard]] const Coupling& state() const { return run_.state(); }

  [[nodiscard]] std::optional<RobotId> comer() const {
    return setting_.entry == Entry::first_come ? first_comer(state().g) : std::nullopt;
  }

  [[nodiscard]] bool enters(RobotId i) const {
    return !state().g.robot(i).inside() && !targets(state().g, i).empty();
  }

  // An adversary spends its budget as that grows. So time is counted in steps so small that it
  // grows only where a crash is planned.
  [[nodiscard]] double ticks_in_a_unit() const {
    if (question_.adversary == nullptr || !setting_.c || question_.forbids_crashes()) return 1;
    double ticks = 1;
    while (crash_budget(setting_, static_cast<Time>(plan_.size() + 1) / ticks) >= 1) ticks *= 10;
    return ticks;
  }

  [[nodiscard]] Time counted_time(const Event& wish, double ticks) const {
    double tick = std::round(state().last.time * ticks) + 1;
    if (wish.act == Act::crash && setting_.c > 0) {
      const Time affordable = static_cast<double>(state().crashes + 1) / crash_budget(setting_, 1);
      tick = std::max(tick, std::ceil(affordable * ticks));
      if (!within_budget(setting_, state(), tick / ticks)) ++tick;  // By rounding.
    }
    return tick / ticks;
  }

  [[nodiscard]] Vertex target_for(const Event& wish, TargetList allowed) const {
    if (question_.ties == Ties::last) return allowed[allowed.size() - 1];
    const bool as_wished = question_.ties != Ties::first && wish.to && allowed.contains(*wish.to);
    return as_wished ? *wish.to : allowed[0];
  }

  // The event is what would happen without a crash.
  [[nodiscard]] bool crashes(const Event& event, bool wished) const {
    if (!event.to && !may_crash_idle(setting_, state().g, event.robot)) return false;
    if (!within_budget(setting_, state(), event.time)) return false;
    const Adversary* adversary = question_.adversary;
    if (adversary == nullptr) return wished;
    return adversary->wants(levels_.opportunity(state().g, event)) &&
           (wished || adversary->share == 1);
  }

  Event allowed_form(const Event& wish) {
    Event event{wish.time, wish.robot};
    if (const TargetList allowed = run_.targets(wish.robot); !allowed.empty()) {
      const Vertex to = target_for(wish, allowed);
      event = {wish.time, wish.robot, act_for(state().g, to), to};
    }
    if (crashes(event, wish.act == Act::crash)) event.act = Act::crash;
    return event;
  }

  void note_altered() {
    if (!altered_) altered_ = static_cast<Count>(next_) + 1;
  }

  bool play_planned(const Event& wish) {
    const Event event = allowed_form(wish);
    if (event.act != wish.act || (event.act != Act::crash && event.to != wish.to)) note_altered();
    ++next_;
    return play(event);
  }

  bool play(const Event& event) {
    trace_.events.push_back(event);
    const bool broken = run_.apply(event);
    levels_.observe(state());
    return broken;
  }

  Repaired result(bool broken) {
    const Count work = std::ssize(trace_.events);
    return {broken || !has_claim_ ? std::optional(std::move(trace_)) : std::nullopt, work,
            altered_};
  }

  const std::vector<Event>& plan_;
  const Question& question_;
  Trace trace_;
  const Setting& setting_;
  bool has_claim_;  // It may break only after the plan has ended.
  unsigned kept_;
  FastChecker run_;
  TreeLevels levels_;
  std::size_t next_ = 0;  // In the plan.
  std::optional<Count> altered_;
};

}  // namespace

Repaired repair(const Trace& plan, const Question& question, Times times) {
  Repairer repairer(plan, question);
  return plan.header.setting.clock == Clock::sync ? repairer.in_rounds()
                                                  : repairer.in_any_order(times);
}

bool spends_budget(const Question& question, const Setting& setting) {
  return question.adversary != nullptr && !question.forbids_crashes() &&
         setting.clock == Clock::async;
}

std::optional<Trace> repair_at_any_times(const Trace& plan, const Question& question) {
  std::optional<Trace> trace = repair(plan, question).trace;
  return trace ? trace : repair(plan, question, Times::counted).trace;
}

}  // namespace dispersal
