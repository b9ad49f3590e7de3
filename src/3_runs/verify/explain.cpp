#include "src/3_runs/verify/explain.hpp"

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/formula.hpp"

namespace dispersal {
namespace {

std::string whereabouts(const Environment& env, RobotId i, const Labels* labels) {
  const Robot robot = env.robot(i);
  if (robot.phase == Phase::outside) return "is outside, at depth 0";
  if (robot.phase == Phase::deleted) return "is deleted";
  return fmt::format(
      "is {}{} on {}, at depth {}", robot.phase == Phase::settled ? "settled" : "mobile",
      env.slow(i) ? " and slow" : "",
      labels != nullptr ? vertex_phrase(*labels, robot.at) : fmt::format("v_{}", robot.at + 1),
      robot.depth);
}

}  // namespace

std::string place_of(const Claim& claim) {
  return claim.place.empty() ? "conjecture" : claim.place;
}

const char* what_happens(const Claim& claim, const Violation& violation) {
  if (violation.threw) return "Its test throws";
  return asks_for_example(claim) ? "It happens" : "It fails";
}

std::string reason_of(const Violation& violation, const Setting& setting) {
  return replace_all(violation.why, "A_i", robot_name(violation.robot, setting.queues()));
}

std::string with_vertex_names(const Claim& claim, std::string_view reason, const Labels& labels) {
  constexpr std::string_view word = "vertex ";
  std::string named;
  for (std::size_t at = 0;
       formula_traits(claim) != nullptr && (at = reason.find(word)) != std::string_view::npos;) {
    named += reason.substr(0, at);
    reason.remove_prefix(at + word.size());
    const std::string_view digits = reason.substr(0, reason.find_first_not_of("0123456789"));
    const auto v = parse_whole(digits);
    named += v ? vertex_phrase(labels, static_cast<Vertex>(*v)) : word;
    if (v) reason.remove_prefix(digits.size());
  }
  return named.append(reason);
}

std::string explain(const Claim& claim, const Violation& violation, const Header& header,
                    const Coupling& state) {
  const RobotId i = violation.robot;
  const std::string robot = robot_name(i, header.setting.queues());
  std::string text = fmt::format(
      "{}{}: {}\n{} at event {}, where {} in G:\n  {}.\n", claim.id,
      claim.place.empty() && claim.id.starts_with("conjecture") ? "" : " (" + place_of(claim) + ")",
      claim.statement, what_happens(claim, violation), violation.event,
      describe_event(header, state.last),
      with_vertex_names(claim, reason_of(violation, header.setting), header.labels));
  for (const auto& [name, bit, member] : named_environments) {
    if ((claim.about & bit) == 0 || (state.*member).dropped) continue;
    text += fmt::format("In {}, {} {}.\n", name, robot,
                        whereabouts(state.*member, i, bit == in::g ? &header.labels : nullptr));
  }
  if ((claim.about & in::b) != 0 && !state.b.dropped) {
    text += fmt::format("In B, {} is on v_{}, and B_t = {} after {}.\n", robot, state.b.position(i),
                        state.b.crossed, counted(state.crashes, "crash", "crashes"));
  }
  if (header.setting.rule != Rule::paper) {
    text += fmt::format("The rule is '{}', not the paper's.\n",
                        word_for(header.setting.rule, rule_words));
  }
  return text;
}

}  // namespace dispersal
