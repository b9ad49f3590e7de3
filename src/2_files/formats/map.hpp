#pragma once

#include "src/2_files/formats/reading.hpp"

// What the readers of maps share.
namespace dispersal {

struct CellMap {
  FreeCells free{};
  std::vector<std::pair<char, Position>> marks{};
  std::optional<MapFrame> frame{};

  // For the next row. Only a letter that stands once can name a source, so few are kept.
  void mark(char letter, std::size_t x);
};

void check_map_rows(Where where, std::uint64_t rows);

// With the cells as large as the options say.
void add_map(Reading& reading, CellMap map);

// A title or a comment: it has a word. Stray letters are marks, or a mistyped row.
bool is_prose(std::string_view line);

}  // namespace dispersal
