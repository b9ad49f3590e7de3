#include "src/3_runs/verify/probe.hpp"

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr std::uint32_t far = 1U << 30U;

// Every robot in one phase, and every number far too large, or for Phase::outside zero.
void forge(Coupling& state, unsigned bit, Phase phase, RobotId robots) {
  const std::uint32_t size = phase == Phase::outside ? 0 : far;
  if (bit == in::b) state.b = {std::vector(robots, size), size, state.b.dropped};
  for (const NamedSwarm& swarm : named_swarms) {
    if (swarm.bit != bit) continue;
    Environment& env = state.*swarm.member;
    const Count vertices = size == 0 ? 0 : env.graph ? env.graph->size() : far;
    const bool slow = phase == Phase::settled;
    env.robots.assign(robots, {phase, 0, size});
    env.sites.assign(size == 0 ? 0 : state.g.graph->size(),
                     {.settled = 1, .mobile = 1, .slow = slow});
    env.census = {size, size, size, vertices, slow ? vertices : 0};
  }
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
  const auto differs = [&](const Forgery& forgery) {
    const std::optional<Finding> forged = answer_of(claim, forgery.transition(), i);
    return real && forged ? real->kind != forged->kind || real->why != forged->why : real || forged;
  };
  unsigned read = 0;
  for (const unsigned bit : {in::g, in::path, in::endless, in::star, in::b}) {
    if ((among & bit) == 0) continue;
    Forgery forgery(transition);
    for (const Phase phase : {Phase::outside, Phase::mobile, Phase::settled}) {
      for (Coupling* side : {&forgery.after, &forgery.before}) {
        forge(*side, bit, phase, robots);
        if (differs(forgery)) read |= bit;
      }
    }
  }
  return read;
}

std::string wrong_about(unsigned environments) {
  return "the field `about` is wrong: it reads " + join(environment_names(environments), " and ") +
         " too";
}

bool state_breaks(const Claim& claim, const Transition& transition, RobotId i) {
  const auto breaks = [&](const Coupling& before, const Event& event) {
    const auto finding = answer_of(claim, {transition.setting, before, event, transition.after}, i);
    return finding && finding->kind == Finding::Kind::violated;
  };

  std::vector<Coupling> pasts{transition.after, start(transition.setting)};
  for (const Phase phase : {Phase::mobile, Phase::settled}) {
    Coupling& past = pasts.emplace_back(transition.after);
    for (const unsigned bit : {in::g, in::path, in::endless, in::star, in::b}) {
      forge(past, bit, phase, i);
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

}  // namespace dispersal
