#include "src/2_files/formats/request.hpp"

#include <algorithm>
#include <filesystem>

#include "src/1_ground/support/classic_locale.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/2_files/graph/families.hpp"

namespace dispersal {

GraphFile GraphRequest::read(Seed seed) const {
  const ClassicLocale locale;
  if (auto family = family_graph(name, seed)) {
    if (options.cell || options.walls || options.columns) {
      fail("--cell, --walls and --columns are for files, and {} is a family", excerpt(name));
    }
    return {"family", {std::move(*family)}};
  }
  if (std::error_code ignored;
      name.find(':') != std::string::npos && !std::filesystem::exists(name, ignored)) {
    fail("{} is neither a file nor a family{}", excerpt(name),
         did_you_mean(split(name, ':').front(), family_names(),
                      "; the families are " + family_forms()));
  }
  LineReader input(name);
  GraphFile file = read_graph_file(input, options);
  for (const std::string& text : file.notes) note("note: " + text);
  return file;
}

Header GraphRequest::prepare(NamedGraph named) const {
  if (source_names.size() > limits::sources) {
    fail("more sources than the limit of {}", limits::sources);
  }
  std::vector<Vertex> sources;
  for (const std::string& source : source_names) {
    const Vertex v = find_vertex(named, source);
    if (std::ranges::count(sources, v) > 0) {
      fail("the source {} is given twice", excerpt(source));
    }
    sources.push_back(v);
  }
  if (component) {
    std::vector<Vertex> kept =
        sources.empty() ? components(*named.graph).front() : breadth_first(*named.graph, sources);
    std::ranges::sort(kept);
    for (Vertex& v : sources) {
      v = static_cast<Vertex>(std::ranges::lower_bound(kept, v) - kept.begin());
    }
    if (kept.size() < named.graph->size()) named = induced(named, kept);
  }
  if (sources.empty()) sources = {0};
  return {{named.graph, sources}, std::move(named.labels)};
}

std::vector<Header> GraphRequest::load_all(Seed seed) const {
  const ClassicLocale locale;  // --source and --cell are read here.
  GraphFile file = read(seed);
  const bool many = file.graphs.size() > 1;
  std::vector<Header> headers;
  for (std::size_t k = 0; k < file.graphs.size(); ++k) {
    const std::string place =
        (name == "-" ? "standard input" : name) + (many ? fmt::format(", graph {}", k + 1) : "");
    const auto parts = components(*file.graphs[k].graph);
    if (parts.size() > 1 && skip_disconnected) continue;
    if (parts.size() > 1 && !component) {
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
  if (headers.empty()) fail(Where{name}, "none of its graphs is connected");
  if (headers.size() < file.graphs.size()) {
    note("note: left out " +
         counted(std::ssize(file.graphs) - std::ssize(headers), "disconnected graph"));
  }
  return headers;
}

Header GraphRequest::load_one(Seed seed) const {
  std::vector<Header> headers = load_all(seed);
  if (headers.size() != 1) {
    fail(Where{name}, "it holds {} graphs, and only check takes more than one", headers.size());
  }
  return std::move(headers.front());
}

}  // namespace dispersal
