#include "src/2_files/formats/formats.hpp"

#include <algorithm>
#include <array>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

struct Format {
  std::string_view name;
  std::string_view extensions;
  bool (*looks_like)(std::string_view text);
  void (*read)(Reading&);
};

// Content is tried in this order. Both kinds of map are saved as .map.
constexpr std::array<Format, 6> formats = {{
    {"graphml", ".graphml .xml", looks_like_graphml, read_graphml},
    {"dot", ".dot .gv", looks_like_dot, read_dot},
    {"graph6", ".g6 .s6 .graph6 .sparse6", looks_like_graph6, read_graph6},
    {"movingai", ".map", looks_like_movingai, read_movingai},
    {"grid", ".grid .map", looks_like_grid, read_grid},
    {"edges", ".edgelist .edges .csv .tsv", [](std::string_view) { return true; }, read_edge_list},
}};

const Format& choose_format(std::string_view file, std::string_view text) {
  const std::string name = lower_case(file);
  std::vector<const Format*> candidates;
  for (const Format& format : formats) {
    for (const std::string_view extension : split(format.extensions, ' ')) {
      if (name.ends_with(extension)) candidates.push_back(&format);
    }
  }
  if (candidates.empty()) {
    for (const Format& format : formats) candidates.push_back(&format);
  }
  const auto found = std::find_if(candidates.begin(), candidates.end(),
                                  [&](const Format* format) { return format->looks_like(text); });
  return found == candidates.end() ? *candidates.front() : **found;
}

}  // namespace

void Reading::add(NamedGraph graph) {
  vertices_ += graph.graph->size();
  if (vertices_ > 10 * limits::vertices) {
    fail(at(0), "its graphs together have more than {} vertices; split the file",
         with_commas(10 * limits::vertices));
  }
  result_.graphs.push_back(std::move(graph));
}

void Reading::add(Vertex size, const std::vector<Edge>& edges, Labels labels, bool directed) {
  if (size == 0) fail(at(0), "graph {} has no vertices", result_.graphs.size() + 1);
  const auto graph = share(Graph(size, edges));
  const auto loops = std::count_if(edges.begin(), edges.end(),
                                   [](const Edge& edge) { return edge.first == edge.second; });
  loops_ += loops;
  repeats_ += std::ssize(edges) - loops - std::ssize(graph->edges());
  directed_ = directed_ || (directed && !edges.empty());
  if (labels.positions.size() != size) labels.positions.clear();
  add({graph, std::move(labels)});
}

std::optional<Position> position_from(std::string_view x, std::string_view y, bool upwards) {
  const auto across = parse_real(trim(x));
  const auto down = parse_real(trim(y));
  if (!across || !down) return std::nullopt;
  return Position{*across, upwards ? 0 - *down : *down};
}

void Reading::note(std::int64_t line, std::string_view text) {
  result_.notes.push_back(fmt::format("{}: {}", at(line).text(), text));
}

GraphFile Reading::finish() {
  if (result_.graphs.empty()) fail(at(0), "it holds no graph");
  std::vector<std::string> dropped;
  if (directed_) dropped.emplace_back("directions");
  if (loops_ > 0) dropped.push_back(counted(loops_, "loop"));
  if (repeats_ > 0) dropped.push_back(counted(repeats_, "repeated edge"));
  if (!dropped.empty()) note(0, "dropped " + join(dropped, ", "));
  return std::move(result_);
}

GraphFile read_graph_file(LineReader& input, const ReadOptions& options) {
  const std::string text = input.rest(limits::graph_file_bytes);
  const std::string_view file = input.where().file;
  if (trim(text).empty()) fail(Where{file}, "it is empty");
  const Format* format =
      options.format ? find_named(formats, *options.format) : &choose_format(file, text);
  if (format == nullptr) fail("the formats are {}", join(format_names(), ", "));

  Reading reading(text, file, options);
  format->read(reading);
  GraphFile result = reading.finish();
  result.format = format->name;
  result.notes.insert(result.notes.begin(), input.notes().begin(), input.notes().end());
  return result;
}

std::vector<std::string> format_names() { return names_in(formats); }

}  // namespace dispersal
