#pragma once

#include "src/3_runs/question/question.hpp"

namespace dispersal {

// Which states a search visits, and which of them it tells apart. docs/explore.md has the
// arguments.
struct StateSpace {
  // `one`: the setting's graph. Otherwise the graph is left open and only its size counts: `coarse`
  // allows more runs than any graph has, `exact` just those that some connected graph has.
  enum class Graphs : std::uint8_t { one, coarse, exact };

  Setting setting{};
  Graphs graphs = Graphs::one;
  Reads reads = Reads::frontier;
  Stepper stepper = without_fault;
  unsigned kept = in::all;  // Of the environments. A finite space has at most G and P(n).
  RobotId reach = 1;        // How many robots at the head of the queue are activated.
  bool activates_crashed =
      false;  // A finite space also has activations of a crashed robot, as `dummy`.
  // With the reductions, what the key keeps of the robots that are finished in G:
  bool keeps_deepest = true;   // the greatest depths of those that it leaves out,
  bool keeps_settled = false;  // and which of the others have settled there.
  // A hunt for a short run, which proves nothing: nobody crashes, and only the shape of the tree
  // and where its robots are tell states apart.
  enum class Sketch : std::uint8_t { no, moves, moves_and_stays };
  Sketch sketch = Sketch::no;

  [[nodiscard]] Vertex size() const { return setting.graph->size(); }
  // Whether it keeps only G and P(n), and forgets deleted robots.
  [[nodiscard]] bool finite() const { return reads != Reads::anything; }
};

inline constexpr Vertex most_open_vertices = 16;
// A state's numbers must each fit a byte.
inline constexpr Vertex most_explored_vertices = 100;
inline constexpr Count most_explored_events = 200;

}  // namespace dispersal
