#pragma once

#include "dispersal/trace.hpp"

// Ways to make a trace smaller. Each gives a plan for repair(), or nothing if a vertex would be
// cut off from the sources. A graph that changes loses its labels, which would pass it off as the
// user's own.
namespace dispersal {

// Keeps the `count` vertices that were settled first, or lie nearest to those.
std::optional<Trace> keep_first_vertices(const Trace& trace, Vertex count);
// A source that goes passes its role to a neighbour.
std::optional<Trace> drop_vertex(const Trace& trace, Vertex v);
// Merges v into its neighbour u.
std::optional<Trace> contract(const Trace& trace, Vertex v, Vertex u);
std::optional<Trace> drop_edge(const Trace& trace, Edge edge);
std::optional<Trace> move_source(const Trace& trace, Vertex v);
// With its robots.
std::optional<Trace> drop_source(const Trace& trace, RobotId queue);

// Robots by their index in a queue: the highest, and those that reach the vertex, in order of time.
RobotId highest_index(const Trace& trace);
std::vector<RobotId> visitors_of(const Trace& trace, Vertex v);

// Those behind them in the queues move up.
Trace drop_robots(const Trace& trace, RobotId first_index, RobotId count);
Trace drop_events(const Trace& trace, std::size_t first, std::size_t count);
Trace drop_stays(const Trace& trace);

// Numbers the vertices from the source outwards. Legality is kept.
Trace renumber_vertices(const Trace& trace);

}  // namespace dispersal
