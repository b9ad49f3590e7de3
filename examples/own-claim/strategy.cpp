// An algorithm of one's own, checked and measured. It exits with 0 if all answer as they should.
#include <algorithm>
#include <dispersal/dispersal.hpp>
#include <iostream>

using namespace dispersal;

// Of all free children and empty neighbours, the one with the fewest edges.
Vertex narrowest(const Coupling& state, RobotId /*i*/, std::span<const Vertex> targets,
                 std::mt19937_64& /*random*/) {
  const auto degree = [&](Vertex v) { return state.g.graph->neighbours(v).size(); };
  return *std::min_element(targets.begin(), targets.end(),
                           [&](Vertex u, Vertex v) { return degree(u) < degree(v); });
}

int main() try {
  const Strategy mine{.choose = narrowest,
                      .adversary = [](const Coupling&, const Event& attempt, std::mt19937_64&) {
                        return attempt.act == Act::settle;
                      }};

  const Claim claim = parse_claim("crossed - crashes > 2 * n - 2 -> covered(G)");
  const Result checked =
      check(claim, {.cases = 500, .rule = Rule::any, .c = 0.5, .strategy = mine});
  std::cout << "The premise applied " << checked.checks << " times.\n" << checked.explanation;

  Setting floor = load_graph("grid:8x8", {.sources = {"3,3"}}).setting;
  floor.rule = Rule::any;
  floor.c = 0.5;
  const SimulateResult measured = simulate(floor, {.runs = 100, .strategy = mine});
  std::cout << "Mean makespan: " << measured.mean_makespan.value() << '\n';

  // The guarantee holds for any choice among the targets, so for this one too.
  const Mission mission{.vertices = floor.graph->size(), .c = 0.5};
  const Guarantee promised = guarantee(mission, 0.999);
  std::cout << "Covered by " << promised.time << " with probability 99.9%. " << promised.basis
            << '\n';
  const bool in_time = measured.mean_makespan < promised.time &&
                       guarantee_at(mission, 2 * promised.time).failure < promised.failure;
  return checked.verdict == Verdict::holds && in_time ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
