#include "src/4_tools/explore/explore.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"
#include "src/3_runs/verify/replay.hpp"
#include "src/4_tools/explore/audit.hpp"
#include "src/4_tools/explore/each_graph.hpp"

namespace dispersal {
namespace {

Space space_for(const Expedition& expedition, const Traits& traits) {
  Space space{expedition.setting, Space::Graphs::one, traits.reads, expedition.stepper};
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

// A failure counts only once it has been replayed on a concrete graph.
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

// The reductions leave out too much for a disguise to show, so the search without them has a try.
std::optional<Trace> found_unreduced(Expedition expedition, const Question& question) {
  expedition.reductions = false;
  expedition.limits.states = std::min<Count>(expedition.limits.states, 2'000'000);
  return std::move(explore_questions(expedition, {question}).claims.front().counterexample);
}

void heed(Audit audited, const Expedition& expedition, Explored& explored) {
  explored.contradictions = std::move(audited.contradictions);
  explored.audited_events = audited.events;
  if (explored.counterexample) return;
  const bool passed = explored.ending == Ending::exhausted;
  if (passed && explored.traits.reads == Reads::frontier) {
    if (auto found = found_unreduced(expedition, audited.question))
      audited.counterexample = std::move(found);
  }
  if (audited.counterexample) {
    if (passed)
      explored.contradictions.emplace_back(
          "the field `reads` is wrong: the search that trusts it misses this run");
    explored.verdict = Verdict::inconclusive;
    explored.shortest = false;
    confirm(std::move(*audited.counterexample), audited.question.claim, expedition.stepper,
            explored);
  } else if (passed && expedition.limits.deadline.passed()) {  // The audit may have been cut short.
    explored.verdict = Verdict::inconclusive;
    explored.ending = Ending::time;
  }
}

}  // namespace

Expedition all_graphs_of(Vertex vertices, Variant variant, Rule rule) {
  if (vertices < 1 || vertices > most_open_vertices) {
    fail("all graphs can be searched for 1 to {} vertices", most_open_vertices);
  }
  return {.setting = {.graph = share(Graph(vertices, {})), .variant = variant, .rule = rule},
          .all_graphs = true};
}

Exploration explore_questions(const Expedition& expedition, const std::vector<Question>& asked) {
  std::vector<Question> questions = asked;
  std::vector<std::size_t> waiting;
  for (std::size_t k = 0; k < questions.size(); ++k) {
    Reads& reads = questions[k].traits.reads;
    if (!expedition.reductions) reads = std::min(reads, Reads::ranks);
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

Exploration explore_claims(const Expedition& expedition, const Claims& claims) {
  check_expedition(expedition);
  std::vector<Question> questions;
  std::map<std::size_t, Audit> audits;
  for (const Claim& claim : claims) {
    Question question{claim, traits_of(claim)};
    if (question.traits.origin == Origin::declared && question.traits.reads != Reads::anything &&
        applicable(claim, expedition.setting)) {
      question = (audits[questions.size()] = audit(expedition, question)).question;
    }
    questions.push_back(std::move(question));
  }
  Exploration result = explore_questions(expedition, questions);
  for (auto& [k, audited] : audits) heed(std::move(audited), expedition, result.claims[k]);
  return result;
}

std::string basis_of(const Explored& explored, bool all_graphs) {
  const Traits& traits = explored.traits;
  if (traits.origin == Origin::built_in || explored.verdict == Verdict::not_applicable) return "";
  std::string text;
  if (!explored.contradictions.empty()) text = join(explored.contradictions, "; ") + ". So it was ";
  if (!explored.shortest)
    return text + "refuted by another search, and minimize may find a shorter run.";
  text += !all_graphs    ? "searched on this graph"
          : traits.edges ? "searched on each real graph in turn, as it may read any edge"
                         : "searched on all graphs at once";
  if (traits.reads == Reads::anything) {
    return text + ", up to a number of events. No proof is possible" +
           (traits.obstacle.empty() ? "" : ": " + traits.obstacle) + ".";
  }
  text += traits.reads == Reads::frontier ? ", with the reductions." : ", without the reductions.";
  if (traits.origin == Origin::declared && explored.verdict == Verdict::holds) {
    text += fmt::format(
        " The verdict rests on its field `reads`, which was tested on {} but is not proved.",
        counted(explored.audited_events, "random event"));
  }
  return text;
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
    smaller.setting = all_graphs_of(n, expedition.setting.variant, expedition.setting.rule).setting;
    Exploration result = explore_claims(smaller, open);
    total.states += result.states;
    total.bounded_states += result.bounded_states;
    for (std::size_t k = 0; k < open.size(); ++k) {
      Explored& next = result.claims[k];
      next.checks += so_far[k]->checks;
      next.audited_events += so_far[k]->audited_events;
      for (const std::string& earlier : so_far[k]->contradictions) {
        if (std::count(next.contradictions.begin(), next.contradictions.end(), earlier) == 0)
          next.contradictions.push_back(earlier);
      }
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
