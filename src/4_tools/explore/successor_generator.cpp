#include "src/4_tools/explore/successor_generator.hpp"

#include <algorithm>
#include <cstring>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/model/environments.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

// Padding may make equal lists look different, which costs only a look-up.
template <class T>
bool same_bytes(const std::vector<T>& a, const std::vector<T>& b) {
  return a.size() == b.size() &&
         // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
         (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(T)) == 0);
}

bool surely_same_environments(const Node& a, const Node& b) {
#pragma GCC unroll 4
  for (const NamedEnvironment& named : named_environments) {
    const Environment& was = a.state.*named.member;
    const Environment& is = b.state.*named.member;
    if (was.dropped) continue;
    if (was.census != is.census || !same_bytes(was.robots, is.robots) ||
        !same_bytes(was.sites, is.sites)) {
      return false;
    }
  }
  return same_bytes(a.state.b.moves, b.state.b.moves) &&
         same_bytes(a.empty_neighbours, b.empty_neighbours);
}

// As `to = from` for two nodes of one space, without what never changes. Every field is named, so
// that a new one cannot be forgotten.
void copy_node(const Node& from, Node& to) {
#pragma GCC unroll 4
  for (const NamedEnvironment& named : named_environments) {
    const auto& [graph, same_sources, entrants, same_dummies, dropped, census, robots, sites,
                 same_rule] = from.state.*named.member;
    Environment& env = to.state.*named.member;
    if (dropped && env.dropped && env.robots.empty()) continue;
    if (env.graph != graph) env.graph = graph;
    env.entrants.front() = entrants.front();
    env.dropped = dropped;
    env.census = census;
    env.robots = robots;
    env.sites = sites;
  }
  const auto& [g, path, endless, star, b, last, events, crashes, meaningful_times, makespan,
               slow_makespan, path_slow_makespan, no_source_bs] = from.state;
  if (!b.dropped) to.state.b = b;
  to.state.last = last;
  to.state.events = events;
  to.state.crashes = crashes;
  to.state.meaningful_times = meaningful_times;
  to.state.makespan = makespan;
  to.state.slow_makespan = slow_makespan;
  to.state.path_slow_makespan = path_slow_makespan;
  if (!from.empty_neighbours.empty()) to.empty_neighbours = from.empty_neighbours;
}

}  // namespace

SuccessorGenerator::SuccessorGenerator(const StateSpace& space)
    : space_(space), packer_(space), before_(initial_node(space)), after_(before_) {}

void SuccessorGenerator::load_trees() {
  const std::vector<Site>& sites = before_.state.g.sites;
  const auto mark_of = [](const Site& site) { return static_cast<char>(site.mark.value_or(0)); };
  if (trees_ != nullptr && std::ranges::equal(sites, marks_, {}, mark_of)) return;
  marks_.resize(sites.size());
  std::transform(sites.begin(), sites.end(), marks_.begin(), mark_of);
  Trees& trees = trees_by_marks_[marks_];
  trees_ = &trees;
  if (!trees.empty()) return;
  const auto next = static_cast<Vertex>(sites.size());
  for (Vertex open = 0; open <= next; ++open) {
    std::vector<Edge> edges;
    for (Vertex v = 0; v < next; ++v) edges.emplace_back(sites[v].mark.value_or(v), v);
    if (open < next && next < space_.size()) edges.emplace_back(open, next);
    trees.push_back(share(Graph(space_.size(), edges)));
  }
}

std::size_t SuccessorGenerator::load(std::string_view packed) {
  const std::size_t size = packer_.unpack(packed, before_);
  after_is_stale_ = true;
  if (space_.graphs != StateSpace::Graphs::one) {
    load_trees();
    before_.state.g.graph = trees_->back();
  }
  return size;
}

[[gnu::flatten]] void SuccessorGenerator::expand(const Visit& visit) {
  const Coupling& state = before_.state;
  const RobotId last = last_active(state);
  for (RobotId i = 1; i <= last + space_.reach; ++i) activate(i, visit);
  // The robots further back are all alike. This is the first whose time is not meaningful.
  const auto asleep = static_cast<RobotId>(state.meaningful_times + 2);
  if (!space_.finite() && asleep > last + space_.reach) activate(asleep, visit);
  if (space_.activates_crashed && state.crashes > 0) {
    visit({{space_.setting, state, {state.last.time + 1, dummy}, state}, before_, false});
  }
}

const Node& SuccessorGenerator::follow(const Event& event) {
  Environment& g = before_.state.g;
  const bool leaves_tree = trees_ != nullptr && g.mobile(event.robot) && event.to &&
                           act_for(g, *event.to) == Act::settle;
  if (leaves_tree) g.graph = trees_->at(g.robot(event.robot).at);
  apply({before_.state.last.time + 1, event.robot, event.act, event.to});
  if (leaves_tree) g.graph = trees_->back();
  return after_;
}

