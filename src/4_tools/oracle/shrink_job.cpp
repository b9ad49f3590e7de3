#include <algorithm>

#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/4_tools/oracle/oracle.hpp"
#include "src/4_tools/shrink/edits.hpp"

namespace dispersal {
namespace {

class JobShrinker {
 public:
  JobShrinker(const OracleRequest& request, const SessionStarter& start_session,
              const JobPlan& plan, Failure failure, PlanProgress reached)
      : request_(request),
        start_session_(start_session),
        plan_(plan),
        best_(std::move(failure)),
        place_(reached.job),
        tests_(request),
        full_patience_(reached.patience),
        // Each hang costs a whole timeout, and by now we know how fast the client is.
        patience_(std::min(reached.patience, 0.5 + 3 * reached.slowest_job)) {}

  Failure run() {
    if (best_.kind == "exit") return std::move(best_);
    if (!best_.test.empty()) {
      deadline_ = Deadline(request_.shrink_seconds);
      find_smallest_witness();
      return std::move(best_);
    }
    std::string remark = isolate();
    deadline_ = Deadline(request_.shrink_seconds);
    shorten_history();
    while (shrink_once()) {
    }
    attempt(best_.job, true);
    if (!best_.earlier.empty()) {
      remark = fmt::format(
          "The job passes by itself, and fails only after {} in the same process, saved before it. "
          "Likely cause: something is not reset between jobs",
          counted(std::ssize(best_.earlier), "earlier job"));
    }
    if (!remark.empty()) best_.reason += ". " + remark;
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool alike(const std::optional<Failure>& failure) const {
    return failure && failure->kind == best_.kind;
  }

  OracleJob reseeded(OracleJob job) {
    job.header.seed = job_seed(request_.seed, ++seeds_used_);
    return job;
  }

  // The old process goes first, with all that it has started.
  void restart() {
    session_.reset();
    session_ = start_session_(tests_);
  }

  // Runs them in a new process, and keeps the failure if it is the same one.
  bool fails_afresh(const std::vector<OracleJob>& earlier, const OracleJob& job, double patience) {
    restart();
    for (std::size_t k = 0; k <= earlier.size(); ++k) {
      std::optional<Failure> failure =
          session_->run(k < earlier.size() ? earlier[k] : job, patience, false);
      events_written_ = session_->output();
      events_written_.erase(0, events_written_.find('\n') + 1);
      if (!failure) continue;
      session_.reset();
      if (!alike(failure)) return false;
      failure->earlier.assign(earlier.begin(), earlier.begin() + static_cast<std::ptrdiff_t>(k));
      best_ = std::move(*failure);
      return true;
    }
    return false;
  }

  // Finds what it takes to repeat the failure. Returns a remark if nothing does.
  std::string isolate() {
    const double patience = best_.kind == "hang" ? patience_ : full_patience_;
    const OracleJob job = best_.job;
    const Stopwatch watch;
    const bool alone = fails_afresh({}, job, patience);
    if (best_.kind != "hang") {
      patience_ = std::min(full_patience_, std::max(patience_, 0.5 + 3 * watch.seconds()));
    }
    if (alone) return "";

    const std::string first = events_written_;
    if (fails_afresh({}, job, patience) || events_written_ != first ||
        (job.setting().clock == Clock::async && !fails_afresh({}, reseeded(job), patience) &&
         events_written_ == first)) {
      repeatable_ = false;
      return "Its runs do not follow the job's seed, so the saved job may not repeat this";
    }
    if (best_.job.header.seed != job.header.seed) return "";
    for (std::size_t count = 1; count < 4 * place_; count *= 4) {
      std::vector<OracleJob> earlier;
      for (std::size_t k = place_ - std::min(count, place_); k < place_; ++k) {
        earlier.push_back(plan_[k]);
      }
      if (fails_afresh(earlier, job, patience)) return "";
    }
    repeatable_ = false;
    return "It did not fail again on the same jobs, so the saved job may not repeat this";
  }

  void shorten_history() {
    for (std::size_t count = (best_.earlier.size() + 1) / 2; count > 0; count /= 2) {
      for (std::size_t k = 0; k < best_.earlier.size() && !deadline_.passed();) {
        std::vector<OracleJob> fewer = best_.earlier;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(k),
                    fewer.begin() + static_cast<std::ptrdiff_t>(std::min(k + count, fewer.size())));
        if (!fails_afresh(fewer, OracleJob(best_.job), patience_)) k += count;
      }
    }
  }

