#include "src/4_tools/search/generators.hpp"

#include <algorithm>

#include "dispersal/strategy.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/run/schedule.hpp"

namespace dispersal {
namespace {

struct RandomChoices {
  Random& random;

  // Uniform, with both ends included.
  Vertex operator()(std::size_t low, std::size_t high) const {
    return static_cast<Vertex>(low) + random.below(high - low + 1);
  }
  [[nodiscard]] Seed seed() const { return random(); }
};

// G(n,p), with its components chained.
Graph connected_gnp(const RandomChoices& draw, Vertex n, Random& random) {
  const Graph graph = gnp_graph(n, 0.1 * draw(1, 7), random);
  std::vector<Edge> edges = graph.edges();
  const auto parts = components(graph);
  for (std::size_t k = 1; k < parts.size(); ++k) {
    edges.emplace_back(parts[k - 1].back(), parts[k].front());
  }
  return {n, edges};
}

// Once in `odds`, a number above `usual`. One of twice the size is drawn a quarter as often. It
// takes four times as long, so each size gets about the same time.
std::optional<Vertex> draw_tail(const RandomChoices& draw, Vertex odds, Vertex usual,
                                int doublings) {
  if (draw(1, odds) != odds) return std::nullopt;
  while (--doublings > 0 && draw(1, 4) == 4) usual *= 2;
  return draw(usual + 1, std::size_t{2} * usual);
}

// Most faults show on a few vertices.
Vertex draw_size(const RandomChoices& draw, const Question& question) {
  if (const auto large =
          question.most_vertices ? std::nullopt : draw_tail(draw, 400, usual_vertices, 3)) {
    return *large;
  }
  const Vertex most = question.most_vertices.value_or(usual_vertices);
  return draw(1, draw(0, 15) == 15 ? most : std::min(most, 8U));
}

// Without the cells of a grid, which would have a counterexample drawn as a map.
std::shared_ptr<const Graph> draw_graph(const RandomChoices& draw, Vertex n) {
  Random random(draw.seed());
  switch (draw(0, 9)) {
    case 0:
      return share(Graph::path(n));
    case 1:
      return share(star_graph(n));
    case 2:
      return share(broom_graph(n, draw(1, n)));
    case 3:
      return share(cycle_graph(n));
    case 4:
      return share(complete_graph(n));
    case 5: {
      const Vertex height = draw(1, std::min(n, 4U));
      return grid_with_holes(n / height, height, 0.15, random).graph;
    }
    case 6:
      return share(connected_gnp(draw, n, random));
    case 7:
      return share(comb_graph(n));
    default:
      return share(random_tree(n, random));
  }
}

Header draw_header(const RandomChoices& draw, const Question& question, bool several_sources) {
  const auto graph = draw_graph(draw, draw_size(draw, question));
  const Vertex n = graph->size();
  std::vector<Vertex> sources{draw(0, 1) == 0 ? 0 : draw(0, n - 1)};
  const RobotId most =
      question.most_sources ? *question.most_sources : draw_tail(draw, 32, 4, 2).value_or(4);
  for (Vertex more = several_sources && most > 1 ? draw(1, most - 1) : 0; more > 0; --more) {
    const Vertex v = draw(0, n - 1);
    if (std::count(sources.begin(), sources.end(), v) == 0) sources.push_back(v);
  }
  return {{.graph = graph, .sources = sources}};
}

// A handle and two long arms. Robots that share out between the arms get ahead of their copies in
// P(n), which is what the premise of blocker-depths needs.
Header draw_fork(const RandomChoices& draw, Vertex most) {
  const Vertex n = std::min(draw(10, 16), most);
  const Vertex handle = draw(2, 4);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v <= handle ? v - 1 : v - 2, v);
  return {{.graph = share(Graph(n, edges))}};
}

Count draw_most_crashes(const RandomChoices& draw, Count n) {
  const Vertex kind = draw(0, 15);
  const Count most = kind < 6 ? 3 : kind < 13 || n > 16 ? n / 2 + 3 : kind < 15 ? 3 * n : 8 * n;
  return draw(0, static_cast<std::size_t>(most));
}

// A whole run has about 2nc/(1-c) crashes if the budget is spent, and its length grows as their
// square. So where that is many, most runs are cut off sooner.
Count crashes_to_allow(const Setting& setting, bool basic) {
  const double c = setting.c.value_or(0);
  const double robots = 2.0 * setting.graph->size() + 4;
  return static_cast<Count>(robots * std::min(2 * c / (1 - c), basic ? 32.0 : 1.0));
}

// A basic case has one source, continuous time and ordered entry, unless the question says
// otherwise. On a large graph its schedule and ties are uniform too.
Case draw_case(const RandomChoices& draw, const Question& question, std::size_t graph, bool basic) {
  const auto sometimes = [&] { return !basic && draw(0, 7) == 7; };
  Case c;
  const auto schedules = unfair_schedule_names();
  c.schedule = schedules[draw(0, schedules.size() - 1)];
  if (!question.graphs.empty()) {
    c.header = question.graphs.at(graph);
  } else if (c.schedule == "blockers" && draw(0, 3) > 0) {
    c.header = draw_fork(draw, question.most_vertices.value_or(usual_vertices));
  } else {
    c.header = draw_header(draw, question,
                           question.most_sources ? !basic && draw(0, 1) == 1 : sometimes());
  }
  Setting& setting = c.header.setting;
  setting.variant = question.variant.value_or(Variant::standard);
  setting.rule = question.rule.value_or(Rule::paper);
  const bool rounds = question.entry != Entry::first_come && sometimes();
  setting.clock = question.clock.value_or(rounds ? Clock::sync : Clock::async);
  const bool first_come = setting.clock == Clock::async && sometimes();
  setting.entry = question.entry.value_or(first_come ? Entry::first_come : Entry::ordered);
  setting.c = question.c;
  const bool chosen = question.adversary != nullptr;  // Only a budget holds that one back.
  if (!question.c && (chosen || draw(0, 2) >= (setting.clock == Clock::sync ? 1U : 2U))) {
    setting.c = draw(0, 7) / 8.0;
  }
  question.name_policy(c.header);

  const auto all = adversaries();
  c.policy.adversary = chosen ? question.adversary : &all[draw(0, all.size() - 1)];
  c.policy.ties =
      question.ties.value_or(draw(0, 1) == 0 ? Ties::uniform : static_cast<Ties>(draw(1, 2)));
  if (basic && is_large(setting)) {
    // Other orders and ties grow long branches, and a run of G takes the sum of the depths.
    c.schedule = schedules.front();
    c.policy.ties = question.ties.value_or(Ties::uniform);
  }
  c.most_crashes = draw_most_crashes(draw, setting.graph->size());
  if (const auto many =
          question.many_crashes && !basic ? draw_tail(draw, 700, 64, 4) : std::nullopt) {
    c.most_crashes = *many;
    if (!chosen) {  // With nothing else to hold them back.
      c.awaits_b = false;
      setting.c = question.c;
      c.policy.adversary = &all[draw(0, 2)];
    }
  }
  if (chosen) c.most_crashes = std::max(c.most_crashes, crashes_to_allow(setting, basic));
  // With several sources or very many crashes, B takes several times as long as the rest.
  const bool lucky = !question.graphs.empty() || draw(0, 7) == 0;
  c.awaits_b = c.awaits_b && (lucky || setting.queues() == 1);
  c.policy.own = question.strategy;
  if (question.strategy != nullptr && question.strategy->adversary) {
    c.most_crashes = std::max<Count>(c.most_crashes, 8 * Count{setting.graph->size()} + 8);
    setting.c = question.c;
  }
  c.seed = draw.seed();
  return c;
}

}  // namespace

Case nth_case(const Question& question, Seed seed, std::uint64_t index) {
  // Each graph's first case is basic, so that even one case reaches all the coupled claims.
  const std::size_t graphs = std::max<std::size_t>(question.graphs.size(), 1);
  Random random(derive(seed, index));
  return draw_case({random}, question, index % graphs, index < graphs);
}

}  // namespace dispersal
