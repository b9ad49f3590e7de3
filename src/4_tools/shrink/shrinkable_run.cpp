#include "src/4_tools/shrink/shrinkable_run.hpp"

#include <algorithm>
#include <bit>

#include "src/1_ground/support/error.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/4_tools/shrink/edits.hpp"
#include "src/4_tools/shrink/repair.hpp"
#include "src/4_tools/shrink/shrinker.hpp"

namespace dispersal {
namespace {

using Plan = std::optional<Trace>;

// Numbered from 0.
struct EditKind {
  std::size_t count;
  std::function<Plan(std::size_t)> edit;
};

// The halves of a list, then its quarters, and so on down to single items. Of each length there
// are at most `most`.
class Stretches {
 public:
  Stretches(std::size_t items, std::size_t most) : items_(items), most_(most) {}

  [[nodiscard]] std::size_t size() const {
    std::size_t all = 0;
    for (std::size_t length = std::bit_floor(items_); length > 0; length /= 2) all += with(length);
    return all;
  }

  // Its first item and its length.
  std::pair<std::size_t, std::size_t> operator[](std::size_t k) const {
    std::size_t length = std::bit_floor(items_);
    for (; k >= with(length); length /= 2) k -= with(length);
    return {k * length, length};
  }

 private:
  [[nodiscard]] std::size_t with(std::size_t length) const {
    return std::min((items_ + length - 1) / length, most_);
  }

  std::size_t items_;
  std::size_t most_;
};

// Among runs of one size, times with few digits come first, then early ones, then low vertices.
auto readability_of(const Trace& trace) {
  std::size_t digits = 0;
  std::vector<Time> times;
  std::vector<Vertex> vertices = trace.header.setting.sources;
  for (const Event& event : trace.events) {
    digits += fmt::formatted_size("{}", event.time);
    times.push_back(event.time);
    if (event.to) vertices.push_back(*event.to);
  }
  return std::tuple(digits, times, vertices);
}

// Every edit of one run.
class RunEditor {
 public:
  RunEditor(const Trace& trace, const ShrinkableRun::Limits& limits)
      : trace_(trace),
        setting_(trace.header.setting),
        question_(limits.question),
        most_events_(limits.most_events),
        size_(size_of(trace)),
        edges_(setting_.graph->edges()),
        connected_(reaches_all(*setting_.graph, {0})) {
    // What an adversary does depends on its budget.
    if (question_.adversary != nullptr) question_.c = setting_.c;
  }

  // The boldest come first.
  [[nodiscard]] std::vector<EditKind> kinds() const {
    const std::size_t events = trace_.events.size();
    const std::size_t any_graph = question_.graphs.empty() ? 1 : 0;
    const std::size_t any_order = setting_.clock == Clock::async ? 1 : 0;
    const Vertex n = setting_.graph->size();
    const std::size_t vertices = n > 1 ? any_graph * n : 0;
    const Stretches of_robots(highest_index(trace_), events);
    const Stretches of_events(events, events);
    const auto first_vertices = [this, n](std::size_t k) {  // 1, 2, 4, ..., 3n/4, 7n/8, ...
      const std::size_t powers = std::bit_width(n - 1);
      return keep_first_vertices(trace_, k < powers ? 1U << k : n - (n >> (k - powers + 1)));
    };
    return {
        {std::bit_width(events / 2),
         [this, events](std::size_t k) -> Plan {
           return drop_events(trace_, events - (events >> (k + 1)), events);
         }},
        repaired(any_order, [this](std::size_t) { return drop_stays(trace_); }),
        {6, [this](std::size_t k) { return with_simpler_times(k); }},
        repaired(vertices > 0 ? 2 * std::bit_width(n - 1) - 1 : 0, first_vertices),
        repaired(4 * vertices,
                 [this, n](std::size_t k) {
                   const auto v = static_cast<Vertex>(n - 1 - k / 4);
                   return without_visitors(drop_vertex(trace_, v), v, k % 4);
                 }),
        repaired(any_graph * 8 * edges_.size(),
                 [this](std::size_t k) {
                   auto [v, u] = edges_[k / 8];
                   if (k % 8 < 4) std::swap(v, u);
                   return without_visitors(contract(trace_, v, u), v, k % 4);
                 }),
        {new_runs, [this](std::size_t k) { return new_run(k); }},
        repaired(of_robots.size(),
                 [this, of_robots](std::size_t k) {
                   const auto [first, count] = of_robots[k];
                   return drop_robots(trace_, static_cast<RobotId>(first + 1),
                                      static_cast<RobotId>(count));
                 }),
        repaired(any_order * of_events.size(),
                 [this, of_events](std::size_t k) {
                   return drop_events(trace_, of_events[k].first, of_events[k].second);
                 }),
        repaired(crashes_in(trace_), [this](std::size_t k) { return without_crash(k); }),
        repaired(any_graph * setting_.queues(),
                 [this](std::size_t k) { return drop_source(trace_, static_cast<RobotId>(k)); }),
        repaired(any_graph * edges_.size(),
                 [this](std::size_t k) { return drop_edge(trace_, edges_[k]); }),
        repaired(vertices,
                 [this](std::size_t k) { return move_source(trace_, static_cast<Vertex>(k)); }),
        repaired(any_graph, [this](std::size_t) { return renumber_vertices(trace_); })};
  }

