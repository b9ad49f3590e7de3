#include <algorithm>

#include "src/1_ground/support/limits.hpp"
#include "src/5_doors/cli/oracle_result.hpp"

namespace dispersal {
namespace {

// Thousands of our graphs must hold them all, and stay small.
constexpr Vertex most_sources_on_ours = 16;

class Oracle final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {
        "oracle",
        "Judge another implementation of the model.",
        "COMMAND reads jobs, one trace header a line, and answers each with a trace. The oracle "
        "checks that every event is legal, and that times and choices have the model's "
        "distribution; a correct client fails at most one run in 10,000. On failure it shrinks "
        "the job and saves the job, the trace and a picture. docs/oracle.md has the protocol.",
        {"dispersal oracle -- python3 examples/client.py",
         "dispersal oracle --until slow --max-vertices 5000 -- dispersal serve",
         "dispersal oracle --graph grid:9x9 -c 0 --results-only -- dispersal serve",
         "dispersal oracle --traces runs"}};
  }

  void declare(Options& options) override {
    Order& order = trial_.order;
    options.texts("COMMAND", "COMMAND", trial_.command,
                  "The program under test, with its arguments.");
    options.texts("--traces", "PATH...", traces_,
                  "Judge runs that exist, in place of a command: files of one trace or many, "
                  "folders, or -.",
                  Options::Times::list);
    options.choice("--until", until_, until_words,
                   "Runs go on to the makespan (the default) or the slow makespan.");
    options.flag("--results-only", order.model.results_only,
                 "Runs have no events, and their makespans are judged.");
    options.whole<Vertex>("--max-vertices", order.max_vertices, 1, limits::vertices,
                          "Send graphs of many shapes up to this size (default: a few up to 300).");
    options.whole<std::size_t>("--cases", order.cases, 0, 10'000'000,
                               "Small jobs, or as much work on your graphs; more find smaller "
                               "errors (default: 12000).");
    options.texts("--graph", "GRAPH", graph_names_,
                  "Send this graph in place of ours. May repeat.");
    graph_.declare_reading(options);
    options.reword("--source",
                   "A vertex of each --graph, or else a number that is always the source. Repeat "
                   "it for several sources.");
    options.whole<RobotId>("--sources", sources_, 1, most_sources_on_ours,
                           "So many sources on each of our graphs (default: 1).");
    run_.declare(options);
    options.reword("-c", "Every job has this c, and 0 means no crashes (default: from 0 to 0.9).");
    options.positive(
        "--timeout", "SECONDS", trial_.timeout,
        "How long the client may be silent; a job may take 6 times that (default: 10).");
    options.positive("--time-limit", "SECONDS", trial_.shrink_seconds,
                     "For shrinking a failure (default: 10).");
    out_.declare(options);
    seed_.declare(options);
    declare_jobs(options, trial_.threads);
  }

  Exit run(const Context& context) override {
    if (trial_.command.empty() == traces_.empty()) {
      fail("oracle takes either a COMMAND or --traces; see {} oracle --help", context.program);
    }
    run_.validate();
    out_.require_writable();
    Job& model = trial_.order.model;
    model.policy = run_.policy();
    model.until = until_.value_or(Until::covered);
    if (!traces_.empty()) return run_on_traces(context);

    run_.note_harmless_adversary();
    set_as_given(model.header.setting);
    trial_.order.c = run_.c;
    trial_.seed = seed_.announce();
    choose_graphs();
    const Plan plan(trial_.order, trial_.seed);
    return report_client(context, trial_, plan, judge_client(trial_, plan), out_);
  }

 private:
  void set_as_given(Setting& setting) const {
    if (run_.c) setting.c = run_.c;
    setting.clock = run_.clock.value_or(setting.clock);
    setting.entry = run_.entry.value_or(setting.entry);
    setting.variant = run_.variant.value_or(setting.variant);
    if (run_.rule.rule() != Rule::paper) setting.rule = run_.rule.rule();
  }

  void choose_graphs() {
    Order& order = trial_.order;
    GraphRequest request = graph_.request();
    for (const std::string& name : graph_names_) {
      request.name = name;
      for (Header& graph : request.load_all(trial_.seed)) order.graphs.push_back(std::move(graph));
    }
    const std::vector<std::string>& named = request.source_names;
    if (sources_ && (!named.empty() || !order.has_our_graphs())) {
      fail(
          "--sources draws the sources of our graphs; name those of a --graph with --source, and "
          "give only one of the two");
    }
    if (!order.has_our_graphs()) return;
    order.sources = sources_.value_or(std::max<RobotId>(1, static_cast<RobotId>(named.size())));
    for (const std::string& name : order.graphs.empty() ? named : std::vector<std::string>()) {
      const std::uint64_t number = parse_whole(name).value_or(most_sources_on_ours);
      if (number >= most_sources_on_ours ||
          std::count(order.source_numbers.begin(), order.source_numbers.end(), number) > 0) {
        fail("without --graph, --source takes different numbers from 0 to {}, not {}",
             most_sources_on_ours - 1, excerpt(name));
      }
      order.source_numbers.push_back(static_cast<Vertex>(number));
    }
    if (order.max_vertices && *order.max_vertices < order.least_vertices()) {
      fail("these sources need --max-vertices {} or more", order.least_vertices());
    }
  }

  // A header states its own setting. The options add what it does not say, and must not contradict
  // it. Who crashes is judged only if one of the two names the adversary.
  [[nodiscard]] Job stored_job(const TraceReader& reader, Where where) const {
    const Job& model = trial_.order.model;
    Job defaults = model;
    if (!model.results_only) defaults.policy.adversary = nullptr;
    Job job = job_in(reader, defaults);
    if (run_.adversary != nullptr) job.policy.adversary = run_.adversary;
    job.policy.ties = run_.ties.value_or(job.policy.ties);
    job.until = until_.value_or(job.until);
    Setting& setting = job.header.setting;
    if (!setting.c) setting.c = run_.c;
    Header asked = job.header;
    set_as_given(asked.setting);
    if (const auto difference = header_difference(job.header, asked)) {
      fail(where, "the header contradicts the options: {}", *difference);
    }
    if (job.results_only && !model.results_only) {
      fail(where, "this run has no events; judge it with --results-only");
    }
    if (!setting.c && job.policy.adversary != nullptr) {
      fail(where, "the header has no \"c\", and an adversary needs a budget; give it with -c");
    }
    return job;
  }

  Exit run_on_traces(const Context& context) {
    if (!graph_names_.empty() || !graph_.request().source_names.empty() || sources_ ||
        trial_.order.max_vertices) {
      fail("a trace has its own graph and sources, so --traces takes no option about them");
    }
    std::optional<Seed> seed;
    if (trial_.order.model.results_only) seed = trial_.seed = seed_.announce();
    return report_stored(context, trial_, seed,
                         judge_stored(traces_, trial_.new_judge(),
                                      [&](const TraceReader& reader, Where where) {
                                        return stored_job(reader, where);
                                      }),
                         out_);
  }

  Trial trial_;
  std::vector<std::string> traces_;
  std::vector<std::string> graph_names_;
  std::optional<Until> until_;
  std::optional<RobotId> sources_;
  GraphOptions graph_;
  RunOptions run_;
  SeedOption seed_;
  OutOption out_;
};

}  // namespace

std::unique_ptr<Command> oracle_command() { return std::make_unique<Oracle>(); }

}  // namespace dispersal
