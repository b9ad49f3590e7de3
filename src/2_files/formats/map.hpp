#pragma once

#include <functional>

#include "src/2_files/formats/read_context.hpp"

// What the readers of maps share.
namespace dispersal {

struct CellMap {
  FreeCells free{};
  std::vector<std::pair<char, Position>> marks{};
  std::optional<MapFrame> frame{};

  // Notes a letter in the row that is added next. Only a letter that occurs once can name a source,
  // so two of each are enough.
  void mark(char letter, std::size_t x);
};

void check_map_rows(Where where, std::uint64_t rows);

// Adds the map's graph, after merging cells as --cell says.
void add_map(ReadContext& context, CellMap map);

// A title or a comment: it has a word. Stray letters are marks, or a mistyped row.
bool is_prose(std::string_view line);

// From 0 to 1.
struct Pixel {
  double shade = 0;                 // The mean of red, green and blue.
  std::optional<double> opacity{};  // If the image has that channel.
};

// The free pixels of a PNG, or of any of the six Netpbm formats.
FreeCells free_pixels(std::string_view bytes, Where where,
                      const std::function<bool(const Pixel&)>& is_free);

}  // namespace dispersal
