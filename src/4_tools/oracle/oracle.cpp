#include "src/4_tools/oracle/oracle.hpp"

#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/4_tools/oracle/jobs.hpp"

namespace dispersal {

Judgement judge_client(const Trial& trial) {
  const std::vector<Header> jobs = oracle_jobs(trial.seed, trial.small_jobs);
  DistributionJudge judge;
  Session session(trial.command, trial.timeout);
  Judgement result{.tests = judge.tests()};
  Progress progress;
  for (const Header& job : jobs) {
    const Stopwatch watch;
    result.failure = session.run(job, &judge);
    result.events = session.events();
    ++result.jobs;
    if (result.failure) return result;
    result.slowest_job = std::max(result.slowest_job, watch.seconds());
    // Looking costs more than a small job, and looking less often loses nothing but time.
    const auto rejection =
        result.jobs % 200 == 0 || &job == &jobs.back() ? judge.rejection() : std::nullopt;
    if (rejection) {
      result.failure = session.blame("distribution " + rejection->test,
                                     rejection->test + ": " + rejection->finding);
      return result;
    }
    progress.show([&] {
      return fmt::format("job {} of {}, on {} vertices", with_commas(result.jobs),
                         with_commas(std::ssize(jobs)), job.setting.graph->size());
    });
  }
  result.failure = session.finish();
  return result;
}

Trace trace_of(const Failure& failure) {
  Trace trace{failure.job};
  try {
    LineReader input(bytes_of(failure.output), "its output");
    TraceReader reader(input, Framing::protocol);
    for (std::optional<Event> event;
         std::ssize(trace.events) < failure.events && (event = reader.next());) {
      trace.events.push_back(*event);
    }
  } catch (const Error&) {
    return trace;  // The reason for the failure already says what is wrong with the rest.
  }
  return trace;
}

}  // namespace dispersal
