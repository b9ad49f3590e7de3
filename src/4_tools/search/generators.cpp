#include "src/4_tools/search/generators.hpp"

#include <rapidcheck.h>

#include <mutex>

#include "src/2_files/graph/components.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {
namespace {

// Uniform on low to high, both included: inRange alone favours low values at small sizes.
Vertex draw(std::size_t low, std::size_t high) {
  return *rc::gen::resize(
      rc::kNominalSize, rc::gen::inRange(static_cast<Vertex>(low), static_cast<Vertex>(high + 1)));
}

Seed draw_seed() {
  return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<Seed>()));
}

// G(n,p), with its components chained.
Graph connected_gnp(Vertex n, Random& random) {
  const Graph graph = gnp_graph(n, 0.1 * draw(1, 7), random);
  std::vector<Edge> edges = graph.edges();
  const auto parts = components(graph);
  for (std::size_t k = 1; k < parts.size(); ++k) {
    edges.emplace_back(parts[k - 1].back(), parts[k].front());
  }
  return {n, edges};
}

NamedGraph draw_graph(Vertex most) {
  // Most faults show on a few vertices, and a case costs n^2.
  const Vertex n = draw(1, draw(0, 15) == 15 ? most : std::min(most, 8U));
  Random random(draw_seed());
  switch (draw(0, 8)) {
    case 0:
      return {share(Graph::path(n))};
    case 1:
      return {share(star_graph(n))};
    case 2:
      return {share(broom_graph(n, draw(1, n)))};
    case 3:
      return {share(cycle_graph(n))};
    case 4:
      return {share(complete_graph(n))};
    case 5: {
      const Vertex height = draw(1, std::min(n, 4U));
      return grid_with_holes(n / height, height, 0.15, random);
    }
    case 6:
      return {share(connected_gnp(n, random))};
    default:
      return {share(random_tree(n, random))};
  }
}

Header draw_header(Vertex most, bool several_sources) {
  NamedGraph named = draw_graph(most);
  const Vertex n = named.graph->size();
  std::vector<Vertex> sources{draw(0, 1) == 0 ? 0 : draw(0, n - 1)};
  for (Vertex more = several_sources ? draw(1, 3) : 0; more > 0; --more) {
    const Vertex v = draw(0, n - 1);
    if (std::count(sources.begin(), sources.end(), v) == 0) sources.push_back(v);
  }
  return {{.graph = named.graph, .sources = sources}, std::move(named.labels)};
}

// A handle and two long arms. Robots that share out between the arms get ahead of their copies in
// P(n), which is what the premise of blocker-depths needs.
Header draw_fork(Vertex most) {
  const Vertex n = std::min(draw(8, 14), most);
  const Vertex handle = draw(2, 4);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v <= handle ? v - 1 : v - 2, v);
  return {{.graph = share(Graph(n, edges))}};
}

Count draw_most_crashes(Count n) {
  const Vertex kind = draw(0, 15);
  const Count most = kind < 6 ? 3 : kind < 13 || n > 16 ? n / 2 + 3 : kind < 15 ? 3 * n : 8 * n;
  return draw(0, static_cast<std::size_t>(most));
}

Case draw_case(const Scope& scope, std::size_t graph, bool plain) {
  const auto sometimes = [&] { return !plain && draw(0, 7) == 7; };
  Case c;
  const auto schedules = unfair_schedule_names();
  c.schedule = schedules[draw(0, schedules.size() - 1)];
  if (!scope.graphs.empty()) {
    c.header = scope.graphs.at(graph);
  } else if (c.schedule == "blockers" && draw(0, 3) > 0) {
    c.header = draw_fork(scope.most_vertices);
  } else {
    c.header = draw_header(scope.most_vertices, sometimes());
  }
  Setting& setting = c.header.setting;
  setting.variant = scope.variant;
  const bool rounds = scope.entry != Entry::first_come && sometimes();
  setting.clock = scope.clock.value_or(rounds ? Clock::sync : Clock::async);
  const bool first_come = setting.clock == Clock::async && sometimes();
  setting.entry = scope.entry.value_or(first_come ? Entry::first_come : Entry::ordered);
  setting.c = scope.c;
  if (!scope.c && draw(0, 2) >= (setting.clock == Clock::sync ? 1U : 2U)) {
    setting.c = draw(0, 7) / 8.0;
  }

  const auto all = adversaries();
  c.policy.adversary = scope.adversary != nullptr ? scope.adversary : &all[draw(0, all.size() - 1)];
  c.policy.ties =
      scope.ties.value_or(draw(0, 1) == 0 ? Ties::uniform : static_cast<Ties>(draw(1, 2)));
  c.most_crashes = draw_most_crashes(setting.graph->size());
  c.seed = draw_seed();
  return c;
}

}  // namespace

rc::Gen<Case> case_generator(const Scope& scope, std::size_t graph, bool plain) {
  return rc::gen::exec([&scope, graph, plain] { return draw_case(scope, graph, plain); });
}

Case nth_case(const Scope& scope, Seed seed, std::uint64_t index) {
  // Each graph's first case is plain, so that even one case reaches all the coupled claims.
  const std::size_t graphs = std::max<std::size_t>(scope.graphs.size(), 1);
  static std::mutex mutex;  // gen::exec keeps its context in a global.
  const std::lock_guard lock(mutex);
  const rc::Random random(derive(seed, index));
  return case_generator(scope, index % graphs, index < graphs)(random, rc::kNominalSize).value();
}

}  // namespace dispersal
