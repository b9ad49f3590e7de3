// Any bytes must give a graph or an Error. They are read by content, and then as each format.
#include <cstdlib>

#include "src/graph/formats.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace dispersal;
  // DOT is reached by content only: each try starts a process, and the parser is not ours.
  for (const char* name : {"g", "g.csv", "g.map", "g.grid", "g.g6", "g.graphml"}) {
    try {
      LineReader input(bytes_of({bytes, size}), name);
      for (const NamedGraph& named : read_graph_file(input, {}).graphs) {
        const std::size_t names = named.labels.names.size();
        if (named.graph->size() == 0 || (names != 0 && names != named.graph->size())) std::abort();
      }
    } catch (const Error& error) {
      if (!std::string_view(error.what()).starts_with(name)) std::abort();
    }
  }
  return 0;
}
