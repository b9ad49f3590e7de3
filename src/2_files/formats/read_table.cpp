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

// Each vertex has one row, which names no vertex twice.
bool lists_neighbours(const Table& table) {
  const std::vector<Row>& top = table.top();
  const auto other_width = [&](std::size_t width) {
    return std::ranges::any_of(top, [&](const Row& row) { return row.fields.size() != width; });
  };
  if (top.size() == 1 || !other_width(2)) return top[0].fields.size() > 4;
  GraphBuilder names;
  std::set<Vertex> owners;
  std::set<Edge> arcs;
  bool fits = true;
  table.for_each_row([&](const Row& row) {
    const Vertex own = names.vertex(std::string(row.field(0)));
    fits = owners.insert(own).second;
    for (std::size_t k = 1; k < row.fields.size() && fits; ++k) {
      const Vertex v = names.vertex(row.fields[k]);
      fits = v != own && arcs.emplace(own, v).second && names.size() < 500'000;
    }
    return fits && arcs.size() < 2'000'000;
  });
  // With three columns throughout, the last may be a small weight.
  return fits && !arcs.empty() && owners.size() == names.size() &&
         (other_width(3) || std::ranges::all_of(arcs, [&](Edge arc) {
            return arcs.contains({arc.second, arc.first});
          }));
}

// A character in each cell, and first columns that mostly give loops or repeats.
bool is_tiled(const Table& table) {
  std::set<std::pair<std::string_view, std::string_view>> edges;
  std::size_t loops = 0;
  for (const Row& row : table.top()) {
    const auto is_long = [](const std::string& field) { return characters(field) > 1; };
    if (row.fields.size() < 3 || std::ranges::any_of(row.fields, is_long)) {
      return false;
    }
    if (row.fields[0] == row.fields[1]) {
      ++loops;
    } else {
      edges.insert(std::minmax({row.field(0), row.field(1)}));
    }
  }
  return loops > 0 && 3 * edges.size() <= 2 * table.top().size() &&
         (loops > 1 || table.top()[0].fields.size() > 3);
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

// One row of pairs, or two rows whose columns are many edges, or those of one component.
bool has_edges_as_columns(const ReadContext& context, const Table& table) {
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
  const auto all_rows = [&](auto test) { return std::ranges::all_of(top, test); };
  if (top.back().fields.size() == 1)
    choices.push_back({{.columns = "1"}, "both ends in one column"});
  const auto could_be_cells = [](const Row& row) {
    const auto one_letter = [](const std::string& field) { return characters(field) <= 1; };
    return row.fields.size() == 1 ||
           (row.fields.size() > 2 && std::ranges::all_of(row.fields, one_letter));
  };
  if (top.size() > 1 && all_rows(could_be_cells)) offer_grid(table, choices);
  std::set<std::string_view> owners;
  std::set<std::size_t> widths;
  const bool own_rows = all_rows([&](const Row& row) {
    // The first row may be a header.
    if (top.size() == 2 || &row != top.data()) widths.insert(row.fields.size());
    return owners.insert(row.field(0)).second;
  });
  const bool listed = !all_rows([](const Row& row) {
    return row.field(1).find(',') == std::string_view::npos || row.field(1).starts_with('(');
  });
  if (own_rows &&
      (listed || widths.size() > 1 || top.back().field(0).find(':') != std::string_view::npos)) {
    choices.push_back({{.format = "adjlist"}, "an adjacency list"});
  }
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
  if ((matrix.cells && matrix.bare) || (columns && is_tiled(table))) offer_grid(table, choices);
  if (matrix.cells) offer("biadjacency", "a matrix whose rows and columns are the vertices");
  if (trial_of(read_metis, context)) offer("metis", "a METIS file");
  if (trial_of(read_matrix_market, context)) {
    offer("matrix-market", "Matrix Market without its banner");
  }
  if (columns && lists_neighbours(table)) offer("adjlist", "an adjacency list");
  if (columns && has_edges_as_columns(context, table))
    offer("edge-index", "an edge in each column");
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
