#pragma once

#include <cstdint>

namespace dispersal {

enum class Verdict : std::uint8_t {
  holds,  // Its premise applied, and it never failed.
  violated,
  inconclusive,   // Its premise never applied, or a limit was reached.
  not_applicable  // It does not speak of this kind of run.
};

}  // namespace dispersal