void SuccessorGenerator::activate(RobotId i, const Visit& visit) {
  const Environment& g = before_.state.g;
  allowed_ = targets(g, i);
  const bool stuck = allowed_.empty();
  // The tree alone shows no empty neighbour, and the true graph may have one or not.
  const bool undecided = space_.graphs != StateSpace::Graphs::one && g.mobile(i);
  const auto as_on_the_tree = [&] { return !undecided || may_lack_empty_neighbour(g.robot(i).at); };
  if (g.rule != Rule::empty_first || as_on_the_tree()) offer_targets(i, visit);
  if (undecided && (stuck || g.rule != Rule::paper)) offer_empty_neighbour(i, visit);
  if (stuck && as_on_the_tree()) offer(i, Act::stay, std::nullopt, visit);
  if (may_crash_idle(space_.setting, g, i)) offer(i, Act::crash, std::nullopt, visit);
}

bool SuccessorGenerator::closed(Vertex v) const {
  if (space_.graphs == StateSpace::Graphs::coarse) return before_.state.g.site(v).slow;
  return before_.empty_neighbours[v] == EmptyNeighbour::none;
}

// The graph is connected, so while a vertex is empty some settled vertex has an empty neighbour.
bool SuccessorGenerator::may_lack_empty_neighbour(Vertex v) const {
  const Environment& g = before_.state.g;
  if (g.covered() || closed(v)) return true;
  if (space_.graphs == StateSpace::Graphs::exact &&
      before_.empty_neighbours[v] == EmptyNeighbour::some) {
    return false;
  }
  for (Vertex u = 0; u < g.sites.size(); ++u) {
    if (u != v && !closed(u)) return true;
  }
  return false;
}

[[gnu::noinline]] void SuccessorGenerator::offer_empty_neighbour(RobotId i, const Visit& visit) {
  Environment& g = before_.state.g;
  const Vertex v = g.robot(i).at;
  if (g.covered() || closed(v)) return;
  g.graph = trees_->at(v);
  allowed_ = targets(g, i);
  std::erase_if(allowed_, [&](Vertex u) { return act_for(g, u) != Act::settle; });
  offer_targets(i, visit);
  g.graph = trees_->back();
}

void SuccessorGenerator::offer_targets(RobotId i, const Visit& visit) {
  for (const Vertex to : allowed_) offer(i, act_for(before_.state.g, to), to, visit);
  for (const Vertex to : allowed_) {
    offer(i, Act::crash, to, visit);
    if (space_.reads == Reads::frontier) break;  // Its key does not say where the robot was going.
  }
}

void SuccessorGenerator::learn_empty_neighbours(const Event& event) {
  std::vector<EmptyNeighbour>& known = after_.empty_neighbours;
  const Environment& g = before_.state.g;
  if (!g.mobile(event.robot)) return;
  const Vertex v = g.robot(event.robot).at;
  if (event.act == Act::settle) {  // The new vertex may have been the only empty neighbour.
    std::replace(known.begin(), known.end(), EmptyNeighbour::some, EmptyNeighbour::unknown);
  } else if (event.to && act_for(g, *event.to) == Act::settle) {
    known[v] = EmptyNeighbour::some;
  } else if (event.act == Act::stay || (event.to && g.rule == Rule::empty_first)) {
    known[v] = EmptyNeighbour::none;
  }
  if (after_.state.g.covered()) std::fill(known.begin(), known.end(), EmptyNeighbour::none);
}

[[gnu::noinline, gnu::flatten]] void SuccessorGenerator::offer(RobotId i, Act act,
                                                               std::optional<Vertex> to,
                                                               const Visit& visit) {
  if (act == Act::crash && space_.setting.c == 0) return;
  if (space_.sketch != StateSpace::Sketch::no &&
      (act == Act::crash || (act == Act::stay && (space_.sketch == StateSpace::Sketch::moves ||
                                                  !before_.state.g.mobile(i))))) {
    return;
  }
  const Event event{before_.state.last.time + 1, i, act, to};
  apply(event);
  visit({{space_.setting, before_.state, event, after_.state}, after_, after_is_stale_});
}

void SuccessorGenerator::apply(const Event& event) {
  Coupling& after = after_.state;
  if (after_is_stale_) {
    copy_node(before_, after_);
  } else {  // The last event changed nothing else.
    if (after.g.graph != before_.state.g.graph) after.g.graph = before_.state.g.graph;
    after.events = before_.state.events;
    after.meaningful_times = before_.state.meaningful_times;
  }
  space_.stepper(after, event, step);
  if (!after_.empty_neighbours.empty()) learn_empty_neighbours(event);
  after_is_stale_ = event.act != Act::stay || !surely_same_environments(before_, after_);
}

}  // namespace dispersal
