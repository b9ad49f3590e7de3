#include "claim.hpp"

namespace dispersal {

Finding broken_relation(Side left, std::string_view relation, Side right) {
  const auto text = [](Side side) {
    return std::string(side.name) + " = " + std::to_string(side.value);
  };
  return {Finding::Kind::violated,
          text(left) + " should be " + std::string(relation) + " " + text(right)};
}

bool applicable(const Claim& claim, const Setting& setting) {
  const bool one_source = setting.queues() == 1;
  if (claim.several_sources && one_source) return false;
  if (claim.in_rounds) return one_source && setting.clock == Clock::sync;
  return one_source || claim.about == in::g;
}

}  // namespace dispersal
