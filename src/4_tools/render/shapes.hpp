#pragma once

#include <string>
#include <string_view>

#include "src/4_tools/render/scene.hpp"

// How each thing looks. Shape and lightness repeat what colour says, for greyscale.
namespace dispersal {

inline constexpr Point standard_box{84, 48};
inline constexpr double dot_size = 13;
inline constexpr double line_height = 17;

struct Look {
  std::string name{};
  std::string mobile{};  // "A5 d3", or empty.
  std::string settled{};
  bool slow = false;
  bool source = false;
};

// How wide a box must be for this name.
double box_width_for(std::string_view name);

Element vertex_box(std::string id, Point centre, Point box, const Look& look);
// For large graphs: no text but one character.
Element vertex_dot(std::string id, Point centre, const Look& look, std::string_view glyph);
Element halo(std::string id, Point centre, Point box);
// Left-aligned from `left`, which is at half its height.
Element text_line(std::string id, Point left, std::string_view text, bool bold = false);
// Stands for vertices that are left out.
Element ellipsis(std::string id, Point centre, std::string_view text);

Route straight_route(Point from, Point to, Point box);

enum class Arrow : std::uint8_t { none, forward, backward };
Element edge_line(std::string tail, std::string head, Route route, Arrow arrow, bool small = false);

}  // namespace dispersal
