#pragma once

#include <memory>

#include "src/2_files/trace/reader.hpp"
#include "src/3_runs/fast/event_line.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/3_runs/verify/plain_checker.hpp"

// The one place that chooses between the plain way and the fast way.
namespace dispersal {

// The fast way keeps up only the environments that are `needed`.
inline std::unique_ptr<RunChecker> checker_for(const Question& question, const Setting& setting,
                                               unsigned needed = in::all) {
  if (question.plain) return std::make_unique<PlainChecker>(question, setting);
  return std::make_unique<FastChecker>(question, setting, needed);
}

inline TraceReader::Shortcut reading_shortcut(const Question& question) {
  return question.plain ? nullptr : read_event_line;
}

}  // namespace dispersal