  // Cuts the run to the most events. True if it may then take the place of ours.
  bool accepts(Trace& run) const {
    if (run.events.size() > most_events_) run.events.resize(most_events_);
    if (run.events.empty() && !trace_.events.empty()) return false;
    if (connected_ && !reaches_all(*run.header.setting.graph, {0})) return false;
    const TraceSize size = size_of(run);
    return size == size_ ? readability_of(run) < readability_of(trace_) : size < size_;
  }

 private:
  static constexpr std::size_t new_runs = 240;

  static std::size_t crashes_in(const Trace& trace) {
    return static_cast<std::size_t>(std::ranges::count(trace.events, Act::crash, &Event::act));
  }

  // At the planned times, an adversary would spend elsewhere what an edit has saved.
  EditKind repaired(std::size_t count, const std::function<Plan(std::size_t)>& edit) const {
    const std::size_t ways = spends_budget(question_, setting_) ? 2 : 1;
    return {
        ways * count, [this, ways, edit](std::size_t k) -> Plan {
          const Plan plan = edit(k / ways);
          if (!plan) return std::nullopt;
          return repair(*plan, question_, k % ways == 0 ? Times::planned : Times::counted).trace;
        }};
  }

  [[nodiscard]] Plan with_simpler_times(std::size_t k) const {
    Trace plan = trace_;
    if (k < 3) plan.header.setting.c.reset();
    return repair(plan, question_, std::array{Times::counted, Times::whole, Times::planned}[k % 3])
        .trace;
  }

  // A vertex holds up to two robots, which may have to go with it: its first visitor, its last, or
  // both.
  [[nodiscard]] Plan without_visitors(Plan plan, Vertex v, std::size_t which) const {
    if (!plan || which == 0) return plan;
    const std::vector<RobotId> visitors = visitors_of(trace_, v);
    if (visitors.empty()) return std::nullopt;
    if (which >= 2) plan = drop_robots(*plan, visitors.back(), 1);
    if (which != 2) plan = drop_robots(*plan, visitors.front(), 1);
    return plan;
  }

  [[nodiscard]] Plan without_crash(std::size_t k) const {
    Trace plan = trace_;
    for (Event& event : plan.events) {
      if (event.act == Act::crash && k-- == 0) event.act = Act::move;
    }
    return plan;
  }

  // The old events may not suit a smaller graph at all. So these are new runs, in turn: on any
  // small graph, on ours less a vertex, and on ours.
  [[nodiscard]] Plan new_run(std::size_t k) const {
    const Vertex n = setting_.graph->size();
    const auto turn = static_cast<Vertex>(k / 3);
    const bool same_graph = k % 3 == 2 || n == 1 || !question_.graphs.empty();
    if ((same_graph || k % 3 == 1) && n > usual_vertices) return std::nullopt;
    Question afresh = question_like(question_, setting_);
    if (same_graph) {
      afresh.graphs = {trace_.header};
    } else if (k % 3 == 1) {
      const Vertex v = turn % n;
      Plan plan = drop_vertex({trace_.header}, v);
      if (const auto others = setting_.graph->neighbours(v); !plan && !others.empty()) {
        plan = contract({trace_.header}, v, others.front());
      }
      if (!plan) return std::nullopt;
      afresh.graphs = {plan->header};
    } else {
      afresh.most_vertices = std::min(n - 1, 2 + turn / 12);
    }
    const std::size_t fewer_events = std::max<std::size_t>(trace_.events.size(), 1) - 1;
    return trace_of(nth_case(afresh, 0, k + 1), same_graph ? fewer_events : most_events_);
  }

  const Trace& trace_;
  const Setting& setting_;
  Question question_;
  std::size_t most_events_;
  TraceSize size_;
  std::vector<Edge> edges_;
  bool connected_;
};

}  // namespace

ShrinkableRun::ShrinkableRun(Trace trace, std::shared_ptr<const Limits> limits)
    : trace_(std::make_shared<const Trace>(std::move(trace))), limits_(std::move(limits)) {}

// The list is a circle, and a smaller run starts at the edit that made it. Starting from the top
// would try the same bold edits again after every small gain.
std::optional<ShrinkableRun> ShrinkableRun::next_smaller() {
  const RunEditor editor(*trace_, *limits_);
  const std::vector<EditKind> kinds = editor.kinds();
  std::size_t all = 0;
  for (const EditKind& kind : kinds) all += kind.count;
  while (tried_ < all && work_ <= limits_->most_work && !limits_->deadline.passed()) {
    while (number_ >= kinds[kind_].count) {
      kind_ = (kind_ + 1) % kinds.size();
      number_ = 0;
    }
    ++tried_;
    Plan run = kinds[kind_].edit(number_++);
    if (!run) continue;
    work_ += std::ssize(run->events) + run->header.setting.graph->size();
    if (!editor.accepts(*run)) continue;
    ShrinkableRun smaller(std::move(*run), limits_);
    smaller.kind_ = kind_;
    smaller.number_ = number_ - 1;
    smaller.work_ = work_;
    return smaller;
  }
  return std::nullopt;
}

}  // namespace dispersal
