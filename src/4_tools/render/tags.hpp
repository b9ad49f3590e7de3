#pragma once

#include "src/3_runs/formula/witnesses.hpp"
#include "src/4_tools/render/notation.hpp"

// The small boxes that say what a formula calls its witnesses.
namespace dispersal {

struct Tag {
  RichText text;
  Circle mark;  // What it names.
};

// "A_i = A_j", and "u = v".
RichText robot_tag(const Witnesses::Names& names);
RichText vertex_tag(const Witnesses::Names& names);

// Puts each near its mark, where it hides the least of the scene, between y = 0 and `height`.
void add_tags(Scene& scene, const std::vector<Tag>& tags, double height);

}  // namespace dispersal
