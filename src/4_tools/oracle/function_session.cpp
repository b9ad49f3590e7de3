#include <cmath>
#include <condition_variable>
#include <thread>
#include <typeinfo>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/4_tools/oracle/session.hpp"

namespace dispersal {
namespace {

// A function that hangs cannot be stopped. But its author can be told which job it hangs on.
class HangNotice {
 public:
  template <class Call>
  RunInMemory during(const OracleJob& job, double patience, const Call& call) {
    const std::shared_ptr<void> ended(nullptr, [this](void* /*unused*/) { watch(nullptr, 0); });
    watch(&job, patience);
    return call();
  }

 private:
  void watch(const OracleJob* job, double patience) {
    const std::lock_guard lock(mutex_);
    job_ = job;
    patience_ = patience;
    started_ = {};
  }

  void keep_looking(const std::stop_token& stop) {
    std::condition_variable_any never;
    std::unique_lock lock(mutex_);
    while (!stop.stop_requested()) {
      never.wait_for(lock, stop, std::chrono::milliseconds(50), [] { return false; });
      if (job_ == nullptr || started_.seconds() < patience_) continue;
      constexpr std::size_t most_shown = 2000;
      note(fmt::format("note: after {:.3g} s, the simulator has not returned from the job {}",
                       patience_, trim(job_line(*job_)).substr(0, most_shown)));
      job_ = nullptr;
    }
  }

  std::mutex mutex_;
  const OracleJob* job_ = nullptr;
  double patience_ = 0;
  Stopwatch started_;
  std::jthread thread_{[this](const std::stop_token& stop) { keep_looking(stop); }};
};

class FunctionSession final : public Session {
 public:
  FunctionSession(SimulatorFunction function, ConformanceTests& tests)
      : function_(std::move(function)), tests_(tests) {}

  std::optional<Failure> run(const OracleJob& job, double patience, bool counts) override {
    job_ = job;
    judged_ = false;
    try {
      const RunInMemory& run = answer(patience);
      judged_ = true;
      tests_.add_run(job, run, counts, most_events_of_job(job.setting()));
      return std::nullopt;
    } catch (const Failure& failure) {
      return with_latest_job(failure);
    }
  }

  std::optional<Failure> finish() override { return std::nullopt; }

  [[nodiscard]] Failure with_latest_job(Failure failure) const override {
    failure.job = job_;
    failure.played = judged_ ? tests_.played() : std::vector<Event>();
    failure.output = output();
    return failure;
  }

  [[nodiscard]] std::string output() const override {
    std::string text = job_line(job_);
    if (!run_) return text;
    for (const Event& event : run_->events) text += event_line(event, job_.setting().queues());
    const EndLine& end = run_->end;
    text += fmt::format(R"({{"end":true,"events":{})", end.events);
    if (end.crashes) text += fmt::format(R"(,"crashes":{})", *end.crashes);
    for (const auto& [key, time] : stated_times(end)) {
      if (time && *time) text += fmt::format(R"(,"{}":{})", key, **time);
    }
    return text + "}\n";
  }

 private:
  static std::array<std::pair<const char*, EndLine::Stated>, 2> stated_times(const EndLine& end) {
    return {{{"makespan", end.makespan}, {"slow_makespan", end.slow_makespan}}};
  }

  // Throws Failure for an answer that could not be written as a trace.
  const RunInMemory& answer(double patience) {
    run_.reset();
    try {
      run_ = notice_.during(job_, patience, [&] { return function_(public_form(job_)); });
    } catch (const std::exception& error) {
      throw Failure{fmt::format("threw {}", typeid(error).name()),
                    "it threw an exception: " + printable(error.what())};
    }
    try {
      validate(run_->events);
      for (const auto& [key, time] : stated_times(run_->end)) {
        if (time && *time && !std::isfinite(**time)) fail("its {} is {}", key, **time);
      }
      if (run_->end.crashes.value_or(0) < 0) fail("its number of crashes is negative");
    } catch (const Error& error) {
      throw Failure{"junk", fmt::format("it returned what is no run: {}", error.what())};
    }
    return *run_;
  }

  SimulatorFunction function_;
  ConformanceTests& tests_;
  OracleJob job_;
  std::optional<RunInMemory> run_;
  bool judged_ = false;
  HangNotice notice_;
};

}  // namespace

Job public_form(const OracleJob& job) {
  return {job.setting(),
          job.header.seed.value_or(0),
          std::string(job.policy.adversary->name),
          job.policy.ties,
          job.until,
          job.horizon,
          job.header.labels};
}

SessionStarter sessions_of(const SimulatorFunction& function) {
  return [function](ConformanceTests& tests) {
    return std::make_unique<FunctionSession>(function, tests);
  };
}

}  // namespace dispersal
