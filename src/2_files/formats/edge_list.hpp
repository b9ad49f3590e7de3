#pragma once

#include <array>

#include "src/2_files/formats/table.hpp"

// Which rows of a table are edges, and which columns hold their ends.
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

// Throws AmbiguousInput if other columns look at least as much like a graph's edges, and Error if
// these look like none.
void check_end_columns(const std::vector<Row>& rows, const EndColumns& taken, char delimiter,
                       Where where);

// Where an edge list keeps its edges.
struct EdgeListLayout {
  EndColumns columns{};
  bool certain = false;      // The user or the header has named the columns.
  std::size_t headings = 0;  // The rows of titles, and the header.
  std::vector<std::string> header{};
  std::size_t width = 0;  // Of the header.
};

// The layout, if a header names the ends or has the headings that --columns gives.
std::optional<EdgeListLayout> named_layout(const ReadContext& context, const Table& table);

EdgeListLayout find_layout(ReadContext& context, const Table& table);

}  // namespace dispersal
