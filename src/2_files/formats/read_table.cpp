// A table is an edge list unless it shows signs of being something else. Then the user is asked.
#include <set>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list.hpp"
#include "src/2_files/formats/matrix.hpp"
#include "src/2_files/formats/readers.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

struct MatrixSigns {
  bool certain = false;
  bool adjacency = false;
  bool cells = false;  // Its entries are marks rather than names.
  bool bare = false;   // It has no header and no names.
};

// Whether the row and the column that start at this cell are the same.
bool mirrored(const Table& table, std::size_t down, std::size_t across) {
  for (std::size_t k = 0; down + k < table.top().size(); ++k) {
    if (table.top()[down].field(across + k) != table.top()[down + k].field(across)) return false;
  }
  return true;
}

bool has_same_words_on_both_sides(const Table& table, const MatrixShape& shape) {
  const std::vector<Row>& top = table.top();
  const std::vector<std::string>& header = top[0].fields;
  if (top.size() < 3 || top.size() - 1 > shape.columns || header.size() < shape.columns) {
    return false;
  }
  return std::equal(top.begin() + 1, top.end(),
                    header.end() - static_cast<std::ptrdiff_t>(shape.columns),
                    [](const Row& row, const std::string& name) {
                      return row.field(0) == name && !is_number(name);
                    }) &&
         (top[0].width < top[1].width || is_blank_heading(header[0]) ||
          matrix_entry(top.back().field(shape.columns)));
}

MatrixSigns signs_of_matrix(const ReadContext& context, const Table& table) {
  const MatrixShape shape = matrix_shape(context, table);
  const std::size_t offset = shape.labels ? 1 : 0;
  if (shape.header && shape.labels && has_same_words_on_both_sides(table, shape)) {
    return {.certain = true};
  }
  std::set<double> values;
  std::size_t rows = 0;
  std::size_t flat_starts = 0;  // Rows that begin "0 0" or "1 1".
  for (const Row& row : table.top()) {
    if (shape.header && &row == &table.top().front()) continue;
    for (std::size_t k = offset; k < row.fields.size(); ++k) {
      const auto entry = matrix_entry(row.fields[k]);
      if (!entry) return {};
      if (*entry != 0 && *entry != -1 && values.size() < 2) values.insert(*entry);
    }
    const auto start = matrix_entry(row.field(offset));
    if (start && (*start == 0 || *start == 1) && start == matrix_entry(row.field(offset + 1))) {
      ++flat_starts;
    }
    ++rows;
  }
  MatrixSigns signs{.bare = !shape.header && !shape.labels};
  signs.cells =
      rows > 1 && shape.columns >= (signs.bare ? std::min<std::size_t>(rows, 3) : 3) &&
      (values.size() < 2 || (shape.columns > 2 && flat_starts > 1 && 3 * flat_starts >= rows));
  const std::size_t all_rows = table.count_rows(shape.columns + 1);
  if (rows < 2 || all_rows != shape.columns + (shape.header ? 1 : 0)) return signs;
  // No edge list has this many columns, all numbers, and exactly as many rows.
  signs.adjacency = signs.cells || shape.columns > 8;
  try {
    const Matrix matrix = matrix_in(context, table);
    const std::vector<Edge>& entries = matrix.entries;
    const bool zero_diagonal =
        std::ranges::none_of(entries, [](Edge at) { return at.first == at.second; });
    const bool symmetric = std::ranges::all_of(entries, [&](Edge at) {
      return std::ranges::binary_search(entries, Edge{at.second, at.first});
    });
    const bool named = shape.header && shape.labels;
    const bool sparse = 4 * entries.size() <= 3 * rows * rows;
    signs.certain = zero_diagonal && symmetric && !entries.empty() && (named || rows > 3);
    signs.adjacency = signs.adjacency || zero_diagonal || (rows > 3 && sparse) ||
                      ((rows > 3 || table.top().back().field(offset + 1).starts_with('-')) &&
                       mirrored(table, shape.header ? 1 : 0, offset));
  } catch (const Error&) {
    signs.certain = shape.columns > 8;  // So that the matrix's error is reported.
  }
  return signs;
}

bool has_one_character_a_cell(const Row& row) {
  const auto is_short = [](const std::string& field) { return characters(field) <= 1; };
  return row.fields.size() > 2 && std::ranges::all_of(row.fields, is_short);
}

// A map's first two columns mostly give loops or repeats.
bool is_tiled(const std::vector<Row>& rows) {
  std::set<std::pair<std::string_view, std::string_view>> edges;
  const auto is_loop = [](const Row& row) { return row.field(0) == row.field(1); };
  for (const Row& row : rows) {
    if (!has_one_character_a_cell(row)) return false;
    if (!is_loop(row)) edges.insert(std::minmax({row.field(0), row.field(1)}));
  }
  return 3 * edges.size() <= 2 * rows.size() &&
         std::ranges::count_if(rows, is_loop) > (rows[0].fields.size() > 3 ? 0 : 1);
}

