#include "src/3_runs/fast/claim_batch.hpp"

#include <algorithm>
#include <utility>

// The text of a Finding takes most of the time, though only a violation needs it. So the claims'
// own source is compiled a second time here, with words that give only the kind.
namespace dispersal::without_text {

struct Finding {
  using Kind = dispersal::Finding::Kind;
  Kind kind = Kind::vacuous;
};

inline Finding vacuous() { return {}; }
inline Finding expect(bool condition, const char* /*why*/ = "") {
  return {condition ? Finding::Kind::holds : Finding::Kind::violated};
}
inline Finding at_most(Side left, Side right) { return expect(left.value <= right.value); }
inline Finding at_least(Side left, Side right) { return expect(left.value >= right.value); }
inline Finding equals(Side left, Side right) { return expect(left.value == right.value); }
inline Finding operator&(Finding a, Finding b) { return {std::max(a.kind, b.kind)}; }

}  // namespace dispersal::without_text

#define built_in without_text
#include "properties/extensions.hpp"
#include "properties/path.hpp"
#include "properties/rounds.hpp"
#include "properties/tasep.hpp"
#undef built_in

namespace dispersal {
namespace {

struct BatchedClaim {
  std::string_view id;
  without_text::Finding (*test)(const Transition&, RobotId);
};

// A claim that is missing here is asked by itself, which is only slower.
constexpr auto batched = std::to_array<BatchedClaim>({
    {"capacity", without_text::capacity},
    {"tree", without_text::tree},
    {"meaningful-times", without_text::meaningful_times},
    {"slow-permanent", without_text::slow_permanent},
    {"slow-makespan-order", without_text::slow_makespan_order},
    {"path-slow-implies-covered", without_text::path_slow_implies_covered},
    {"path-slow-permanent", without_text::path_slow_permanent},
    {"statement-a", without_text::statement_a},
    {"statement-b", without_text::statement_b},
    {"blocker-depths", without_text::blocker_depths},
    {"settler-depths", without_text::settler_depths},
    {"endless-settled-permanent", without_text::endless_settled_permanent},
    {"path-count", without_text::path_count},
    {"star-depth", without_text::star_depth},
    {"star-count", without_text::star_count},
    {"tasep-depth", without_text::tasep_depth},
    {"tasep-count", without_text::tasep_count},
    {"makespan-certificate", without_text::makespan_certificate},
    {"cover-certificate", without_text::cover_certificate},
    {"sync-no-conflict", without_text::sync_no_conflict},
    {"sources-certificate", without_text::sources_certificate},
    {"sync-bound", without_text::sync_bound},
});

template <std::size_t k>
std::uint32_t ask_batched(const Transition& transition, RobotId i, Count* checks) {
  constexpr auto test = batched[k].test;
  const Finding::Kind kind = checks != nullptr ? test(transition, i).kind : Finding::Kind::vacuous;
  if (kind == Finding::Kind::holds) ++*checks;
  return kind == Finding::Kind::violated ? 1U << k : 0;
}

}  // namespace

std::uint32_t ClaimBatch::add(const Claim& claim, Count& checks) {
  for (std::size_t k = 0; k < batched.size(); ++k) {
    if (batched[k].id != claim.id || counters_[k] != nullptr) continue;
    counters_[k] = &checks;
    return 1U << k;
  }
  return 0;
}

[[gnu::flatten, gnu::noinline]] std::uint32_t ClaimBatch::ask(const Transition& transition,
                                                              RobotId i) const {
  const Transition copy = transition;  // The compiler can keep a copy in registers.
  return [&]<std::size_t... k>(std::index_sequence<k...> /*all*/) {
    return (ask_batched<k>(copy, i, counters_[k]) | ...);
  }
  (std::make_index_sequence<batched.size()>());
}

}  // namespace dispersal
