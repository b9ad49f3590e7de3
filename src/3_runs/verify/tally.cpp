#include "src/3_runs/verify/tally.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/evaluator.hpp"
#include "src/3_runs/formula/formula.hpp"

namespace dispersal {
namespace {

// Of the exception that is being handled.
std::string describe_exception() {
  try {
    throw;
  } catch (const Interrupted&) {
    throw;
  } catch (const TooCostly&) {
    throw;
  } catch (const std::exception& error) {
    return printable(error.what());
  } catch (const std::string& text) {
    return printable(text);
  } catch (const char* text) {
    return printable(text);
  } catch (...) {
    return "an exception that is no std::exception";
  }
}

}  // namespace

void Tally::add(const Tally& later) {
  applicable = applicable || later.applicable;
  checks += later.checks;
  undeclared |= later.undeclared;
  if (!failing_case) failing_case = later.failing_case;
  if (met.size() < later.met.size()) met.resize(later.met.size());
  for (std::size_t k = 0; k < later.met.size(); ++k) met[k] = met[k] || later.met[k];
}

std::vector<Tally> blank_tallies(const Claims& claims, const Setting& setting) {
  std::vector<Tally> tallies(claims.size());
  for (std::size_t k = 0; k < claims.size(); ++k) {
    tallies[k].applicable = applicable(claims[k], setting);
    const std::size_t premises = claims[k].traits.premises.size();
    if (premises > 1) tallies[k].met.resize(premises);
  }
  return tallies;
}

bool ask(const Claim& claim, const Transition& transition, RobotId i, Tally& tally) {
  try {
    Finding finding = claim.test(transition, i);
    if (finding.kind == Finding::Kind::violated) {
      tally.violation = {transition.after.events, finding.robot == nobody ? i : finding.robot,
                         std::move(finding.why)};
    }
    return finding.kind != Finding::Kind::vacuous;
  } catch (...) {
    tally.violation = {transition.after.events, i, describe_exception(), true};
    return false;
  }
}

bool ask_and_count(const ClaimWithTraits& claim, const Transition& transition, RobotId i,
                   Tally& tally) {
  if (!ask(claim, transition, i, tally) || !concerns(transition, i)) return false;
  if (!tally.all_met()) note_premises(claim, transition, i, tally.met);
  return true;
}

std::vector<RobotId> all_robots(const Transition& transition) {
  const RobotId last = last_active(transition.after) + transition.setting.queues();
  std::vector<RobotId> robots{transition.event.robot};
  robots.reserve(last + 1);
  for (RobotId i = 1; i <= last; ++i) {
    if (i != transition.event.robot) robots.push_back(i);
  }
  return robots;
}

bool concerns(const Transition& transition, RobotId i) {
  return i == transition.event.robot ||
         std::ranges::any_of(named_environments, [&](const NamedEnvironment& named) {
           const Environment& before = transition.before.*named.member;
           const Environment& after = transition.after.*named.member;
           return before.slow(i) != after.slow(i) ||
                  after.census.slow_vertices < before.census.slow_vertices;
         });
}

}  // namespace dispersal
