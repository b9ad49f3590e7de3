// Any bytes must give a graph or an Error. They are read by content, and then with some options.
#include <cstdlib>

#include "src/2_files/formats/readers.hpp"

namespace {

void read(std::string_view bytes, const dispersal::ReadOptions& options) {
  using namespace dispersal;
  try {
    LineReader input(bytes_of(std::string(bytes)), "g");
    for (const NamedGraph& named : read_graph_file(input, options).graphs) {
      const Vertex n = named.graph->size();
      if (n == 0 || (!named.labels.names.empty() && named.labels.names.size() != n)) std::abort();
      for (const auto& alias : named.aliases) {
        if (alias.second >= n) std::abort();
      }
    }
  } catch (const Error& error) {
    // The image that a ROS map names is another file.
    const std::string_view cause = error.what();
    if (!cause.starts_with("g:") && bytes.find("image") == std::string_view::npos) std::abort();
  }
}

// A size of a million takes a few bytes to state, and a second to build.
bool states_a_large_size(std::string_view text) {
  std::size_t digits = 0;
  for (const char c : text) {
    if (c >= '0' && c <= '9') {
      ++digits;
    } else if (digits >= 5 && digits <= 7) {
      return true;
    } else {
      digits = 0;
    }
  }
  return (digits >= 5 && digits <= 7) || text.find(":~") != std::string_view::npos;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace dispersal;
  const std::string_view text(bytes, size);
  // DOT starts a process for a parser that is not ours. A ROS map stays in this folder.
  if (states_a_large_size(text) || looks_like_dot(text) ||
      (text.find("image") != std::string_view::npos && text.find('/') != std::string_view::npos)) {
    return 0;
  }
  static const std::vector<ReadOptions> choices = [] {
    std::vector<ReadOptions> all = {{.header = true, .columns = "1-2,3", .comments = false},
                                    {.walls = "#1", .cell = "2"}};
    for (const std::string& format : format_names()) {
      if (format != "dot") all.push_back({.format = format});
    }
    return all;
  }();
  read(text, {});
  read(text, choices[size % choices.size()]);
  return 0;
}
