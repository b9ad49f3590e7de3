#include "src/3_runs/run/replay.hpp"

#include <cmath>

#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/run/checker_for.hpp"
#include "src/3_runs/verify/explain.hpp"

namespace dispersal {
namespace {

template <class Next>
ReplayResult follow(const Header& header, const Question& question, Next next,
                    const StateListener& listener = {}) {
  const Claims& claims = question.claims;
  const auto checker = checker_for(question, header.setting);
  const Coupling& state = checker->state();
  ReplayResult result;
  std::vector<std::string> explanations(claims.size());
  while (const std::optional<Event> event = next()) {
    if (const std::optional<Refusal> refused = checker->refusal(*event)) {
      result = {.illegal_event = state.events + 1,
                .reason = describe_refusal(header, state, *event, *refused),
                .refusal = refused};
      break;
    }
    const bool broken = checker->apply(*event);
    if (listener) listener(state);
    if (!broken) continue;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      const std::optional<Violation>& violation = checker->tallies()[k].violation;
      if (violation && violation->event == state.events) {
        explanations[k] = explain(claims[k], *violation, header, state);
      }
    }
  }
  result.state = state;
  const bool thinned =
      header.setting.clock == Clock::sync && state.events > 0 &&
      static_cast<double>(state.events) < turns_up_to(state.last, state.g.queues());
  for (std::size_t k = 0; k < claims.size(); ++k) {
    Result& said = result.claims.emplace_back(
        result_of(claims[k], checker->tallies()[k], {dropped_out(state), state.crashes > 0}));
    said.explanation = explanations[k];
    if (thinned && sees_stays(claims[k]) && said.verdict != Verdict::not_applicable) {
      add_remark(said, "the trace's rounds are not full");
    }
    if (result.illegal_event && said.verdict == Verdict::holds) {
      add_remark(said, "only before the illegal event");
    }
    answer_sometimes(claims[k], false, said);
  }
  result.verdict =
      result.illegal_event ? Verdict::violated : overall_verdict(question, result.claims);
  return result;
}

// Whether one is the other as a float, or with fewer decimals.
bool is_rounding_of(Time a, Time b) {
  if (static_cast<float>(a) == static_cast<float>(b)) return true;
  for (int decimals = 1; decimals <= 15; ++decimals) {
    const double scale = std::pow(10, decimals);
    if (std::round(a * scale) / scale == b || std::round(b * scale) / scale == a) return true;
  }
  return false;
}

}  // namespace

double turns_up_to(const Event& turn, RobotId queues) {
  const double whole_indices = turn.time * (turn.time + 1) / 2 - index_of(turn.robot, queues);
  return whole_indices * queues + queue_of(turn.robot, queues) + 1;
}

std::optional<std::string> wrong_end_line(const EndLine& end, const Coupling& state) {
  const auto wrong = [&](std::string_view key, const auto& stated, const auto& actual) {
    return fmt::format(R"(the end line says "{}":{}, but the run has {})", key, stated, actual);
  };
  const auto time = [](const std::optional<Time>& t) { return t ? fmt::format("{}", *t) : "null"; };
  if (end.events != state.events) return wrong("events", end.events, state.events);
  if (end.crashes && *end.crashes != state.crashes) {
    return wrong("crashes", *end.crashes, state.crashes);
  }
  const auto wrong_time = [&](std::string_view key, const std::optional<Time>& stated,
                              const std::optional<Time>& actual) {
    std::string reason = wrong(key, time(stated), time(actual));
    if (stated && actual && is_rounding_of(*stated, *actual)) {
      reason += ": one of the two is rounded. " + std::string(advice_on_rounding);
    }
    return reason;
  };
  if (end.makespan && *end.makespan != state.makespan) {
    return wrong_time("makespan", *end.makespan, state.makespan);
  }
  if (end.slow_makespan && *end.slow_makespan != state.slow_makespan) {
    std::string reason = wrong_time("slow_makespan", *end.slow_makespan, state.slow_makespan);
    if (!state.slow_makespan && state.makespan) {
      reason += ": " + std::string(advice_on_stays);
    }
    return reason;
  }
  return std::nullopt;
}

ReplayResult replay_trace(TraceReader& reader, const Question& question,
                          const StateListener& listener) {
  Progress progress;
  Count read = 0;
  ReplayResult result = follow(
      reader.header(), question,
      [&, shortcut = reading_shortcut(question)] {
        if (++read % 4096 == 0) progress.show([&] { return with_commas(read) + " events"; });
        return reader.next(shortcut);
      },
      listener);
  if (result.illegal_event) return result;
  const std::optional<EndLine>& end = reader.end_line();
  if (!end) {
    result.cut_short = true;
    if (result.verdict == Verdict::holds) result.verdict = Verdict::inconclusive;
  } else if (const std::optional<std::string> reason = wrong_end_line(*end, result.state)) {
    result.illegal_event = result.state.events + 1;
    result.reason = *reason;
    result.verdict = Verdict::violated;
  }
  return result;
}

ReplayResult replay_trace(const Trace& trace, const Question& question) {
  return follow(trace.header, question, [&, k = std::size_t{0}]() mutable {
    return k < trace.events.size() ? std::optional(trace.events[k++]) : std::nullopt;
  });
}

void write_trace(const Trace& trace, OutputFile& file) {
  const ReplayResult replayed = replay_trace(trace, {});
  if (replayed.illegal_event) {
    fail(Where{file.name()}, "event {} is illegal: {}", *replayed.illegal_event, replayed.reason);
  }
  TraceWriter writer(file, trace.header);
  for (const Event& event : trace.events) writer.write(event);
  writer.finish(outcome_of(replayed.state));
}

void name_claim(Header& header, const ClaimWithTraits& claim) {
  header.claim = claim.id;
  header.formula = claim.formula;
}

bool accept_counterexample(Trace trace, const Question& question, Result& result) {
  Result replayed = std::move(replay_trace(trace, question).claims.front());
  if (!replayed.violation) return false;
  if (!replayed.violation->threw) replayed.verdict = Verdict::violated;  // Also for `sometimes`.
  name_claim(trace.header, question.claims.front());
  replayed.counterexample = std::move(trace);
  replayed.checks = result.checks;
  replayed.basis = result.basis;
  result = std::move(replayed);
  return true;
}

}  // namespace dispersal