  // One process serves for many tries, but what is kept must fail in a new one.
  bool fails(const OracleJob& job, std::size_t most_events) {
    if (!best_.earlier.empty()) return fails_afresh(std::vector(best_.earlier), job, patience_);
    const bool fresh = session_ == nullptr;
    if (fresh) restart();
    std::optional<Failure> failure = session_->run(job, patience_, false);
    if (!failure) return false;
    session_.reset();
    if (!alike(failure) || failure->played.size() > most_events) return false;
    if (repeatable_ && !fresh) return fails_afresh({}, job, patience_);
    best_ = std::move(*failure);
    return true;
  }

  // Runs the job under several seeds. With `for_length` it must also fail sooner, and tries them
  // all.
  bool attempt(std::optional<OracleJob> job, bool for_length = false) {
    if (!job) return false;
    progress_.show([&] { return fmt::format("shrinking: {} vertices", best_.job.vertices()); });
    if (for_length && (best_.kind == "hang" || !best_.earlier.empty())) return false;
    job->header.seed = best_.job.header.seed;
    const Vertex seeds = for_length ? 8 : 2 + 200 / (job->vertices() + 4);
    for (Vertex k = 0; k < seeds && !deadline_.passed(); ++k) {
      if (for_length) {
        if (best_.played.size() > 1) fails(reseeded(*job), best_.played.size() - 1);
      } else if (fails(k == 0 ? *job : reseeded(*job), ~std::size_t{0})) {
        return true;
      }
    }
    return false;
  }

  bool shrink_once() {
    const Trace trace{best_.job.header};
    const double c = trace.header.setting.c.value_or(0);
    if (c > 0 && !request_.question.c && attempt(request_.job_on(trace.header, 0))) return true;
    if (request_.is_users(best_.job)) return false;

    const auto edited = [&](const std::optional<Trace>& plan) {
      // With several sources an edit may cut the graph in two, and a job's graph is connected.
      return plan && reaches_all(*plan->header.setting.graph, {0}) &&
             attempt(request_.fitted(plan->header, c));
    };
    const Graph& graph = *trace.header.setting.graph;
    const Vertex n = graph.size();
    // Only settling events matter here, and the last event may be the illegal one.
    Trace played{trace.header, best_.played};
    if (!played.events.empty()) played.events.pop_back();
    std::erase_if(played.events, [](const Event& event) { return event.act != Act::settle; });
    for (Vertex fewer = n / 2; fewer > 0 && !deadline_.passed(); fewer /= 2) {
      if (n - fewer >= request_.sources() && edited(keep_first_vertices(played, n - fewer))) {
        return true;
      }
    }
    for (Vertex v = n; v-- > 0 && !deadline_.passed();) {
      if (edited(drop_vertex(trace, v))) return true;
      if (graph.neighbours(v).size() == 2 && edited(contract(trace, v, graph.neighbours(v)[0]))) {
        return true;
      }
    }
    const std::vector<Edge> edges = graph.edges();
    return std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
      return !deadline_.passed() && edited(drop_edge(trace, edge));
    });
  }

  // A wrong law shows only over many runs. Look for the smallest job that shows it by itself.
  void find_smallest_witness() {
    std::vector<OracleJob> candidates =
        request_.has_our_graphs() ? reference_jobs(request_) : std::vector<OracleJob>();
    candidates.push_back(best_.worst.value_or(best_.job));
    for (const OracleJob& job : candidates) {
      if (deadline_.passed()) return;
      ConformanceTests tests(request_);
      const std::unique_ptr<Session> session = start_session_(tests);
      for (Count runs = 1, look = 1; runs <= 12'000 && !deadline_.passed(); ++runs) {
        if (session->run(reseeded(job), full_patience_, true)) return;
        if (runs < look) continue;
        look += 1 + look / 4;
        if (runs > 100 && !tests.applied(best_.test)) break;
        if (!tests.rejection(best_.test)) continue;
        best_ = session->with_latest_job(best_);
        best_.reason += ". The saved job alone shows it, under " + counted(runs, "seed");
        return;
      }
    }
  }

  const OracleRequest& request_;
  const SessionStarter& start_session_;
  const JobPlan& plan_;
  Failure best_;
  std::size_t place_;
  ConformanceTests tests_;
  double full_patience_;
  double patience_;
  Deadline deadline_{0};
  std::unique_ptr<Session> session_;
  std::string events_written_;  // By the latest new process, for its last job.
  bool repeatable_ = true;
  std::uint64_t seeds_used_ = 1U << 30U;
  Progress progress_;
};

}  // namespace

Failure shrink_failure(const OracleRequest& request, const SessionStarter& start_session,
                       const JobPlan& plan, Failure failure, PlanProgress reached) {
  return JobShrinker(request, start_session, plan, std::move(failure), reached).run();
}

}  // namespace dispersal
