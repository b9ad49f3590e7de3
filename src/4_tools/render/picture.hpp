#pragma once

#include <array>
#include <set>

#include "src/4_tools/render/stage.hpp"
#include "src/4_tools/render/story.hpp"

namespace dispersal {

// From the top of a picture.
enum class Part : std::uint8_t { caption, before, after, diagram, legend };
inline constexpr std::array<std::string_view, 5> part_words{"caption", "before", "after", "diagram",
                                                            "legend"};

// What the user asks to see.
struct View {
  std::optional<Count> at{};  // By default the first incident, or else the end.
  std::set<Part> parts{};     // By default all, but `before` only at an incident.
  bool all_environments = false;
  std::optional<Layout> layout{};
  bool wide = false;  // Two parts side by side, for both columns of a paper.
};

// One column of the paper, less the margins of a picture.
inline constexpr double column_width = 240;

Scene picture_of(const Story& story, const View& view = {});

// The entries for the signs in `scene`, and the terms that go with them.
Scene key_to(const Story& story, const Scene& scene, unsigned shown, double width);

}  // namespace dispersal
