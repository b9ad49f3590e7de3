#pragma once

#include "src/3_runs/question/question.hpp"

namespace dispersal {

// Returns lines that name the files. The picture shows what breaks a claim, or else the caption.
// With neither there is no picture. Throws Error.
std::string save_with_picture(const Trace& trace, const Claims& claims, const std::string& stem,
                              const std::string& caption);

}  // namespace dispersal
