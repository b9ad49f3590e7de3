#pragma once

#include "src/4_tools/render/annotated_trace.hpp"

namespace dispersal {

// An entry for each symbol that the scene uses, and below them a glossary of its terms.
Scene draw_legend(const AnnotatedTrace& run, const Scene& scene, unsigned shown, double width);

}  // namespace dispersal
