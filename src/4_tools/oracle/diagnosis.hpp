#pragma once

#include "src/4_tools/oracle/makespan_tests.hpp"

namespace dispersal {

// For results that the tests reject: names the job on which they are furthest off, and the known
// variants of the model that fit them. It has no part in the verdict.
void diagnose_results(const MakespanTests& tests, Failure& failure);

}  // namespace dispersal
