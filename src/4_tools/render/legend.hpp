#pragma once

#include "src/4_tools/render/scene.hpp"

namespace dispersal {

// An entry for each sign that the scene uses.
Scene legend_for(const Scene& scene, double width);

}  // namespace dispersal
