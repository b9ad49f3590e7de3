#include "src/4_tools/oracle/oracle.hpp"

#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

namespace {

std::optional<Failure> first_failure(const OracleRequest& request,
                                     const SessionStarter& start_session, const JobPlan& plan,
                                     ConformanceTests& tests, PlanProgress& reached) {
  // A test that has only just rejected overstates the error, and may not be the one that fits best.
  constexpr int settled_strength = 6;
  constexpr Count work_between_looks = 20'000;
  const std::unique_ptr<Session> session = start_session(tests);
  std::optional<Failure> rejected;
  Count next_look = 1'000;
  std::optional<Count> last_work;
  Progress progress;
  for (std::size_t k = 0; k < plan.size(); ++k) {
    const OracleJob job = plan[k];
    // Jobs grow several times over, and a client may print nothing until a run is over.
    const double patience =
        std::max(request.timeout, job.vertices() > 300 ? 40 * reached.slowest_job : 0);
    const Stopwatch watch;
    if (auto failure = session->run(job, patience, true)) {
      reached = {k, reached.slowest_job, patience};
      return failure;
    }
    reached.slowest_job = std::max(reached.slowest_job, watch.seconds());
    progress.show([&] {
      return fmt::format("job {} of {}, on {} vertices", with_commas(static_cast<Count>(k) + 1),
                         with_commas(static_cast<Count>(plan.size())), job.vertices());
    });
    if (tests.work() < next_look && k + 1 < plan.size()) continue;
    next_look =
        tests.work() + std::min(tests.work(), std::max(work_between_looks, tests.work() / 20));

    if (const std::optional<Failure> rejection = tests.rejection()) {
      // The job that is kept is one that fed this test.
      if (!rejected || rejected->test != rejection->test) {
        rejected = session->with_latest_job(*rejection);
        reached.patience = patience;
      }
      rejected->reason = rejection->reason;
      rejected->plot = rejection->plot;
      last_work = last_work.value_or(settled_strength * tests.work());
      if (rejection->strength >= settled_strength) break;
    }
    if (last_work && tests.work() >= *last_work) break;
  }
  return rejected ? rejected : session->finish();
}

}  // namespace

Count most_events_of_job(const Setting& setting) {
  const double time = 2 * proof_bound(setting.graph->size(), setting.c.value_or(0)) + 400;
  return static_cast<Count>(std::min(1e15, setting.queues() * time * time));
}

OracleReport test_simulator(const OracleRequest& request, const SessionStarter& start_session,
                            const std::function<void(const Failure&)>& found) {
  const JobPlan plan(request);
  ConformanceTests tests(request);
  PlanProgress reached;
  std::optional<Failure> failure = first_failure(request, start_session, plan, tests, reached);
  const Coverage coverage = tests.coverage();
  if (failure) {
    found(*failure);
    tests.diagnose(*failure);
    const Failure small =
        shrink_failure(request, start_session, plan, std::move(*failure), reached);
    return {Verdict::violated, small.reason, coverage, small};
  }
  if (!coverage.sample.suffices()) {
    return {Verdict::inconclusive,
            fmt::format("nothing is wrong in {}, but {}; raise --cases", coverage.totals("job"),
                        coverage.sample.lack()),
            coverage};
  }
  return {Verdict::holds, coverage.summary("job"), coverage};
}

}  // namespace dispersal
