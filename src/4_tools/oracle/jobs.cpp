#include "src/4_tools/oracle/jobs.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "src/2_files/graph/families.hpp"

namespace dispersal {
namespace {

Header job_on(Graph graph, double c, Vertex source = 0) {
  return {{.graph = share(std::move(graph)), .sources = {source}, .c = c}};
}

// With the vertices renumbered at random, so that no client can lean on their order.
Header shuffled_job(const Graph& graph, double c, Vertex source, Random& random) {
  std::vector<Vertex> number(graph.size());
  std::iota(number.begin(), number.end(), 0);
  random.shuffle(number);
  std::vector<Edge> edges;
  for (const auto& [u, v] : graph.edges()) edges.emplace_back(number[u], number[v]);
  return job_on(Graph(graph.size(), edges), c, number[source]);
}

Graph any_graph(Vertex n, Random& random) {
  switch (random.below(7)) {
    case 0:
      return Graph::path(n);
    case 1:
      return star_graph(n);
    case 2:
      return complete_graph(n);
    case 3:
      return broom_graph(n, 1 + random.below(n));
    case 4:
      return random_tree(n, random);
    default: {
      std::vector<Edge> edges = gnp_graph(n, 2.0 / (n + 2), random).edges();
      for (const Edge& edge : random_tree(n, random).edges()) edges.push_back(edge);
      return {n, edges};
    }
  }
}

}  // namespace

Seed job_seed(Seed seed, std::uint64_t number) {
  return (derive(seed, 0) + number * 0x9e3779b1) & 0x7fffffffU;
}

std::vector<Header> reference_jobs() {
  return {job_on(Graph::path(1), 0),   job_on(Graph::path(2), 0), job_on(Graph::path(3), 0),
          job_on(star_graph(3), 0),    job_on(star_graph(4), 0),  job_on(cycle_graph(4), 0),
          job_on(complete_graph(5), 0)};
}

std::vector<Header> oracle_jobs(Seed seed, std::size_t small_jobs) {
  Random random(derive(seed, 1));
  const std::vector<Header> references = reference_jobs();
  std::vector<Header> jobs = references;
  const auto add_any = [&](Vertex least, Vertex most) {
    constexpr std::array budgets{0.0, 0.0, 0.0, 0.1, 0.25, 0.25, 0.5, 0.75};
    const Vertex n = least + random.below(most - least + 1);
    const Graph graph = any_graph(n, random);
    const double c = random.chance(0.01) ? 0.9 : budgets.at(random.below(budgets.size()));
    const Vertex source = random.chance(0.5) ? 0 : random.below(n);
    jobs.push_back(shuffled_job(graph, c, source, random));
  };
  for (std::size_t k = 0; k < small_jobs; ++k) {
    if (k % 4 == 0) {
      jobs.push_back(references[1 + random.below(references.size() - 1)]);
    } else {
      add_any(2, 8);
    }
  }
  for (std::size_t k = 0; k < small_jobs / 30; ++k) add_any(9, 24);

  // Past the sizes at which a fixed array or a narrow integer would give out.
  for (const double c : {0.0, 0.5}) {
    for (const Graph& graph :
         {star_graph(40), complete_graph(40), Graph::path(40), *grid_graph(7, 7).graph,
          broom_graph(70, 35), star_graph(70), Graph::path(70), random_tree(100, random)}) {
      jobs.push_back(shuffled_job(graph, c, 0, random));
    }
  }
  jobs.push_back(job_on(Graph::path(30), 0.9));
  jobs.push_back(job_on(complete_graph(70), 0.25));
  jobs.push_back(job_on(Graph::path(135), 0.75));
  jobs.push_back(job_on(Graph::path(270), 0));
  jobs.push_back(job_on(star_graph(300), 0.1));

  std::stable_sort(jobs.begin(), jobs.end(), [](const Header& a, const Header& b) {
    return a.setting.graph->size() < b.setting.graph->size();
  });
  for (std::size_t k = 0; k < jobs.size(); ++k) jobs[k].seed = job_seed(seed, k);
  return jobs;
}

}  // namespace dispersal
