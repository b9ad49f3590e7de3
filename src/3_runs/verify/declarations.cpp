#include "src/3_runs/verify/declarations.hpp"

#include <bit>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr std::uint32_t far = 1U << 30U;

// Every robot in one phase, and every number far too large, or for Phase::outside zero.
void overwrite(Coupling& state, unsigned bit, Phase phase, RobotId robots) {
  const std::uint32_t size = phase == Phase::outside ? 0 : far;
  if (bit == in::b) state.b = {std::vector(robots, size), size, state.b.dropped};
  for (const NamedEnvironment& named : named_environments) {
    if (named.bit != bit) continue;
    Environment& env = state.*named.member;
    const Count vertices = size == 0 ? 0 : env.graph ? env.graph->size() : far;
    const bool slow = phase == Phase::settled;
    env.robots.assign(robots, {phase, 0, size});
    env.sites.assign(size == 0 ? 0 : state.g.graph->size(),
                     {.settled = 1, .mobile = 1, .slow = slow});
    env.census = {size, size, size, vertices, slow ? vertices : 0};
  }
}

bool is_violated(const Claim& claim, const Transition& transition, RobotId i) {
  return answer_of(claim, transition, i).value_or(Finding{}).kind == Finding::Kind::violated;
}

// For a robot i that breaks it: whether the state after the event does so alone, whatever the event
// and the state before. Then it is no claim about the activated robot only.
bool state_breaks(const Claim& claim, const Transition& transition, RobotId i) {
  const auto breaks = [&](const Coupling& before, const Event& event) {
    return is_violated(claim, {transition.setting, before, event, transition.after}, i);
  };

  std::vector<Coupling> pasts{transition.after, start(transition.setting)};
  for (const Phase phase : {Phase::mobile, Phase::settled}) {
    Coupling& past = pasts.emplace_back(transition.after);
    for (const unsigned bit : {in::g, in::path, in::endless, in::star, in::b}) {
      overwrite(past, bit, phase, i);
    }
  }
  for (const Act act : {Act::stay, Act::move, Act::settle, Act::crash}) {
    Event event{transition.event.time, i, act};
    if (act != Act::stay) event.to = transition.setting.sources.front();
    if (!std::all_of(pasts.begin(), pasts.end(),
                     [&](const Coupling& past) { return breaks(past, event); })) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Finding> answer_of(const Claim& claim, const Transition& transition, RobotId i) {
  try {
    return claim.test(transition, i);
  } catch (...) {
    return std::nullopt;
  }
}

unsigned environments_read(const Claim& claim, const Transition& transition, RobotId i,
                           unsigned among) {
  const std::optional<Finding> real = answer_of(claim, transition, i);
  const RobotId robots = last_active(transition.after) + transition.setting.queues();
  const auto differs = [&](const EditedTransition& edited) {
    const std::optional<Finding> answer = answer_of(claim, edited.transition(), i);
    return real && answer ? real->kind != answer->kind || real->why != answer->why : real || answer;
  };
  unsigned read = 0;
  for (const unsigned bit : {in::g, in::path, in::endless, in::star, in::b}) {
    if ((among & bit) == 0) continue;
    EditedTransition edited(transition);
    for (const Phase phase : {Phase::outside, Phase::mobile, Phase::settled}) {
      for (Coupling* side : {&edited.after, &edited.before}) {
        overwrite(*side, bit, phase, robots);
        if (differs(edited)) read |= bit;
      }
    }
  }
  return read;
}

std::string wrong_about(unsigned environments) {
  return "the field `about` is wrong: it reads " + join(environment_names(environments), " and ") +
         " too";
}

bool ask_declared(const Claim& claim, const Transition& transition, Tally& tally, bool in_a_run) {
  const RobotId activated = transition.event.robot;
  const bool once = claim.over == Over::activated_robot;
  bool applied = ask(claim, transition, activated, tally);
  // A claim about the activated robot is asked about the others only when the state has changed.
  if (!once || (!tally.of_the_event &&
                (transition.before.events == 0 || changed_environments(transition) != 0))) {
    for (const RobotId i : all_robots(transition)) {
      if (tally.violation || tally.of_the_event) break;
      if (i == activated || (once && !is_violated(claim, transition, i))) continue;
      tally.of_the_event = once && !state_breaks(claim, transition, i);
      if (!tally.of_the_event && ask(claim, transition, i, tally)) applied = true;
    }
  }

  const unsigned unsaid = in_a_run ? dropped_out(transition.after) & ~claim.about : 0;
  const auto events = static_cast<std::uint64_t>(transition.after.events);
  const RobotId i = tally.violation ? tally.violation->robot : activated;
  if (unsaid != 0 && (tally.violation || events <= 8 || std::has_single_bit(events))) {
    tally.undeclared = environments_read(claim, transition, i, unsaid);
    if (tally.undeclared != 0) {
      tally.violation.reset();
      if (transition.setting.queues() > 1) tally = {.undeclared = tally.undeclared};
      return false;
    }
  }
  if (tally.violation && !tally.violation->threw && claim.over != Over::all_robots &&
      (once ? i != activated : !concerns(transition, i))) {
    tally.violation->why += once ? ". The field `over` is wrong: A_i was not activated"
                                 : ". The field `over` is wrong: this event did not change A_i";
  }
  return applied;
}

}  // namespace dispersal
