#include "src/3_runs/verify/replay.hpp"

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/3_runs/verify/trust.hpp"
#include "src/5_doors/cli/claim_options.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

Json replay_json(const Replay& replay, const std::vector<ClaimReport>& reports) {
  const Coupling& state = replay.state;
  Json json = {{"legal", !replay.illegal}};
  if (replay.illegal) {
    json["event"] = replay.illegal->event;
    json["reason"] = replay.illegal->reason;
  }
  Json robots;
  for (const NamedSwarm& swarm : named_swarms) {
    const Environment& env = state.*swarm.member;
    robots[std::string(swarm.name)] = env.dropped ? Json() : Json(env.census.inside);
  }
  json.update({{"cut_short", replay.cut_short},
               {"events", state.events},
               {"crashes", state.crashes},
               {"makespan", or_null(state.makespan)},
               {"slow_makespan", or_null(state.slow_makespan)},
               {"robots", robots},
               {"crossed", state.b.dropped ? Json() : Json(state.b.crossed)},
               {"claims", claims_json(reports)}});
  return json;
}

std::string run_text(const Replay& replay) {
  const Coupling& state = replay.state;
  std::vector<std::string> robots;
  for (const NamedSwarm& swarm : named_swarms) {
    const Environment& env = state.*swarm.member;
    robots.push_back(env.dropped ? fmt::format("{} is not coupled", swarm.name)
                                 : fmt::format("{} in {}", env.census.inside, swarm.name));
  }
  return fmt::format("Legal: {}, {}, makespan {}, slow makespan {}.\nRobots at the end: {}{}.\n",
                     counted(state.events, "event"), counted(state.crashes, "crash", "crashes"),
                     time_text(state.makespan), time_text(state.slow_makespan), join(robots, ", "),
                     state.b.dropped ? "" : fmt::format("; {} crossed in B", state.b.crossed));
}

class ReplayTrace final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"replay",
            "Say whether a trace is legal, then couple it and check the claims.",
            "It streams, and draws no random number.",
            {"dispersal replay run.jsonl",
             "dispersal record path:20 | dispersal replay - --claim statement-a"}};
  }

  void declare(Options& options) override {
    options.text("TRACE", "TRACE", path_, "A trace, or - for standard input.",
                 Options::Times::required);
    claims_.declare(
        options, "Check this claim or conjecture (default: all the paper's claims). May repeat.");
  }

  Exit run(const Context& context) override {
    LineReader input(path_);
    TraceReader reader(input);
    const Claims claims = claims_.chosen(context, reader.header());
    const Replay replay = [&] {
      Progress progress;
      return replay_trace(reader, claims, [&](const Coupling& state, const Event& /*event*/) {
        if (state.events % (1 << 16) == 0) {
          progress.show([&] { return with_commas(state.events) + " events"; });
        }
      });
    }();
    for (const std::string& text : input.notes()) note("note: " + text);

    std::vector<ClaimReport> reports;
    bool covers_its_claim = reader.header().claim.empty();
    for (std::size_t k = 0; k < claims.size(); ++k) {
      const Tally& tally = replay.tallies[k];
      const bool holds = tally.verdict() == Verdict::holds;
      reports.push_back({&claims[k], tally.verdict(), tally.checks,
                         holds ? drop_out_remark(claims[k], dropped_out(replay.state)) : "",
                         tally.violation, replay.explanations[k]});
      reports.back().basis = basis_in_runs(claims[k], tally.undeclared);
      covers_its_claim = covers_its_claim || claims[k].id == reader.header().claim;
    }
    if (!covers_its_claim) {
      note(fmt::format("note: the trace says that it breaks {}; --claim checks that",
                       excerpt(reader.header().claim)));
    }

    std::string text =
        run_text(replay) + "\n" + claims_text(context, reports) + verdict_line(reports) + "\n";
    if (replay.cut_short) {
      text += "Inconclusive: the trace has no end line, so it may be cut short.\n";
    }
    if (replay.illegal) {
      text = fmt::format("{}: illegal at event {}: {}.\n", input.where().text(),
                         replay.illegal->event, replay.illegal->reason);
    }
    print_result(context, replay_json(replay, reports), text);
    const Exit code = replay.illegal ? Exit::violated : exit_for(reports, claims_.named());
    return code == Exit::holds && replay.cut_short ? Exit::inconclusive : code;
  }

 private:
  std::string path_;
  ClaimOptions claims_;
};

}  // namespace

std::unique_ptr<Command> replay_command() { return std::make_unique<ReplayTrace>(); }

}  // namespace dispersal
