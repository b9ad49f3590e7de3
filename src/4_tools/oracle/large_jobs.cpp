#include <algorithm>
#include <array>
#include <cmath>

#include "src/1_ground/support/interrupt.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/oracle/jobs.hpp"

namespace dispersal {
namespace {

Vertex root_of(double n) { return static_cast<Vertex>(std::ceil(std::sqrt(n))); }

Graph with_cycles(Vertex n, Random& random) {
  std::vector<Edge> edges = even_tree(n, 8).edges();
  for (Vertex v = 0; v < n; ++v) edges.emplace_back(v, random.below(n));
  return {n, edges};
}

// A trace has an event for each level that each robot passes, so only a shallow graph can be
// large. The others are there for their depth, their many movers, or their degree.
struct Shape {
  Graph (*make)(Vertex n, Random&);
  double c;
  bool any_source;
  double (*most_vertices)(double work) = [](double) { return HUGE_VAL; };
};
constexpr std::array<Shape, 9> large_shapes = {{
    {[](Vertex n, Random&) { return even_tree(n, root_of(n)); }, 0.9, true},
    {[](Vertex n, Random&) { return even_tree(n, 16); }, 0, false},
    {random_tree, 0.5, false},
    {with_cycles, 0.25, true},
    {[](Vertex n, Random&) { return Graph::path(n); }, 0, false,
     [](double work) { return std::sqrt(work / 1.9); }},
    {[](Vertex n, Random&) { return broom_graph(n, (n + 1) / 2); }, 0.75, false,
     [](double work) { return std::sqrt(work / 6); }},
    {[](Vertex n, Random&) { return *grid_graph(root_of(n), std::max(1U, n / root_of(n))).graph; },
     0.5, true, [](double work) { return std::pow(work / 8, 2.0 / 3); }},
    {[](Vertex n, Random&) { return star_graph(n); }, 0.75, true,
     [](double work) { return std::sqrt(6 * work); }},
    {[](Vertex n, Random&) { return complete_graph(n); }, 0.25, true, [](double) { return 400.0; }},
}};

}  // namespace

std::optional<double> work_of(const OracleJob& job, double most) {
  struct TooLong {};
  double work = 1;
  double settled = 0;
  Time last = 0;
  const Graph& graph = *job.setting().graph;
  const auto weigh = [&](const Event& event) {
    // spec/ looks at every neighbour.
    const bool looks = event.to && !job.results_only;
    work += 1 + (looks ? static_cast<double>(graph.neighbours(*event.to).size()) / 40 : 0);
    // With idle crashes blocked and slow robots keep their clocks in a client, and print nothing.
    if (job.setting().variant == Variant::idle_crash) work += settled * (event.time - last) / 32;
    settled += event.act == Act::settle ? 1 : 0;
    last = event.time;
    if (work > most) throw TooLong();
  };
  const Engine::Hooks hooks{weigh, throw_if_interrupted};
  try {
    Engine(job.setting(), job.policy).run(0, job.horizon.value_or(horizon(job.setting())), hooks);
  } catch (const TooLong&) {
    return std::nullopt;
  }
  return work;
}

std::vector<OracleJob> large_jobs(const OracleRequest& request, Random& random) {
  std::vector<OracleJob> jobs;
  if (!request.question.most_vertices) return jobs;
  const double top = *request.question.most_vertices;
  const double most_work = std::max(2.3e6, (request.results_only ? 16 : 45) * top);
  for (const Shape& shape : large_shapes) {
    // The smaller ones make the first failure an easier one to read.
    for (auto n = static_cast<Vertex>(std::min(top, shape.most_vertices(most_work))), sent = 0U;
         n > (sent == 0 ? 0 : 300);) {
      const Vertex source = shape.any_source ? random.below(n / 2 + 1) : 0;
      std::optional<OracleJob> job =
          request.shuffled(shape.make(n, random), shape.c, source, random);
      if (!job) break;
      // Her ties, rule or adversary may make a shape far deeper.
      if (!work_of(*job, most_work)) {
        n /= 2;
        continue;
      }
      jobs.push_back(std::move(*job));
      ++sent;
      n /= 6;
    }
  }
  return jobs;
}

}  // namespace dispersal
