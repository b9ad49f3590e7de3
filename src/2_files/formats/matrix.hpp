#pragma once

#include <set>

#include "src/2_files/formats/table.hpp"

namespace dispersal {

// A matrix as the places of its entries that are not 0.
struct Matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Edge> entries{};
  std::vector<std::string> row_names{};  // Each list may be empty.
  std::vector<std::string> column_names{};
  std::set<double> extremes{};   // The least entry, and the two largest.
  std::size_t first_number = 0;  // For what has no name.

  void add(std::size_t row, std::size_t column, Where where);
};

// Which part of a table would be a matrix.
struct MatrixShape {
  bool header = false;
  bool labels = false;  // Each row starts with its name.
  std::size_t columns = 0;
};

// A number, or a word for one such as True. A blank, NA and inf are 0: there is no edge.
std::optional<double> matrix_entry(std::string_view field);

MatrixShape matrix_shape(const ReadContext& context, const Table& table);
Matrix matrix_in(const ReadContext& context, const Table& table);
Matrix matrix_market_in(ReadContext& context);

void add_adjacency(ReadContext& context, Matrix matrix);

}  // namespace dispersal
