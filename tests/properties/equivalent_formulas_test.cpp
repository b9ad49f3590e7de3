// A verdict depends on what a formula says, and not on how it is written.
#include "dispersal/dispersal.hpp"
#include "src/4_tools/search/random_search.hpp"
#include "tests/common/property.hpp"
#include "tests/common/random_formula.hpp"

namespace dispersal {
namespace {

// F, A and B stand for formulas.
struct Rewriting {
  std::string_view from;
  std::string_view to;
  bool same_premises = true;
};

constexpr std::array<Rewriting, 9> rewritings{{
    {"A -> B -> F", "A and B -> F"},
    {"A -> B -> F", "B -> A -> F"},
    {"A -> F", "A -> F or robots(P) < 0", false},
    {"F", "F and F"},
    {"F", "forall vertex w: F"},
    {"F", "n > 0 -> F"},
    {"F", "F or covered(P) and not covered(P)", false},
    {"A -> F", "not A or F", false},
    {"A -> F", "not F -> not A", false},
}};

// Nothing for a formula that is refused.
std::optional<ClaimWithTraits> filled_in(std::string_view pattern, Seed seed) {
  std::string text;
  for (const char c : pattern) {
    const std::size_t k = std::string_view("FAB").find(c);
    text += k == std::string_view::npos ? std::string(1, c)
                                        : "(" + random_formula(derive(seed, k)) + ")";
  }
  try {
    return parse_claim(text);
  } catch (const Error&) {
    return std::nullopt;
  }
}

// Of the runs of a short random search, with idle crashes or without.
Result searched(const ClaimWithTraits& claim, Variant variant) {
  const Question question{
      .claims = {claim}, .most_vertices = 4, .variant = variant, .many_crashes = false};
  const SearchTotals totals = sum_blocks(play_cases({question, 1, 8}), 1);
  return result_of(claim, totals.tallies.front(), runs_of(question, true));
}

Result explored(const ClaimWithTraits& claim, Variant variant) {
  ExhaustiveSearch search = all_graphs_of(3, {claim}, variant);
  search.bounded_events = 5;
  return explore_claims(search).claims.front();
}

// Whether the first says why it is weaker than the second.
bool explains(const Result& weaker, const Result& other, bool same_premises) {
  const auto says = [&](const char* words) {
    return weaker.remark.find(words) != std::string::npos;
  };
  if (weaker.verdict == Verdict::violated) return false;
  if (other.verdict == Verdict::violated) return says("drops out") || says("within");
  return weaker.verdict == Verdict::inconclusive &&
         (says("sample") || says("within") || (says("premise") && !same_premises));
}

TEST(EquivalentFormulas, LongGetTheSameVerdictOrAReason) {
  std::map<Verdict, int> alike;
  expect_property(600, [&] {
    const auto [from, to, same_premises] = rewritings.at(any_number(0, rewritings.size() - 1));
    const Seed seed = any_seed();
    const auto variant = static_cast<Variant>(any_number(0, 1));
    const auto first = filled_in(from, seed);
    const auto second = filled_in(to, seed);
    if (!first || !second) return;
    for (const auto tool : {searched, explored}) {
      const Result a = tool(*first, variant);
      const Result b = tool(*second, variant);
      RC_LOG() << first->formula << ": " << a.remark << "\n" << second->formula << ": " << b.remark;
      if (a.verdict == b.verdict) {
        ++alike[a.verdict];
      } else {
        RC_ASSERT(explains(a, b, same_premises) || explains(b, a, same_premises));
      }
    }
  });
  for (const Verdict verdict : {Verdict::holds, Verdict::violated, Verdict::inconclusive}) {
    EXPECT_GT(alike[verdict], 80);
  }
}

}  // namespace
}  // namespace dispersal
