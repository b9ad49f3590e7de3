#include "src/4_tools/oracle/session.hpp"

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/3_runs/verify/replay.hpp"

namespace dispersal {
namespace {

// Several times the events of a full trace that runs to twice the theorem's bound.
Count most_events(const Setting& setting) {
  const double time = 2 * proof_bound(setting.graph->size(), setting.c.value_or(0)) + 400;
  return static_cast<Count>(time * time);
}

bool same_job(const Header& echo, const Header& job) {
  // Names and positions are the client's own business.
  return header_line({echo.setting, {}, echo.seed ? echo.seed : job.seed}) == header_line(job);
}

}  // namespace

Session::Session(const std::vector<std::string>& command, double timeout)
    : client_(command, timeout),
      input_([this](std::span<char> buffer) { return client_.read(buffer); }, "its output") {}

Failure Session::blame(std::string kind, std::string reason) const {
  return {std::move(kind),  std::move(reason), job_,
          client_.output(), job_events_,       client_.errors()};
}

Failure Session::died() {
  const std::string how = client_.await_exit();
  return blame("died",
               fmt::format("it {} before the end line of its trace", how.empty() ? "exited" : how));
}

template <class Work>
std::optional<Failure> Session::guarded(Work work) {
  try {
    return work();
  } catch (const ClientFault& fault) {
    return blame(fault.kind(), fault.what());
  } catch (const Error& error) {
    if (client_.output_ended() && trim(client_.output()).empty()) return died();
    return blame(
        "junk",
        fmt::format("it printed what is no trace (debugging text belongs on standard error): {}",
                    error.what()));
  }
}

std::optional<Failure> Session::judge_trace(DistributionJudge* judge) {
  const Setting& setting = job_.setting;
  TraceReader reader(input_, Framing::protocol);
  if (!same_job(reader.header(), job_)) {
    return blame("header", "its trace does not start with the job's header");
  }

  Coupling state = start_with(setting, in::g);
  const Count most = most_events(setting);
  while (const auto event = reader.next()) {
    ++events_;
    if (++job_events_ > most) {
      return blame("flood",
                   fmt::format("it floods: over {} events and no end line", with_commas(most)));
    }
    if (const auto refused = refusal(setting, state, *event)) {
      return blame(fmt::format("illegal {}", static_cast<int>(*refused)),
                   fmt::format("event {} is illegal: {}", job_events_,
                               describe_refusal(job_, state, *event, *refused)));
    }
    if (event->to && event->act != Act::crash && within_budget(setting, state, event->time)) {
      return blame(
          "duty",
          fmt::format(
              "event {}: {} at t = {}, but the eager adversary must crash it: the budget is "
              "{}, and {} spent",
              job_events_, describe_event(job_, *event), event->time,
              crash_budget(setting, event->time), state.crashes));
    }
    if (judge != nullptr) judge->observe(state, *event);
    step(state, *event);
  }
  const std::optional<EndLine>& end = reader.end_line();
  if (!end) return died();
  if (!state.makespan) {
    return blame("short",
                 fmt::format("its trace ends before the makespan, with {} of {} vertices settled",
                             state.g.census.settled, setting.graph->size()));
  }
  if (const auto wrong = wrong_end_line(*end, state)) return blame("end line", wrong->reason);
  if (judge != nullptr) judge->finish_run(setting, state);
  return std::nullopt;
}

std::optional<Failure> Session::run(const Header& job, DistributionJudge* judge) {
  job_ = job;
  job_events_ = 0;
  client_.send(header_line(job), 200 * static_cast<std::size_t>(most_events(job.setting)));
  return guarded([&] { return judge_trace(judge); });
}

std::optional<Failure> Session::finish() {
  client_.close_input();
  return guarded([&]() -> std::optional<Failure> {
    while (const auto line = input_.next()) {
      if (!trim(*line).empty()) {
        return blame("exit", "after its last trace it printed " + excerpt(*line));
      }
    }
    const std::string how = client_.await_exit();
    if (how.empty()) return std::nullopt;
    return blame("exit", "after its last trace it " + how);
  });
}

}  // namespace dispersal
