#pragma once

#include <functional>

#include "src/2_files/formats/reading.hpp"

namespace dispersal {

// Reads the file once for each answer to each Doubt. If the plainest reading works and no other
// gives a different graph, that is the result. Otherwise the error lists the readings, each with
// the flags that gave it: advice that was just followed cannot be wrong.
GraphFile read_unrivalled(std::string_view file, const ReadOptions& options,
                          const std::function<GraphFile(const ReadOptions&)>& read);

}  // namespace dispersal
