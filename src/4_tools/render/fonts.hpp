#pragma once

#include "src/4_tools/render/scene.hpp"

namespace dispersal {

// The first text of the scene that has a character which no font of this machine has, or "".
std::string text_without_font(const Scene& scene);

}  // namespace dispersal
