#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spec/coupling.hpp"

namespace dispersal {

// On a map, x counts columns from the left and y rows from the top.
struct Position {
  double x = 0;
  double y = 0;
  bool operator==(const Position&) const = default;
};

// How people know the vertices. Each list is empty or has an entry for every vertex.
struct Labels {
  std::vector<std::string> names{};
  std::vector<Position> positions{};
};

// The first line of a trace.
struct Header {
  Setting setting{};
  Labels labels{};
  std::optional<std::uint64_t> seed{};
  std::string claim{};    // In a counterexample, the id of the claim that it breaks.
  std::string formula{};  // That claim, if it is a formula.
  // Who crashed robots and how ties were broken, if that is known. No event's legality depends on
  // it.
  std::string adversary{};
  std::string ties{};
};

struct Trace {
  Header header{};
  std::vector<Event> events{};
};

// Reads a whole trace, legal or not. "-" is standard input. Throws Error.
Trace load_trace(const std::string& path);

// Writes the file atomically. The trace must be legal. Throws Error.
void save_trace(const Trace& trace, const std::string& path);

}  // namespace dispersal
