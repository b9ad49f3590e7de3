#pragma once

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/formats.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {

inline GraphFile read_text(const std::string& text, const std::string& name = "g",
                           const ReadOptions& options = {}) {
  LineReader input(bytes_of(text), name);
  return read_graph_file(input, options);
}

// "a-b b-c", and then the vertices that have no edge.
inline std::string spelled(const NamedGraph& named) {
  std::vector<std::string> words;
  for (const auto& [u, v] : named.graph->edges()) {
    words.push_back(vertex_name(named.labels, u) + "-" + vertex_name(named.labels, v));
  }
  for (Vertex v = 0; v < named.graph->size(); ++v) {
    if (named.graph->neighbours(v).empty()) words.push_back(vertex_name(named.labels, v));
  }
  return join(words, " ");
}

using Examples = std::vector<std::pair<std::string, std::string>>;

inline void expect_read(const Examples& examples, const ReadOptions& options = {},
                        const std::string& name = "g") {
  for (const auto& [text, graph] : examples) {
    std::string read;
    const std::string error = error_of(
        [&, &text = text] { read = spelled(read_text(text, name, options).graphs.front()); });
    EXPECT_EQ(read, graph) << text << '\n' << error;
  }
}

inline void expect_refused(const std::string& name, const Examples& examples,
                           const ReadOptions& options = {}) {
  for (const auto& [text, message] : examples) {
    EXPECT_THAT(error_of([&, &text = text] { read_text(text, name, options); }), HasSubstr(message))
        << text.substr(0, 200);
  }
}

// The options that flags such as "--format grid --walls '#'" stand for.
inline ReadOptions options_from(std::string_view flags) {
  ReadOptions options;
  const auto words = split(flags, ' ');
  for (std::size_t k = 0; k + 1 < words.size(); k += 2) {
    const std::string value = replace_all(std::string(words[k + 1]), "'", "");
    if (words[k] == "--format") options.format = value;
    if (words[k] == "--delimiter") options.delimiter = value.at(0);
    if (words[k] == "--header") options.header = value == "yes";
    if (words[k] == "--comments") options.comments = value == "yes";
    if (words[k] == "--columns") options.columns = value;
    if (words[k] == "--walls") options.walls = value;
  }
  return options;
}

// The file is refused, every line of advice works, and one of them gives the graph.
inline void expect_asked(const Examples& examples, const ReadOptions& given = {}) {
  for (const auto& [text, graph] : examples) {
    const std::string error = error_of([&, &text = text] { read_text(text, "g", given); });
    std::vector<std::string> offered;
    for (const std::string_view line : split(error, '\n')) {
      if (!line.starts_with("  --")) continue;
      ReadOptions options = options_from(line.substr(2, line.find("  ", 2) - 2));
      if (given.header) options.header = given.header;
      const NamedGraph named = read_text(text, "g", options).graphs.front();
      EXPECT_THAT(line, HasSubstr(counted(named.graph->size(), "vertex", "vertices")));
      offered.push_back(spelled(named));
    }
    EXPECT_THAT(offered, testing::Contains(graph)) << text << '\n' << error;
  }
}

}  // namespace dispersal
