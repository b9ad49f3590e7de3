#include "src/4_tools/oracle/distribution.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/4_tools/oracle/jobs.hpp"

namespace dispersal {
namespace {

// A robot that has a target.
struct Mover {
  RobotId robot;
  std::size_t depth;
  std::size_t targets;
  std::size_t rivals;  // How many robots have a target, itself included.
  bool settles;
  Count crashes;
};

// Each way of sorting movers into groups gives a rate test for each group.
struct Grouping {
  std::size_t groups;
  std::size_t (*group_of)(const Mover&);
  std::string (*name)(std::size_t group);
};

// 0, 1, 2 to 3, 4 to 7, ...; the last is open.
std::size_t octave(std::size_t value, std::size_t groups) {
  return std::min<std::size_t>(std::bit_width(value), groups - 1);
}
std::string octave_name(std::size_t group, std::size_t groups) {
  if (group < 2) return std::to_string(group);
  const std::size_t low = std::size_t{1} << (group - 1);
  return group + 1 == groups ? fmt::format("{} or more", low)
                             : fmt::format("{} to {}", low, 2 * low - 1);
}

constexpr std::array<Grouping, 8> groupings = {{
    {1, [](const Mover&) { return std::size_t{0}; },
     [](std::size_t) { return std::string("all robots"); }},
    {25, [](const Mover& m) { return std::min<std::size_t>(m.robot, 25) - 1; },
     [](std::size_t k) {
       return fmt::format("A_{}{}", k + 1, k == 24 ? " and later robots" : "");
     }},
    {2, [](const Mover& m) { return std::size_t{m.robot % 2}; },
     [](std::size_t k) { return fmt::format("robots with an {} index", k == 0 ? "even" : "odd"); }},
    {2, [](const Mover& m) { return std::size_t{m.settles ? 1U : 0U}; },
     [](std::size_t k) { return fmt::format("robots {}about to settle", k == 0 ? "not " : ""); }},
    {8, [](const Mover& m) { return octave(m.depth, 8); },
     [](std::size_t k) {
       return k == 0 ? "entering robots" : "robots at depth " + octave_name(k, 8);
     }},
    {4, [](const Mover& m) { return octave(m.targets, 5) - 1; },
     [](std::size_t k) { return "robots whose number of targets is " + octave_name(k + 1, 5); }},
    {5, [](const Mover& m) { return octave(m.rivals, 6) - 1; },
     [](std::size_t k) {
       return "robots while the number that can move is " + octave_name(k + 1, 6);
     }},
    {4, [](const Mover& m) { return octave(static_cast<std::size_t>(m.crashes), 4); },
     [](std::size_t k) { return "robots while the number of crashes is " + octave_name(k, 4); }},
}};

// The odds tests, in the order of odds_: waits, then three tests for each kind of choice.
constexpr std::array<std::size_t, 7> wait_quantiles{1, 8, 16, 32, 48, 56, 63};  // In 64ths.
constexpr std::size_t middle_wait = wait_quantiles.size();
constexpr std::size_t next_wait = middle_wait + 1;
constexpr std::size_t next_run = middle_wait + 2;
constexpr std::size_t first_choice = middle_wait + 3;
enum Choice : std::size_t { who, few_empty, many_empty, few_children, many_children, child_age };
constexpr std::array choice_names{"who moves: among the robots that can, by index,",
                                  "ties: among 2 to 7 empty neighbours, by number,",
                                  "ties: among 8 or more empty neighbours, by number,",
                                  "ties: among 2 to 7 free children, by number,",
                                  "ties: among 8 or more free children, by number,",
                                  "ties: among the free children, by their settled robots,"};

std::vector<Mover> movers_in(const Coupling& state) {
  const Environment& g = state.g;
  std::vector<Mover> movers;
  const auto consider = [&](RobotId i) {
    const std::vector<Vertex> allowed = i == nobody ? std::vector<Vertex>() : targets(g, i);
    if (allowed.empty()) return;
    movers.push_back({i, g.robot(i).depth, allowed.size(), 0,
                      act_for(g, allowed.front()) == Act::settle, state.crashes});
  };
  consider(g.entrants.front());
  for (const Site& site : g.sites) consider(site.mobile);
  for (Mover& mover : movers) mover.rivals = movers.size();
  return movers;
}

}  // namespace

DistributionJudge::DistributionJudge() {
  for (const Grouping& grouping : groupings) {
    for (std::size_t k = 0; k < grouping.groups; ++k) {
      rates_.emplace_back("clocks: the rate of " + grouping.name(k), RateTest());
    }
  }
  const auto add = [&](std::string name) { odds_.emplace_back(std::move(name), OddsTest()); };
  for (const std::size_t q : wait_quantiles) {
    add(fmt::format("waiting times: one is below the exponential's {}/64 quantile", q));
  }
  add("waiting times: one is between the exponential's quartiles");
  add("waiting times: two in a row are on one side of the median");
  add("seeds: the first waits of two runs in a row are on one side of the median");
  for (const char* choice : choice_names) {
    for (const char* part : {"the first", "the last", "one in the first half"}) {
      add(fmt::format("{} it is {}", choice, part));
    }
  }
  for (const Header& job : reference_jobs()) {
    references_.emplace_back(job.setting, solve_exactly(job.setting).makespan);
  }
}

void DistributionJudge::observe_wait(double scaled, bool first) {
  const double quantile = -64 * std::expm1(-scaled);
  for (std::size_t k = 0; k < wait_quantiles.size(); ++k) {
    odds_[k].second.observe(quantile < static_cast<double>(wait_quantiles.at(k)),
                            wait_quantiles.at(k), 64);
  }
  odds_[middle_wait].second.observe(quantile >= 16 && quantile < 48, 1, 2);
  const bool is_short = quantile < 32;
  odds_[next_wait].second.observe(is_short == std::exchange(last_wait_short_, is_short), 1, 2);
  if (first) {
    odds_[next_run].second.observe(is_short == std::exchange(last_first_wait_short_, is_short), 1,
                                   2);
  }
}

void DistributionJudge::observe_rank(std::size_t choice, std::size_t rank, std::size_t among) {
  if (among < 2) return;
  const std::size_t first = first_choice + 3 * choice;
  odds_[first].second.observe(rank == 0, 1, among);
  odds_[first + 1].second.observe(rank + 1 == among, 1, among);
  odds_[first + 2].second.observe(rank < among / 2, among / 2, among);
}

void DistributionJudge::observe_tie(const Environment& g, const Event& event, Vertex to) {
  const std::vector<Vertex> allowed = targets(g, event.robot);
  const auto rank_by = [&](auto earlier) {
    return static_cast<std::size_t>(std::count_if(allowed.begin(), allowed.end(), earlier));
  };
  const bool settles = act_for(g, to) == Act::settle;
  observe_rank((settles ? few_empty : few_children) + (allowed.size() >= 8 ? 1 : 0),
               rank_by([&](Vertex u) { return u < to; }), allowed.size());
  if (settles) return;
  observe_rank(child_age, rank_by([&](Vertex u) { return g.site(u).settled < g.site(to).settled; }),
               allowed.size());
}

void DistributionJudge::observe(const Coupling& state, const Event& event) {
  if (!event.to || state.makespan) return;
  const double wait = event.time - std::exchange(last_attempt_, event.time);
  const std::vector<Mover> movers = movers_in(state);
  std::size_t rank = 0;
  for (const Mover& mover : movers) {
    rank += mover.robot < event.robot ? 1 : 0;
    std::size_t first = 0;
    for (const Grouping& grouping : groupings) {
      RateTest& test = rates_[first + grouping.group_of(mover)].second;
      test.expose(wait);
      if (mover.robot == event.robot) test.count();
      first += grouping.groups;
    }
  }
  observe_wait(wait * static_cast<double>(movers.size()), !std::exchange(started_, true));
  observe_rank(who, rank, movers.size());
  // A client may crash a robot before it draws the target.
  if (event.act != Act::crash) observe_tie(state.g, event, *event.to);
}

void DistributionJudge::finish_run(const Setting& setting, const Coupling& state) {
  last_attempt_ = 0;
  started_ = false;
  for (const auto& [known, exact] : references_) {
    if (state.makespan && setting.c == known.c && setting.sources == known.sources &&
        setting.graph->size() == known.graph->size() &&
        setting.graph->edges() == known.graph->edges()) {
      makespans_.observe(*state.makespan, exact.mean, exact.sd);
    }
  }
}

std::optional<Rejection> DistributionJudge::rejection(const std::string& only) const {
  std::optional<Rejection> strongest;
  double most = std::log(static_cast<double>(tests()) / false_alarm_rate);
  const auto weigh = [&](const std::string& name, const auto& test) {
    if (!only.empty() && name != only) return;
    const double evidence = test.log_evidence();
    if (evidence < most) return;
    most = evidence;
    strongest = {name, test.finding()};
  };
  for (const auto& [name, test] : rates_) weigh(name, test);
  for (const auto& [name, test] : odds_) weigh(name, test);
  weigh("makespans: their mean", makespans_);
  return strongest;
}

}  // namespace dispersal
