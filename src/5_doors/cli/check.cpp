#include <algorithm>
#include <array>

#include "src/5_doors/cli/check_result.hpp"

namespace dispersal {
namespace {

class CheckCommand final : public Command {
 public:
  CheckCommand()
      : Command({"check",
                 "Test claims on random graphs, schedules and adversaries.",
                 "Each case is one run, long enough for the end-of-run claims to apply. 'checks' "
                 "counts the "
                 "events at which a "
                 "claim's premise applied. A failure is saved at once, then shrunk and drawn.",
                 {"dispersal check",
                  "dispersal check --conjecture 'slow(G, i) -> slow(P, i) or settled(P, i)'",
                  "dispersal check --claim same-entries",
                  "dispersal check grid:5x5 --source 2,2 -c 0.5",
                  "nauty-geng -c 6 | dispersal check -"}}) {
    declare_graph(Options::Times::optional);
    options.flag("--skip-disconnected", graph.skip_disconnected,
                 "Of a file with many graphs, take only the connected ones.");
    declare_claims("Check this claim or conjecture (default: all the paper's claims). May repeat.");
    options.whole<std::uint64_t>("--cases", cases_, 1, 1'000'000'000'000,
                                 "Cases for each graph (default: about 80 million events in all, "
                                 "and at least one).");
    options.whole<Vertex>(
        "--max-vertices", question.most_vertices, 1, 1000,
        "Of the graphs that are drawn without GRAPH (default: mostly 24, and rarely up to 192).");
    options.whole<RobotId>("--max-sources", question.most_sources, 1, 1000,
                           "Of those graphs (default: mostly 4, and for a formula 1).");
    declare_run(true);
    declare_plain();
    declare_out();
    declare_seed();
    declare_jobs();
    declare_shard();
  }

  Exit run() override {
    require_writable_out();
    question.validate();
    require_seed_for_shard();
    json = json || shard;
    question.claims = claims.chosen();
    if (has_graph) {
      question.graphs = graph.load_all(graph_seed());
      if (question.most_sources) {
        fail("--max-sources is for drawn graphs; give a GRAPH its sources with --source");
      }
      if (question.most_vertices) note("note: --max-vertices is for drawn graphs, and is ignored");
    } else {
      refuse_stray_graph_flags();
    }
    note_harmless_adversary();
    note_long_search();

    const std::size_t graphs = std::max<std::size_t>(question.graphs.size(), 1);
    const RandomSearch search{question, announce_seed(),
                              cases_ ? *cases_ * graphs : default_cases(question), jobs, shard};
    CheckOutput output(*this, search, shaping_arguments());
    return output.print(
        check_claims(search, std::bind_front(&CheckOutput::save_as_found, &output)));
  }

 private:
  void note_long_search() const {
    if (question.plain && !cases_) {
      note(
          "note: with --plain the default number of cases can take many minutes; --cases gives "
          "fewer");
    }
    const bool coupled =
        question.plain || std::ranges::any_of(question.claims, [&](const ClaimWithTraits& claim) {
          return kept_for(claim, true, question) != in::g;
        });
    for (const Header& header : question.graphs) {
      const double events = typical_events(header.setting.graph->size());
      if (!coupled || events < 1e8) continue;
      note(fmt::format("note: a case on this many vertices takes about {} million events",
                       with_commas(static_cast<Count>(events / 1e6))));
      break;
    }
  }

  [[nodiscard]] std::string shaping_arguments() const {
    constexpr std::array others{"--claim", "--conjecture", "--claims", "--cases", "--out",
                                "--seed",  "-j,--jobs",    "--shard",  "--json"};
    std::string arguments;
    for (const auto& [name, value] : given) {
      if (std::find(others.begin(), others.end(), name) != others.end()) continue;
      if (name.starts_with('-')) arguments += " " + name;
      if (!value.empty()) arguments += " " + shell_word(value);
    }
    return arguments;
  }

  std::optional<std::uint64_t> cases_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace dispersal
