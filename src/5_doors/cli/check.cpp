#include <algorithm>
#include <array>

#include "src/1_ground/support/output.hpp"
#include "src/5_doors/cli/check_result.hpp"
#include "src/5_doors/cli/claim_options.hpp"
#include "src/5_doors/cli/inputs.hpp"

namespace dispersal {
namespace {

class Check final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "check",
        "Test claims on random graphs, schedules and adversaries.",
        "Each case is one run, long enough for the end-of-run claims to apply. 'checks' counts the "
        "events at which a "
        "claim's premise applied. A failure is saved at once, then shrunk and drawn.",
        {"dispersal check",
         "dispersal check --conjecture 'slow(G, i) -> slow(P, i) or settled(P, i)'",
         "dispersal check --claim same-entries", "dispersal check grid:5x5 --source 2,2 -c 0.5",
         "nauty-geng -c 6 | dispersal check -"}};
  }

  void declare(Options& options) override {
    graph_.declare(options, Options::Times::optional);
    graph_.declare_skipping(options);
    claims_.declare(
        options, "Check this claim or conjecture (default: all the paper's claims). May repeat.");
    options.whole<std::uint64_t>("--cases", cases_, 1, 1'000'000'000'000,
                                 "Cases for each graph (default: about 80 million events in all, "
                                 "and at least one).");
    options.whole<Vertex>(
        "--max-vertices", most_vertices_, 1, 1000,
        "Of the graphs that are drawn without GRAPH (default: mostly 24, and rarely up to 192).");
    options.whole<RobotId>("--max-sources", most_sources_, 1, 1000,
                           "Of those graphs (default: mostly 4, and for a formula 1).");
    run_.declare(options, true);
    out_.declare(options);
    seed_.declare(options);
    declare_jobs(options, jobs_);
    shard_.declare(options);
  }

  Exit run(const Context& context) override {
    out_.require_writable();
    run_.validate();
    shard_.require_seed(seed_);
    CheckJob job{
        {claims_.chosen(context)}, claims_.named(), shaping_arguments(context), out_, shard_.shard};
    Campaign& campaign = job.campaign;
    campaign.scope = {graph_.load_all(seed_),
                      most_vertices_,
                      run_.c,
                      run_.clock,
                      run_.entry,
                      run_.variant.value_or(Variant::standard),
                      run_.adversary,
                      run_.ties,
                      run_.rule.rule(),
                      most_sources_};
    if (most_sources_ && graph_.given()) {
      fail("--max-sources is for drawn graphs; give a GRAPH its sources with --source");
    }
    campaign.cases = cases_ ? *cases_ * std::max<std::size_t>(campaign.scope.graphs.size(), 1)
                            : default_cases(campaign.scope);
    const bool coupled =
        std::any_of(campaign.claims.begin(), campaign.claims.end(),
                    [](const Claim& claim) { return kept_for(claim, true) != in::g; });
    for (const Header& header : campaign.scope.graphs) {
      const double events = typical_events(header.setting.graph->size());
      if (!coupled || events < 1e8) continue;
      note(fmt::format("note: a case on this many vertices takes about {} million events",
                       with_commas(static_cast<Count>(events / 1e6))));
      break;
    }
    job.threads = jobs_;
    campaign.seed = seed_.announce();
    const Blocks blocks = run_campaign(
        campaign, jobs_, job.shard.value_or(Shard{}),
        [&](std::size_t claim, std::uint64_t failing) { save_as_found(job, claim, failing); });
    return conclude_check(context, job, blocks);
  }

 private:
  static std::string shaping_arguments(const Context& context) {
    constexpr std::array others{"--claim", "--conjecture", "--claims", "--cases", "--out",
                                "--seed",  "-j,--jobs",    "--shard",  "--json"};
    std::string arguments;
    for (const auto& [name, value] : context.given) {
      if (std::find(others.begin(), others.end(), name) != others.end()) continue;
      if (name.starts_with('-')) arguments += " " + name;
      if (!value.empty()) arguments += " " + shell_word(value);
    }
    return arguments;
  }

  GraphOptions graph_;
  ClaimOptions claims_;
  RunOptions run_;
  SeedOption seed_;
  ShardOption shard_;
  std::optional<std::uint64_t> cases_;
  std::optional<Vertex> most_vertices_;
  std::optional<RobotId> most_sources_;
  OutOption out_;
  unsigned jobs_ = 0;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<Check>(); }

}  // namespace dispersal
