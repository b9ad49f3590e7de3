#pragma once

#include "src/1_ground/support/random.hpp"
#include "src/2_files/formats/formats.hpp"

namespace dispersal {

// A graph as a user asks for it: a file or a family, and what to make of it.
struct GraphRequest {
  std::string name{};
  std::vector<std::string> source_names{};
  ReadOptions options{};
  bool component = false;
  bool skip_disconnected = false;

  // As read, connected or not. It prints the notes. The seed is for a random family.
  [[nodiscard]] GraphFile read(Seed seed) const;
  // With `component`, the part that stays. Also finds the sources.
  [[nodiscard]] Header prepare(NamedGraph named) const;
  // Ready to run.
  [[nodiscard]] std::vector<Header> load_all(Seed seed) const;
  [[nodiscard]] Header load_one(Seed seed) const;
};

}  // namespace dispersal
