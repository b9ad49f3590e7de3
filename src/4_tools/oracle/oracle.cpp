#include "src/4_tools/oracle/oracle.hpp"

#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

Breach breach_of(const Rejection& rejection) {
  return {"distribution", fmt::format("{}: {}. Likely cause: {}", rejection.test, rejection.finding,
                                      rejection.cause)};
}

Judgement judge_client(const Trial& trial, const Plan& plan) {
  // A test that has only just rejected overstates the error, and may not be the one that fits best.
  constexpr int settled_strength = 6;
  constexpr Count work_between_looks = 20'000;
  Judge judge = trial.new_judge();
  Session session(trial.command, judge);
  Judgement result;
  Count next_look = 1'000;
  std::optional<Count> last_work;
  Progress progress;
  for (std::size_t k = 0; k < plan.size(); ++k) {
    const Job job = plan[k];
    // Jobs grow several times over, and a client may print nothing until a run is over.
    const double patience =
        std::max(trial.timeout, job.vertices() > 300 ? 40 * result.slowest_job : 0);
    const Stopwatch watch;
    if (auto failure = session.run(job, patience, true)) {
      return {judge.grounds(), std::move(failure), k, result.slowest_job, patience};
    }
    result.slowest_job = std::max(result.slowest_job, watch.seconds());
    progress.show([&] {
      return fmt::format("job {} of {}, on {} vertices", with_commas(static_cast<Count>(k) + 1),
                         with_commas(static_cast<Count>(plan.size())), job.vertices());
    });
    if (judge.work() < next_look && k + 1 < plan.size()) continue;
    next_look =
        judge.work() + std::min(judge.work(), std::max(work_between_looks, judge.work() / 20));
    std::optional<Rejection> rejection = judge.rejection();
    if (rejection) {
      // The job that is kept is one that fed this test.
      if (!result.failure ||
          result.failure->rejection.value_or(Rejection()).test != rejection->test) {
        result.failure = session.blame({});
        result.patience = patience;
      }
      result.failure->breach = breach_of(*rejection);
      result.failure->rejection = rejection;
      last_work = last_work.value_or(settled_strength * judge.work());
    }
    if (judge.work() >= last_work.value_or(judge.work() + 1) ||
        (rejection && rejection->strength >= settled_strength)) {
      break;
    }
  }
  if (!result.failure) result.failure = session.finish();
  result.grounds = judge.grounds();
  return result;
}

}  // namespace dispersal
