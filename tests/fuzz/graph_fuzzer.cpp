// Any bytes must give a graph or an Error. They are read by content, and then as each format.
#include <cstdlib>

#include "src/2_files/formats/readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace dispersal;
  // These are slow and teach nothing: a sparse6 graph of a million vertices is five bytes long,
  // and DOT starts a process for a parser that is not ours.
  const std::string_view text(bytes, size);
  if (text.find(":~") != std::string_view::npos || looks_like_dot(text)) return 0;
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
