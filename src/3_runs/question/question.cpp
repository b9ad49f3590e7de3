#include "src/3_runs/question/question.hpp"

#include <algorithm>
#include <tuple>

#include "src/1_ground/support/error.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/formula.hpp"

namespace dispersal {
namespace {

// A user may copy one of ours and edit it. Then it is hers.
bool is_built_in(const Claim& claim) {
  const auto fields = [](const Claim& c) {
    const auto* test = c.test.target<Finding (*)(const Transition&, RobotId)>();
    return std::tuple(test == nullptr ? nullptr : *test, std::string_view(c.id), c.over, c.about,
                      c.reads, c.in_rounds, c.sees_drop_out, c.several_sources);
  };
  const auto same = [&](const Claim& ours) { return fields(ours) == fields(claim); };
  return std::ranges::any_of(paper_claims(), same) || std::ranges::any_of(conjectures(), same);
}

Traits traits_of(const Claim& claim) {
  if (const Traits* inferred = formula_traits(claim)) return *inferred;
  Traits traits{is_built_in(claim) ? Origin::built_in : Origin::declared, claim.over, claim.about,
                claim.reads};
  const bool endless = (claim.about & ~(in::g | in::path)) != 0;
  if (endless) traits.reads = Reads::anything;
  traits.activated = false;
  traits.sometimes = asks_for_example(claim);
  if (traits.origin == Origin::built_in) {
    traits.edges = false;
    traits.reach = 1;
  } else if (traits.reads != Reads::anything) {
    traits.edges = false;
  } else {
    traits.obstacle = claim.reads == Reads::anything
                          ? "its field `reads` is Reads::anything"
                          : "its field `about` has an endless environment";
  }
  return traits;
}

}  // namespace

ClaimWithTraits::ClaimWithTraits(Claim claim)
    : Claim(std::move(claim)), traits(traits_of(*this)), formula(formula_of(*this)) {}

bool sees_stays(const ClaimWithTraits& claim) {
  const Traits& traits = claim.traits;
  return claim.about != in::g || claim.several_sources || traits.origin == Origin::declared ||
         (traits.origin == Origin::formula && (traits.activated || traits.timed));
}

Setting Question::applied_to(Setting setting) const {
  if (c) setting.c = c;
  setting.clock = clock.value_or(setting.clock);
  setting.entry = entry.value_or(setting.entry);
  setting.variant = variant.value_or(setting.variant);
  setting.rule = rule.value_or(setting.rule);
  return setting;
}

void Question::name_policy(Header& header) const {
  header.adversary = adversary != nullptr ? adversary->name : "";
  header.ties = ties ? word_for(*ties, ties_words) : "";
}

std::string Question::run_flags() const {
  std::string flags = c ? fmt::format(" -c {}", *c) : "";
  if (adversary != nullptr) flags += fmt::format(" --adversary {}", adversary->name);
  if (ties) flags += fmt::format(" --ties {}", word_for(*ties, ties_words));
  if (clock) flags += fmt::format(" --clock {}", word_for(*clock, clock_words));
  if (entry) flags += fmt::format(" --entry {}", word_for(*entry, entry_words));
  return flags;
}

bool Question::forbids_crashes() const { return c == 0 || adversary == &adversary_named("none"); }

Policy Question::policy() const {
  return {adversary != nullptr ? adversary : Policy().adversary, ties.value_or(Ties::uniform),
          strategy};
}

Question Question::about(const ClaimWithTraits& claim) const {
  Question one = *this;
  one.claims = {claim};
  return one;
}

void Question::validate() const {
  if (clock == Clock::sync && entry == Entry::first_come) {
    fail("--clock sync and --entry first-come are two schedules; choose one");
  }
}

}  // namespace dispersal
