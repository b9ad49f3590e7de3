// Files that are not read. Most would pass for an edge list, and give another graph.
#include <set>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// Labelled vertices, a lone '#', and then edges between those.
bool is_tgf(std::string_view text) {
  const std::size_t rule = text.find("\n#\n");
  if (rule == std::string_view::npos) return false;
  std::set<std::string_view> ids;
  for (LineCursor lines{text.substr(0, rule)}; lines.next_data("") && ids.size() < limits::edges;) {
    const std::string_view id = words_of(lines.line, 1)[0];
    if (id.starts_with('#') || !ids.insert(id).second) return false;
  }
  for (LineCursor lines{text.substr(rule + 3)}; lines.next();) {
    for (const std::string_view end : words_of(lines.line, 2)) {
      if (!ids.contains(end)) return false;
    }
  }
  return !ids.empty();
}

// "# a", and below it a's neighbours, perhaps with weights. One of them has such a heading too.
bool is_lgl(std::string_view start) {
  for (LineCursor lines{start}; start.starts_with("# ") && lines.next_data("#");) {
    std::string_view name = lines.line;
    if (parse_real(name.substr(name.rfind(' ') + 1))) name = name.substr(0, name.rfind(' '));
    if (occurrences(start, fmt::format("\n# {}\n", name)) > 0) return true;
  }
  return false;
}

// Starts and goals of agents, for a map that is another file.
bool is_scenario(std::string_view start) {
  const std::string first = lower_case(start.substr(0, start.find('\n')));
  if (occurrences(first, "start") > 1 && occurrences(first, "goal") > 1) return true;
  return occurrences(start, ".map") > 0 &&
         line_starting(start, {"version ", "map_file", "\"mapfile\"", "map:"}) > 0;
}

}  // namespace

void refuse_unsupported_text(std::string_view text, std::string_view file) {
  const std::string_view start = text.substr(0, 4096);
  const std::string name = lower_case(file);
  if (name.ends_with(".scen") || is_scenario(start)) {
    const std::size_t end = start.find(".map");
    const std::size_t first = start.find_last_of(" \t\n=\"", end) + 1;
    fail(Where{file}, "this is a scenario, with starts and goals but no graph. Give its map{}",
         end < start.size() ? ", " + excerpt(start.substr(first, end + 4 - first)) : "");
  }
  if (start.find_first_of("[{") == 0 && occurrences(start, "\"dispersal-trace\"") > 0) {
    fail(Where{file}, "this is a trace, which is for replay, and no graph");
  }
  const std::string_view opening = trim(start);
  const bool json = opening.find_first_of("[{") == 0 &&
                    trim(opening.substr(1)).find_first_of(opening[0] == '{' ? "\"" : "[{") == 0;
  const std::int64_t line = line_starting(text, {"leda.graph", "nodedef>", "section graph",
                                                 "dl n=", "p cnf ", "<table", "\\begin{tabular}"});
  const bool markdown = start.starts_with("| ") && line_starting(start, {"|--", "|:-", "| -"}) == 2;
  if (line > 0 || json || markdown || name.ends_with(".tgf") || name.ends_with(".lgl") ||
      is_tgf(text) || is_lgl(start)) {
    fail(Where{file, line}, "its format is not one that Dispersal reads. {}", edge_list_advice);
  }
}

}  // namespace dispersal
