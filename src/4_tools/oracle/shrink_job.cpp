#include "src/1_ground/support/progress.hpp"
#include "src/4_tools/minimize/edits.hpp"
#include "src/4_tools/oracle/jobs.hpp"
#include "src/4_tools/oracle/oracle.hpp"

namespace dispersal {
namespace {

class JobShrinker {
 public:
  JobShrinker(const Trial& trial, Failure failure, double slowest_job)
      : trial_(trial),
        best_(std::move(failure)),
        deadline_(trial.shrink_seconds),
        // Each hang costs a whole timeout, and by now we know how fast the client is.
        timeout_(std::min(trial.timeout, 0.5 + 3 * slowest_job)) {}

  Failure run() {
    if (best_.kind.starts_with(distribution)) {
      find_smallest_witness();
    } else if (best_.kind != "exit") {
      while (shrink_once()) {
      }
      attempt(Trace{best_.job}, true);
    }
    return std::move(best_);
  }

 private:
  static constexpr std::string_view distribution = "distribution ";

  Session& session() {
    if (!session_) session_ = std::make_unique<Session>(trial_.command, timeout_);
    return *session_;
  }

  Header reseeded(Header job) {
    job.seed = job_seed(trial_.seed, ++seeds_used_);
    return job;
  }

  // Runs the job under several seeds. With `for_length` it must also fail sooner, and tries them
  // all.
  bool attempt(const std::optional<Trace>& plan, bool for_length = false) {
    if (!plan) return false;
    progress_.show(
        [&] { return fmt::format("shrinking: {} vertices", best_.job.setting.graph->size()); });
    const Vertex n = plan->header.setting.graph->size();
    const Vertex seeds =
        for_length ? (best_.kind == "hang" || best_.events <= 1 ? 0 : 8) : 2 + 200 / (n + 4);
    for (Vertex k = 0; k < seeds && !deadline_.passed(); ++k) {
      std::optional<Failure> failure =
          session().run(k == 0 && !for_length ? plan->header : reseeded(plan->header));
      if (!failure) continue;
      session_.reset();
      if (failure->kind != best_.kind || (for_length && failure->events >= best_.events)) continue;
      best_ = std::move(*failure);
      if (!for_length) return true;
    }
    return false;
  }

  bool shrink_once() {
    const Trace trace{best_.job};
    const Graph& graph = *trace.header.setting.graph;
    const Vertex n = graph.size();
    if (trace.header.setting.c > 0) {
      Trace calm = trace;
      calm.header.setting.c = 0;
      if (attempt(calm)) return true;
    }
    const Trace played = trace_of(best_);
    for (Vertex fewer = n / 2; fewer > 0; fewer /= 2) {
      if (attempt(keep_first_vertices(legal_targets_only(played), n - fewer))) return true;
    }
    for (Vertex v = n; v-- > 0 && !deadline_.passed();) {
      if (attempt(drop_vertex(trace, v))) return true;
      if (graph.neighbours(v).size() == 2 && attempt(contract(trace, v, graph.neighbours(v)[0]))) {
        return true;
      }
    }
    for (const Edge& edge : graph.edges()) {
      if (!deadline_.passed() && attempt(drop_edge(trace, edge))) return true;
    }
    return false;
  }

  // The last event may be the illegal one, with a target that is no vertex.
  static Trace legal_targets_only(Trace trace) {
    if (!trace.events.empty()) trace.events.pop_back();
    return trace;
  }

  // A wrong law shows only over many runs. Look for the smallest job that shows it by itself.
  void find_smallest_witness() {
    std::vector<Header> candidates = reference_jobs();
    candidates.push_back(best_.job);
    const std::string test = best_.kind.substr(distribution.size());
    for (const Header& job : candidates) {
      DistributionJudge judge;
      for (int runs = 1; runs <= 12'000 && !deadline_.passed(); ++runs) {
        if (session().run(reseeded(job), &judge)) return;
        const auto rejection = runs % 100 == 0 ? judge.rejection(test) : std::nullopt;
        if (!rejection) continue;
        best_ = session().blame(best_.kind,
                                fmt::format("{}. The saved job alone shows it, under {} seeds: {}",
                                            best_.reason, runs, rejection->finding));
        return;
      }
    }
  }

  const Trial& trial_;
  Failure best_;
  Deadline deadline_;
  double timeout_;
  std::unique_ptr<Session> session_;
  std::uint64_t seeds_used_ = 1U << 24U;
  Progress progress_;
};

}  // namespace

Failure shrink_failure(const Trial& trial, Failure failure, double slowest_job) {
  return JobShrinker(trial, std::move(failure), slowest_job).run();
}

}  // namespace dispersal
