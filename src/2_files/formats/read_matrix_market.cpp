// NIST's exchange format: a banner, the size, and then entries by coordinates or column by column.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/matrix.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {

bool looks_like_matrix_market(std::string_view text) {
  const std::string start = lower_case(trim(text.substr(0, 100)));
  return start.starts_with('%') && start.find("matrixmarket") < 4;
}

Matrix matrix_market_in(ReadContext& context) {
  const std::string_view start = trim(context.text()).substr(0, 200);
  const std::string banner =
      looks_like_matrix_market(context.text()) ? lower_case(start.substr(0, start.find('\n'))) : "";
  const auto says = [&](std::string_view word) { return banner.find(word) != std::string::npos; };
  const bool dense = says("array");
  const bool triangle = says("symmetric") || says("hermitian");
  const bool skew = says("skew");

  LineCursor lines{context.text()};
  if (!lines.next_data("%#")) fail(context.at(0), "the line with the matrix's size is missing");
  Where where = context.at(lines.number);
  auto words = words_of(lines.line);
  const std::uint64_t n = whole_at(words, 0);
  Matrix matrix{.rows = n, .columns = whole_at(words, 1), .first_number = 1};
  const auto count = parse_whole(words.back());
  if (words.size() != (dense ? 2 : 3) || n == 0 || matrix.columns == 0 || !count ||
      (triangle && n != matrix.columns)) {
    fail(where, "expected the numbers of rows{}, not {}; for a list of edges say --format edges",
         dense ? " and columns" : ", columns and entries", excerpt(lines.line));
  }
  check_vertex_limit(where, std::max(n, matrix.columns));
  if (!dense) check_edge_limit(where, *count / 2);
  const std::uint64_t cells = triangle ? n * (skew ? n - 1 : n + 1) / 2 : n * matrix.columns;
  const std::uint64_t stated = dense ? cells : *count;

  std::uint64_t seen = 0;
  std::int64_t zeros = 0;
  for (std::uint64_t row = skew ? 1 : 0, column = 0; lines.next_data("%#");) {
    where = context.at(lines.number);
    words = words_of(lines.line);
    if (++seen > stated) fail(where, "more entries than the {} that it states", stated);
    if (!dense) {
      row = whole_at(words, 0) - 1;
      column = whole_at(words, 1) - 1;
    }
    const auto values = words.begin() + std::min<std::ptrdiff_t>(dense ? 0 : 2, std::ssize(words));
    if (row >= n || column >= matrix.columns || !std::all_of(values, words.end(), matrix_entry)) {
      fail(where, "{} is no entry of a matrix of {} by {}, counted from 1", excerpt(lines.line), n,
           matrix.columns);
    }
    // An array must fill every place, and may say inf for no edge. Coordinates list only edges.
    const auto is_edge = [&](auto word) {
      return (dense ? matrix_entry(word) : number_in(word)) != 0;
    };
    if (values == words.end() || std::any_of(values, words.end(), is_edge)) {
      matrix.add(row, column, where);
      if (triangle && row != column) matrix.add(column, row, where);
    } else if (!dense) {
      ++zeros;
    }
    if (dense && ++row == n) {
      ++column;
      row = triangle ? column + (skew ? 1 : 0) : 0;
    }
  }
  if (seen < stated) fail(where, "the matrix ends after {} of its {} entries", seen, stated);
  if (zeros > 0) {
    context.note(0, "left out " + counted(zeros, "entry that is 0", "entries that are 0"));
  }
  return matrix;
}

void read_matrix_market(ReadContext& context) { add_adjacency(context, matrix_market_in(context)); }

}  // namespace dispersal
