#pragma once

#include <vector>

#include "src/3_runs/engine/job.hpp"
#include "src/3_runs/question/question.hpp"

namespace dispersal {

// What the user's simulator can do, and how far she wants it tried. Every job uses the options that
// she gave, also while a failure is being shrunk.
struct OracleRequest {
  // If it has graphs, ours are sent only with `most_vertices`. Ours have just `most_sources`
  // sources.
  Question question{};
  std::vector<Vertex> source_numbers{};  // On our graphs, if she names them.
  std::optional<Until> until{};
  bool results_only = false;
  std::size_t cases = 12'000;

  std::vector<std::string> command{};
  Seed seed = 0;
  unsigned threads = 0;
  double timeout = 10;  // Seconds of silence.
  double shrink_seconds = 10;

  [[nodiscard]] bool has_our_graphs() const {
    return question.graphs.empty() || question.most_vertices;
  }
  [[nodiscard]] RobotId sources() const { return question.most_sources.value_or(1); }
  [[nodiscard]] bool is_users(const OracleJob& job) const;
  [[nodiscard]] Vertex least_vertices() const;

  // Takes the graph, its labels and its sources. `budget` is the c unless she has fixed it.
  [[nodiscard]] OracleJob job_on(const Header& graph, double budget) const;
  // The same, for one of our graphs: renumbered to suit her sources. Nothing if it is out of range.
  [[nodiscard]] std::optional<OracleJob> fitted(const Header& graph, double budget) const;
  // With the vertices renumbered at random, so that no client can rely on their order.
  [[nodiscard]] std::optional<OracleJob> shuffled(const Graph& graph, double budget, Vertex source,
                                                  Random& random) const;
};

// Each vertex has so many children, until there are n.
Graph even_tree(Vertex n, Vertex children);

// The smallest graphs that have a choice of each kind.
std::vector<OracleJob> reference_jobs(const OracleRequest& request);

// Of many shapes, up to `most_vertices`, each small enough for a short trace. In large_jobs.cpp.
std::vector<OracleJob> large_jobs(const OracleRequest& request, Random& random);

// About the time that judging a run takes, in events. Nothing if that is more than `most`.
std::optional<double> work_of(const OracleJob& job, double most);

// What the oracle sends, small graphs first.
class JobPlan {
 public:
  explicit JobPlan(const OracleRequest& request);
  [[nodiscard]] std::size_t size() const { return sequence_.size(); }
  [[nodiscard]] OracleJob operator[](std::size_t k) const;

 private:
  void add(std::optional<OracleJob> job, std::size_t runs = 1);
  void add_ours(const OracleRequest& request, Random& random);
  void add_users(const OracleRequest& request);

  Seed seed_;
  std::vector<OracleJob> jobs_;
  std::vector<std::size_t> sequence_;
};

// Below 2^31, so that any language reads it, and different for each `number`.
Seed job_seed(Seed seed, std::uint64_t number);

}  // namespace dispersal
