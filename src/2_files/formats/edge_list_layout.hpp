#pragma once

#include "src/2_files/formats/readers.hpp"
#include "src/2_files/formats/table.hpp"

namespace dispersal {

// Where an edge list keeps its edges.
struct EdgeListLayout {
  char delimiter = ' ';
  std::int64_t first_line = 0;  // Rows above it are titles or the header.
  std::size_t source = 0;       // The columns of the two ends.
  std::size_t target = 1;
  std::vector<std::string> header{};

  // The row, for a message.
  [[nodiscard]] std::string quote(const Row& row) const;
};

// Decides on evidence. Where the file allows two readings, it names the flag that settles it.
EdgeListLayout find_layout(Reading& reading);

}  // namespace dispersal
