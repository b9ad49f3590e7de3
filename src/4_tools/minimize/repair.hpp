#pragma once

#include "src/3_runs/question/question.hpp"

namespace dispersal {

struct Repaired {
  std::optional<Trace> trace{};  // Up to the event that breaks the question's claim, if one does.
  Count work = 0;                // Events played.
};

// Makes a legal run of a plan that edits have left illegal. Of each planned event it keeps the
// robot, and the target and the crash where the rule allows them. It adds the events that rounds
// or first-come entry demand. With `renumber`, the times become 1, 2, ...
Repaired repair(const Trace& plan, const Question& question, bool renumber);

}  // namespace dispersal
