#include <algorithm>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/5_doors/cli/oracle_result.hpp"

namespace dispersal {
namespace {

class OracleCommand final : public Command {
 public:
  OracleCommand()
      : Command(
            {"oracle",
             "Judge another implementation of the model.",
             "COMMAND reads jobs, one trace header a line, and answers each with a trace. The "
             "oracle "
             "checks that every event is legal, and that times and choices have the model's "
             "distribution; a correct client fails at most one run in 10,000. On failure it "
             "shrinks "
             "the job and saves the job, the trace and a picture. docs/oracle.md has the protocol.",
             {"dispersal oracle -- python3 examples/client.py",
              "dispersal oracle --until slow --max-vertices 5000 -- dispersal serve",
              "dispersal oracle --graph grid:9x9 -c 0 --results-only -- dispersal serve",
              "dispersal oracle --list-jobs --results-only", "dispersal oracle --traces runs"}}) {
    options.texts("COMMAND", "COMMAND", request_.command,
                  "The program under test, with its arguments.");
    options.texts("--traces", "PATH...", traces_,
                  "Judge runs that exist, in place of a command: files of one trace or many, "
                  "folders, or -.",
                  Options::Times::list);
    options.flag("--list-jobs", list_jobs_,
                 "Print the jobs, one a line, in place of a command. --traces judges their runs.");
    options.choice("--until", request_.until, until_words,
                   "Runs go on to the makespan (the default) or the slow makespan.");
    options.flag("--results-only", request_.results_only,
                 "Runs have no events, and their makespans are judged.");
    options.whole<Vertex>("--max-vertices", question.most_vertices, 1, limits::vertices,
                          "Send graphs of many shapes up to this size (default: a few up to 300).");
    options.whole<std::size_t>("--cases", request_.cases, 0, 10'000'000,
                               "Small jobs, or as much work on your graphs; more find smaller "
                               "errors (default: 12000).");
    options.texts("--graph", "GRAPH", graph_names_,
                  "Send this graph in place of ours. May repeat.");
    declare_graph_reading();
    options.reword("--source",
                   "A vertex of each --graph, or else a number that is always the source. Repeat "
                   "it for several sources.");
    options.whole<RobotId>("--sources", question.most_sources, 1, most_sources_on_ours,
                           "So many sources on each of our graphs (default: 1).");
    declare_run();
    options.reword("-c", "Every job has this c, and 0 means no crashes (default: from 0 to 0.9).");
    options.positive(
        "--timeout", "SECONDS", request_.timeout,
        "How long the client may be silent; a job may take 6 times that (default: 10).");
    options.positive("--time-limit", "SECONDS", request_.shrink_seconds,
                     "For shrinking a failure (default: 10).");
    declare_plain();
    declare_out();
    declare_seed();
    declare_jobs();
  }

  Exit run() override {
    if (std::ranges::count(std::array{!request_.command.empty(), !traces_.empty(), list_jobs_},
                           true) != 1) {
      fail("oracle takes either a COMMAND or --traces or --list-jobs; see {} oracle --help",
           claims.program);
    }
    if (list_jobs_ && json) fail("--list-jobs prints a JSON object for each job, so omit --json");
    question.validate();
    if (!list_jobs_) require_writable_out();
    if (traces_.empty()) {
      note_harmless_adversary();
      request_.seed = announce_seed();
      choose_graphs();
    } else if (!graph_names_.empty() || !graph.source_names.empty() || question.most_sources ||
               question.most_vertices) {
      fail("a trace has its own graph and sources, so --traces takes no option about them");
    } else if (request_.results_only) {
      request_.seed = announce_seed();
    }
    request_.question = question;
    request_.threads = jobs;
    if (list_jobs_) return print_jobs();
    return traces_.empty() ? report_client(*this, request_)
                           : report_traces(*this, request_, traces_);
  }

 private:
  [[nodiscard]] Exit print_jobs() const {
    const JobPlan plan(request_);
    OutputFile output("-");
    for (std::size_t k = 0; k < plan.size(); ++k) {
      throw_if_interrupted();
      output.write(stored_job_line(plan[k]));
    }
    output.commit();
    return Exit::holds;
  }

  void choose_graphs() {
    for (const std::string& name : graph_names_) {
      graph.name = name;
      for (Header& header : graph.load_all(request_.seed)) {
        question.graphs.push_back(std::move(header));
      }
    }
    const std::vector<std::string>& named = graph.source_names;
    const bool ours = question.graphs.empty() || question.most_vertices;
    if (question.most_sources && (!named.empty() || !ours)) {
      fail(
          "--sources draws the sources of our graphs; name those of a --graph with --source, and "
          "give only one of the two");
    }
    if (!ours) return;
    if (!named.empty()) question.most_sources = named.size();
    std::vector<Vertex>& numbers = request_.source_numbers;
    for (const std::string& name : question.graphs.empty() ? named : std::vector<std::string>()) {
      const std::uint64_t number = parse_whole(name).value_or(most_sources_on_ours);
      if (number >= most_sources_on_ours || std::ranges::count(numbers, number) > 0) {
        fail("without --graph, --source takes different numbers from 0 to {}, not {}",
             most_sources_on_ours - 1, excerpt(name));
      }
      numbers.push_back(static_cast<Vertex>(number));
    }
  }

  OracleRequest request_;
  std::vector<std::string> traces_;
  std::vector<std::string> graph_names_;
  bool list_jobs_ = false;
};

}  // namespace

std::unique_ptr<Command> oracle_command() { return std::make_unique<OracleCommand>(); }

}  // namespace dispersal
