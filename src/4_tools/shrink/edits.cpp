#include "src/4_tools/shrink/edits.hpp"

#include <algorithm>
#include <numeric>

#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

std::vector<Vertex> all_but(Vertex size, Vertex v) {
  std::vector<Vertex> kept(size);
  std::iota(kept.begin(), kept.end(), 0);
  std::erase(kept, v);
  return kept;
}

// The trace on `kept`, in that order. `merged` sends a vertex that goes to one that stays.
std::optional<Trace> restricted(const Trace& trace, const std::vector<Vertex>& kept,
                                std::optional<Edge> merged = std::nullopt) {
  const Setting& old = trace.header.setting;
  const auto size = static_cast<Vertex>(kept.size());
  std::vector<Vertex> number(old.graph->size(), size);
  for (Vertex k = 0; k < size; ++k) number[kept[k]] = k;
  if (merged) number[merged->first] = number[merged->second];

  Trace result{{old}, trace.events};
  if (size == old.graph->size()) result.header.labels = labels_of(trace.header.labels, kept);
  Setting& setting = result.header.setting;
  std::vector<Edge> edges;
  for (const auto& [u, v] : old.graph->edges()) {
    if (number[u] < size && number[v] < size) edges.emplace_back(number[u], number[v]);
  }
  setting.graph = share(Graph(size, edges));
  std::vector<bool> taken(size + 1);
  taken[size] = true;
  for (Vertex& source : setting.sources) {
    source = number[source];
    if (taken[source]) return std::nullopt;
    taken[source] = true;
  }
  if (!reaches_all(*setting.graph, setting.sources)) return std::nullopt;
  for (Event& event : result.events) {
    if (event.to) event.to = number[*event.to];
  }
  return result;
}

}  // namespace

std::optional<Trace> keep_first_vertices(const Trace& trace, Vertex count) {
  const Setting& setting = trace.header.setting;
  std::vector<Vertex> settled = setting.sources;
  for (const Event& event : trace.events) {
    if (event.act == Act::settle && event.to &&
        std::count(setting.sources.begin(), setting.sources.end(), *event.to) == 0) {
      settled.push_back(*event.to);
    }
  }
  std::vector<Vertex> kept = breadth_first(*setting.graph, settled);
  kept.resize(count);
  return restricted(trace, kept);
}

std::optional<Trace> drop_vertex(const Trace& trace, Vertex v) {
  const Setting& setting = trace.header.setting;
  const std::vector<Vertex> kept = all_but(setting.graph->size(), v);
  const auto neighbours = setting.graph->neighbours(v);
  if (neighbours.empty()) return std::nullopt;
  Trace moved = trace;
  std::vector<Vertex>& sources = moved.header.setting.sources;
  std::replace(sources.begin(), sources.end(), v, neighbours.front());
  return restricted(moved, kept);
}

std::optional<Trace> contract(const Trace& trace, Vertex v, Vertex u) {
  return restricted(trace, all_but(trace.header.setting.graph->size(), v), Edge{v, u});
}

std::optional<Trace> drop_edge(const Trace& trace, Edge edge) {
  Trace result{{trace.header.setting}, trace.events};
  Setting& setting = result.header.setting;
  std::vector<Edge> edges = setting.graph->edges();
  std::erase(edges, edge);
  setting.graph = share(Graph(setting.graph->size(), edges));
  if (!reaches_all(*setting.graph, setting.sources)) return std::nullopt;
  return result;
}

std::optional<Trace> move_source(const Trace& trace, Vertex v) {
  if (trace.header.setting.queues() > 1) return std::nullopt;
  Trace result = trace;
  result.header.setting.sources = {v};
  return result;
}

std::optional<Trace> drop_source(const Trace& trace, RobotId queue) {
  const RobotId queues = trace.header.setting.queues();
  Trace result{trace.header};
  Setting& setting = result.header.setting;
  setting.sources.erase(setting.sources.begin() + queue);
  if (!reaches_all(*setting.graph, setting.sources)) return std::nullopt;
  for (Event event : trace.events) {
    const RobotId own = queue_of(event.robot, queues);
    if (own == queue) continue;
    event.robot = robot_id(index_of(event.robot, queues), own > queue ? own - 1 : own, queues - 1);
    result.events.push_back(event);
  }
  return result;
}

RobotId highest_index(const Trace& trace) {
  RobotId highest = 1;
  for (const Event& event : trace.events) highest = std::max(highest, event.robot);
  return index_of(highest, trace.header.setting.queues());
}

std::vector<RobotId> visitors_of(const Trace& trace, Vertex v) {
  std::vector<RobotId> visitors;
  for (const Event& event : trace.events) {
    if (event.to != v || event.act == Act::crash) continue;
    visitors.push_back(index_of(event.robot, trace.header.setting.queues()));
  }
  return visitors;
}

Trace drop_robots(const Trace& trace, RobotId first_index, RobotId count) {
  const RobotId queues = trace.header.setting.queues();
  Trace result{trace.header};
  for (Event event : trace.events) {
    const RobotId index = index_of(event.robot, queues);
    if (index >= first_index && index - first_index < count) continue;
    if (index >= first_index) event.robot -= count * queues;
    result.events.push_back(event);
  }
  return result;
}

Trace drop_events(const Trace& trace, std::size_t first, std::size_t count) {
  Trace result = trace;
  const auto at = [&](std::size_t k) {
    return result.events.begin() + static_cast<std::ptrdiff_t>(std::min(k, trace.events.size()));
  };
  result.events.erase(at(first), at(first + count));
  return result;
}

Trace drop_stays(const Trace& trace) {
  Trace result = trace;
  std::erase_if(result.events, [](const Event& event) { return event.act == Act::stay; });
  return result;
}

Trace renumber_vertices(const Trace& trace) {
  return keep_first_vertices(trace, trace.header.setting.graph->size()).value_or(trace);
}

}  // namespace dispersal
