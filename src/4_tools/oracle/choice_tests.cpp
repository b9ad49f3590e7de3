#include "src/4_tools/oracle/choice_tests.hpp"

#include <algorithm>

#include "src/1_ground/support/error.hpp"

namespace dispersal {
namespace {

struct Choice {
  const char* topic;
  const char* among;
  const char* cause;
};

constexpr const char* biased_draw =
    "an index that is drawn with a bias or off by one, or the first candidate found is taken";
constexpr const char* short_buffer =
    "a buffer that holds only some of the candidates, or too few random bits for so many";

// The two runs of three are for few, many and very many targets.
constexpr std::size_t few_movers = 0, empty_neighbours = 2, free_children = 5, child_age = 8,
                      late_ties = 9;
constexpr std::array<Choice, 10> all_choices = {{
    {"who moves", "among 2 to 31 robots that can, by index", biased_draw},
    {"who moves", "among 32 or more robots that can, by index", short_buffer},
    {"ties", "among 2 to 7 empty neighbours, by number", biased_draw},
    {"ties", "among 8 or more empty neighbours, by number", biased_draw},
    {"ties", "among 256 or more empty neighbours, by number", short_buffer},
    {"ties", "among 2 to 7 free children, by number", biased_draw},
    {"ties", "among 8 or more free children, by number", biased_draw},
    {"ties", "among 256 or more free children, by number", short_buffer},
    {"ties", "among the free children, by their settled robots",
     "the children are kept in a queue or a stack, and not drawn"},
    {"ties", "after the makespan, by number",
     "the code that runs on after the makespan does not draw"},
}};

}  // namespace

void ChoiceTests::observe_rank(std::size_t choice, std::size_t rank, std::size_t among) {
  static_assert(all_choices.size() == choices);
  Ranks& ranks = ranks_[choice];
  if (ranks.trials.size() <= among) ranks.trials.resize(among + 1);
  ++ranks.trials[among];
  ranks.hits[0] += rank == 0 ? 1 : 0;
  ranks.hits[1] += rank < among / 2 ? 1 : 0;
  ranks.hits[2] += rank + 1 == among ? 1 : 0;
}

void ChoiceTests::observe_mover(std::size_t place, std::size_t movers, bool after_short_wait) {
  if (movers < 2) return;
  const std::size_t rank = movers - 1 - place;
  observe_rank(few_movers + (movers >= 32 ? 1 : 0), rank, movers);
  wait_and_mover_.observe(after_short_wait == (rank < movers / 2), 0.5);
}

void ChoiceTests::observe_tie(const Coupling& state, const Robot& robot, TargetList allowed,
                              Vertex to, std::optional<bool> after_short_wait) {
  const std::size_t among = allowed.size();
  if (among < 2) return;
  ++ties_;
  const Environment& g = state.g;
  const std::size_t rank = allowed.rank_of(to);
  const RobotId settled = g.site(to).settled;
  const std::size_t kind = settled == nobody ? empty_neighbours : free_children;
  observe_rank(kind + (among >= 8 ? 1 : 0), rank, among);
  if (among >= 256) observe_rank(kind + 2, rank, among);
  if (state.makespan) observe_rank(late_ties, rank, among);
  if (after_short_wait) wait_and_target_.observe(*after_short_wait == (rank < among / 2), 0.5);
  const Vertex last = std::exchange(last_target_[robot.at], to);
  if (allowed.contains(last)) {
    same_target_.observe(to == last, 1 / static_cast<double>(among));
  }
  if (settled == nobody) return;
  // It is also uniform on every k-th target, so a hub costs no more than 64 children do.
  const std::size_t stride = (among + 63) / 64;
  std::size_t sampled = 0;
  std::size_t older = 0;
  for (std::size_t k = rank % stride; k < among; k += stride, ++sampled) {
    if (g.site(allowed[k]).settled < settled) ++older;
  }
  observe_rank(child_age, older, sampled);
}

void ChoiceTests::report(std::vector<TestGroup>& groups) const {
  constexpr std::array parts{"the first", "one in the first half", "the last"};
  for (std::size_t choice = 0; choice < choices; ++choice) {
    const auto& [topic, among, cause] = all_choices.at(choice);
    const Ranks& ranks = ranks_[choice];
    TestGroup& group = groups.emplace_back(TestGroup{topic, among, cause});
    for (std::size_t part = 0; part < parts.size(); ++part) {
      OddsTest test;
      double hits = ranks.hits.at(part);
      for (std::size_t k = 2; k < ranks.trials.size(); ++k) {
        if (ranks.trials[k] == 0) continue;
        const std::size_t favourable = part == 1 ? k / 2 : 1;
        test.observe(std::exchange(hits, 0), ranks.trials[k],
                     static_cast<double>(favourable) / static_cast<double>(k));
      }
      group.readings.push_back(odds_reading(fmt::format("{}, it is {}", among, parts.at(part)),
                                            parts.at(part), test.measure()));
    }
  }
  const auto add = [&](const char* topic, const char* name, const char* cause, const auto& test) {
    groups.push_back({topic, "", cause, {odds_reading(name, name, test.measure())}});
  };
  constexpr const char* reused = "one random number decides both the time and the choice";
  add("who moves", "a short wait goes with a low index", reused, wait_and_mover_);
  add("ties", "a short wait goes with a low vertex", reused, wait_and_target_);
  add("ties", "a robot takes the same target as the one before it",
      "the targets take turns, or an earlier draw is kept", same_target_);
  add("ties", "a free child is taken rather than an empty neighbour",
      "the kind of target is drawn first, where every target should be as likely as any other",
      child_over_empty);
  add("crashes", "the adversary takes its chance",
      "the adversary's coin has the wrong odds, or is not tossed for every activation", crashes);
  add("crashes", "an idle robot crashes",
      "blocked or slow robots have lost their clocks, which idle crashes need", idle_crashes);
}

}  // namespace dispersal
