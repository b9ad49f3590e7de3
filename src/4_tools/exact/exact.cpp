#include "src/4_tools/exact/exact.hpp"

#include <gmpxx.h>

#include <cmath>
#include <unordered_map>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr std::size_t most_states = 100'000;
constexpr Vertex most_vertices = 24;

struct ChainState {
  struct Move {
    std::size_t to;
    std::size_t among;  // The number of targets that its robot chose from.
  };
  std::vector<Move> moves{};
  std::size_t robots = 0;  // That can change something.
  bool instant = false;    // A first-come entry takes no time.
  bool covered = false;
};

// Every change brings the end nearer, so the chain has no cycle. A state is listed after all those
// that it leads to.
class Chain {
 public:
  Chain(const Setting& setting, Ties ties) : setting_(setting), ties_(ties) {
    visit(start_with(setting, in::g));
  }

  [[nodiscard]] const std::vector<ChainState>& states() const { return states_; }

 private:
  // Without crashes, the robots' numbers do not matter.
  static std::string key_of(const Environment& g) {
    std::string key;
    for (Vertex v = 0; v < g.graph->size(); ++v) {
      const Site site = g.site(v);
      const Vertex place = site.settled == nobody ? 0 : 1 + site.mark.value_or(v);
      key += static_cast<char>(site.slow ? 1 : 2 + 2 * place + (site.mobile == nobody ? 0 : 1));
    }
    return key;
  }

  [[nodiscard]] std::vector<Event> changes_by(const Environment& g, RobotId i) const {
    std::vector<Vertex> allowed = targets(g, i);
    if (!allowed.empty() && ties_ != Ties::uniform) {
      allowed = {ties_ == Ties::first ? allowed.front() : allowed.back()};
    }
    std::vector<Event> events;
    events.reserve(allowed.size());
    for (const Vertex to : allowed) events.push_back({0, i, act_for(g, to), to});
    if (events.empty() && turns_slow(g, i)) events.push_back({0, i});
    return events;
  }

  std::size_t visit(const Coupling& state) {
    const Environment& g = state.g;
    const std::string key = key_of(g);
    if (const auto known = numbers_.find(key); known != numbers_.end()) return known->second;
    if (states_.size() >= most_states) {
      fail("the chain has more than {} states, too many for --exact; leave the flag out",
           with_commas(most_states));
    }
    throw_if_interrupted();
    const auto comer = setting_.entry == Entry::first_come ? first_comer(g) : std::nullopt;
    std::vector<RobotId> robots = comer ? std::vector{*comer} : g.entrants;
    for (const Site& site : g.sites) {
      if (!comer && site.mobile != nobody) robots.push_back(site.mobile);
    }
    ChainState result{.instant = comer.has_value(), .covered = g.covered()};
    Coupling next;
    for (const RobotId i : robots) {
      const std::vector<Event> events = changes_by(g, i);
      result.robots += events.empty() ? 0U : 1U;
      for (const Event& event : events) {
        step(next = state, event);
        result.moves.push_back({visit(next), events.size()});
      }
    }
    states_.push_back(std::move(result));
    return numbers_[key] = states_.size() - 1;
  }

  const Setting& setting_;
  Ties ties_;
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<ChainState> states_;
};

// T = W + T', where the wait W is exponential and independent of the rest T'.
ExactTime time_to_finish(const std::vector<ChainState>& states, bool until_covered) {
  std::vector<mpq_class> mean(states.size());
  std::vector<double> square(states.size());
  for (std::size_t k = 0; k < states.size(); ++k) {
    const ChainState& state = states[k];
    if (state.robots == 0 || (until_covered && state.covered)) continue;
    throw_if_interrupted();
    for (const auto [to, among] : state.moves) {
      mean[k] += mean[to] / (among * state.robots);
      square[k] += square[to] / static_cast<double>(among * state.robots);
    }
    if (state.instant) continue;
    mean[k] += mpq_class(1, state.robots);
    square[k] += 2 * mean[k].get_d() / static_cast<double>(state.robots);
  }
  const double value = mean.back().get_d();
  return {mean.back().get_str(), value, std::sqrt(std::max(0.0, square.back() - value * value))};
}

}  // namespace

ExactMakespans solve_exactly(const Setting& setting, Ties ties) {
  if (setting.c.value_or(0) > 0) {
    fail("--exact needs c = 0: a budget that grows with time is no Markov chain");
  }
  if (setting.clock == Clock::sync) fail("--exact is for continuous time; leave out --clock sync");
  if (setting.graph->size() > most_vertices) {
    fail(
        "{} vertices are too many for --exact, which reaches 15 on a path and 5 on a complete "
        "graph; leave the flag out",
        setting.graph->size());
  }
  const Chain chain(setting, ties);
  return {time_to_finish(chain.states(), true), time_to_finish(chain.states(), false),
          std::ssize(chain.states())};
}

}  // namespace dispersal
