#pragma once

#include "claim.hpp"

// The words of claim.hpp, for the built-in claims. An Answer is a Finding whose text is not yet
// written, so that it costs nothing where only its kind is read.
namespace dispersal::built_in {

struct Answer {
  using Kind = Finding::Kind;
  Kind kind = Kind::vacuous;
  std::string_view why{};  // The whole text, or the relation between the two sides.
  Side left{};
  Side right{};

  [[nodiscard]] Finding finding() const {
    if (kind != Kind::violated) return {kind};
    return left.name.empty() ? Finding{kind, std::string(why)} : broken_relation(left, why, right);
  }
};

inline Answer vacuous() { return {}; }

inline Answer expect(bool condition, std::string_view why, Side left = {}, Side right = {}) {
  return {condition ? Answer::Kind::holds : Answer::Kind::violated, why, left, right};
}
inline Answer at_most(Side left, Side right) {
  return expect(left.value <= right.value, "at most", left, right);
}
inline Answer at_least(Side left, Side right) {
  return expect(left.value >= right.value, "at least", left, right);
}
inline Answer equals(Side left, Side right) {
  return expect(left.value == right.value, "equal to", left, right);
}

inline Answer operator&(Answer first, Answer second) {
  if (first.kind >= second.kind) return first;
  return second;
}

}  // namespace dispersal::built_in
