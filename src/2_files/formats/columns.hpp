#pragma once

#include <array>

#include "src/2_files/formats/table.hpp"

namespace dispersal {

// Where each row of an edge list has its two ends.
struct EndColumns {
  // From 0. An end may span columns, as an unquoted "Ann Lee" does. With the same column twice,
  // that one holds both ends, as in "a-b" or "(a, b)".
  std::array<std::size_t, 2> first{0, 1};
  std::array<std::size_t, 2> last = first;

  bool operator==(const EndColumns&) const = default;
  [[nodiscard]] std::string end(const Row& row, std::size_t side) const;
  // As --columns takes them: "2,3", "1-2,3" or "1".
  [[nodiscard]] std::string text() const;
  static std::optional<EndColumns> parse(std::string_view text);
};

// What speaks against these columns, even if no others are better.
std::optional<std::string> why_no_edges(const std::vector<Row>& rows, const EndColumns& taken);

// The other choices that look at least as much like a graph's edges, the best first.
std::vector<EndColumns> rival_columns(const std::vector<Row>& rows, const EndColumns& taken,
                                      char delimiter);

}  // namespace dispersal
