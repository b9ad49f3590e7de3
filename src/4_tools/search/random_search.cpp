#include "src/4_tools/search/random_search.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/checker_for.hpp"

namespace dispersal {
namespace {

// Claims that are asked in the same run.
struct ClaimGroup {
  Question question{};
  std::vector<std::size_t> numbers{};  // Of its claims in the whole question.
  unsigned kept = 0;
};

// A case takes up to two runs: one of G alone, and one for the other claims.
std::vector<ClaimGroup> groups_for(const Question& question, bool large, bool several_sources) {
  // Few who write a formula have several sources in mind, so those must be asked for.
  const bool formulas = !several_sources || !question.graphs.empty() || question.most_sources;
  std::vector<ClaimGroup> groups(2, {{.plain = question.plain, .stepper = question.stepper}});
  for (std::size_t k = 0; k < question.claims.size(); ++k) {
    const ClaimWithTraits& claim = question.claims[k];
    if (!formulas && claim.traits.origin == Origin::formula) continue;
    const unsigned kept = kept_for(claim, large && !question.plain, question);
    ClaimGroup& group = groups[kept == in::g ? 0 : 1];
    group.question.claims.push_back(claim);
    group.numbers.push_back(k);
    group.kept |= kept;
  }
  std::erase_if(groups, [](const ClaimGroup& group) { return group.numbers.empty(); });
  return groups;
}

// Shares the blocks out among threads.
class CasePlayer {
 public:
  CasePlayer(const RandomSearch& search, const CaseListener& found)
      : search_(search),
        question_(search.question),
        groups_{groups_for(question_, false, false), groups_for(question_, false, true),
                groups_for(question_, true, false), groups_for(question_, true, true)},
        shard_(search.shard.value_or(Shard{})),
        found_(found),
        earliest_(question_.claims.size(), never) {}

  Blocks play_all() {
    parallel_for(shard_.share_of(search_.blocks()), search_.jobs,
                 [&](std::uint64_t k, unsigned /*thread*/) { play_block(shard_.item(k)); });
    blocks_.erase(blocks_.upper_bound(last_block_), blocks_.end());
    return std::move(blocks_);
  }

 private:
  static constexpr std::uint64_t never = ~std::uint64_t{0};

  [[nodiscard]] bool wanted(std::uint64_t index) const {
    return index / search_.block_size() <= last_block_ && !interrupted();
  }

  void play_block(std::uint64_t block) {
    SearchTotals totals{.tallies = std::vector<Tally>(question_.claims.size())};
    const std::uint64_t first = block * search_.block_size();
    const std::uint64_t end = std::min(first + search_.block_size(), search_.cases);
    for (std::uint64_t index = first; index < end && wanted(index) && !totals.all_violated();
         ++index) {
      const Case c = nth_case(question_, search_.seed, index);
      const Setting& setting = c.header.setting;
      for (const ClaimGroup& group :
           groups_[(is_large(setting) ? 2 : 0) + (setting.queues() > 1 ? 1 : 0)]) {
        play_case(c, index, group, totals);
      }
      ++totals.cases;
      ++cases_;
    }
    const std::lock_guard lock(mutex_);
    blocks_[block] = std::move(totals);
  }

  void play_case(const Case& c, std::uint64_t index, const ClaimGroup& group,
                 SearchTotals& totals) {
    const auto run = checker_for(group.question, c.header.setting, group.kept);
    const Coupling& state = run->state();
    const std::vector<Tally>& tallies = run->tallies();
    const auto any_open = [&] { return std::ranges::any_of(tallies, &Tally::still_asked); };
    if (!any_open()) return;
    const Count stride = question_.plain ? 1 << 8 : 1 << 16;
    play(
        c, *run,
        [&](bool broken) {
          for (std::size_t k = 0; broken && k < tallies.size(); ++k) {
            if (tallies[k].violation) report(group.numbers[k], index);
          }
          if (state.events % stride == 0) show_progress(stride, &state);
          return any_open() && wanted(index);
        },
        stride);
    show_progress(state.events % stride, nullptr);

    totals.events += state.events;
    totals.reached.include(c.header.setting);
    totals.reached.include({.crashes = state.crashes});
    for (const Robot& robot : state.g.robots) totals.reached.include({.depth = robot.depth});
    for (std::size_t k = 0; k < tallies.size(); ++k) {
      Tally& total = totals.tallies[group.numbers[k]];
      total.add(tallies[k]);
      if (tallies[k].violation && !total.failing_case) total.failing_case = index;
    }
  }

  void report(std::size_t claim, std::uint64_t index) {
    const std::lock_guard lock(mutex_);
    if (earliest_[claim] <= index) return;
    earliest_[claim] = index;
    if (found_) found_(claim, index);
    last_block_ = std::ranges::max(earliest_) / search_.block_size();
  }

  void show_progress(Count events, const Coupling* long_case) {
    events_ += events;
    progress_.show([&] {
      std::string text = fmt::format("{} of {} cases, {} events", with_commas(cases_),
                                     with_commas(static_cast<Count>(search_.cases / shard_.of)),
                                     with_commas(events_));
      if (long_case == nullptr) return text;
      const Count n = long_case->g.graph->size();
      if (long_case->b.dropped) {
        return fmt::format("{}; {} of {} vertices slow", text, long_case->g.census.slow_vertices,
                           n);
      }
      return fmt::format("{}; B_t at {} of {}", text, long_case->b.crossed,
                         2 * n + long_case->crashes + 1);
    });
  }

  const RandomSearch& search_;
  const Question& question_;
  std::array<std::vector<ClaimGroup>, 4> groups_;
  Shard shard_;
  const CaseListener& found_;
  std::mutex mutex_;
  Blocks blocks_;
  std::vector<std::uint64_t> earliest_;  // For each claim, the first case that broke it.
  std::atomic<std::uint64_t> last_block_{never};
  std::atomic<Count> cases_{0};
  std::atomic<Count> events_{0};
  Progress progress_;
};

}  // namespace

bool SearchTotals::all_violated() const {
  return std::ranges::all_of(tallies,
                             [](const Tally& tally) { return tally.failing_case.has_value(); });
}

SearchTotals sum_blocks(const Blocks& blocks, std::size_t claims) {
  SearchTotals total{.tallies = std::vector<Tally>(claims)};
  for (const auto& [number, block] : blocks) {
    if (total.all_violated()) break;
    total.cases += block.cases;
    total.events += block.events;
    total.reached.include(block.reached);
    for (std::size_t k = 0; k < claims; ++k) total.tallies[k].add(block.tallies.at(k));
  }
  return total;
}

std::uint64_t default_cases(const Question& question) {
  constexpr double events_in_all = 8e7;
  if (question.graphs.empty()) return 70'000;
  double events = 0;
  for (const Header& header : question.graphs) {
    events += typical_events(header.setting.graph->size());
  }
  return std::max<std::uint64_t>(static_cast<std::uint64_t>(events_in_all / events), 1) *
         question.graphs.size();
}

Blocks play_cases(const RandomSearch& search, const CaseListener& found) {
  return CasePlayer(search, found).play_all();
}

}  // namespace dispersal
