#include "dispersal/printing.hpp"

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/engine/job.hpp"
#include "src/3_runs/verify/result.hpp"

namespace dispersal {
namespace {

// The first and the last of `count` items, if there are too many to read.
template <class Text>
std::vector<std::string> abridged(std::size_t count, std::string_view unit, Text text_of) {
  constexpr std::size_t head = 10;
  constexpr std::size_t tail = 40;
  std::vector<std::string> items;
  for (std::size_t k = 0; k < count; ++k) {
    if (k == head && count > head + tail + 1) {
      k = count - tail;
      items.push_back(fmt::format("... {} ...", counted(static_cast<Count>(k - head), unit)));
    }
    items.push_back(text_of(k));
  }
  return items;
}

std::string occupant(RobotId robot) { return robot == dummy ? "a dummy" : robot_name(robot, 1); }

}  // namespace

std::string to_text(Act act) { return std::string(word_for(act, act_words)); }
std::string to_text(Clock clock) { return std::string(word_for(clock, clock_words)); }
std::string to_text(Entry entry) { return std::string(word_for(entry, entry_words)); }
std::string to_text(Variant variant) { return std::string(word_for(variant, variant_words)); }
std::string to_text(Rule rule) { return std::string(word_for(rule, rule_words)); }
std::string to_text(Ties ties) { return std::string(word_for(ties, ties_words)); }
std::string to_text(Until until) { return std::string(word_for(until, until_words)); }
std::string to_text(Verdict verdict) { return std::string(word_for(verdict, verdict_words)); }

std::string to_text(Phase phase) {
  return std::array{"outside", "mobile", "settled", "deleted"}.at(static_cast<std::size_t>(phase));
}

std::string to_text(Refusal refusal) {
  return std::array{"time runs backwards", "must move",    "cannot move",
                    "not a target",        "wrong act",    "over budget",
                    "not its turn",        "skipped turn", "entry not immediate"}
      .at(static_cast<std::size_t>(refusal));
}

std::string to_text(const Graph& graph) {
  const std::vector<Edge> edges = graph.edges();
  const auto edge = [&](std::size_t k) {
    return fmt::format("{}-{}", edges[k].first, edges[k].second);
  };
  return counted(graph.size(), "vertex", "vertices") +
         (edges.empty() ? "" : ", edges " + join(abridged(edges.size(), "edge", edge), " "));
}

std::string to_text(const Setting& setting) {
  std::string text = setting.graph ? to_text(*setting.graph) : "no graph";
  text += setting.queues() == 1 ? ", source" : ", sources";
  for (const Vertex v : setting.sources) text += fmt::format(" {}", v);
  if (setting.c) text += fmt::format(", c = {}", *setting.c);
  const auto unless_default = [&](const char* name, auto value) {
    if (value != decltype(value){}) text += fmt::format(", {} {}", name, to_text(value));
  };
  unless_default("clock", setting.clock);
  unless_default("entry", setting.entry);
  unless_default("variant", setting.variant);
  unless_default("rule", setting.rule);
  return text;
}

std::string to_text(const Header& header) {
  std::string text = to_text(header.setting);
  if (!header.adversary.empty()) text += ", adversary " + printable(header.adversary);
  if (!header.ties.empty()) text += ", ties " + printable(header.ties);
  if (header.seed) text += fmt::format(", seed {}", *header.seed);
  return text;
}

std::string to_text(const Job& job) {
  std::string text = to_text(Header{.setting = job.setting,
                                    .seed = job.seed,
                                    .adversary = job.adversary,
                                    .ties = to_text(job.ties)});
  if (job.until == Until::slow) text += ", until slow";
  if (job.horizon) text += fmt::format(", horizon {}", *job.horizon);
  return text;
}

std::string to_text(const Event& event) {
  return fmt::format("{} at t = {}", describe_event({}, event), event.time);
}

std::string to_text(const Trace& trace) {
  const std::size_t count = trace.events.size();
  std::string text =
      fmt::format("{} on {}", counted(std::ssize(trace.events), "event"), to_text(trace.header));
  const auto line = [&](std::size_t k) {
    const Event& event = trace.events[k];
    return fmt::format("{:>{}}. t = {}: {}", k + 1, std::to_string(count).size(), event.time,
                       describe_event(trace.header, event));
  };
  for (const std::string& item : abridged(count, "event", line)) text += "\n  " + item;
  return text;
}

std::string to_text(const Robot& robot) {
  if (!robot.inside()) return to_text(robot.phase);
  return fmt::format("{} on vertex {}, at depth {}", to_text(robot.phase), robot.at, robot.depth);
}

std::string to_text(const Site& site) {
  std::vector<std::string> parts;
  if (site.settled != nobody) parts.push_back(occupant(site.settled) + " settled");
  if (site.mobile != nobody) parts.push_back(occupant(site.mobile) + " mobile");
  if (site.mark) parts.push_back(fmt::format("parent {}", *site.mark));
  if (site.slow) parts.emplace_back("slow");
  return parts.empty() ? "empty" : join(parts, ", ");
}

std::string to_text(const Census& census) {
  return fmt::format("{} inside, {} entered, {} deleted outside, {} settled, {}", census.inside,
                     census.entered, census.deleted_outside, census.settled,
                     counted(census.slow_vertices, "slow vertex", "slow vertices"));
}

std::string to_text(const Environment& env) {
  if (env.dropped) return "dropped out";
  std::string text = to_text(env.census);
  const auto line = [&](std::size_t v) {
    return fmt::format("vertex {}: {}", v, to_text(env.site(static_cast<Vertex>(v))));
  };
  const std::size_t vertices = env.graph ? env.graph->size() : env.sites.size();
  for (const std::string& item : abridged(vertices, "line", line)) text += "\n  " + item;
  return text;
}

std::string to_text(const Coupling& state) {
  return fmt::format("after {} and {}, at t = {}, G has {}", counted(state.events, "event"),
                     counted(state.crashes, "crash", "crashes"), state.last.time, to_text(state.g));
}

std::string to_text(const Transition& transition) {
  return fmt::format("event {}: {} at t = {}. Before it, G has {}", transition.after.events,
                     describe_event({transition.setting}, transition.event), transition.event.time,
                     to_text(transition.before.g));
}

std::string to_text(const Claim& claim) { return claim.id + ": " + claim.statement; }

std::string to_text(const Finding& finding) {
  if (finding.kind == Finding::Kind::violated) return "violated: " + finding.why;
  return finding.kind == Finding::Kind::holds ? "holds" : "vacuous";
}

std::string to_text(const Violation& violation) {
  return fmt::format("event {}, robot {}: {}", violation.event, violation.robot, violation.why);
}

std::string to_text(const Result& result) {
  std::string text =
      fmt::format("{}, after {}", to_text(result.verdict), counted(result.checks, "check"));
  if (!result.remark.empty()) text += ": " + result.remark;
  for (const std::string& more : {result.basis, result.explanation}) {
    if (!more.empty()) text += "\n" + std::string(trim(more));
  }
  if (result.counterexample) text += "\n" + to_text(*result.counterexample);
  return text;
}

std::string to_text(const ReplayResult& result) {
  std::string text = fmt::format("{}, after {}", to_text(result.verdict),
                                 counted(result.state.events, "legal event"));
  if (result.illegal_event) {
    text += fmt::format("\nevent {} is illegal: {}", *result.illegal_event, result.reason);
  }
  for (const Result& claim : result.claims) {
    if (claim.violation) text += "\n" + std::string(trim(claim.explanation));
  }
  return text;
}

std::string to_text(const OracleResult& result) {
  return result.report + (result.run ? "Its run has " + to_text(*result.run) + "\n" : "");
}

}  // namespace dispersal
