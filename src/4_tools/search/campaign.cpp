#include "src/4_tools/search/campaign.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/verify/trust.hpp"

namespace dispersal {
namespace {

Reached reached_in(const Coupling& state) {
  const Graph& graph = *state.g.graph;
  Count depth = 0;
  Count degree = 0;
  for (const Robot& robot : state.g.robots) depth = std::max<Count>(depth, robot.depth);
  for (Vertex v = 0; v < graph.size(); ++v) {
    degree = std::max(degree, std::ssize(graph.neighbours(v)));
  }
  return {graph.size(), state.crashes, depth, degree, state.g.queues()};
}

// The runs that a case takes: one of G alone, and one for the other claims.
std::vector<Remit> remits_for(const Campaign& campaign, bool large, bool several_sources) {
  const Scope& scope = campaign.scope;
  // Few who write a formula have several sources in mind, so those must be asked for.
  const bool formulas = !several_sources || !scope.graphs.empty() || scope.most_sources;
  std::vector<Remit> remits(2, {0, std::vector(campaign.claims.size(), true)});
  for (std::size_t k = 0; k < campaign.claims.size(); ++k) {
    if (!formulas && origin_of(campaign.claims[k]) == Origin::formula) continue;
    const unsigned kept = kept_for(campaign.claims[k], large, scope.own);
    Remit& remit = remits[kept == in::g ? 0 : 1];
    remit.kept |= kept;
    remit.excused[k] = false;
  }
  std::erase_if(remits, [](const Remit& remit) { return remit.kept == 0; });
  return remits;
}

class CampaignRunner {
 public:
  CampaignRunner(const Campaign& campaign, Shard shard,
                 const std::function<void(std::size_t, std::uint64_t)>& found)
      : campaign_(campaign),
        remits_{remits_for(campaign, false, false), remits_for(campaign, false, true),
                remits_for(campaign, true, false), remits_for(campaign, true, true)},
        shard_(shard),
        found_(found),
        earliest_(campaign.claims.size(), never) {}

  Blocks run(unsigned jobs) {
    parallel_for(shard_.share_of(campaign_.blocks()), jobs,
                 [&](std::uint64_t k, unsigned /*thread*/) { run_block(shard_.item(k)); });
    blocks_.erase(blocks_.upper_bound(last_block_), blocks_.end());
    return std::move(blocks_);
  }

 private:
  static constexpr std::uint64_t never = ~std::uint64_t{0};

  [[nodiscard]] bool wanted(std::uint64_t block) const {
    return block <= last_block_ && !interrupted();
  }

  void run_block(std::uint64_t block) {
    Score score{.claims = std::vector<ClaimScore>(campaign_.claims.size())};
    const std::uint64_t first = block * campaign_.block_size();
    const std::uint64_t end = std::min(first + campaign_.block_size(), campaign_.cases);
    for (std::uint64_t index = first; index < end && wanted(block) && !score.all_violated();
         ++index) {
      const Case c = nth_case(campaign_.scope, campaign_.seed, index);
      const Setting& setting = c.header.setting;
      for (const Remit& remit :
           remits_[(is_large(setting) ? 2 : 0) + (setting.queues() > 1 ? 1 : 0)]) {
        score.add(run_case(c, remit, index, block));
      }
      ++score.cases;
      ++cases_;
    }
    const std::lock_guard lock(mutex_);
    blocks_[block] = std::move(score);
  }

  Score run_case(const Case& c, const Remit& remit, std::uint64_t index, std::uint64_t block) {
    Monitor monitor(campaign_.claims, c.header.setting, campaign_.stepper, Recheck::changed, remit);
    const Coupling& state = monitor.state();
    const std::vector<Tally>& tallies = monitor.tallies();
    const auto any_open = [&] {
      return std::any_of(tallies.begin(), tallies.end(), [](const Tally& tally) {
        return tally.applicable && !tally.violation && tally.undeclared == 0;
      });
    };
    constexpr Count stride = 1 << 16;
    if (any_open()) {
      play(c, monitor, [&](bool broken) {
        if (broken) report(tallies, index);
        if (state.events % stride != 0) return !broken || any_open();
        show_progress(stride, &state);
        return any_open() && wanted(block);
      });
    }
    show_progress(state.events % stride, nullptr);

    Score score{0, state.events, {}, state.events > 0 ? reached_in(state) : Reached{}};
    score.claims.reserve(tallies.size());
    for (const Tally& tally : tallies) {
      score.claims.push_back({tally.applicable, tally.checks,
                              tally.violation ? std::optional(index) : std::nullopt,
                              tally.undeclared});
    }
    return score;
  }

  void report(const std::vector<Tally>& tallies, std::uint64_t index) {
    const std::lock_guard lock(mutex_);
    for (std::size_t k = 0; k < tallies.size(); ++k) {
      if (!tallies[k].violation || earliest_[k] <= index) continue;
      earliest_[k] = index;
      if (found_) found_(k, index);
    }
    last_block_ = *std::max_element(earliest_.begin(), earliest_.end()) / campaign_.block_size();
  }

  void show_progress(Count events, const Coupling* long_case) {
    events_ += events;
    progress_.show([&] {
      std::string text = fmt::format("{} of {} cases, {} events", with_commas(cases_),
                                     with_commas(static_cast<Count>(campaign_.cases / shard_.of)),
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

  const Campaign& campaign_;
  std::array<std::vector<Remit>, 4> remits_;
  Shard shard_;
  const std::function<void(std::size_t, std::uint64_t)>& found_;
  std::mutex mutex_;
  Blocks blocks_;
  std::vector<std::uint64_t> earliest_;
  std::atomic<std::uint64_t> last_block_{never};
  std::atomic<Count> cases_{0};
  std::atomic<Count> events_{0};
  Progress progress_;
};

}  // namespace

void Score::add(const Score& later) {
  cases += later.cases;
  events += later.events;
  for (std::size_t k = 0; k < reached.size(); ++k) {
    reached.at(k) = std::max(reached.at(k), later.reached.at(k));
  }
  for (std::size_t k = 0; k < claims.size(); ++k) {
    claims[k].applicable = claims[k].applicable || later.claims.at(k).applicable;
    claims[k].checks += later.claims.at(k).checks;
    claims[k].undeclared |= later.claims.at(k).undeclared;
    if (!claims[k].failing_case) claims[k].failing_case = later.claims.at(k).failing_case;
  }
}

bool Score::all_violated() const {
  return std::all_of(claims.begin(), claims.end(),
                     [](const ClaimScore& claim) { return claim.failing_case.has_value(); });
}

Score sum_blocks(const Blocks& blocks, std::size_t claims) {
  Score total{.claims = std::vector<ClaimScore>(claims)};
  for (const auto& [number, score] : blocks) {
    if (!total.all_violated()) total.add(score);
  }
  return total;
}

std::uint64_t default_cases(const Scope& scope) {
  constexpr double events_in_all = 8e7;
  if (scope.graphs.empty()) return 70'000;
  double events = 0;
  for (const Header& header : scope.graphs) events += typical_events(header.setting.graph->size());
  return std::max<std::uint64_t>(static_cast<std::uint64_t>(events_in_all / events), 1) *
         scope.graphs.size();
}

Blocks run_campaign(const Campaign& campaign, unsigned jobs, Shard shard,
                    const std::function<void(std::size_t, std::uint64_t)>& found) {
  return CampaignRunner(campaign, shard, found).run(jobs);
}

}  // namespace dispersal
