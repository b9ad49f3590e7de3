#include "src/2_files/formats/formats.hpp"

#include <algorithm>
#include <array>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

struct Format {
  std::string_view name;
  std::string_view extensions;
  bool (*looks_like)(std::string_view text);  // Null for a table, which read_table() tells apart.
  void (*read)(ReadContext&);
  std::string_view flags{};  // Those that not every format takes.

  [[nodiscard]] bool is_extension_of(std::string_view file) const {
    const std::string lower = lower_case(file);
    const auto endings = words_of(extensions);
    return std::ranges::any_of(
        endings, [&](std::string_view ending) { return without_packing(lower).ends_with(ending); });
  }
};

bool has_all(std::string_view text, std::string_view opening, std::string_view words) {
  const auto occurs = [&](std::string_view word) { return text.find(word) != std::string::npos; };
  return trim(text).starts_with(opening) && std::ranges::all_of(words_of(words), occurs);
}
bool is_gexf(std::string_view text) { return has_all(text, "<", "<gexf"); }
bool is_route_graph(std::string_view text) { return has_all(text, "{", R"("features" "startid")"); }
bool is_node_link(std::string_view text) { return has_all(text, "{", R"("nodes")"); }
bool is_mapf(std::string_view text) { return has_all(text, "", "dimensions: obstacles:"); }
bool is_ros_map(std::string_view text) { return has_all(text, "", "image: resolution: origin:"); }

// Content is tried in this order. If no format with the extension fits, the last one is taken.
constexpr std::array<Format, 21> formats = {{
    {"gexf", ".xml", is_gexf, read_xml},
    {"graphml", ".graphml .xml", looks_like_graphml, read_xml},
    {"dot", ".dot .gv", looks_like_dot, read_dot},
    {"route-graph", "", is_route_graph, read_route_graph},
    {"node-link", "", is_node_link, read_node_link},
    {"gml", "", looks_like_gml, read_gml},
    {"pajek", "", looks_like_pajek, read_pajek},
    {"mapf", ".yaml .yml", is_mapf, read_mapf, "--cell"},
    {"ros", ".yaml .yml", is_ros_map, read_ros_map, "--cell"},
    {"graph6", ".g6 .s6 .graph6 .sparse6", looks_like_graph6, read_graph6},
    {"matrix-market", "", looks_like_matrix_market, read_matrix_market},
    {"dimacs", "", looks_like_dimacs, read_dimacs},
    {"movingai", ".map", looks_like_movingai, read_movingai, "--cell --walls"},
    {"grid", ".grid .map", looks_like_grid, read_grid, "--cell --walls"},
    {"edges", ".edgelist .edges .csv .tsv", [](std::string_view) { return true; }, read_table,
     "--columns"},
    {"matrix", "", nullptr, read_matrix},
    {"biadjacency", "", nullptr, read_biadjacency},
    {"adjlist", ".adjlist", nullptr, read_adjacency_list},
    {"metis", ".metis", nullptr, read_metis},
    {"edge-index", "", nullptr, read_edge_index},
    {"image", ".pgm .png .pbm .ppm .pnm", nullptr, read_bare_image, "--cell"},
}};

const Format& format_named(std::string_view name) {
  const Format* format = find_named(formats, name);
  if (format == nullptr) fail("the formats are {}", join(format_names(), ", "));
  return *format;
}

const Format& choose_format(std::string_view file, std::string_view text,
                            const ReadOptions& options) {
  std::vector<const Format*> candidates;
  for (const Format& format : formats) {
    if (format.is_extension_of(file)) candidates.push_back(&format);
  }
  if (candidates.empty()) {
    for (const Format& format : formats) candidates.push_back(&format);
  } else if (candidates.front()->name == "edges") {
    // A table's extension says little: other text is saved under it too.
    for (const char* other : {"matrix-market", "dimacs", "pajek", "gml"}) {
      candidates.insert(candidates.begin(), &format_named(other));
    }
  }
  const auto found = std::ranges::find_if(candidates, [&](const Format* format) {
    return format->looks_like != nullptr && format->looks_like(text);
  });
  const bool unknown = found == candidates.end() || (*found)->name == "edges";
  // The formats before graph6 may hold anything in their labels.
  if (unknown || *found >= &format_named("graph6")) refuse_unsupported_text(text, file);
  if (unknown && options.walls) return format_named("grid");
  return found == candidates.end() ? *candidates.back() : **found;
}

GraphFile read_as(const Format& format, std::string_view text, std::string_view file,
                  const ReadOptions& options) {
  ReadContext context(text, file, options);
  context.name_format(format.name);
  format.read(context);
  for (const auto& [flag, given] : {std::pair{"--columns", options.columns.has_value()},
                                    {"--walls", options.walls.has_value()},
                                    {"--cell", options.cell.has_value()}}) {
    if (given && format.flags.find(flag) == std::string_view::npos) {
      context.note(0, fmt::format("{} does not apply to the format {}", flag, format.name));
    }
  }
  return context.finish();
}

}  // namespace

GraphFile read_graph_file(LineReader& input, const ReadOptions& options) {
  const Where whole{input.where().file};
  const std::string_view start = input.start(128).substr(0, 128);
  const Format& image = format_named("image");
  if (options.format ? options.format == image.name
                     : looks_like_image(start) || image.is_extension_of(whole.file)) {
    return read_as(image, input.all_bytes(limits::graph_file_bytes), whole.file, options);
  }
  if (!input.is_wide() && start.find('\0') != std::string_view::npos) {
    fail(whole, "this is not a text file, nor a PNG or PGM image. {}", edge_list_advice);
  }

  const std::string text = input.rest(limits::graph_file_bytes);
  if (trim(text).empty()) fail(whole, "it is empty");
  const Format& chosen =
      options.format ? format_named(*options.format) : choose_format(whole.file, text, options);
  const auto read = [&](const ReadOptions& answered) {
    const Format& format = answered.format ? format_named(*answered.format) : chosen;
    return read_as(format, text, whole.file, answered);
  };
  try {
    GraphFile result = read_unambiguous(whole.file, options, read);
    result.notes.insert(result.notes.begin(), input.notes().begin(), input.notes().end());
    return result;
  } catch (const Error& error) {
    // What is taken for a table only because nothing else fits may be of any format.
    if (options.format || chosen.name != "edges" || chosen.is_extension_of(whole.file)) throw;
    fail("{}\nIf it is no table, its format is not read. {}", error.what(), edge_list_advice);
  }
}

std::vector<std::string> format_names() { return names_in(formats); }

}  // namespace dispersal
