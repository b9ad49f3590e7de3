#pragma once

#include <array>
#include <set>

#include "src/4_tools/render/layout.hpp"

namespace dispersal {

// In the order in which a picture shows them. The last is no part of one: see ordinary_graph().
enum class Part : std::uint8_t { caption, before, after, diagram, legend, graph };
inline constexpr std::array<std::string_view, 6> part_words{"caption", "before", "after",
                                                            "diagram", "legend", "graph"};

// What the user asks to see.
struct View {
  std::optional<Count> at{};  // By default where something first goes wrong, or else the end.
  std::set<Part> parts{};     // By default all, but `before` only if a violation changes it.
  bool all_environments = false;
  std::optional<Layout> layout{};
  bool wide = false;  // Two parts side by side, for both columns of a paper.
};

// One column of the paper, less the margins of a picture.
inline constexpr double column_width = 240;

Scene picture_of(const AnnotatedTrace& run, const View& view = {});

}  // namespace dispersal
