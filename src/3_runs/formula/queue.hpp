#pragma once

#include "src/3_runs/formula/term.hpp"

namespace dispersal {

// Gives each binder of robots its QueuePlan. The queue has no end, but its robots differ only in
// their indices, so a body changes only near the head, near a robot that is named, and at a
// breakpoint. Where the breakpoints cannot be found, an outermost `forall` is sampled and any other
// binder is an Error.
void plan_queues(Term& formula, Where where);
// For those within the binder, none of which may be sampled.
void plan_inner_queues(Term& binder, Where where);

}  // namespace dispersal
