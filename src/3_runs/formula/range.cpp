#include "src/3_runs/formula/range.hpp"

#include <limits>

namespace dispersal {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

ValueRange statement_range(bool always, bool possibly) {
  return {always ? 1.0 : 0.0, possibly ? 1.0 : 0.0};
}
ValueRange negated(ValueRange range) { return {1 - range.high, 1 - range.low}; }

ValueRange equality_range(ValueRange a, ValueRange b, Sort sort) {
  if (sort == Sort::vertex) return statement_range(false, !a.is(nowhere) && !b.is(nowhere));
  return statement_range(a.is(b.low) && b.is(a.low), a.low <= b.high && b.low <= a.high);
}

ValueRange binary_range(const Term& term, ValueRange a, ValueRange b) {
  // Arithmetic that overflows is an error, so such a range may be anything.
  const auto checked = [](ValueRange range) {
    return range.low < unbounded && range.high > -unbounded ? range
                                                            : ValueRange{-unbounded, unbounded};
  };
  switch (term.op) {
    case Op::plus:
      return checked({a.low + b.low, a.high + b.high});
    case Op::minus:
      return checked({a.low - b.high, a.high - b.low});
    case Op::times: {
      const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
      const auto [low, high] = std::minmax(
          {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
      return checked({low, high});
    }
    case Op::equal:
    case Op::equivalence:
      return equality_range(a, b, term.parts.front().sort);
    case Op::unequal:
      return negated(equality_range(a, b, term.parts.front().sort));
    case Op::less:
      return statement_range(a.high < b.low, a.low < b.high);
    case Op::at_most:
      return statement_range(a.high <= b.low, a.low <= b.high);
    case Op::greater:
      return statement_range(a.low > b.high, a.high > b.low);
    case Op::at_least:
      return statement_range(a.low >= b.high, a.high >= b.low);
    default:
      return statement_range(a.is(0) || b.is(1), !a.is(1) || !b.is(0));
  }
}

ValueRange binder_range(const Term& binder, ValueRange body, ValueRange filter) {
  const double of_nothing = binder.op == Op::forall ? 1 : 0;
  if (filter.is(0)) return ValueRange::exactly(of_nothing);
  if (binder.op == Op::count || binder.op == Op::sum) {
    return {body.low < 0 ? -unbounded : 0, body.high > 0 ? unbounded : 0};
  }
  // There is always a vertex, and always a robot that has not crashed.
  if (filter.is(1) && !binder.of_crashed) return body;
  return {std::min(body.low, of_nothing), std::max(body.high, of_nothing)};
}

}  // namespace

ValueRange range_of(const Term& term, const KnownRanges& known) {
  if (const std::optional<ValueRange> range = known(term)) return *range;
  const auto part = [&](std::size_t k) { return range_of(term.parts[k], known); };
  if (binds(term.op)) {
    return binder_range(term, part(0), term.filter() == nullptr ? ValueRange::exactly(1) : part(1));
  }
  switch (term.op) {
    case Op::number:
      return ValueRange::exactly(term.number);
    case Op::negation:
      return negated(part(0));
    case Op::position:
      return {-unbounded, unbounded};
    case Op::before:
      return part(0);
    case Op::conjunction:
    case Op::disjunction: {
      const auto join = [&](double a, double b) {
        return term.op == Op::conjunction ? std::min(a, b) : std::max(a, b);
      };
      ValueRange all = part(0);
      for (std::size_t k = 1; k < term.parts.size(); ++k) {
        const ValueRange next = part(k);
        all = {join(all.low, next.low), join(all.high, next.high)};
      }
      return all;
    }
    default:
      break;
  }
  if (of_vertices(term.op)) {
    if (part(0).is(nowhere) || part(term.parts.size() - 1).is(nowhere)) {
      return ValueRange::exactly(term.sort == Sort::vertex ? nowhere : 0);
    }
  } else if (term.parts.size() == 2) {
    return binary_range(term, part(0), part(1));
  }
  if (term.sort == Sort::truth) return {0, 1};
  return {term.sort == Sort::vertex                      ? nowhere
          : term.sort == Sort::robot || term.op == Op::n ? 1
                                                         : 0,
          unbounded};
}

ValueRange if_fresh(const Term& term, std::size_t slot) {
  return range_of(term, [&](const Term& part) -> std::optional<ValueRange> {
    if (!part.is_of(slot) || part.op == Op::activated || part.op == Op::can_move) {
      return std::nullopt;
    }
    if (part.op == Op::position) return ValueRange{-unbounded, 0};
    return ValueRange::exactly(part.op == Op::outside ? 1 : part.op == Op::at ? nowhere : 0);
  });
}

ValueRange if_crashed(const Term& term, std::size_t slot) {
  return range_of(term, [&](const Term& part) -> std::optional<ValueRange> {
    if (part.op == Op::before) {
      return range_of(part, [](const Term&) { return std::optional<ValueRange>(); });
    }
    if (!part.is_of(slot) || part.op == Op::activated || part.sort == Sort::number) {
      return std::nullopt;
    }
    return ValueRange::exactly(part.op == Op::crashed ? 1 : part.op == Op::at ? nowhere : 0);
  });
}

ValueRange if_activated(const Term& term, std::size_t slot, bool activated) {
  return range_of(term, [&](const Term& part) {
    return part.op == Op::activated && part.is_of(slot)
               ? std::optional(ValueRange::exactly(activated ? 1 : 0))
               : std::nullopt;
  });
}

bool is_neutral(const Term& binder, RangeIf range) {
  if (binder.filter() != nullptr && range(*binder.filter(), binder.slot).is(0)) return true;
  return binder.op <= Op::sum &&
         range(binder.parts[0], binder.slot).is(binder.op == Op::forall ? 1 : 0);
}

}  // namespace dispersal
