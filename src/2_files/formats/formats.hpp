#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/1_ground/support/line_reader.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {

// The user's answers to what a file cannot say for itself. Each has the flag of its name.
struct ReadOptions {
  std::optional<std::string> format{};
  std::optional<char> delimiter{};  // A space stands for any run of blanks.
  std::optional<bool> header{};
  std::optional<std::string> columns{};
  std::optional<bool> comments{};  // Whether "#cats" starts one.
  std::optional<std::string> walls{};
  std::optional<std::string> cell{};
};

struct GraphFile {
  std::string format{};
  std::vector<NamedGraph> graphs{};  // At least one.
  std::vector<std::string> notes{};
};

// The format comes from the options, or else the extension of the name, or else the content.
GraphFile read_graph_file(LineReader& input, const ReadOptions& options);

std::vector<std::string> format_names();

}  // namespace dispersal
