#pragma once

#include <cstddef>
#include <cstdint>

// Input beyond these is refused before memory is spent on it. docs/graphs.md and formulas.md list
// them.
namespace dispersal::limits {

inline constexpr std::uint64_t vertices = 2'000'000;
inline constexpr std::uint64_t edges = 10'000'000;
inline constexpr std::uint64_t sources = 1'000;
inline constexpr std::uint64_t robot_index = 1'000'000'000;  // Times the number of sources.
inline constexpr std::size_t line_bytes = std::size_t{128} << 20U;
inline constexpr std::size_t graph_file_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t map_rows = 1'000'000;
inline constexpr std::size_t yaml_bytes = std::size_t{2} << 20U;
inline constexpr std::size_t claims_file_bytes = std::size_t{4} << 20U;
inline constexpr std::size_t nesting = 200;
inline constexpr std::size_t formula_bytes = 20'000;
inline constexpr std::size_t formula_nesting = 64;
inline constexpr std::size_t definitions = 1'000;
inline constexpr std::size_t written_out_bytes = std::size_t{8}
                                                 << 20U;  // The texts of all its parts.
inline constexpr std::size_t binder_nesting = 6;
inline constexpr std::int64_t waiting_robots_tried = 10'000'000;  // By one formula at one event.
inline constexpr std::size_t events_in_memory = 100'000'000;      // For minimize and render.

}  // namespace dispersal::limits
