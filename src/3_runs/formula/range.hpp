#pragma once

#include <functional>
#include <optional>

#include "src/3_runs/formula/term.hpp"

// What can be said of a term without a state, by interval arithmetic.
namespace dispersal {

// Every value that a term can take lies within. False is 0 and true is 1.
struct Range {
  double low = 0;
  double high = 0;

  static Range exactly(double value) { return {value, value}; }
  [[nodiscard]] bool is(double value) const { return low == value && high == value; }
  bool operator==(const Range&) const = default;
};

// The range of a term, where something is known of it.
using Knowledge = std::function<std::optional<Range>(const Term&)>;

Range range_of(const Term& term, const Knowledge& known);

}  // namespace dispersal
