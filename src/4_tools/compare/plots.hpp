#pragma once

#include "src/4_tools/compare/comparison.hpp"
#include "src/4_tools/plot/plot.hpp"

namespace dispersal {

// `guarantee` and `adversary` are their names.
Plot distribution_plot(const Comparison& one, const std::string& guarantee,
                       const std::string& adversary);
Plot sweep_plot(std::vector<Comparison> all, const std::string& guarantee,
                const std::string& adversary);

}  // namespace dispersal
