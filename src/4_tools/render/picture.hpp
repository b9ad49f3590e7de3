#pragma once

#include "src/4_tools/render/graph_panel.hpp"

namespace dispersal {

// The robot in question, and the environments (bits of `in`) in which to point it out.
struct Spotlight {
  RobotId robot = nobody;
  unsigned environments = 0;
};

// G above the four coupled processes, and the legend.
Scene picture_of(const GraphPanel& panel, const Coupling& state, Spotlight spotlight);

// Puts lines of text above the picture, the first in bold.
void add_caption(const std::string& caption, Scene& scene);

}  // namespace dispersal
