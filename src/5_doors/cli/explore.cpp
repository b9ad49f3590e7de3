#include "src/4_tools/explore/explore.hpp"

#include "src/2_files/trace/words.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class ExploreCommand final : public Command {
 public:
  ExploreCommand()
      : Command(
            {"explore",
             "Search every schedule and adversary, on one graph or on all of a size.",
             "For the claims about G and P(n) the states are finite, so 'holds' is a proof for "
             "that "
             "graph or size. Claims about the "
             "endless environments are searched to a number of events, and are at best "
             "inconclusive. A counterexample is a shortest one, unless its remark says otherwise.",
             {"dispersal explore --vertices 5", "dispersal explore --up-to 5 --claims mine.claims",
              "dispersal explore cycle:4",
              "dispersal explore --up-to 4 --variant idle-crash --claim statement-a"}}) {
    declare_graph(Options::Times::optional);
    options.reword(
        "--source",
        "The one source of GRAPH: a vertex's name or label, x,y on a map, or metres such "
        "as 1.5,-2m on a ROS map (default: the first vertex).");
    options.whole<Vertex>("--vertices", vertices_, 1, most_open_vertices,
                          "Every connected graph on exactly N vertices, with every source.");
    options.whole<Vertex>(
        "--up-to", up_to_, 1, most_open_vertices,
        "The same for 1 to N vertices in turn, which finds the smallest counterexample.");
    declare_claims(
        "Search for this claim or conjecture (default: all the paper's claims). May repeat.");
    options.add("-c", "0",
                "Only the runs without crashes, in which the robots' indices are bounded.",
                [this](const std::string& text) { question.c = parse_c(text); });
    options.add("--adversary", "none", "The same as -c 0.",
                [this](const std::string& name) { question.adversary = &adversary_named(name); });
    declare_variant();
    options.whole<Count>("--events", search_.bounded_events, 1, most_explored_events,
                         "How far the claims without a finite space are searched (default: 12).");
    options.positive("--time-limit", "SECONDS", seconds_,
                     "Then it ends as inconclusive (default: none).");
    options.positive("--memory-limit", "MB", megabytes_,
                     "For the states; then it ends as inconclusive (default: 7000).");
    options.flag("--no-reductions", unreduced_,
                 "Tell apart all states that differ in more than deleted robots.");
    declare_rule();
    declare_out();
    declare_jobs();
    declare_seed();
  }

  Exit run() override {
    require_writable_out();
    if ((has_graph ? 1 : 0) + (vertices_ ? 1 : 0) + (up_to_ ? 1 : 0) != 1) {
      fail("explore takes one of GRAPH, --vertices N and --up-to N");
    }
    if (!has_graph) refuse_stray_graph_flags();
    question.claims = claims.chosen();
    if (has_graph) question.graphs = {graph.load_one(graph_seed())};
    question.most_vertices = up_to_ ? up_to_ : vertices_;
    search_.question = question;
    search_.smaller_first = up_to_.has_value();
    search_.reductions = !unreduced_;
    search_.limits = {.deadline = Deadline(seconds_),
                      .bytes = static_cast<std::size_t>(megabytes_ * 1e6),
                      .jobs = jobs};
    const Exploration found = explore_claims(search_);

    const std::vector<Result> results(found.claims.begin(), found.claims.end());
    std::vector<SavedFiles> saved(results.size());
    for (std::size_t k = 0; k < results.size(); ++k) {
      if (const auto& trace = run_in(results[k])) {
        saved[k] = save(question.claims[k], *trace);
      }
    }
    print_result(
        {{"verdict", word_for(found.verdict, verdict_words)},
         {"states", found.states},
         {"complete", found.complete},
         {"bounded_states", found.bounded_states},
         {"conclusion", found.conclusion},
         {"claims", claims_json(question.claims, results, saved)}},
        claims_text(question.claims, results, saved) + "\n" + paragraph_of(found.conclusion));
    return exit_for(found.verdict, results);
  }

 private:
  [[nodiscard]] SavedFiles save(const ClaimWithTraits& claim, const Trace& trace) const {
    const std::string name = fmt::format("{}-{}{}{}", claim.id, has_graph ? "graph" : "n",
                                         trace.header.setting.graph->size(),
                                         question.variant == Variant::idle_crash ? "-idle" : "");
    SavedFiles saved = save_counterexample(*this, claim, trace, out_stem(name));
    if (has_graph) saved.offer_minimize(*this, claim, "");
    return saved;
  }

  ExhaustiveSearch search_;
  std::optional<Vertex> vertices_;
  std::optional<Vertex> up_to_;
  double seconds_ = std::numeric_limits<double>::infinity();
  double megabytes_ = 7000;
  bool unreduced_ = false;
};

}  // namespace

std::unique_ptr<Command> explore_command() { return std::make_unique<ExploreCommand>(); }

}  // namespace dispersal
