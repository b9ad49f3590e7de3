#include "legality.hpp"

#include <algorithm>
#include <limits>

#include "rule.hpp"

namespace dispersal {
namespace {

std::optional<Refusal> refusal_by_rule(const Setting& setting, const Environment& g,
                                       const Event& event) {
  const std::vector<Vertex> allowed = targets(g, event.robot);
  if (event.act == Act::stay) {
    if (!allowed.empty()) return Refusal::must_move;
    if (event.to) return Refusal::wrong_act;
    return std::nullopt;
  }
  const bool crash = event.act == Act::crash;
  if (crash && !event.to && may_crash_idle(setting, g, event.robot)) return std::nullopt;
  if (allowed.empty()) return Refusal::cannot_move;
  if (!event.to || std::ranges::count(allowed, *event.to) == 0) return Refusal::not_a_target;
  if (!crash && event.act != act_for(g, *event.to)) return Refusal::wrong_act;
  return std::nullopt;
}

}  // namespace

std::optional<Refusal> refusal(const Setting& setting, const Coupling& state, const Event& event) {
  if (event.time < state.last.time) return Refusal::time_runs_backwards;
  if (const auto refused = refusal_by_rule(setting, state.g, event)) return refused;
  if (event.act == Act::crash && !within_budget(setting, state, event.time)) {
    return Refusal::over_budget;
  }
  if (setting.clock == Clock::sync) {  // The rest is for the two special schedules.
    if (!in_turn(state, event)) return Refusal::not_its_turn;
    if (skipped_turn(state, event)) return Refusal::skipped_turn;
  } else if (setting.entry == Entry::first_come && delays_entry(state, event)) {
    return Refusal::entry_not_immediate;
  }
  return std::nullopt;
}

Act act_for(const Environment& g, Vertex target) {
  return g.site(target).settled == nobody ? Act::settle : Act::move;
}

double crash_budget(const Setting& setting, Time t) {
  if (!setting.c) return std::numeric_limits<double>::infinity();
  return *setting.c * t / (setting.clock == Clock::sync ? 2 : 4);
}

bool within_budget(const Setting& setting, const Coupling& state, Time t) {
  return static_cast<double>(state.crashes + 1) <= crash_budget(setting, t);
}

bool may_crash_idle(const Setting& setting, const Environment& g, RobotId i) {
  return setting.variant == Variant::idle_crash && g.mobile(i);
}

}  // namespace dispersal
