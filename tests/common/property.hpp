#pragma once

#include <iostream>
#include <sstream>

#include "dispersal/testing.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {

// What RapidCheck says of a property that fails. Empty if so many cases pass.
inline std::string failure_of(int cases, const std::function<void()>& property) {
  // RapidCheck takes its parameters from here alone, and once for the process. So the number is a
  // ceiling, and the cases that a test does not ask for do nothing.
  setenv("RC_PARAMS", "seed=20190622 max_success=2000", 1);
  int started = 0;
  int passed = 0;
  std::ostringstream said;
  std::streambuf* const errors = std::cerr.rdbuf(said.rdbuf());
  const bool held = rc::check([&] {
    if (passed == cases && started == passed) return;
    ++started;
    property();
    ++passed;
  });
  std::cerr.rdbuf(errors);
  if (!held) return said.str();
  return passed == cases ? "" : fmt::format("{} cases passed, not {}", passed, cases);
}

inline void expect_property(int cases, const std::function<void()>& property) {
  const std::string failure = failure_of(cases, property);
  EXPECT_TRUE(failure.empty()) << failure;
}

// With every option drawn.
inline RunOptions any_setting(Vertex most_vertices, std::size_t most_events) {
  return {.max_vertices = most_vertices,
          .max_sources = 3,
          .clock = std::nullopt,
          .entry = std::nullopt,
          .variant = std::nullopt,
          .rule = std::nullopt,
          .max_events = most_events};
}

// Uniform, with both ends included. Resized, since inRange alone favours low values at small sizes.
inline Vertex any_number(std::size_t low, std::size_t high) {
  return static_cast<Vertex>(*rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1)));
}

inline Seed any_seed() {
  return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Seed>()));
}

}  // namespace dispersal
