#pragma once

#include <tuple>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/4_tools/search/generators.hpp"

namespace dispersal {

// Smaller is better: vertices, then events, then what makes a trace easier to read.
using TraceSize = std::tuple<Vertex, double, RobotId, Count, std::size_t, bool, RobotId>;
TraceSize size_of(const Trace& trace);

// The same question, asked of new runs with the budget, schedule and variant of this setting.
Question question_like(const Question& question, const Setting& setting);

// Edits a counterexample until no edit makes it smaller. Every trace that it holds is a legal run
// whose last event breaks the claim, and one that the question allows. If that has a graph, the
// trace keeps its own.
class Shrinker {
 public:
  Shrinker(Trace trace, const Question& question, const Deadline& deadline);

  // True if it came to rest; false if the deadline, or `most_work` played events, came first.
  bool run(Count most_work);
  // Takes another counterexample if it is smaller.
  bool offer(Trace trace);

  [[nodiscard]] Count work() const { return work_; }  // Of the latest run().
  [[nodiscard]] const Trace& best() const { return best_; }

 private:
  [[nodiscard]] bool spent() const { return work_ > most_work_ || deadline_.passed(); }
  [[nodiscard]] Vertex vertices() const { return best_.header.setting.graph->size(); }

  bool attempt(const std::optional<Trace>& plan);
  bool attempt_afresh(const std::optional<Trace>& plan);
  bool attempt_without(Vertex v, const std::optional<Trace>& plan);
  void simplify_budget_and_times();
  void shrink_graph_in_halves();
  void shrink_vertices();
  void shrink_vertices_afresh();
  void shrink_edges_and_sources();
  void shrink_robots();
  void shrink_events();
  void shrink_before_last_stay();
  void shrink_crashes();

  Trace best_;
  const Question& question_;
  const Deadline& deadline_;
  Count work_ = 0;
  Count most_work_ = 0;
  Progress progress_;
};

}  // namespace dispersal
