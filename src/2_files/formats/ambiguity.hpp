#pragma once

#include <functional>

#include "src/2_files/formats/formats.hpp"

namespace dispersal {

// One way to read a file that allows several.
struct Interpretation {
  ReadOptions options{};      // Only those to add.
  std::string description{};  // "an adjacency matrix"
};

// A reader throws this where the file leaves something open. Each choice sets an option that was
// not set, and the first is the default.
struct AmbiguousInput {
  std::int64_t line;
  std::string cause;
  std::vector<Interpretation> choices;
};

// Calls `read`, and again for each choice of each AmbiguousInput that it throws. If the default
// works and no other choice gives a different graph, that is the result. Otherwise the error lists
// the choices that worked, each with its flags, so the advice that it gives has been tested.
GraphFile read_unambiguous(std::string_view file, const ReadOptions& options,
                           const std::function<GraphFile(const ReadOptions&)>& read);

}  // namespace dispersal
