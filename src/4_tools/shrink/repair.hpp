#pragma once

#include "src/3_runs/question/question.hpp"

namespace dispersal {

struct Repaired {
  // Up to the event that breaks the question's claim, if one does. Without a claim, the whole run.
  std::optional<Trace> trace{};
  Count work = 0;                  // Events played.
  std::optional<Count> altered{};  // The first planned event that could not stay as it was, from 1.
};

// What becomes of the times, outside rounds.
enum class Times : std::uint8_t {
  planned,
  whole,   // Rounded up.
  counted  // 1, 2, ..., but a crash waits for its budget.
};

// Makes a legal run of a plan that edits have left illegal, and one that the question's c,
// adversary and ties allow. Of each planned event it keeps the robot, and the target and the crash
// where it can. It adds the events that first-come entry demands, and makes rounds full.
Repaired repair(const Trace& plan, const Question& question, Times times = Times::planned);

// Whether the question's adversary crashes robots as the time allows it to.
bool spends_budget(const Question& question, const Setting& setting);

// With the planned times, or failing that with counted ones.
std::optional<Trace> repair_at_any_times(const Trace& plan, const Question& question);

}  // namespace dispersal
