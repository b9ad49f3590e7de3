#include "src/4_tools/shrink/shrinker.hpp"

#include <algorithm>
#include <bit>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/shrink/edits.hpp"
#include "src/4_tools/shrink/repair.hpp"

namespace dispersal {

Question question_like(const Question& question, const Setting& setting) {
  Question like = question;
  like.most_sources = setting.queues();
  like.c = setting.c;
  like.clock = setting.clock;
  like.entry = setting.entry;
  like.variant = setting.variant;
  like.rule = setting.rule;
  like.many_crashes = false;
  return like;
}

TraceSize size_of(const Trace& trace) {
  const Setting& setting = trace.header.setting;
  const auto crashes = std::count_if(trace.events.begin(), trace.events.end(),
                                     [](const Event& event) { return event.act == Act::crash; });
  return {setting.graph->size(),
          setting.clock == Clock::sync && !trace.events.empty()
              ? turns_up_to(trace.events.back(), setting.queues())
              : static_cast<double>(trace.events.size()),
          setting.queues(),
          crashes,
          setting.graph->edges().size(),
          setting.c.has_value(),
          highest_index(trace)};
}

Shrinker::Shrinker(Trace trace, const Question& question, const Deadline& deadline)
    : best_(std::move(trace)), question_(question), deadline_(deadline) {
  best_.header.seed.reset();  // It no longer makes this run.
}

bool Shrinker::offer(Trace trace) {
  if (size_of(trace) >= size_of(best_)) return false;
  best_ = std::move(trace);
  progress_.show([&] {
    return fmt::format("shrinking: {} vertices, {} events", vertices(),
                       with_commas(std::ssize(best_.events)));
  });
  return true;
}

bool Shrinker::attempt(const std::optional<Trace>& plan) {
  if (!plan || spent()) return false;
  const auto with = [&](Times times) {
    Repaired repaired = repair(*plan, question_, times);
    work_ += repaired.work + plan->header.setting.graph->size();
    return repaired.trace && offer(std::move(*repaired.trace));
  };
  // At the planned times, an adversary would spend elsewhere what an edit has saved.
  return with(Times::planned) ||
         (spends_budget(question_, plan->header.setting) && with(Times::counted));
}

// The old events may not suit a smaller graph at all, so this also plays new runs on it.
bool Shrinker::attempt_afresh(const std::optional<Trace>& plan) {
  if (!plan || attempt(plan)) return plan.has_value();
  const Setting& setting = plan->header.setting;
  Question afresh = question_like(question_, setting);
  afresh.graphs = {plan->header};
  const double each = typical_events(setting.graph->size());
  for (int k = 0; k < std::min(200.0, 200'000 / each) && each < 1e6 && !spent(); ++k) {
    work_ += static_cast<Count>(each);
    std::optional<Trace> found =
        failing_trace(nth_case(afresh, 0, static_cast<unsigned>(k)), question_);
    if (found && offer(std::move(*found))) return true;
  }
  return false;
}

void Shrinker::simplify_budget_and_times() {
  Trace plan = best_;
  for (const std::optional<double> c : {std::optional<double>(), best_.header.setting.c}) {
    plan.header.setting.c = c;
    for (const Times times : {Times::counted, Times::whole, Times::planned}) {
      auto plain = repair(plan, question_, times).trace;
      if (!plain || size_of(*plain) > size_of(best_)) continue;
      best_ = std::move(*plain);
      return;
    }
  }
}

void Shrinker::shrink_graph_in_halves() {
  for (Vertex count = 1; count < vertices() && !spent(); count += (count + 1) / 2) {
    if (attempt_afresh(keep_first_vertices(best_, count))) return;
  }
  for (Vertex fewer = vertices() / 2; fewer > 1 && !spent();) {
    if (fewer >= vertices() || !attempt(keep_first_vertices(best_, vertices() - fewer))) fewer /= 2;
  }
}

// A graph with one vertex less holds up to two robots less, so those may have to go with it.
bool Shrinker::attempt_without(Vertex v, const std::optional<Trace>& plan) {
  if (!plan || attempt(plan)) return plan.has_value();
  const std::vector<RobotId> visitors = visitors_of(best_, v);
  if (visitors.empty()) return false;
  const Trace without_last = drop_robots(*plan, visitors.back(), 1);
  return attempt(drop_robots(*plan, visitors.front(), 1)) || attempt(without_last) ||
         attempt(drop_robots(without_last, visitors.front(), 1));
}

void Shrinker::shrink_vertices() {
  for (Vertex v = vertices(); v-- > 0 && vertices() > 1 && !spent();) {
    if (attempt_without(v, drop_vertex(best_, v))) continue;
    const auto graph = best_.header.setting.graph;
    for (const Vertex u : graph->neighbours(v)) {
      if (spent() || attempt_without(v, contract(best_, v, u))) break;
    }
  }
}

void Shrinker::shrink_vertices_afresh() {
  for (Vertex v = vertices(); v-- > 0 && vertices() > 1 && !spent();) {
    const auto neighbours = best_.header.setting.graph->neighbours(v);
    std::optional<Trace> plan = drop_vertex(best_, v);
    if (!plan && !neighbours.empty()) plan = contract(best_, v, neighbours.front());
    attempt_afresh(plan);
  }
}

void Shrinker::shrink_edges_and_sources() {
  for (RobotId queue = best_.header.setting.queues(); queue-- > 0 && !spent();) {
    attempt(drop_source(best_, queue));
  }
  for (const Edge& edge : best_.header.setting.graph->edges()) {
    if (!spent()) attempt(drop_edge(best_, edge));
  }
  for (Vertex v = 0; v < vertices() && !spent(); ++v) attempt(move_source(best_, v));
}

void Shrinker::shrink_robots() {
  for (RobotId count = std::bit_floor(highest_index(best_)); count > 0; count /= 2) {
    // A robot far back that does nothing has no neighbours worth trying one by one.
    const auto reach = [&] {
      return std::min<std::size_t>(highest_index(best_), count * best_.events.size());
    };
    for (RobotId first = 1; !spent() && first <= reach();) {
      if (!attempt(drop_robots(best_, first, count))) first += count;
    }
  }
}

void Shrinker::shrink_events() {
  for (std::size_t count = std::bit_floor(best_.events.size()); count > 0; count /= 2) {
    for (std::size_t first = 0; first < best_.events.size() && !spent();) {
      if (!attempt(drop_events(best_, first, count))) first += count;
    }
  }
}

// An event may be needed only to keep the last one a stay. A robot in the queue stays anyway.
void Shrinker::shrink_before_last_stay() {
  if (best_.events.back().act != Act::stay) return;
  Trace plan = best_;
  plan.events.back().robot = robot_id(highest_index(best_) + 1, 0, plan.header.setting.queues());
  for (std::size_t k = 0; k + 1 < plan.events.size() && !spent(); ++k) {
    if (attempt(drop_events(plan, k, 1))) return;
  }
}

void Shrinker::shrink_crashes() {
  for (std::size_t k = 0; k < best_.events.size() && !spent(); ++k) {
    if (best_.events[k].act != Act::crash) continue;
    Trace plan = best_;
    plan.events[k].act = Act::move;
    attempt(plan);
  }
}

bool Shrinker::run(Count most_work) {
  work_ = 0;
  most_work_ = most_work;
  const bool any_graph = question_.graphs.empty();
  const bool any_order = best_.header.setting.clock == Clock::async;
  simplify_budget_and_times();
  if (any_order) attempt(drop_stays(best_));  // Most events are stays, and many claims need none.
  if (any_graph) shrink_graph_in_halves();
  while (!spent()) {
    simplify_budget_and_times();
    const TraceSize before = size_of(best_);
    if (any_graph) shrink_vertices();
    shrink_robots();
    if (any_order) shrink_events();
    shrink_crashes();
    if (any_graph) shrink_edges_and_sources();
    if (any_order && size_of(best_) == before) shrink_before_last_stay();
    if (any_graph && size_of(best_) == before) shrink_vertices_afresh();
    if (size_of(best_) == before) break;
  }
  return !spent();
}

}  // namespace dispersal
