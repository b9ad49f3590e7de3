#pragma once

#include <functional>
#include <optional>

#include "src/3_runs/formula/term.hpp"

// What can be said of a term without a state, by interval arithmetic.
namespace dispersal {

// Every value that a term can take lies within. False is 0 and true is 1.
struct ValueRange {
  double low = 0;
  double high = 0;

  static ValueRange exactly(double value) { return {value, value}; }
  [[nodiscard]] bool is(double value) const { return low == value && high == value; }
  bool operator==(const ValueRange&) const = default;
};

// The range of a term, where something is known of it.
using KnownRanges = std::function<std::optional<ValueRange>(const Term&)>;

ValueRange range_of(const Term& term, const KnownRanges& known);

// The range if the robot in this slot has done nothing in any environment.
ValueRange if_fresh(const Term& term, std::size_t slot);
// The range if it has crashed, perhaps by this event.
ValueRange if_crashed(const Term& term, std::size_t slot);
// The range if that robot is, or is not, the one that the event activates.
ValueRange if_activated(const Term& term, std::size_t slot, bool activated);

// One of the above.
using RangeIf = ValueRange (*)(const Term&, std::size_t slot);
inline ValueRange if_not_activated(const Term& term, std::size_t slot) {
  return if_activated(term, slot, false);
}

// Whether such a robot leaves the binder's value alone.
bool is_neutral(const Term& binder, RangeIf range);

}  // namespace dispersal
