
#include "src/2_files/graph/families.hpp"
#include "src/5_doors/cli/inputs.hpp"

namespace dispersal {

void GraphOptions::declare(Options& options, Options::Times times) {
  options.add(
      "GRAPH", "GRAPH", "A file or a family; see below.",
      [this](const std::string& given) {
        request_.name = given;
        given_ = true;
      },
      times);
  declare_reading(options);
}

void GraphOptions::declare_reading(Options& options) {
  options.texts("--source", "VERTEX", request_.source_names,
                "A vertex's name or label, x,y on a map, or metres such as 1.5,-2m on a ROS map "
                "(default: the first vertex). Repeat it for several sources.");
  options.flag("--component", request_.component,
               "Keep the sources' components, or with no --source the largest.");
  options.choice("--format", format_names(), "Overrides the extension and the content",
                 [this](std::size_t k) { request_.options.format = format_names().at(k); });
  options.add("--delimiter", "CHAR",
              "Of an edge list, if it is unclear: one character, tab or space.",
              [this](const std::string& given) {
                const std::string one = given == "tab" ? "\t" : given == "space" ? " " : given;
                if (one.size() != 1 || one == "\"" || one == "\n") {
                  fail("--delimiter takes one character, tab or space, not {}", excerpt(given));
                }
                request_.options.delimiter = one.front();
              });
  options.choice("--header", {"yes", "no"}, "Whether an edge list has a header, if it is unclear.",
                 [this](std::size_t k) { request_.options.header = k == 0; });
  options.text("--columns", "A,B", request_.options.columns,
               "The columns of an edge list that hold the ends: headings, or numbers from 1.");
  options.choice("--comments", {"yes", "no"},
                 "Whether a row such as #cats,bob is a comment, if it is unclear.",
                 [this](std::size_t k) { request_.options.comments = k == 0; });
  options.text("--walls", "CHARS", request_.options.walls,
               "The walls of a text map. Every other character is then free.");
  options.text("--cell", "SIZE", request_.options.cell,
               "Coarsen a map to cells of this size: 4 of its own, or 0.3m on a ROS map.");
}

void GraphOptions::declare_skipping(Options& options) {
  options.flag("--skip-disconnected", request_.skip_disconnected,
               "Of a file with many graphs, take only the connected ones.");
}

Seed GraphOptions::seed_for(SeedOption& seed) const {
  return is_random_family(request_.name) ? seed.announce() : 0;
}

std::vector<Header> GraphOptions::load_all(SeedOption& seed) const {
  if (given_) return request_.load_all(seed_for(seed));
  const ReadOptions& reading = request_.options;
  if (!request_.source_names.empty() || request_.component || reading.format || reading.columns ||
      reading.walls || reading.cell) {
    fail("--source, --component and the flags that say how to read a file need a GRAPH");
  }
  return {};
}

}  // namespace dispersal
