// Matrices as NumPy, pandas, R and spreadsheets save them.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/matrix.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

bool all_different(const std::vector<std::string>& names) {
  return std::set<std::string_view>(names.begin(), names.end()).size() == names.size();
}

// Entries such as "x" and "no". They could be names, so they count only in a matrix that has names
// on both sides.
std::optional<double> ticked(std::string_view field) {
  if (is_one_of(lower_case(field), {"x", "t", "y", "yes"})) return 1;
  if (is_one_of(lower_case(field), {"f", "n", "no", "-", "."})) return 0;
  return std::nullopt;
}

// -1 or 9999, in a matrix that would otherwise be a complete graph.
std::optional<double> mark_for_no_edge(const Matrix& matrix) {
  if (matrix.extremes.size() < 2 || matrix.entries.size() < matrix.rows * (matrix.rows - 1)) {
    return std::nullopt;
  }
  const double largest = *matrix.extremes.rbegin();
  if (*matrix.extremes.begin() == -1) return -1;
  return largest >= 99 && largest >= 10 * *std::next(matrix.extremes.rbegin())
             ? std::optional(largest)
             : std::nullopt;
}

bool counts_its_rows(const Table& table) {
  std::uint64_t next = table.top()[0].field(0) == "0" ? 0 : 1;
  return std::ranges::all_of(table.top(),
                             [&](const Row& row) { return parse_whole(row.field(0)) == next++; });
}

}  // namespace

void Matrix::add(std::size_t row, std::size_t column, Where where) {
  check_edge_limit(where, entries.size() / 2);  // An edge may be there both ways.
  entries.emplace_back(row, column);
}

std::optional<double> matrix_entry(std::string_view field) {
  if (const auto number = number_in(field)) return number;
  const std::string word = lower_case(field);
  if (is_one_of(word, {"", "false", "na", "n/a", "nan", "inf"})) return 0;
  return word == "true" ? std::optional(1.0) : std::nullopt;
}

MatrixShape matrix_shape(const ReadContext& context, const Table& table) {
  const Row& first = table.top().front();
  const Row& last = table.top().back();
  // A delimiter may end each row.
  std::size_t width = 0;
  for (const Row& row : table.top()) width = std::max(width, row.fields.size());
  const auto worded = [](const std::string& field) { return !matrix_entry(field); };
  const bool short_header = first.width + 1 == last.width;
  const bool corner = is_blank_heading(first.field(0)) && !last.field(0).empty();
  const std::size_t rows = table.count_rows(width + 1);
  // Pandas numbers the columns, and with index=False leaves the rows without names.
  const bool numbered =
      first.fields == numbered_names(width, 0) || first.fields == numbered_names(width, 1);
  MatrixShape shape;
  shape.header = table.top().size() > 1 &&
                 context.options().header.value_or(
                     corner || short_header || (numbered && rows == width + 1) ||
                     (first.fields.size() > 1 &&
                      std::any_of(first.fields.begin() + 1, first.fields.end(), worded)));
  shape.labels = !matrix_entry(last.field(0)) ||
                 (shape.header && (corner || short_header || (rows == width && !numbered)));
  shape.labels =
      shape.labels || (!shape.header && rows > 3 && rows + 1 == width && counts_its_rows(table));
  if (last.width == rows) width = std::max(width, rows);  // The last column is blank.
  shape.columns = width - (shape.labels && width > 0 ? 1 : 0);
  return shape;
}

Matrix matrix_in(const ReadContext& context, const Table& table) {
  const MatrixShape shape = matrix_shape(context, table);
  const std::size_t offset = shape.labels ? 1 : 0;
  Matrix matrix{.columns = shape.columns};
  table.for_each_row([&](const Row& row) {
    const Where where = context.at(row.line);
    if (shape.header && row.line == table.top().front().line) {
      if (row.fields.size() >= shape.columns) {
        matrix.column_names.assign(row.fields.end() - static_cast<std::ptrdiff_t>(shape.columns),
                                   row.fields.end());
      }
      return true;
    }
    if (row.broken_quote || row.fields.size() > offset + shape.columns ||
        row.width < offset + shape.columns) {
      fail(where, "{} is no row of a matrix with {}", table.quote(row),
           counted(static_cast<std::int64_t>(shape.columns), "column"));
    }
    if (shape.labels) matrix.row_names.emplace_back(row.field(0));
    for (std::size_t k = offset; k < row.fields.size(); ++k) {
      auto entry = matrix_entry(row.fields[k]);
      if (!entry && shape.header && shape.labels) entry = ticked(row.fields[k]);
      if (!entry) fail(where, "{} in column {} is no number", excerpt(row.fields[k]), k + 1);
      if (*entry == 0) continue;
      matrix.add(matrix.rows, k - offset, where);
      matrix.extremes.insert(*entry);
      if (matrix.extremes.size() > 3) matrix.extremes.erase(std::next(matrix.extremes.begin()));
    }
    check_vertex_limit(where, ++matrix.rows);
    return true;
  });
  return matrix;
}

void add_adjacency(ReadContext& context, Matrix matrix) {
  if (matrix.rows != matrix.columns) {
    fail(
        context.at(0),
        "a matrix of {} rows and {} columns is no adjacency matrix; --format biadjacency takes its "
        "rows and its columns as the vertices",
        matrix.rows, matrix.columns);
  }
  if (const auto mark = mark_for_no_edge(matrix)) {
    const std::string warning = fmt::format(
        "every pair is joined, unless {} stands for no edge; if it does, write 0 for it", *mark);
    if (!context.options().format) {
      fail(context.at(0), "{}, and if not, say --format matrix", warning);
    }
    context.note(0, warning);
  }
  std::vector<std::string> names =
      matrix.row_names.empty() ? matrix.column_names : matrix.row_names;
  if (names.empty()) names = numbered_names(matrix.rows, matrix.first_number);
  GraphBuilder known;
  for (const std::string& name : names) known.declare(name, "", {}, context.at(0));
  // The columns may have the rows' names in another order.
  const std::vector<std::string>& above = matrix.column_names;
  if (!above.empty() && all_different(above) &&
      std::ranges::all_of(above, [&](const std::string& name) { return known.has(name); })) {
    for (Edge& entry : matrix.entries) entry.second = known.vertex(above[entry.second]);
  }
  context.add_arcs(std::move(names), std::move(matrix.entries));
}

void read_matrix(ReadContext& context) {
  add_adjacency(context, matrix_in(context, table_of(context)));
}

void read_biadjacency(ReadContext& context) {
  Matrix matrix = looks_like_matrix_market(context.text()) ? matrix_market_in(context)
                                                           : matrix_in(context, table_of(context));
  check_vertex_limit(context.at(0), matrix.rows + matrix.columns);
  std::vector<std::string> names = matrix.row_names;
  names.insert(names.end(), matrix.column_names.begin(), matrix.column_names.end());
  if (names.size() != matrix.rows + matrix.columns || !all_different(names)) {
    names = numbered_names(matrix.rows, matrix.first_number, "r");
    for (std::string& name : numbered_names(matrix.columns, matrix.first_number, "c")) {
      names.push_back(std::move(name));
    }
  }
  for (Edge& entry : matrix.entries) entry.second += static_cast<Vertex>(matrix.rows);
  context.add_arcs(std::move(names), std::move(matrix.entries));
}

}  // namespace dispersal
