#pragma once

#include <array>
#include <string_view>

#include "spec/coupling.hpp"

namespace dispersal {

// The smallest counterexamples, from an independent breadth-first search.
struct Smallest {
  std::string_view claim;
  Vertex vertices;
  std::size_t events;
  Variant variant = Variant::standard;
};

inline constexpr std::array<Smallest, 8> smallest_counterexamples = {{
    {"path-maximizes-makespan", 3, 6},
    {"a-without-slow", 3, 6},
    {"b-converse", 3, 7},
    {"same-entries", 3, 8},
    {"path-count-forever", 1, 4},
    {"tasep-count-entered-only", 1, 1},
    {"certificate-without-crashes", 1, 9},
    {"statement-a", 4, 19, Variant::idle_crash},
}};

}  // namespace dispersal
