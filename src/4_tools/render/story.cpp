#include "src/4_tools/render/story.hpp"

#include <algorithm>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/explain.hpp"

namespace dispersal {
namespace {

std::string in_notation(const Claim& claim, const std::string& text) {
  return formula_traits(claim) == nullptr ? text : formula_notation(text, claim.statement);
}

// "the number of robots in G = 5" would be set as an equation for G.
std::string without_false_equations(const std::string& reason) {
  const std::size_t middle = reason.find(" should be ");
  if (middle == std::string::npos) return reason;
  const auto side = [](std::string text, const char* end) {
    const std::size_t sign = text.rfind(" = ");
    if (sign == std::string::npos || text.find("the number") == std::string::npos) return text;
    return text.replace(sign, 3, ", which is ") + end;
  };
  return side(reason.substr(0, middle), ",") + side(reason.substr(middle), "");
}

// In words that the environments drawn can bear out.
std::string breaking_event(const Story& story, const Claim& claim, const Violation& violation) {
  const Header& header = story.trace.header;
  const Event& last = story.event(violation.event);
  const std::string robot = robot_name(last.robot, header.setting.queues());
  // "Stays in G" would mislead about a robot that is outside, or has crashed.
  if (last.act == Act::stay) return robot + " is activated";
  if ((claim.about & in::g) == 0) {
    return robot + (last.act == Act::crash ? " crashes" : " is activated");
  }
  std::string text = describe_event(header, last) + " in G";
  if (last.to || violation.robot == nobody || violation.robot == last.robot) return text;
  Coupling state = start_with(header.setting, in::g);
  while (state.events + 1 < violation.event) step(state, story.event(state.events + 1));
  const bool was_slow = state.g.slow(violation.robot);
  step(state, last);
  if (!was_slow || state.g.slow(violation.robot)) return text;
  return fmt::format("{}, so that {} is no longer slow", text,
                     robot_name(violation.robot, header.setting.queues()));
}

Incident incident_of(const Story& story, const Claim& claim, const Violation& violation) {
  const Header& header = story.trace.header;
  const std::string reason = reason_of(violation, header.setting);
  const std::string robot = robot_name(violation.robot, header.setting.queues());
  // A claim that only counts has no robot to point at.
  const bool counts =
      claim.over == Over::activated_robot && reason.find(robot) == std::string::npos;
  const std::string event = breaking_event(story, claim, violation);
  return {
      violation.event,
      counts ? nobody : violation.robot,
      claim.about,
      false,
      statement_of(claim, header.setting),
      verbatim(fmt::format("{} at event {}", violation.threw ? "Its test throws" : "It fails",
                           violation.event),
               Face::bold) +
          notation(fmt::format(", where {}: ", event), header.labels) +
          (violation.threw ? verbatim(reason + ".")
                           : notation(without_false_equations(in_notation(claim, reason)) + "."))};
}

// In such a trace every stay turns a vertex slow.
bool holds_changes_alone(const Story& story) {
  Coupling state = start_with(story.trace.header.setting, in::g);
  while (state.events < story.events()) {
    const Count slow = state.g.census.slow_vertices;
    step(state, story.event(state.events + 1));
    if (state.last.act == Act::stay && state.g.census.slow_vertices == slow) return false;
  }
  return true;
}

bool copies_lag(const Coupling& state, unsigned shown) {
  const Count entered = state.g.census.entered;
  return ((shown & in::b) != 0 && state.b.crossed < entered) ||
         std::any_of(named_swarms.begin(), named_swarms.end(), [&](const NamedSwarm& swarm) {
           return (shown & swarm.bit) != 0 && (state.*swarm.member).census.entered < entered;
         });
}

}  // namespace

// A lemma that fails in another model must not look refuted.
Prose statement_of(const Claim& claim, const Setting& setting) {
  std::string model = setting.variant == Variant::idle_crash ? ", with idle crashes" : "";
  if (setting.rule != Rule::paper) {
    model += fmt::format(", under the rule '{}'", word_for(setting.rule, rule_words));
  }
  const Prose name =
      verbatim((claim.place.empty() ? "Conjecture" : claim.place) + model, Face::bold) +
      verbatim(claim.id == "conjecture" ? ":" : " (" + claim.id + "):");
  return name + notation(" " + in_notation(claim, claim.statement));
}

const Event& Story::event(Count number) const {
  return trace.events.at(static_cast<std::size_t>(number - 1));
}

const Incident* Story::incident_at(Count event) const {
  const auto found =
      std::find_if(incidents.begin(), incidents.end(),
                   [&](const Incident& incident) { return incident.event == event; });
  return found == incidents.end() ? nullptr : &*found;
}

std::string Story::headline(Count number) const {
  if (number == 0) return "Before the first event.";
  return fmt::format("Event {} of {}, {} {:.6g}: {}.", with_commas(number), with_commas(events()),
                     trace.header.setting.clock == Clock::sync ? "in round" : "at t =",
                     event(number).time, describe_event(trace.header, event(number)));
}

unsigned Story::environments(Count event, bool all) const {
  if (trace.header.setting.queues() > 1) return in::g;
  if (all) return in::all;
  const Incident* incident = incident_at(event);
  if (incident == nullptr && !incidents.empty()) incident = incidents.data();
  unsigned read = 0;
  for (const Claim& claim : claims) read |= claim.about;
  if (claims.size() != 1 && (read == 0 || read == in::all)) read = in::g | in::path;
  if (incident != nullptr) read = incident->environments;
  return (read & in::all) == 0 ? in::g : read & in::all;
}

std::string Story::caveats(unsigned shown) const {
  const Header& header = trace.header;
  std::vector<std::string> lines;
  if (header.setting.variant == Variant::idle_crash) {
    lines.emplace_back(
        "With idle crashes a mobile robot may also crash while it stays put. Its vertex and those "
        "before it then stop being slow.");
  }
  if (header.setting.rule != Rule::paper) {
    lines.push_back(fmt::format("The rule is '{}', not the paper's.",
                                word_for(header.setting.rule, rule_words)));
  }
  // A shrunk counterexample is an event order of its own, and no excerpt from a fuller one.
  const bool shrunk = !header.claim.empty() && !header.seed;
  if (!shrunk && copies_lag(replay.state, shown) && holds_changes_alone(*this)) {
    lines.emplace_back(
        "This trace holds only the events that change G. The copies miss all other activations, "
        "and lag for that reason: record a full trace to compare them.");
  }
  return join(lines, " ");
}

Story tell(const Trace& trace, const Claims& claims, const std::string& objection) {
  Story story{trace, claims, replay_trace(trace, {claims}), {}};
  const ReplayResult& replay = story.replay;
  const Labels& labels = trace.header.labels;
  std::vector<Incident>& incidents = story.incidents;
  std::ptrdiff_t named = 0;  // The claim that the trace is said to break leads.
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const std::optional<Violation>& violation = replay.claims[k].violation;
    if (!violation) continue;
    const bool leads = claims[k].id == trace.header.claim;
    incidents.insert(leads ? incidents.begin() : incidents.end(),
                     incident_of(story, claims[k], *violation));
    named += leads ? 1 : 0;
  }
  std::stable_sort(incidents.begin() + named, incidents.end(),
                   [](const Incident& a, const Incident& b) { return a.event < b.event; });
  const Count last = story.events();
  if (replay.illegal_event) {
    incidents.insert(incidents.begin(),
                     {last, story.event(last + 1).robot, in::g, true,
                      verbatim(fmt::format("Event {} is illegal.", last + 1), Face::bold),
                      notation(replay.reason + ".", labels)});
  } else if (!objection.empty()) {
    incidents.insert(incidents.begin(),
                     {last, replay.state.last.robot, in::g, false, notation(objection, labels),
                      notation(story.headline(last), labels)});
  }
  return story;
}

}  // namespace dispersal
