#include <algorithm>
#include <filesystem>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/5_doors/cli/inputs.hpp"

namespace dispersal {

void GraphOptions::declare(Options& options, Options::Times times) {
  options.text("GRAPH", "GRAPH", graph_, "A file or a family; see below.", times);
  options.texts(
      "--source", "VERTEX", sources_,
      "A vertex name, or x,y on a map (default: the first vertex). Repeat it for several sources.");
  options.flag("--component", component_,
               "Keep the sources' components, or with no --source the largest.");
  options.choice("--format", format_names(), "Overrides the extension and the content",
                 [this](std::size_t k) { read_.format = format_names().at(k); });
  options.add("--delimiter", "CHAR",
              "Of an edge list, if it is unclear: one character, tab or space.",
              [this](const std::string& given) {
                const std::string one = given == "tab" ? "\t" : given == "space" ? " " : given;
                if (one.size() != 1 || one == "\"" || one == "\n") {
                  fail("--delimiter takes one character, tab or space, not {}", excerpt(given));
                }
                read_.delimiter = one.front();
              });
  options.choice("--header", {"yes", "no"}, "Whether an edge list has a header, if it is unclear.",
                 [this](std::size_t k) { read_.header = k == 0; });
}

void GraphOptions::declare_skipping(Options& options) {
  options.flag("--skip-disconnected", skip_disconnected_,
               "Of a file with many graphs, take only the connected ones.");
}

GraphFile GraphOptions::read(SeedOption& seed) const {
  const std::string name = graph_.value_or("-");
  if (auto family = family_graph(name, is_random_family(name) ? seed.announce() : 0)) {
    return {"family", {std::move(*family)}};
  }
  if (std::error_code ignored;
      name.find(':') != std::string::npos && !std::filesystem::exists(name, ignored)) {
    fail("{} is neither a file nor a family; the families are {}", excerpt(name), family_forms());
  }
  LineReader input(name);
  GraphFile file = read_graph_file(input, read_);
  for (const std::string& text : file.notes) note("note: " + text);
  return file;
}

Header GraphOptions::prepare(NamedGraph named) const {
  if (sources_.size() > limits::sources) fail("more sources than the limit of {}", limits::sources);
  std::vector<Vertex> sources;
  for (const std::string& name : sources_) {
    const Vertex v = find_vertex(named, name);
    if (std::count(sources.begin(), sources.end(), v) > 0) {
      fail("the source {} is given twice", excerpt(name));
    }
    sources.push_back(v);
  }
  if (component_) {
    std::vector<Vertex> kept =
        sources.empty() ? components(*named.graph).front() : breadth_first(*named.graph, sources);
    std::sort(kept.begin(), kept.end());
    for (Vertex& v : sources) {
      v = static_cast<Vertex>(std::lower_bound(kept.begin(), kept.end(), v) - kept.begin());
    }
    if (kept.size() < named.graph->size()) named = induced(named, kept);
  }
  if (sources.empty()) sources = {0};
  return {{named.graph, sources}, std::move(named.labels)};
}

std::vector<Header> GraphOptions::load_all(SeedOption& seed) const {
  if (!graph_) {
    if (!sources_.empty() || component_ || read_.format) {
      fail("--source, --component and --format need a GRAPH");
    }
    return {};
  }
  GraphFile file = read(seed);
  const bool many = file.graphs.size() > 1;
  std::vector<Header> headers;
  for (std::size_t k = 0; k < file.graphs.size(); ++k) {
    const std::string place = (*graph_ == "-" ? "standard input" : *graph_) +
                              (many ? fmt::format(", graph {}", k + 1) : "");
    const auto parts = components(*file.graphs[k].graph);
    if (parts.size() > 1 && skip_disconnected_) continue;
    if (parts.size() > 1 && !component_) {
      fail(Where{place},
           "the graph is not connected: it has {}. --component keeps the largest, or the sources' "
           "own{}",
           describe_components(parts), many ? "; --skip-disconnected leaves such graphs out" : "");
    }
    try {
      headers.push_back(prepare(std::move(file.graphs[k])));
    } catch (const Error& error) {
      fail(Where{place}, "{}", error.what());
    }
  }
  if (headers.empty()) fail(Where{*graph_}, "none of its graphs is connected");
  if (headers.size() < file.graphs.size()) {
    note("note: left out " +
         counted(std::ssize(file.graphs) - std::ssize(headers), "disconnected graph"));
  }
  return headers;
}

Header GraphOptions::load_one(SeedOption& seed) const {
  std::vector<Header> headers = load_all(seed);
  if (headers.size() != 1) {
    fail(Where{graph_.value_or("")}, "it holds {} graphs, and only check takes more than one",
         headers.size());
  }
  return std::move(headers.front());
}

}  // namespace dispersal
