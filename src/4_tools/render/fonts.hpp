#pragma once

#include "src/4_tools/render/scene.hpp"

namespace dispersal {

// The first character in the scene that no font of this machine has, or "".
std::string character_without_font(const Scene& scene);

}  // namespace dispersal
