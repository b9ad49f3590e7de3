#include "src/4_tools/explore/hidden_changes.hpp"

#include <array>

#include "src/1_ground/model/environments.hpp"
#include "src/2_files/graph/families.hpp"

namespace dispersal {
namespace {

constexpr Count huge = Count{1} << 40U;

void set_crashes(RenumberedTransition& d, Count earlier) {
  const Count now = earlier + (d.event.act == Act::crash ? 1 : 0);
  for (const auto member : {&Coupling::g, &Coupling::path}) {
    Census& before = (d.before.*member).census;
    Census& after = (d.after.*member).census;
    after.entered += before.inside + earlier - before.entered;
    after.deleted_outside += earlier - before.deleted_outside;
    before.entered = before.inside + earlier;
    before.deleted_outside = earlier;
  }
  d.before.crashes = earlier;
  d.after.crashes = now;
}

void set_clock(RenumberedTransition& d, Count events) {
  const auto time = static_cast<Time>(events);
  d.setting = {.graph = d.setting.graph,
               .sources = d.setting.sources,
               .variant = d.setting.variant,
               .rule = d.setting.rule};
  d.before.last = {.time = time};
  d.before.makespan = d.before.slow_makespan = d.before.path_slow_makespan = std::nullopt;
  d.before.events = d.before.meaningful_times = events;
  d.event.time = time + 1;
  d.after.last = d.event;
  d.after.events = d.after.meaningful_times = events + 1;
  for (auto* first : {&d.after.makespan, &d.after.slow_makespan, &d.after.path_slow_makespan}) {
    if (*first) *first = d.event.time;
  }
}

// The robots that had crashed go, and `crashed` others come before the first.
void renumber(RenumberedTransition& d, RobotId crashed) {
  const RobotId last = last_active(d.after) + 1;
  std::vector<RobotId> number(last + 1, nobody);
  for (RobotId i = 1, next = crashed; i <= last; ++i) {
    if (!d.before.g.deleted(i)) number[i] = ++next;
  }
  const auto renumbered = [&](RobotId i) {
    return i <= last ? number[i] : i - last + number[last];
  };
  d.on_both_sides([&](Coupling& state) {
    for (Environment* env : {&state.g, &state.path}) {
      const std::vector<Robot> robots = env->robots;
      env->robots.reserve(crashed + robots.size());
      env->robots.assign(crashed, {Phase::deleted});
      for (RobotId i = 1; i <= robots.size(); ++i) {
        if (number[i] != nobody) env->robots.push_back(robots[i - 1]);
      }
      env->entrants.front() = std::max(renumbered(env->entrants.front()), crashed + 1);
      for (Site& site : env->sites) {
        site = {renumbered(site.settled), renumbered(site.mobile), site.mark, site.slow};
      }
    }
  });
  d.after.last.robot = d.event.robot = renumbered(d.event.robot);
  for (auto& robot : d.robots) robot.second = renumbered(robot.second);
}

void keep_only_the_tree(RenumberedTransition& d) {
  const Environment& g = d.before.g;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < g.sites.size(); ++v) edges.emplace_back(g.sites[v].mark.value_or(v), v);
  if (d.event.to && g.mobile(d.event.robot)) {
    edges.emplace_back(g.robot(d.event.robot).at, *d.event.to);
  }
  d.setting.graph = share(Graph(g.graph->size(), {}));
  d.before.g.graph = d.after.g.graph = share(Graph(g.graph->size(), edges));
}

// An edge between two settled vertices changes no robot's targets.
void join_the_settled(RenumberedTransition& d, RobotId /*amount*/) {
  const Environment& g = d.before.g;
  std::vector<Edge> edges = g.graph->edges();
  for (const auto& [u, v] : complete_graph(g.graph->size()).edges()) {
    if (g.site(u).settled != nobody && g.site(v).settled != nobody) edges.emplace_back(u, v);
  }
  d.setting.graph = d.before.g.graph = d.after.g.graph = share(Graph(g.graph->size(), edges));
}

void rotate_names(RenumberedTransition& d, RobotId amount) {
  const Vertex n = d.setting.graph->size();
  const auto name = [&](Vertex v) { return (v + amount) % n; };
  const auto renamed = [&](const Graph& graph) {
    std::vector<Edge> edges = graph.edges();
    for (Edge& edge : edges) edge = {name(edge.first), name(edge.second)};
    return share(Graph(n, edges));
  };
  d.setting.graph = renamed(*d.setting.graph);
  d.setting.sources = {name(d.setting.sources.front())};
  d.on_both_sides([&](Coupling& state) {
    Environment& g = state.g;
    g.graph = renamed(*g.graph);
    g.sources = d.setting.sources;
    g.sites.resize(n);
    std::rotate(g.sites.rbegin(), g.sites.rbegin() + amount % n, g.sites.rend());
    for (Site& site : g.sites) {
      site.mark = site.mark ? std::optional(name(*site.mark)) : std::nullopt;
    }
    for (Robot& robot : g.robots) robot.at = robot.depth > 0 ? name(robot.at) : 0;
    if (state.last.to) state.last.to = name(*state.last.to);
  });
  if (d.event.to) d.event.to = name(*d.event.to);
}

using Kind = HiddenChange::Kind;
constexpr std::array<HiddenChange, 5> all_hidden_changes = {{
    {"the number of crashes", Kind::history, [](RenumberedTransition& d) { set_crashes(d, 0); },
     [](RenumberedTransition& d, RobotId amount) {
       set_crashes(d, amount % 2 == 0 ? huge : amount);
     }},
    {"the time, an earlier event or the schedule", Kind::history,
     [](RenumberedTransition& d) { set_clock(d, 0); },
     [](RenumberedTransition& d, RobotId amount) {
       set_clock(d, amount % 2 == 0 ? huge : amount);
     }},
    {"a robot's index, or a robot that has crashed", Kind::history,
     [](RenumberedTransition& d) { renumber(d, 0); }, renumber},
    {"an edge outside the tree", Kind::edges, keep_only_the_tree, join_the_settled},
    {"the name of a vertex", Kind::names,
     [](RenumberedTransition& d) {
       rotate_names(d, d.setting.graph->size() - d.setting.sources.front());
     },
     rotate_names},
}};

}  // namespace

std::span<const HiddenChange> hidden_changes() { return all_hidden_changes; }

}  // namespace dispersal
