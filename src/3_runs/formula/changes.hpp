#pragma once

#include "src/3_runs/formula/term.hpp"

// What an event has changed, and which changes a formula can notice. Both are sets of bits.
namespace dispersal {

namespace change {
// Each takes the bits of some environments.
constexpr unsigned moved(unsigned bits) { return bits; }
constexpr unsigned entered(unsigned bits) { return bits << 5U; }  // In B, crossed.
constexpr unsigned settled(unsigned bits) { return bits << 10U; }
inline constexpr unsigned time = 1U << 15U;
// A crash, or a vertex that turns slow. These are few, so every formula notices them.
inline constexpr unsigned rare = 1U << 16U;
inline constexpr unsigned all = ~0U;
}  // namespace change

// `environments` is changed_environments(transition).
unsigned changes_in(const Transition& transition, unsigned environments);

unsigned changes_noticed_by(const Term& term);

}  // namespace dispersal
