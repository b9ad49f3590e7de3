#include "src/4_tools/explore/explore.hpp"

#include "src/1_ground/support/error.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/3_runs/verify/replay.hpp"

namespace dispersal {
namespace {

Reads reads_of(const Claim& claim, bool reductions) {
  if (!has_finite_states(claim)) return Reads::anything;
  return claim.reads == Reads::frontier && !reductions ? Reads::ranks : claim.reads;
}

bool replays(const Trace& trace, const Claim& claim, Step stepper) {
  const Setting& setting = trace.header.setting;
  const Replay replay = replay_trace(trace, {claim}, stepper);
  return reaches_all(*setting.graph, setting.sources) && replay.tallies.front().violation;
}

// Searches for the claims with these numbers. Returns those that failed only in a coarse space.
std::vector<std::size_t> search_group(const Expedition& expedition, const Space& space,
                                      const Claims& claims, const std::vector<std::size_t>& group,
                                      Exploration& result) {
  Claims chosen;
  for (const std::size_t k : group) chosen.push_back(claims[k]);
  SearchLimits limits = expedition.limits;
  if (!space.finite()) limits.events = std::min(limits.events, expedition.bounded_events);
  Search search = search_breadth_first(space, chosen, limits);
  (space.finite() ? result.states : result.bounded_states) += search.states;

  std::vector<std::size_t> doubtful;
  for (std::size_t k = 0; k < group.size(); ++k) {
    Explored& explored = result.claims[group[k]];
    explored = {Verdict::inconclusive, space.finite(), search.ending, search.checks[k],
                search.events};
    std::optional<Trace>& violation = search.violations[k];
    if (!violation) {
      if (search.ending == Ending::exhausted && explored.checks > 0) {
        explored.verdict = Verdict::holds;
      }
    } else if (space.graphs == Space::Graphs::coarse) {
      doubtful.push_back(group[k]);
    } else if (replays(*violation, chosen[k], space.stepper)) {
      explored.verdict = Verdict::violated;
      violation->header.claim = chosen[k].id;
      explored.counterexample = std::move(violation);
    } else {
      explored.ending = Ending::unconfirmed;
    }
  }
  return doubtful;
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

}  // namespace

bool has_finite_states(const Claim& claim) {
  return claim.reads != Reads::anything && (claim.about & ~(in::g | in::path)) == 0;
}

Expedition all_graphs_of(Vertex vertices, Variant variant) {
  if (vertices < 1 || vertices > most_open_vertices) {
    fail("all graphs can be searched for 1 to {} vertices", most_open_vertices);
  }
  return {.setting = {.graph = share(Graph(vertices, {})), .variant = variant}, .all_graphs = true};
}

Exploration explore_claims(const Expedition& expedition, const Claims& claims) {
  check_expedition(expedition);
  Exploration result{.claims = std::vector<Explored>(claims.size())};
  // What can be proved gets the time first.
  for (const Reads reads : {Reads::frontier, Reads::ranks, Reads::anything}) {
    std::vector<std::size_t> group;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      if (applicable(claims[k], expedition.setting) &&
          reads_of(claims[k], expedition.reductions) == reads) {
        group.push_back(k);
      }
    }
    Space space{expedition.setting, Space::Graphs::one, reads, expedition.stepper,
                expedition.preference};
    if (expedition.all_graphs) {
      // The coarse space takes slow for closed, which is lost when an idle crash reopens a vertex.
      const bool coarse = space.finite() && expedition.setting.variant == Variant::standard;
      space.graphs = coarse ? Space::Graphs::coarse : Space::Graphs::exact;
    }
    while (!group.empty()) {
      group = search_group(expedition, space, claims, group, result);
      space.graphs = Space::Graphs::exact;
    }
  }
  return result;
}

Exploration explore_up_to(const Expedition& expedition, const Claims& claims) {
  Exploration total{.claims = std::vector<Explored>(claims.size())};
  for (Vertex n = 1; n <= expedition.setting.graph->size(); ++n) {
    Claims open;
    std::vector<Explored*> so_far;
    for (std::size_t k = 0; k < claims.size(); ++k) {
      if (total.claims[k].counterexample) continue;
      open.push_back(claims[k]);
      so_far.push_back(&total.claims[k]);
    }
    Expedition smaller = expedition;
    smaller.setting = all_graphs_of(n, expedition.setting.variant).setting;
    Exploration result = explore_claims(smaller, open);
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
