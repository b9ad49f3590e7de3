#include "src/4_tools/explore/explore.hpp"

#include <algorithm>
#include <tuple>

#include "src/1_ground/support/error.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/3_runs/verify/replay.hpp"
#include "src/4_tools/explore/each_graph.hpp"

namespace dispersal {
namespace {

Space space_for(const Expedition& expedition, const Traits& traits) {
  const Reads reads = expedition.reductions ? traits.reads : std::min(traits.reads, Reads::ranks);
  Space space{expedition.setting, Space::Graphs::one, reads, expedition.stepper};
  space.kept = traits.origin == Origin::formula ? traits.about : in::all;
  space.reach = traits.reach;
  space.ghost = space.finite() && traits.activated;
  if (!expedition.all_graphs) return space;
  // The coarse space takes slow for closed, which is lost when an idle crash reopens a vertex. And
  // only of our own claims do we know that their premises apply on real graphs too.
  const bool coarse = space.finite() && space.setting.variant == Variant::standard &&
                      traits.origin == Origin::built_in;
  space.graphs = coarse ? Space::Graphs::coarse : Space::Graphs::exact;
  return space;
}

bool same_states(const Space& a, const Space& b) {
  const auto fields = [](const Space& s) {
    return std::tie(s.graphs, s.reads, s.kept, s.reach, s.ghost);
  };
  return fields(a) == fields(b);
}

// Searches for the claims with these numbers. Returns those that failed only in a coarse space.
std::vector<std::size_t> search_group(const Expedition& expedition, const Space& space,
                                      const std::vector<Question>& questions,
                                      const std::vector<std::size_t>& group, Exploration& result) {
  Claims chosen;
  for (const std::size_t k : group) chosen.push_back(questions[k].claim);
  SearchLimits limits = expedition.limits;
  if (!space.finite()) limits.events = std::min(limits.events, expedition.bounded_events);
  Search search = expedition.all_graphs && questions[group.front()].traits.edges
                      ? search_each_graph(space, chosen.front(), limits)
                      : search_breadth_first(space, chosen, limits);
  (space.finite() ? result.states : result.bounded_states) += search.states;

  std::vector<std::size_t> doubtful;
  for (std::size_t k = 0; k < group.size(); ++k) {
    Explored& explored = result.claims[group[k]];
    explored = {Verdict::inconclusive, space.finite(), search.ending, search.checks[k],
                search.events};
    explored.traits = questions[group[k]].traits;
    explored.traits.reads = space.reads;
    std::optional<Trace>& violation = search.violations[k];
    if (!violation) {
      if (search.ending == Ending::exhausted && explored.checks > 0) {
        explored.verdict = Verdict::holds;
      }
    } else if (space.graphs == Space::Graphs::coarse) {
      doubtful.push_back(group[k]);
    } else {
      confirm(std::move(*violation), chosen[k], space.stepper, explored);
    }
  }
  return doubtful;
}

}  // namespace

void confirm(Trace trace, const Claim& claim, Step stepper, Explored& explored) {
  const Setting& setting = trace.header.setting;
  const Tally tally = replay_trace(trace, {claim}, stepper).tallies.front();
  if (!tally.violation || !reaches_all(*setting.graph, setting.sources)) {
    explored.ending = Ending::unconfirmed;
    return;
  }
  explored.verdict = tally.verdict();
  blame(trace.header, claim);
  explored.counterexample = std::move(trace);
}

void check_expedition(const Expedition& expedition) {
  const Setting& setting = expedition.setting;
  if (setting.queues() != 1) fail("explore takes one source: the paper couples no more");
  if (setting.c || setting.clock != Clock::async || setting.entry != Entry::ordered) {
    fail(
        "explore covers every schedule and any number of crashes, so it takes no budget or "
        "schedule");
  }
  if (setting.graph->size() > most_explored_vertices) {
    fail(
        "explore takes a graph of at most {} vertices, and finishes for about 8; use check for "
        "this one",
        most_explored_vertices);
  }
  if (expedition.bounded_events > most_explored_events) {
    fail("--events is at most {}", most_explored_events);
  }
}

Expedition all_graphs_of(Vertex vertices, Variant variant, Rule rule) {
  if (vertices < 1 || vertices > most_open_vertices) {
    fail("all graphs can be searched for 1 to {} vertices", most_open_vertices);
  }
  return {.setting = {.graph = share(Graph(vertices, {})), .variant = variant, .rule = rule},
          .all_graphs = true};
}

Exploration explore_questions(const Expedition& expedition,
                              const std::vector<Question>& questions) {
  std::vector<std::size_t> waiting;
  for (std::size_t k = 0; k < questions.size(); ++k) {
    if (applicable(questions[k].claim, expedition.setting)) waiting.push_back(k);
  }
  // What can be proved gets the time first.
  std::stable_sort(waiting.begin(), waiting.end(), [&](std::size_t a, std::size_t b) {
    return questions[a].traits.reads > questions[b].traits.reads;
  });
  Exploration result{.claims = std::vector<Explored>(questions.size())};
  while (!waiting.empty()) {
    const std::size_t first = waiting.front();
    Space space = space_for(expedition, questions[first].traits);
    const auto alone = [&](std::size_t k) {
      return expedition.all_graphs && questions[k].traits.edges;
    };
    const auto rest = std::stable_partition(waiting.begin(), waiting.end(), [&](std::size_t k) {
      return k == first || (!alone(first) && !alone(k) &&
                            same_states(space, space_for(expedition, questions[k].traits)));
    });
    std::vector<std::size_t> group(waiting.begin(), rest);
    waiting.erase(waiting.begin(), rest);
    for (; !group.empty(); space.graphs = Space::Graphs::exact) {
      group = search_group(expedition, space, questions, group, result);
    }
  }
  return result;
}

Exploration explore_each_size(const Expedition& expedition,
                              const std::vector<Question>& questions) {
  Exploration total{.claims = std::vector<Explored>(questions.size())};
  for (Vertex n = 1; n <= expedition.setting.graph->size(); ++n) {
    std::vector<Question> open;
    std::vector<Explored*> so_far;
    for (std::size_t k = 0; k < questions.size(); ++k) {
      if (total.claims[k].counterexample) continue;
      open.push_back(questions[k]);
      so_far.push_back(&total.claims[k]);
    }
    Expedition smaller = expedition;
    smaller.setting = all_graphs_of(n, expedition.setting.variant, expedition.setting.rule).setting;
    Exploration result = explore_questions(smaller, open);
    total.states += result.states;
    total.bounded_states += result.bounded_states;
    for (std::size_t k = 0; k < open.size(); ++k) {
      Explored& next = result.claims[k];
      next.checks += so_far[k]->checks;
      if (so_far[k]->ending != Ending::exhausted && !next.counterexample) {  // A gap stays a gap.
        next.events = next.ending == Ending::exhausted ? so_far[k]->events
                                                       : std::min(next.events, so_far[k]->events);
        if (next.ending == Ending::exhausted) next.ending = so_far[k]->ending;
        next.verdict = Verdict::inconclusive;
      } else if (next.ending == Ending::exhausted && next.checks > 0 && !next.counterexample) {
        next.verdict = Verdict::holds;
      }
      *so_far[k] = std::move(next);
    }
  }
  return total;
}

}  // namespace dispersal
