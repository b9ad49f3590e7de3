#include "src/4_tools/render/annotated_trace.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/verify/explain.hpp"

namespace dispersal {
namespace {

std::string in_notation(const Claim& claim, const std::string& text) {
  return formula_traits(claim) == nullptr ? text : formula_notation(text, formula_of(claim));
}

// "the number of robots in G = 5" would read as "G = 5", so it becomes "..., which is 5".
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

// The event at which the claim fails. What it did in G is said only if G is drawn.
std::string breaking_event(const AnnotatedTrace& run, const Claim& claim,
                           const Violation& violation) {
  const Header& header = run.trace.header;
  const Event& last = run.event(violation.event);
  const std::string robot = robot_name(last.robot, header.setting.queues());
  // "Stays in G" would mislead about a robot that is outside, or has crashed.
  if (last.act == Act::stay) return robot + " is activated";
  if ((claim.about & in::g) == 0) {
    return robot + (last.act == Act::crash ? " crashes" : " is activated");
  }
  std::string text = describe_event(header, last) + " in G";
  if (last.to || violation.robot == nobody || violation.robot == last.robot) return text;
  const auto [before, after] = run.states_around(violation.event, in::g);
  if (!before.g.slow(violation.robot) || after.g.slow(violation.robot)) return text;
  return fmt::format("{}, so that {} is no longer slow", text,
                     robot_name(violation.robot, header.setting.queues()));
}

Witnesses witnesses_for(const AnnotatedTrace& run, const Claim& claim, const Violation& violation) {
  const Setting& setting = run.trace.header.setting;
  if (formula_traits(claim) != nullptr && !violation.threw) {
    const auto [before, after] = run.states_around(violation.event, claim.about);
    return witnesses_of(claim, {setting, before, run.event(violation.event), after},
                        violation.robot);
  }
  // A claim that only counts has no robot to point at.
  const std::string robot = robot_name(violation.robot, setting.queues());
  const bool counts = claim.over == Over::activated_robot &&
                      reason_of(violation, setting).find(robot) == std::string::npos;
  return Witnesses::only(counts ? nobody : violation.robot);
}

Annotation annotation_of(const AnnotatedTrace& run, const Claim& claim,
                         const Violation& violation) {
  const Header& header = run.trace.header;
  const Witnesses witnesses = witnesses_for(run, claim, violation);
  const std::string reason = reason_of(violation, header.setting);
  const std::string time =
      witnesses.timed ? fmt::format(", at t = {}", run.event(violation.event).time) : "";
  const RichText why =
      violation.threw
          ? verbatim(reason + ".")
          : notation(with_vertex_names(claim, without_false_equations(in_notation(claim, reason)),
                                       header.labels) +
                         ".",
                     header.labels);
  return {violation.event,
          witnesses,
          claim.about,
          false,
          statement_of(claim, header.setting),
          verbatim(fmt::format("{} at event {}", what_happens(claim, violation), violation.event),
                   Face::bold) +
              notation(fmt::format("{}, where {}: ", time, breaking_event(run, claim, violation)),
                       header.labels) +
              why,
          asks_for_example(claim) && !violation.threw};
}

// Whether every event changes G. A stay does so only by turning a vertex slow.
bool has_only_changes(const AnnotatedTrace& run) {
  Coupling state = start_with(run.trace.header.setting, in::g);
  while (state.events < run.events()) {
    const Count slow = state.g.census.slow_vertices;
    step(state, run.event(state.events + 1));
    if (state.last.act == Act::stay && state.g.census.slow_vertices == slow) return false;
  }
  return true;
}

bool copies_lag(const Coupling& state, unsigned shown) {
  const Count entered = state.g.census.entered;
  return ((shown & in::b) != 0 && state.b.crossed < entered) ||
         std::any_of(named_environments.begin(), named_environments.end(),
                     [&](const NamedEnvironment& named) {
                       return (shown & named.bit) != 0 &&
                              (state.*named.member).census.entered < entered;
                     });
}

}  // namespace

// It names any variant or other rule, so that the lemma as published does not look refuted.
RichText statement_of(const Claim& claim, const Setting& setting) {
  std::string model = setting.variant == Variant::idle_crash ? ", with idle crashes" : "";
  if (setting.rule != Rule::paper) {
    model += fmt::format(", under the rule '{}'", word_for(setting.rule, rule_words));
  }
  const RichText name =
      verbatim((claim.place.empty() ? "Conjecture" : claim.place) + model, Face::bold) +
      verbatim(claim.id == "conjecture" ? ":" : " (" + claim.id + "):");
  return name + notation(" " + in_notation(claim, claim.statement));
}

const Witnesses& witnesses_in(const Annotation* annotation) {
  static const Witnesses none;
  return annotation != nullptr ? annotation->witnesses : none;
}

const Event& AnnotatedTrace::event(Count number) const {
  return trace.events.at(static_cast<std::size_t>(number - 1));
}

const Annotation* AnnotatedTrace::annotation_at(Count event) const {
  const auto found = std::ranges::find(annotations, event, &Annotation::event);
  return found == annotations.end() ? nullptr : &*found;
}

Count AnnotatedTrace::event_or_default(std::optional<Count> wanted) const {
  return wanted.value_or(primary() != nullptr ? primary()->event : events());
}

std::pair<Coupling, Coupling> AnnotatedTrace::states_around(Count number, unsigned kept) const {
  Coupling before = start_with(trace.header.setting, kept);
  while (before.events + 1 < number) {
    if (before.events % 65536 == 0) throw_if_interrupted();
    step(before, event(before.events + 1));
  }
  Coupling after = before;
  if (number > 0) step(after, event(number));
  return {std::move(before), std::move(after)};
}

std::string AnnotatedTrace::headline(Count number) const {
  if (number == 0) return "Before the first event.";
  return fmt::format("Event {} of {}, {} {:.6g}: {}.", with_commas(number), with_commas(events()),
                     trace.header.setting.clock == Clock::sync ? "in round" : "at t =",
                     event(number).time, describe_event(trace.header, event(number)));
}

unsigned AnnotatedTrace::environments(Count event, bool all) const {
  if (trace.header.setting.queues() > 1) return in::g;
  if (all) return in::all;
  const Annotation* annotation = annotation_at(event);
  if (annotation == nullptr) annotation = primary();
  unsigned read = 0;
  for (const Claim& claim : claims) read |= claim.about;
  if (claims.size() != 1 && (read == 0 || read == in::all)) read = in::g | in::path;
  if (annotation != nullptr) read = annotation->environments;
  return (read & in::all) == 0 ? in::g : read & in::all;
}

std::string AnnotatedTrace::caveats(unsigned shown) const {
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
  // A shrunk counterexample may also hold only changes, but nothing was left out of its run.
  const bool shrunk = !header.claim.empty() && !header.seed;
  if (!shrunk && copies_lag(replay.state, shown) && has_only_changes(*this)) {
    lines.emplace_back(
        "This trace holds only the events that change G. The copies miss all other activations, "
        "and lag for that reason: record a full trace to compare them.");
  }
  return join(lines, " ");
}

AnnotatedTrace annotate(const Trace& trace, const Claims& claims, const std::string& objection) {
  AnnotatedTrace run{trace, claims, replay_trace(trace, {claims}), {}};
  const ReplayResult& replay = run.replay;
  const Labels& labels = trace.header.labels;
  std::vector<Annotation>& annotations = run.annotations;
  std::ptrdiff_t named = 0;  // The claim that the trace is said to break comes first.
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const std::optional<Violation>& violation = replay.claims[k].violation;
    if (!violation) continue;
    const bool is_named = claims[k].id == trace.header.claim;
    annotations.insert(is_named ? annotations.begin() : annotations.end(),
                       annotation_of(run, claims[k], *violation));
    named += is_named ? 1 : 0;
  }
  std::ranges::stable_sort(annotations.begin() + named, annotations.end(), {}, &Annotation::event);
  const Count last = run.events();
  if (replay.illegal_event) {
    annotations.insert(annotations.begin(),
                       {last, Witnesses::only(run.event(last + 1).robot), in::g, true,
                        verbatim(fmt::format("Event {} is illegal.", last + 1), Face::bold),
                        notation(replay.reason + ".", labels)});
  } else if (!objection.empty()) {
    annotations.insert(annotations.begin(),
                       {last, Witnesses::only(replay.state.last.robot), in::g, false,
                        notation(objection, labels), notation(run.headline(last), labels)});
  }
  return run;
}

}  // namespace dispersal
