#include "src/2_files/trace/validate.hpp"

#include <cmath>
#include <set>

#include "src/1_ground/support/limits.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {

void validate(const Header& header, Where where) {
  const Setting& setting = header.setting;
  if (!setting.graph) fail(where, "it has no graph");
  const Vertex n = setting.graph->size();
  const std::set<Vertex> sources(setting.sources.begin(), setting.sources.end());
  if (sources.empty() || sources.size() > limits::sources ||
      sources.size() < setting.sources.size() || *sources.rbegin() >= n) {
    fail(where, "\"sources\" must be 1 to {} different vertices", limits::sources);
  }
  if (!reaches_all(*setting.graph, setting.sources)) {
    fail(where, "the graph is not connected: it has {}",
         describe_components(components(*setting.graph)));
  }
  if (setting.c && !(*setting.c >= 0 && *setting.c < 1)) {
    fail(where, "\"c\" must be at least 0 and below 1, not {}", *setting.c);
  }
  if (setting.clock == Clock::sync && setting.entry == Entry::first_come) {
    fail(where, "rounds and first-come entry are two schedules; a trace has one");
  }
  for (const auto& [key, size] : {std::pair{"names", header.labels.names.size()},
                                  {"positions", header.labels.positions.size()}}) {
    if (size != 0 && size != n) fail(where, "\"{}\" has {} entries for {} vertices", key, size, n);
  }
}

void validate(const Trace& trace) {
  validate(trace.header, Where{"the trace"});
  validate(trace.events);
}

void validate(const std::vector<Event>& events) {
  for (std::size_t k = 0; k < events.size(); ++k) {
    const Event& event = events[k];
    if (event.robot == nobody || event.robot > limits::robot_index || !std::isfinite(event.time)) {
      fail("event {} needs a finite time, and a robot from 1 to {}", k + 1, limits::robot_index);
    }
  }
}

}  // namespace dispersal
