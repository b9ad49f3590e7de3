#pragma once

#include <functional>

#include "src/2_files/formats/read_context.hpp"

// What the readers of maps share.
namespace dispersal {

struct CellMap {
  FreeCells free{};
  std::vector<std::pair<char, Position>> marks{};
  std::optional<MapFrame> frame{};

  // Adds a row of characters, of which `walls` are blocked. A free letter can name a source.
  void add_row(std::string_view cells, std::string_view walls, Where where);
};

template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    std::size_t length = 1;
    while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
      ++length;
    }
    const std::string_view character = text.substr(0, length);
    if (character != "\ufe0f") visit(character);  // That one only styles an emoji.
    text.remove_prefix(length);
  }
}

// Before any memory is taken for the map.
void check_map_size(Where where, std::uint64_t width, std::uint64_t height,
                    unsigned cell_bytes = 1);

// Adds the map's graph, after merging cells as --cell says.
void add_map(ReadContext& context, CellMap map);

// A title or a comment: it has a word. Stray letters are marks, or a mistyped row.
bool is_prose(std::string_view line);

// From 0 to 1.
struct Pixel {
  double red = 0;
  double green = 0;
  double blue = 0;
  double opacity = 1;

  [[nodiscard]] bool is_coloured() const {
    return std::max({red, green, blue}) - std::min({red, green, blue}) > 0.25;
  }
};

// The free pixels of a PNG, or of any of the six Netpbm formats.
FreeCells free_pixels(std::string_view bytes, Where where,
                      const std::function<bool(const Pixel&)>& is_free);

}  // namespace dispersal
