#pragma once

#include "src/2_files/formats/columns.hpp"

namespace dispersal {

// Where an edge list keeps its edges.
struct EdgeListLayout {
  EndColumns columns{};
  bool certain = false;      // The user or the header has named the columns.
  std::size_t headings = 0;  // The rows of titles, and the header.
  std::vector<std::string> header{};
  std::size_t width = 0;  // Of the header.
};

// With a header that names the ends or holds the user's headings, if there is one.
std::optional<EdgeListLayout> named_layout(const Reading& reading, const Table& table);

EdgeListLayout find_layout(Reading& reading, const Table& table);

Doubt header_doubt(const Reading& reading, const Row& row, std::string cause);

}  // namespace dispersal
