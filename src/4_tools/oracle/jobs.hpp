#pragma once

#include <vector>

#include "src/3_runs/engine/job.hpp"

namespace dispersal {

// What the user's simulator can do, and how far she wants it tried. No job leaves this.
struct Order {
  Job model{};  // All but its graph, sources, c, seed and horizon go into every job.
  std::optional<double> c{};
  std::vector<Header> graphs{};  // Her own. Ours are then sent only with `max_vertices`.
  std::optional<Vertex> max_vertices{};
  RobotId sources = 1;                   // On our graphs,
  std::vector<Vertex> source_numbers{};  // and there they are these vertices, if any are named.
  std::size_t cases = 12'000;

  [[nodiscard]] bool has_our_graphs() const { return graphs.empty() || max_vertices; }
  [[nodiscard]] bool is_hers(const Job& job) const;
  [[nodiscard]] Vertex least_vertices() const;

  // Takes the graph, its labels and its sources. `budget` is the c unless she has fixed it.
  [[nodiscard]] Job job_on(const Header& graph, double budget) const;
  // The same, for one of our graphs: renumbered to suit her sources. Nothing if it is out of range.
  [[nodiscard]] std::optional<Job> fitted(const Header& graph, double budget) const;
  // With the vertices renumbered at random, so that no client can lean on their order.
  [[nodiscard]] std::optional<Job> shuffled(const Graph& graph, double budget, Vertex source,
                                            Random& random) const;
};

// The smallest graphs that have a choice of each kind.
std::vector<Job> reference_jobs(const Order& order);

// Of many shapes, up to `max_vertices`, each small enough for a short trace. In large_jobs.cpp.
std::vector<Job> large_jobs(const Order& order, Random& random);

// About the time that judging a run takes, in events. Nothing if that is more than `most`.
std::optional<double> work_of(const Job& job, double most);

// What the oracle sends, small graphs first.
class Plan {
 public:
  Plan(const Order& order, Seed seed);
  [[nodiscard]] std::size_t size() const { return sequence_.size(); }
  [[nodiscard]] Job operator[](std::size_t k) const;

 private:
  void add(std::optional<Job> job, std::size_t runs = 1);
  void add_ours(const Order& order, Random& random);
  void add_hers(const Order& order);

  Seed seed_;
  std::vector<Job> jobs_;
  std::vector<std::size_t> sequence_;
};

// Below 2^31, so that any language reads it, and different for each `number`.
Seed job_seed(Seed seed, std::uint64_t number);

}  // namespace dispersal
