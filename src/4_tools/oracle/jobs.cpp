#include "src/4_tools/oracle/jobs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "src/2_files/graph/families.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {
namespace {

// A result alone says little: it takes about 12 to show even a gross error.
constexpr std::size_t runs_for_results = 20;

std::vector<Vertex> numbers_up_to(Vertex n) {
  std::vector<Vertex> numbers(n);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

Header renumbered(const Graph& graph, std::vector<Vertex> sources,
                  const std::vector<Vertex>& number) {
  std::vector<Edge> edges;
  for (const auto& [u, v] : graph.edges()) edges.emplace_back(number[u], number[v]);
  for (Vertex& source : sources) source = number[source];
  return {{share(Graph(graph.size(), edges)), std::move(sources)}};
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

std::optional<OracleJob> unshuffled(const OracleRequest& request, Graph graph, double budget) {
  return request.fitted({{share(std::move(graph)), numbers_up_to(request.sources())}}, budget);
}

// A path, with an edge from each v to other(v) if that is a vertex.
Graph path_with(Vertex n, Vertex (*other)(Vertex v, Vertex n)) {
  std::vector<Edge> edges = Graph::path(n).edges();
  for (Vertex v = 0; v < n; ++v) {
    if (other(v, n) < n) edges.emplace_back(v, other(v, n));
  }
  return {n, edges};
}

// Over shuffled graphs, a model that is too slow on some and too fast on others averages out. Each
// variant in diagnosis.cpp moves the mean of one of these by most of a standard deviation, or more.
std::vector<std::optional<OracleJob>> separating_jobs(const OracleRequest& request) {
  const Vertex n = std::min(16U, request.question.most_vertices.value_or(16));
  const auto job = [&](Graph graph, Vertex source, double c) {
    std::vector<Vertex> sources = numbers_up_to(request.sources());
    for (Vertex& v : sources) v = (v + source) % n;
    return request.fitted({{share(std::move(graph)), sources}}, c);
  };
  return {
      // Ties: between two branches, among children, and among empty neighbours on cycles.
      job(Graph::path(n), n / 4, 0),
      job(even_tree(n, 2), 0, 0),
      job(path_with(n, [](Vertex, Vertex size) { return size - 1; }), 0, 0),
      job(path_with(n, [](Vertex v, Vertex) { return v + 2; }), 0, 0),
      // The rule, and the entry.
      job(broom_graph(n, (n + 1) / 2), 0, 0),
      job(complete_graph(n), 0, 0),
      // The adversary, and its budget.
      job(Graph::path(n), 0, 0.75),
      job(broom_graph(n, (n + 1) / 2), 0, 0.25),
  };
}

}  // namespace

Graph even_tree(Vertex n, Vertex children) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back((v - 1) / children, v);
  return {n, edges};
}

bool OracleRequest::is_users(const OracleJob& job) const {
  return std::any_of(question.graphs.begin(), question.graphs.end(),
                     [&](const Header& own) { return own.setting.graph == job.setting().graph; });
}

Vertex OracleRequest::least_vertices() const {
  Vertex least = sources();
  for (const Vertex number : source_numbers) least = std::max(least, number + 1);
  return least;
}

OracleJob OracleRequest::job_on(const Header& graph, double budget) const {
  OracleJob job{
      {question.applied_to({graph.setting.graph, graph.setting.sources, budget}), graph.labels},
      question.policy(),
      until.value_or(Until::covered),
      std::nullopt,
      results_only};
  const Setting& setting = job.setting();
  if (setting.variant == Variant::idle_crash) {
    job.horizon = std::ceil(2 * proof_bound(job.vertices(), setting.c.value_or(0))) + 100;
  }
  return job;
}

std::optional<OracleJob> OracleRequest::fitted(const Header& graph, double budget) const {
  const Setting& setting = graph.setting;
  const Vertex n = setting.graph->size();
  if (n < least_vertices() || n > question.most_vertices.value_or(n)) return std::nullopt;
  if (source_numbers.empty()) return job_on({setting}, budget);
  std::vector<Vertex> number = numbers_up_to(n);
  for (std::size_t k = 0; k < source_numbers.size(); ++k) {
    std::swap(number[setting.sources[k]],
              *std::find(number.begin(), number.end(), source_numbers[k]));
  }
  return job_on(renumbered(*setting.graph, setting.sources, number), budget);
}

std::optional<OracleJob> OracleRequest::shuffled(const Graph& graph, double budget, Vertex source,
                                                 Random& random) const {
  if (graph.size() < sources()) return std::nullopt;
  std::vector<Vertex> chosen{source};
  while (chosen.size() < sources()) {
    const Vertex v = random.below(graph.size());
    if (std::count(chosen.begin(), chosen.end(), v) == 0) chosen.push_back(v);
  }
  std::vector<Vertex> number = numbers_up_to(graph.size());
  random.shuffle(number);
  return fitted(renumbered(graph, chosen, number), budget);
}

// A linear generator's first numbers are linear in its seed, so the seeds must have no pattern.
// Each step is one to one on 31 bits.
Seed job_seed(Seed seed, std::uint64_t number) {
  constexpr Seed mask = 0x7fffffff;
  for (std::uint64_t round = 0; round < 4; ++round) {
    number = (number * 0x2c1b3c6d + derive(derive(seed, 0), round)) & mask;
    number ^= number >> 15U;
  }
  return number;
}

std::vector<OracleJob> reference_jobs(const OracleRequest& request) {
  std::vector<OracleJob> jobs;
  const Vertex more = request.least_vertices() - 1;
  for (const Graph& graph :
       {Graph::path(1 + more), Graph::path(2 + more), Graph::path(3 + more), star_graph(3 + more),
        star_graph(4 + more), cycle_graph(4 + more), complete_graph(5 + more)}) {
    if (auto job = unshuffled(request, graph, 0)) jobs.push_back(std::move(*job));
  }
  return jobs;
}

void JobPlan::add(std::optional<OracleJob> job, std::size_t runs) {
  if (!job) return;
  sequence_.insert(sequence_.end(), runs, jobs_.size());
  jobs_.push_back(std::move(*job));
}

void JobPlan::add_ours(const OracleRequest& request, Random& random) {
  const std::vector<OracleJob> references = reference_jobs(request);
  for (const OracleJob& job : references) add(job);
  const auto add_any = [&](Vertex least, Vertex most) {
    constexpr std::array budgets{0.0, 0.0, 0.0, 0.1, 0.25, 0.25, 0.5, 0.75};
    const Vertex drawn = least + random.below(most - least + 1) + request.least_vertices() - 1;
    const Vertex n = std::min(drawn, request.question.most_vertices.value_or(drawn));
    const Graph graph = any_graph(n, random);
    const double c = random.chance(0.01) ? 0.9 : budgets.at(random.below(budgets.size()));
    const Vertex source = random.chance(0.5) ? 0 : random.below(n);
    add(request.shuffled(graph, c, source, random));
  };
  for (std::size_t k = 0; k < request.cases; ++k) {
    if (k % 4 == 0 && references.size() > 1) {
      sequence_.push_back(1 + random.below(references.size() - 1));
    } else {
      add_any(2, 8);
    }
  }
  for (std::size_t k = 0; k < request.cases / 30; ++k) add_any(9, 24);
  if (request.results_only) {
    for (std::optional<OracleJob>& job : separating_jobs(request)) {
      add(std::move(job), request.cases / 30);
    }
  }

  // Past the sizes at which a fixed array or a narrow integer would give out.
  const std::size_t runs =
      request.results_only ? 1 + (runs_for_results - 1) * request.cases / OracleRequest().cases : 1;
  for (const double c : {0.0, 0.5}) {
    for (const Graph& graph :
         {star_graph(40), complete_graph(40), Graph::path(40), *grid_graph(7, 7).graph,
          broom_graph(70, 35), star_graph(70), Graph::path(70), random_tree(100, random)}) {
      add(request.shuffled(graph, c, 0, random), runs);
    }
  }
  add(unshuffled(request, Graph::path(30), 0.9), runs);
  add(unshuffled(request, complete_graph(70), 0.25), runs);
  add(unshuffled(request, Graph::path(135), 0.75), runs);
  add(unshuffled(request, Graph::path(270), 0), runs);
  add(unshuffled(request, star_graph(300), 0.1), runs);
  for (OracleJob& job : large_jobs(request, random)) {
    add(std::move(job), request.results_only ? std::max(runs, runs_for_results) : 1);
  }
}

// The cases are shared among her graphs, and a large graph gets as many runs as take their time.
void JobPlan::add_users(const OracleRequest& request) {
  constexpr double work_for_a_case = 300;
  const std::vector<double> budgets =
      request.question.c ? std::vector{*request.question.c} : std::vector{0.0, 0.25, 0.75};
  for (const Header& graph : request.question.graphs) {
    for (const double c : budgets) {
      OracleJob job = request.job_on(graph, c);
      const double cases = static_cast<double>(request.cases) /
                           static_cast<double>(request.question.graphs.size() * budgets.size());
      const std::optional<double> work = work_of(job, cases * work_for_a_case);
      const double runs = work ? cases * std::min(1.0, work_for_a_case / *work) : 0;
      const std::size_t least = job.results_only && job.vertices() > 24 ? runs_for_results : 1;
      add(std::move(job), std::max(least, static_cast<std::size_t>(runs)));
    }
  }
}

JobPlan::JobPlan(const OracleRequest& request) : seed_(request.seed) {
  if (const auto most = request.question.most_vertices; most && *most < request.least_vertices()) {
    fail("these sources need --max-vertices {} or more", request.least_vertices());
  }
  Random random(derive(seed_, 1));
  if (request.has_our_graphs()) add_ours(request, random);
  add_users(request);
  std::stable_sort(sequence_.begin(), sequence_.end(), [&](std::size_t a, std::size_t b) {
    return jobs_[a].vertices() < jobs_[b].vertices();
  });
}

OracleJob JobPlan::operator[](std::size_t k) const {
  OracleJob job = jobs_[sequence_[k]];
  job.header.seed = job_seed(seed_, k);
  return job;
}

}  // namespace dispersal
