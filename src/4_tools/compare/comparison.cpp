#include "src/4_tools/compare/comparison.hpp"

#include <algorithm>
#include <limits>

#include "src/3_runs/theory/bound.hpp"

namespace dispersal {

GuaranteeStatus guarantee_status(Mission mission, bool slow, double confidence) {
  mission.slow = slow;
  try {
    return {guarantee(mission, confidence)};
  } catch (const NoGuarantee& error) {
    return {.why_none = error.what()};
  }
}

std::string guarantee_name(const Mission& mission, double confidence) {
  return percent_text(mission.clock == Clock::sync ? 1 : confidence) + " guarantee";
}

std::vector<Time> times_of(const std::vector<RunResult>& runs, bool slow) {
  std::vector<Time> times;
  times.reserve(runs.size());
  for (const auto& [outcome, moves, early_crashes] : runs) {
    times.push_back((slow ? outcome.slow_makespan : outcome.makespan)
                        .value_or(std::numeric_limits<Time>::infinity()));
  }
  return times;
}

Count later_than(const std::vector<Time>& times, Time limit) {
  return std::count_if(times.begin(), times.end(), [&](Time time) { return time > limit; });
}

Comparison compare_with_guarantee(const Sample& sample, double confidence) {
  const auto judged = [&](bool slow) {
    GuaranteeStatus status = guarantee_status(sample.mission, slow, confidence);
    if (status.guarantee) {
      status.late = later_than(times_of(sample.runs, slow), status.guarantee->time);
    }
    return status;
  };
  return {&sample, summarize_runs(sample.runs, sample.mission.vertices), judged(false),
          judged(true)};
}

}  // namespace dispersal
