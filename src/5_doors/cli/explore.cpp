#include "src/4_tools/explore/explore.hpp"

#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/5_doors/cli/claim_options.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

std::string remark_on(const Explored& explored) {
  if (explored.counterexample || explored.verdict == Verdict::not_applicable) {
    return "";
  }
  const std::string depth =
      fmt::format("no violation within {}", counted(explored.events, "event"));
  const std::string unasked = explored.checks == 0 ? "; its premise never applied" : "";
  switch (explored.ending) {
    case Ending::exhausted:
      return explored.checks == 0 ? "its premise applies in no reachable state"
                                  : "in every reachable state";
    case Ending::events:
      return depth + unasked;
    case Ending::time:
      return depth + (interrupted() ? "; interrupted" : "; time limit");
    case Ending::memory:
      return depth + "; memory limit";
    case Ending::states:
      return depth + "; too many states";
    case Ending::all_violated:
    case Ending::unconfirmed:
      break;
  }
  return "it failed in a run that does not replay under the model";
}

class Explore final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"explore",
            "Search every schedule and adversary, on one graph or on all of a size.",
            "For the claims about G and P(n) the states are finite, so 'holds' is a proof for that "
            "graph or size. Claims about the "
            "endless environments are searched to a number of events, and are at best "
            "inconclusive. A counterexample is a shortest one.",
            {"dispersal explore --vertices 5", "dispersal explore --up-to 5 --claims mine.claims",
             "dispersal explore cycle:4",
             "dispersal explore --up-to 4 --variant idle-crash --claim statement-a"}};
  }

  void declare(Options& options) override {
    graph_.declare(options, Options::Times::optional);
    options.whole<Vertex>("--vertices", vertices_, 1, most_open_vertices,
                          "Every connected graph on exactly N vertices, with every source.");
    options.whole<Vertex>(
        "--up-to", up_to_, 1, most_open_vertices,
        "The same for 1 to N vertices in turn, which finds the smallest counterexample.");
    claims_.declare(
        options,
        "Search for this claim or conjecture (default: all the paper's claims). May repeat.");
    declare_variant(options, variant_);
    options.whole<Count>("--events", events_, 1, most_explored_events,
                         "How far the claims without a finite space are searched (default: 12).");
    options.positive("--time-limit", "SECONDS", seconds_,
                     "Then it ends as inconclusive (default: none).");
    options.positive("--memory-limit", "MB", megabytes_,
                     "For the states; then it ends as inconclusive (default: 7000).");
    options.flag("--no-reductions", unreduced_,
                 "Tell apart all states that differ in more than deleted robots.");
    rule_.declare(options);
    out_.declare(options);
    declare_jobs(options, jobs_);
    seed_.declare(options);
  }

  Exit run(const Context& context) override {
    out_.require_writable();
    if ((graph_.given() ? 1 : 0) + (vertices_ ? 1 : 0) + (up_to_ ? 1 : 0) != 1) {
      fail("explore takes one of GRAPH, --vertices N and --up-to N");
    }
    if (!graph_.given()) graph_.load_all(seed_);  // Refuses the options that need a graph.
    const Claims claims = claims_.chosen(context);
    const Header header = graph_.given() ? graph_.load_one(seed_) : Header{};
    Exploration result = search(header, claims);

    std::vector<ClaimReport> reports;
    bool complete = true;
    bool any_searched = false;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      Explored& explored = result.claims[k];
      ClaimReport& report = reports.emplace_back(
          ClaimReport{&claims[k], explored.verdict, explored.checks, remark_on(explored)});
      if (explored.verdict != Verdict::not_applicable && (explored.finite || claims_.named())) {
        complete = complete && explored.ending == Ending::exhausted;
        any_searched = true;
      }
      report.basis = basis_of(explored, !graph_.given());
      const std::string limit = drop_out_remark(claims[k], variant_.value_or(Variant::standard));
      if (!report.remark.empty() && !limit.empty()) report.remark += ", " + limit;
      if (explored.counterexample) save(*explored.counterexample, header, report);
    }
    complete = complete && any_searched;
    print_result(context,
                 {{"states", result.states},
                  {"complete", complete},
                  {"bounded_states", result.bounded_states},
                  {"conclusion", conclusion(header, result)},
                  {"claims", claims_json(reports)}},
                 claims_text(context, reports) + verdict_line(reports) + "\n" +
                     paragraph_of(conclusion(header, result)));
    const Exit code = exit_for(reports, claims_.named());
    return code == Exit::holds && !complete ? Exit::inconclusive : code;
  }

 private:
  [[nodiscard]] Exploration search(const Header& header, const Claims& claims) const {
    const Variant variant = variant_.value_or(Variant::standard);
    Expedition expedition = graph_.given()
                                ? Expedition{header.setting}
                                : all_graphs_of(vertices_.value_or(up_to_.value_or(1)), variant);
    expedition.setting.variant = variant;
    expedition.reductions = !unreduced_;
    expedition.setting.rule = rule_.rule();
    expedition.bounded_events = events_;
    expedition.limits.deadline = Deadline(seconds_);
    expedition.limits.bytes = static_cast<std::size_t>(megabytes_ * 1e6);
    expedition.limits.jobs = jobs_;
    return up_to_ ? explore_up_to(expedition, claims) : explore_claims(expedition, claims);
  }

  void save(Trace& trace, const Header& header, ClaimReport& report) const {
    trace.header.labels = header.labels;
    const std::string name = fmt::format(
        "{}-{}{}{}", report.claim->id, graph_.given() ? "graph" : "n",
        trace.header.setting.graph->size(), variant_ == Variant::idle_crash ? "-idle" : "");
    save_counterexample(trace, out_.stem(name), report);
  }

  [[nodiscard]] std::string conclusion(const Header& header, const Exploration& result) const {
    const auto count = [&](auto wanted) {
      return std::count_if(result.claims.begin(), result.claims.end(), wanted);
    };
    const Count proved =
        count([](const Explored& claim) { return claim.verdict == Verdict::holds; });
    const std::string graphs =
        graph_.given()
            ? fmt::format("this graph, with source {}",
                          printable(vertex_name(header.labels, header.setting.sources.front())))
            : fmt::format("every connected graph on {} {}, with every source",
                          up_to_ ? "at most" : "exactly",
                          counted(vertices_.value_or(up_to_.value_or(0)), "vertex", "vertices"));
    const bool stopped = count([](const Explored& claim) {
                           return claim.ending == Ending::time || claim.ending == Ending::memory ||
                                  claim.ending == Ending::states;
                         }) > 0;
    const bool all_fell = count([](const Explored& claim) {
                            return claim.counterexample.has_value();
                          }) == std::ssize(result.claims);
    const char* opening = stopped    ? "Stopped early in the search of"
                          : all_fell ? "Stopped at a counterexample in the search of"
                                     : "Searched";
    std::string text = fmt::format(
        "{} {}, under every schedule and tie-break, with any number of {}{}: {}", opening, graphs,
        variant_ == Variant::idle_crash
            ? "crashes, idle ones included, and for a claim about a path only until that drops out"
            : "crashes",
        rule_.rule() == Rule::paper
            ? ""
            : fmt::format(", and by the rule '{}'", word_for(rule_.rule(), rule_words)),
        counted(result.states, "finite state"));
    if (result.bounded_states > 0) {
      text += fmt::format(", and {} in runs of limited length", with_commas(result.bounded_states));
    }
    if (proved == 0) return text + ". Nothing is proved.";
    const bool on_trust =
        count([](const Explored& claim) {
          return claim.verdict == Verdict::holds && claim.traits.origin == Origin::declared;
        }) > 0;
    return text +
           fmt::format(
               ". For runs of any length there, this proves the {} marked 'holds'{}, and no other.",
               counted(proved, "claim"),
               on_trust ? " (one in C++ only if it reads no more than it declares)" : "");
  }

  GraphOptions graph_;
  ClaimOptions claims_;
  SeedOption seed_;
  std::optional<Vertex> vertices_;
  std::optional<Vertex> up_to_;
  std::optional<Variant> variant_;
  Count events_ = Expedition().bounded_events;
  double seconds_ = std::numeric_limits<double>::infinity();
  double megabytes_ = 7000;
  bool unreduced_ = false;
  RuleOption rule_;
  OutOption out_;
  unsigned jobs_ = 0;
};

}  // namespace

std::unique_ptr<Command> explore_command() { return std::make_unique<Explore>(); }

}  // namespace dispersal
