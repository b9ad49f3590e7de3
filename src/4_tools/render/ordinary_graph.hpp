#pragma once

#include "src/4_tools/render/picture.hpp"

namespace dispersal {

// G after an event, as a graph that people can edit and programs can load: a node for each vertex,
// an edge for each edge, and no places. In "svg", "png" or "pdf", `dot` has laid it out.
std::string ordinary_graph(const AnnotatedTrace& run, const View& view, const std::string& format);

}  // namespace dispersal
