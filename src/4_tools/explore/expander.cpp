#include "src/4_tools/explore/expander.hpp"

#include <algorithm>

#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "src/1_ground/model/swarms.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {

Expander::Expander(const Space& space)
    : space_(space), before_(initial_node(space)), after_(before_) {}

void Expander::load_trees() {
  const std::vector<Site>& sites = before_.state.g.sites;
  std::string marks;
  for (const Site& site : sites) marks += static_cast<char>(site.mark.value_or(0));
  Trees& trees = trees_by_marks_[marks];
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

void Expander::expand(std::string_view packed, const Visit& visit) {
  unpack(space_, packed, before_);
  after_is_stale_ = true;
  const Coupling& state = before_.state;
  if (space_.graphs != Space::Graphs::one) {
    load_trees();
    before_.state.g.graph = trees_->back();
  }
  const RobotId last = last_active(state);
  for (RobotId i = 1; i <= last + space_.reach; ++i) activate(i, visit);
  // The robots further back are all alike. This is the first whose time is not meaningful.
  const auto asleep = static_cast<RobotId>(state.meaningful_times + 2);
  if (!space_.finite() && asleep > last + space_.reach) activate(asleep, visit);
  if (space_.ghost && state.crashes > 0) {
    visit({{space_.setting, state, {state.last.time + 1, dummy}, state}, before_, false});
  }
}

void Expander::activate(RobotId i, const Visit& visit) {
  const Environment& g = before_.state.g;
  const std::vector<Vertex> allowed = targets(g, i);
  // The tree alone shows no empty neighbour, and the true graph may have one or not.
  const bool undecided = space_.graphs != Space::Graphs::one && g.mobile(i);
  const auto as_on_the_tree = [&] { return !undecided || may_lack_empty_neighbour(g.robot(i).at); };
  if (g.rule != Rule::empty_first || as_on_the_tree()) offer_targets(i, allowed, visit);
  if (undecided && (allowed.empty() || g.rule != Rule::paper)) offer_empty_neighbour(i, visit);
  if (allowed.empty() && as_on_the_tree()) offer(i, Act::stay, std::nullopt, visit);
  if (may_crash_idle(space_.setting, g, i)) offer(i, Act::crash, std::nullopt, visit);
}

bool Expander::closed(Vertex v) const {
  if (space_.graphs == Space::Graphs::coarse) return before_.state.g.site(v).slow;
  return before_.surroundings[v] == Surroundings::closed;
}

// The graph is connected, so while a vertex is empty some settled vertex has an empty neighbour.
bool Expander::may_lack_empty_neighbour(Vertex v) const {
  const Environment& g = before_.state.g;
  if (g.covered() || closed(v)) return true;
  if (space_.graphs == Space::Graphs::exact && before_.surroundings[v] == Surroundings::owing) {
    return false;
  }
  for (Vertex u = 0; u < g.sites.size(); ++u) {
    if (u != v && !closed(u)) return true;
  }
  return false;
}

void Expander::offer_empty_neighbour(RobotId i, const Visit& visit) {
  Environment& g = before_.state.g;
  const Vertex v = g.robot(i).at;
  if (g.covered() || closed(v)) return;
  g.graph = trees_->at(v);
  std::vector<Vertex> allowed = targets(g, i);
  std::erase_if(allowed, [&](Vertex u) { return act_for(g, u) != Act::settle; });
  offer_targets(i, allowed, visit);
  g.graph = trees_->back();
}

void Expander::offer_targets(RobotId i, const std::vector<Vertex>& allowed, const Visit& visit) {
  for (const Vertex to : allowed) offer(i, act_for(before_.state.g, to), to, visit);
  for (const Vertex to : allowed) {
    offer(i, Act::crash, to, visit);
    if (space_.reads == Reads::frontier) break;  // Its key does not say where the robot was going.
  }
}

bool Expander::learn_surroundings(const Event& event) {
  std::vector<Surroundings>& known = after_.surroundings;
  const Environment& g = before_.state.g;
  if (known.empty() || !g.mobile(event.robot)) return false;
  const Vertex v = g.robot(event.robot).at;
  if (event.act == Act::settle) {  // The new vertex may be the neighbour that each one owed.
    std::replace(known.begin(), known.end(), Surroundings::owing, Surroundings::unknown);
  } else if (event.to && act_for(g, *event.to) == Act::settle) {
    known[v] = Surroundings::owing;
  } else if (event.act == Act::stay || (event.to && g.rule == Rule::empty_first)) {
    known[v] = Surroundings::closed;
  }
  if (after_.state.g.covered()) std::fill(known.begin(), known.end(), Surroundings::closed);
  return known != before_.surroundings;
}

void Expander::offer(RobotId i, Act act, std::optional<Vertex> to, const Visit& visit) {
  if (space_.sketch != Space::Sketch::no &&
      (act == Act::crash || (act == Act::stay && (space_.sketch == Space::Sketch::moves ||
                                                  !before_.state.g.mobile(i))))) {
    return;
  }
  const Coupling& before = before_.state;
  Coupling& after = after_.state;
  if (after_is_stale_) {
    after_ = before_;
  } else {  // The last event changed nothing else.
    after.g.graph = before.g.graph;
    after.events = before.events;
    after.meaningful_times = before.meaningful_times;
  }
  const Event event{before.last.time + 1, i, act, to};
  space_.stepper(after, event);

  const auto differs = [&](const NamedSwarm& swarm) {
    const Environment& was = before.*swarm.member;
    const Environment& is = after.*swarm.member;
    return was.census != is.census || was.robots != is.robots || was.sites != is.sites;
  };
  after_is_stale_ = learn_surroundings(event) || act != Act::stay ||
                    before.b.moves != after.b.moves ||
                    std::any_of(named_swarms.begin(), named_swarms.end(), differs);
  visit({{space_.setting, before, event, after}, after_, after_is_stale_});
}

}  // namespace dispersal
