#include "src/3_runs/formula/changes.hpp"

#include "src/1_ground/model/environments.hpp"

namespace dispersal {
namespace {

unsigned noticed_by_name(Op op, unsigned environment) {
  using namespace change;
  switch (op) {
    case Op::time:
      return change::time;
    case Op::outside:
    case Op::inside:
    case Op::robots:
    case Op::passed:
    case Op::crossed:
      return entered(environment);
    case Op::mobile:
      return entered(environment) | settled(environment);
    case Op::settled:
    case Op::covered:
    case Op::empty:
    case Op::child:
    case Op::ancestor:
    case Op::parent:
    case Op::vertex_depth:
      return settled(environment);
    case Op::slow_vertex:
    case Op::all_slow:
    case Op::ever_slow:
    case Op::source:
    case Op::adjacent:
    case Op::degree:
    case Op::distance:
      return 0;
    default:
      return moved(environment);
  }
}

}  // namespace

unsigned changes_in(const Transition& transition, unsigned environments) {
  if (transition.event.act == Act::crash) return change::all;
  unsigned bits = change::time | change::moved(environments & in::b);
  if (environments == 0) return bits;
  if (transition.before.b.crossed != transition.after.b.crossed) bits |= change::entered(in::b);
  for (const NamedEnvironment& named : named_environments) {
    if ((environments & named.bit) == 0) continue;
    const Environment& before = transition.before.*named.member;
    const Environment& after = transition.after.*named.member;
    const RobotId i = transition.event.robot;
    if (before.depth(i) != after.depth(i)) bits |= change::moved(named.bit);
    if (before.census.entered != after.census.entered) bits |= change::entered(named.bit);
    if (before.census.settled != after.census.settled) bits |= change::settled(named.bit);
    if (before.census.slow_vertices != after.census.slow_vertices) return change::all;
  }
  return bits;
}

unsigned changes_noticed_by(const Term& term) {
  unsigned bits = change::rare | noticed_by_name(term.op, term.environment);
  for (const Term& part : term.parts) bits |= changes_noticed_by(part);
  return bits;
}

}  // namespace dispersal
