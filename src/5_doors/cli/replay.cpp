#include "src/3_runs/run/replay.hpp"

#include "src/1_ground/model/environments.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/shown_values.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

Json replay_json(const ReplayResult& replay, const Claims& claims) {
  const Coupling& state = replay.state;
  Json json = {{"legal", !replay.illegal_event}};
  if (replay.illegal_event) {
    json["event"] = *replay.illegal_event;
    json["reason"] = replay.reason;
  }
  Json robots;
  for (const NamedEnvironment& named : named_environments) {
    const Environment& env = state.*named.member;
    robots[std::string(named.name)] = env.dropped ? Json() : Json(env.census.inside);
  }
  json.update({{"verdict", word_for(replay.verdict, verdict_words)},
               {"cut_short", replay.cut_short},
               {"events", state.events},
               {"crashes", state.crashes},
               {"makespan", or_null(state.makespan)},
               {"slow_makespan", or_null(state.slow_makespan)},
               {"robots", robots},
               {"crossed", state.b.dropped ? Json() : Json(state.b.crossed)},
               {"claims", claims_json(claims, replay.claims)}});
  return json;
}

std::string run_text(const ReplayResult& replay) {
  const Coupling& state = replay.state;
  std::vector<std::string> robots;
  for (const NamedEnvironment& named : named_environments) {
    const Environment& env = state.*named.member;
    robots.push_back(env.dropped ? fmt::format("{} is not coupled", named.name)
                                 : fmt::format("{} in {}", env.census.inside, named.name));
  }
  return fmt::format("Legal: {}, {}, makespan {}, slow makespan {}.\nRobots at the end: {}{}.\n",
                     counted(state.events, "event"), counted(state.crashes, "crash", "crashes"),
                     time_text(state.makespan), time_text(state.slow_makespan), join(robots, ", "),
                     state.b.dropped ? "" : fmt::format("; {} crossed in B", state.b.crossed));
}

class ReplayCommand final : public Command {
 public:
  ReplayCommand()
      : Command(
            {"replay",
             "Say whether a trace is legal, then couple it and check the claims.",
             "It streams, and draws no random number.",
             {"dispersal replay run.jsonl",
              "dispersal record path:20 | dispersal replay - --claim statement-a",
              "dispersal replay run.jsonl --show 'robots(G)' --show 'depth(G, i)' > run.csv"}}) {
    declare_trace("Check this claim or conjecture (default: all the paper's claims). May repeat.");
    options.texts(
        "--show", "EXPR", shown_,
        "Print CSV in place of the report, with a row for each event and a column for this "
        "number, statement or vertex. In it, i is the activated robot. May repeat.");
    declare_plain();
  }

  Exit run() override {
    LineReader input(trace_path);
    TraceReader reader(input);
    question.claims = claims.chosen(reader.header());
    const ReplayResult replay = shown_.empty() ? replay_trace(reader, question) : show(reader);

    for (const std::string& text : input.notes()) note("note: " + text);
    if (const std::string& stated = reader.header().claim;
        !stated.empty() && std::ranges::count(question.claims, stated, &Claim::id) == 0) {
      note(fmt::format("note: the trace says that it breaks {}; --claim checks that",
                       excerpt(stated)));
    }
    std::string text = run_text(replay) + "\n" + claims_text(question.claims, replay.claims) + "\n";
    if (replay.cut_short) {
      text += "Inconclusive: the trace has no end line, so it may be cut short.\n";
    }
    if (replay.illegal_event) {
      text = fmt::format("{}: illegal at event {}: {}.\n", input.where().text(),
                         *replay.illegal_event, replay.reason);
    }
    const Exit exit = exit_for(replay.verdict, replay.claims);
    if (shown_.empty()) {
      print_result(replay_json(replay, question.claims), text);
    } else if (exit != Exit::holds || question.named) {
      note(trim(text));
    }
    return exit;
  }

 private:
  ReplayResult show(TraceReader& reader) const {
    if (json) fail("--show prints CSV, so it does not go with --json");
    OutputFile file("-");
    ShownValues values(shown_, reader.header(), file);
    ReplayResult replay =
        replay_trace(reader, question, std::bind_front(&ShownValues::observe, &values));
    file.commit();
    return replay;
  }

  std::vector<std::string> shown_;
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace dispersal