// The graph that this reader finds, if it accepts the file and finds an edge. That is a good sign
// only for a format that other tables seldom match, as when its first line states sizes.
std::shared_ptr<const Graph> trial_of(void (*read)(ReadContext&), const ReadContext& context) {
  ReadContext trial(context.text(), "", context.options());
  try {
    read(trial);
  } catch (const Error&) {
    return nullptr;
  }
  const auto graph = trial.finish().graphs.front().graph;
  return graph->edges().empty() ? nullptr : graph;
}

bool each_row_starts_anew(const std::vector<Row>& rows) {
  std::set<std::string_view> starts;
  return std::ranges::all_of(rows,
                             [&](const Row& row) { return starts.insert(row.field(0)).second; });
}

// Each vertex has one row.
bool lists_neighbours(const ReadContext& context, const Table& table) {
  const std::vector<Row>& top = table.top();
  const auto all_wide = [&](std::size_t width) {
    return std::ranges::all_of(top, [&](const Row& row) { return row.fields.size() == width; });
  };
  if (top.size() == 1 || all_wide(2)) return top[0].fields.size() > 4;
  const auto graph = each_row_starts_anew(top) ? trial_of(read_adjacency_list, context) : nullptr;
  if (!graph || table.count_rows(graph->size()) != graph->size()) return false;
  // With three columns throughout, the last may be a small weight, unless each edge is there twice.
  return !all_wide(3) || graph->edges().size() == graph->size();
}

// One row of pairs, or two rows whose columns are many edges, or those of one component.
bool is_edge_index(const ReadContext& context, const Table& table) {
  const std::vector<std::string>& first = table.top()[0].fields;
  const auto graph = first.size() > 2 ? trial_of(read_edge_index, context) : nullptr;
  const auto numbers = std::ranges::count_if(first, is_number);
  return graph && (table.top().size() == 1 ||
                   (first.size() > 4 && (numbers == 0 || numbers == std::ssize(first))) ||
                   (graph->edges().size() == first.size() && reaches_all(*graph, {0})));
}

void offer_grid(const Table& table, std::vector<Interpretation>& choices) {
  choices.push_back({{.format = "grid"}, "a map"});
  if (table.top()[0].field(0).find_first_of("01") == std::string_view::npos) return;
  choices.push_back({{.format = "grid", .walls = "0"}, "a map"});
}

// For a table that failed to read as an edge list.
void offer_other_formats(const Table& table, std::vector<Interpretation>& choices) {
  const std::vector<Row>& top = table.top();
  if (top.back().fields.size() == 1) choices.push_back({{.columns = "1"}, "a pair in each row"});
  const auto could_be_cells = [](const Row& row) {
    return row.fields.size() == 1 || has_one_character_a_cell(row);
  };
  if (top.size() > 1 && std::ranges::all_of(top, could_be_cells)) offer_grid(table, choices);
  const auto holds_a_list = [&](const Row& row) {
    const bool header = top.size() != 2 && &row == top.data();
    return (!header && row.fields.size() != top.back().fields.size()) ||
           occurrences(top.back().field(0), ":") > 0 ||
           (occurrences(row.field(1), ",") > 0 && !row.field(1).starts_with('('));
  };
  if (!each_row_starts_anew(top) || std::ranges::none_of(top, holds_a_list)) return;
  choices.push_back({{.format = "adjlist"}, "an adjacency list"});
}

}  // namespace

void read_table(ReadContext& context) {
  if (context.options().format || context.options().columns) return read_edge_list(context);
  const Table table = table_of(context);
  const bool columns = table.delimiter() != arrows;
  const MatrixSigns matrix = columns ? signs_of_matrix(context, table) : MatrixSigns{};
  if (matrix.certain) {
    context.name_format("matrix");
    context.note(0, "read as an adjacency matrix, where each entry but 0 is an edge");
    return read_matrix(context);
  }
  const auto named = named_layout(context, table);
  if (named && named->certain) return read_edge_list(context);

  std::vector<Interpretation> choices = {{{.format = "edges"}, "a list of edges"}};
  const auto offer = [&](const char* format, const char* description) {
    choices.push_back({{.format = format}, description});
  };
  if (matrix.adjacency) offer("matrix", "an adjacency matrix");
  const bool tiled = columns && is_tiled(table.top());
  if (tiled || (matrix.cells && matrix.bare)) offer_grid(table, choices);
  if (matrix.cells) offer("biadjacency", "a matrix whose rows and columns are the vertices");
  if (trial_of(read_metis, context)) offer("metis", "a METIS file");
  if (trial_of(read_matrix_market, context)) {
    offer("matrix-market", "Matrix Market without its banner");
  }
  if (columns && lists_neighbours(context, table)) offer("adjlist", "an adjacency list");
  if (columns && is_edge_index(context, table)) offer("edge-index", "an edge in each column");
  if (choices.size() == 1) {
    try {
      return read_edge_list(context);
    } catch (const Error&) {
      offer_other_formats(table, choices);
      if (choices.size() == 1) throw;
    }
  }
  throw AmbiguousInput{table.top()[0].line, "this table has more than one reading", choices};
}

}  // namespace dispersal
