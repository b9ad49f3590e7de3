#include "panel.hpp"

#include <algorithm>
#include <tuple>

#include "sections.hpp"

namespace dispersal {
namespace {

// A claim's test has this type only if it is built in, which is how the tools know to trust it.
struct NumberedTest {
  unsigned number;
  decltype(Claim::test) test;
  Finding operator()(const Transition& t, RobotId i) const { return test(t, i); }
};

struct Catalogue {
  std::vector<Claim> paper;
  std::vector<Claim> conjectures;
  std::vector<std::pair<decltype(built_in::ClaimSection::ask), unsigned>>
      sections;  // For each claim.

  Catalogue() {
    add(built_in::model_claims(), paper);
    add(built_in::path_claims(), paper);
    add(built_in::tasep_claims(), paper);
    add(built_in::round_claims(), paper);
    add(built_in::false_claims(), conjectures);
  }

  void add(built_in::ClaimSection section, std::vector<Claim>& list) {
    const auto first = static_cast<unsigned>(sections.size());
    for (Claim& claim : section.claims) {
      claim.test = NumberedTest{static_cast<unsigned>(sections.size()), std::move(claim.test)};
      list.push_back(std::move(claim));
      sections.emplace_back(section.ask, first);
    }
  }

  const Claim& operator[](unsigned number) const {
    return number < paper.size() ? paper[number] : conjectures[number - paper.size()];
  }
};

const Catalogue& catalogue() {
  static const Catalogue all;
  return all;
}

}  // namespace

const std::vector<Claim>& paper_claims() { return catalogue().paper; }
const std::vector<Claim>& conjectures() { return catalogue().conjectures; }

std::optional<unsigned> built_in_number(const Claim& claim) {
  const auto* test = claim.test.target<NumberedTest>();
  const auto fields = [](const Claim& c) {
    return std::tie(c.id, c.over, c.about, c.reads, c.in_rounds, c.sees_drop_out,
                    c.several_sources);
  };
  if (test == nullptr || fields(claim) != fields(catalogue()[test->number])) return std::nullopt;
  return test->number;
}

void Panel::seat(unsigned number, Count& checks) {
  counters_.at(number) = &checks;
  const auto& section = catalogue().sections.at(number);
  if (std::none_of(benches_.begin(), benches_.end(),
                   [&](const Bench& bench) { return bench.ask == section.first; })) {
    benches_.at(size_++) = {section.first, section.second};
  }
}

}  // namespace dispersal
