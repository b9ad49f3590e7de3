#include "src/2_files/trace/words.hpp"

#include "spec/rule.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

std::string why_it_stays(const Header& header, const Environment& g, RobotId i) {
  const Robot robot = g.robot(i);
  if (robot.phase == Phase::deleted) return "it has crashed";
  const std::string at = vertex_phrase(header.labels, robot.at);
  if (robot.phase == Phase::settled) return "it is settled on " + at;
  if (robot.phase == Phase::mobile) {
    return fmt::format("it is on {}, which has no empty neighbour and no free child", at);
  }
  const RobotId entrant = g.entrants[queue_of(i, g.queues())];
  if (entrant != i) return robot_name(entrant, g.queues()) + " must enter first";
  return "the source holds a mobile robot";
}

std::string what_is_allowed(const Header& header, const Environment& g, RobotId i) {
  const std::vector<Vertex> allowed = targets(g, i);
  if (allowed.empty()) return "the rule allows only a stay: " + why_it_stays(header, g, i);
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> listed;
  for (std::size_t k = 0; k < std::min(allowed.size(), most_listed); ++k) {
    const Act act = act_for(g, allowed[k]);
    const bool as_before = k > 0 && act == act_for(g, allowed[k - 1]);
    const char* verb = as_before ? "" : act == Act::settle ? "settle on " : "move to ";
    listed.push_back(verb + vertex_phrase(header.labels, allowed[k]));
  }
  if (allowed.size() > most_listed) {
    listed.push_back(fmt::format("{} more", allowed.size() - most_listed));
  }
  return fmt::format("the rule allows it only to {}, or to crash on the way there",
                     join(listed, " or "));
}

std::string why_refused(const Header& header, const Coupling& state, const Event& event,
                        Refusal refusal) {
  const Setting& setting = header.setting;
  switch (refusal) {
    case Refusal::time_runs_backwards:
      return fmt::format("time never decreases, and it was already {}", state.last.time);
    case Refusal::over_budget:
      return fmt::format(
          "this is crash number {}, and the budget ct/{} allows {} by then{}", state.crashes + 1,
          setting.clock == Clock::sync ? 2 : 4, crash_budget(setting, event.time),
          crash_budget(setting, event.time * (1 + 1e-6)) >= static_cast<double>(state.crashes + 1)
              ? ". It is so close that the time may be rounded. " + std::string(advice_on_rounding)
              : "");
    case Refusal::not_its_turn:
      return "it is not its turn: round t = 1, 2, ... activates A_t down to A_1, once each, and "
             "among equal indices the lower source first";
    case Refusal::skipped_turn: {
      const Event turn = skipped_turn(state, event).value_or(event);
      return fmt::format("the turn of {} in round {} comes first and changes G, and it is left out",
                         robot_name(turn.robot, setting.queues()), turn.time);
    }
    case Refusal::entry_not_immediate:
      return fmt::format("with first-come entry {} tries to enter first, at t = {}",
                         robot_name(first_comer(state.g).value_or(1), setting.queues()),
                         state.last.time);
    case Refusal::must_move:
    case Refusal::cannot_move:
    case Refusal::not_a_target:
    case Refusal::wrong_act:
      break;
  }
  return what_is_allowed(header, state.g, event.robot);
}

}  // namespace

std::string robot_name(RobotId robot, RobotId queues) {
  if (queues == 1) return fmt::format("A_{}", robot);
  return fmt::format("A_{} of source {}", index_of(robot, queues), queue_of(robot, queues));
}

std::string vertex_phrase(const Labels& labels, Vertex v) {
  const std::string name = vertex_name(labels, v);
  if (name == std::to_string(v)) return "vertex " + name;
  return fmt::format("vertex {} ({})", v, printable(name));
}

std::string describe_event(const Header& header, const Event& event) {
  const std::string robot = robot_name(event.robot, header.setting.queues());
  if (!event.to) {
    constexpr std::array deeds{"stays", "moves with no target", "settles with no target",
                               "crashes without attempting a move"};
    return fmt::format("{} {}", robot, deeds.at(static_cast<std::size_t>(event.act)));
  }
  constexpr std::array deeds{"stays with the target", "moves to", "settles on",
                             "crashes on its way to"};
  return fmt::format("{} {} {}", robot, deeds.at(static_cast<std::size_t>(event.act)),
                     vertex_phrase(header.labels, *event.to));
}

std::string describe_refusal(const Header& header, const Coupling& state, const Event& event,
                             Refusal refusal) {
  const bool lacks_target = !event.to && refusal == Refusal::not_a_target;
  return fmt::format(
      "{} at t = {}, but {}{}", describe_event(header, event), event.time,
      why_refused(header, state, event, refusal),
      lacks_target
          ? R"(. The event has no "to"; some writers leave out a 0, as Go does with omitempty)"
          : "");
}

}  // namespace dispersal
