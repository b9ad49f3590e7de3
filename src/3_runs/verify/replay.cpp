#include "src/3_runs/verify/replay.hpp"

#include <cmath>

#include "src/1_ground/model/umpire.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/verify/explain.hpp"

namespace dispersal {
namespace {

template <class Next>
Replay follow(const Header& header, const Claims& claims, Step stepper, const Watcher& watch,
              Next next) {
  Monitor monitor(claims, header.setting, stepper);
  Umpire umpire(header.setting);
  const Coupling& state = monitor.state();
  Replay result{.explanations = std::vector<std::string>(claims.size())};
  while (const std::optional<Event> event = next()) {
    if (const auto refused = umpire.refusal(state, *event)) {
      result.illegal = {state.events + 1, describe_refusal(header, state, *event, *refused),
                        refused};
      break;
    }
    if (watch) watch(state, *event);
    const bool broken = monitor.apply(*event);
    umpire.observe(state);
    if (!broken) continue;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      const std::optional<Violation>& violation = monitor.tallies()[k].violation;
      if (violation && violation->event == state.events) {
        result.explanations[k] = explain(claims[k], *violation, header, state);
      }
    }
  }
  result.state = state;
  result.tallies = monitor.tallies();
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

std::optional<Illegal> wrong_end_line(const EndLine& end, const Coupling& state) {
  const auto wrong = [&](std::string_view key, const auto& stated, const auto& actual) {
    return Illegal{state.events + 1, fmt::format(R"(the end line says "{}":{}, but the run has {})",
                                                 key, stated, actual)};
  };
  const auto time = [](const std::optional<Time>& t) { return t ? fmt::format("{}", *t) : "null"; };
  if (end.events != state.events) return wrong("events", end.events, state.events);
  if (end.crashes && *end.crashes != state.crashes) {
    return wrong("crashes", *end.crashes, state.crashes);
  }
  const auto wrong_time = [&](std::string_view key, const std::optional<Time>& stated,
                              const std::optional<Time>& actual) {
    Illegal illegal = wrong(key, time(stated), time(actual));
    if (stated && actual && is_rounding_of(*stated, *actual)) {
      illegal.reason += ": one of the two is rounded. " + std::string(advice_on_rounding);
    }
    return illegal;
  };
  if (end.makespan && *end.makespan != state.makespan) {
    return wrong_time("makespan", *end.makespan, state.makespan);
  }
  if (end.slow_makespan && *end.slow_makespan != state.slow_makespan) {
    Illegal illegal = wrong_time("slow_makespan", *end.slow_makespan, state.slow_makespan);
    if (!state.slow_makespan && state.makespan) {
      illegal.reason += ": " + std::string(advice_on_stays);
    }
    return illegal;
  }
  return std::nullopt;
}

Replay replay_trace(TraceReader& reader, const Claims& claims, const Watcher& watch) {
  Replay result = follow(reader.header(), claims, step, watch, [&] { return reader.next(); });
  if (result.illegal) return result;
  const std::optional<EndLine>& end = reader.end_line();
  result.cut_short = !end;
  if (end) result.illegal = wrong_end_line(*end, result.state);
  return result;
}

Replay replay_trace(const Trace& trace, const Claims& claims, Step stepper) {
  return follow(trace.header, claims, stepper, {}, [&, k = std::size_t{0}]() mutable {
    return k < trace.events.size() ? std::optional(trace.events[k++]) : std::nullopt;
  });
}

}  // namespace dispersal
