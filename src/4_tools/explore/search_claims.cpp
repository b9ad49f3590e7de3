// Chooses a space for each claim, and searches together the claims that share one.
#include <algorithm>
#include <tuple>

#include "src/2_files/graph/components.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/explore/explore.hpp"

namespace dispersal {
namespace {

StateSpace space_for(const ExhaustiveSearch& search, const Setting& setting,
                     const ClaimWithTraits& claim) {
  const Traits& traits = claim.traits;
  StateSpace space{setting, StateSpace::Graphs::one, search.reads(claim), search.question.stepper};
  space.kept = traits.origin == Origin::formula ? traits.about : in::all;
  space.reach = traits.reach;
  space.keeps_deepest = traits.origin != Origin::formula;
  space.keeps_settled = traits.tells_settled;
  space.activates_crashed = space.finite() && traits.activated;
  if (!search.all_graphs()) return space;
  // The coarse space assumes that a slow vertex stays slow, which an idle crash undoes. And only of
  // our own claims do we know that their premises apply on real graphs too, given crashes.
  const bool coarse = space.finite() && setting.variant == Variant::standard && !setting.c &&
                      traits.origin == Origin::built_in;
  space.graphs = coarse ? StateSpace::Graphs::coarse : StateSpace::Graphs::exact;
  return space;
}

bool same_states(const StateSpace& a, const StateSpace& b) {
  const auto fields = [](const StateSpace& s) {
    return std::tie(s.graphs, s.reads, s.kept, s.reach, s.activates_crashed, s.keeps_deepest,
                    s.keeps_settled);
  };
  return fields(a) == fields(b);
}

// What was left open on a smaller size stays open.
void add_size(const ClaimWithTraits& claim, const SearchOutcome& outcome, const Tally& tally,
              ExploredClaim& total) {
  if (outcome.ending != Ending::exhausted) {
    total.events =
        total.ending == Ending::exhausted ? outcome.events : std::min(total.events, outcome.events);
    total.ending = outcome.ending;
  }
  total.tally.add(tally);
  total.checks = total.tally.checks;
  const bool proved =
      total.ending == Ending::exhausted && unmet_premise(claim, total.tally).empty();
  total.verdict = proved ? Verdict::holds : Verdict::inconclusive;
}

// Searches for the claims with these numbers. Returns those that failed only in a coarse space.
std::vector<std::size_t> search_group(const ExhaustiveSearch& search, const StateSpace& space,
                                      const std::vector<std::size_t>& group, Exploration& result) {
  Claims chosen;
  for (const std::size_t k : group) chosen.push_back(search.question.claims[k]);
  SearchLimits limits = search.limits;
  if (!space.finite()) limits.events = std::min(limits.events, search.bounded_events);
  SearchOutcome outcome = search.all_graphs() && chosen.front().traits.edges
                              ? search_each_graph(space, chosen.front(), limits)
                              : search_breadth_first(space, chosen, limits);
  if (!space.finite() && outcome.ending == Ending::exhausted) {
    // Without crashes its states can run out, but it has left runs out, and so proves nothing.
    outcome.ending = Ending::events;
    outcome.events = limits.events;
  }
  (space.finite() ? result.states : result.bounded_states) += outcome.states;

  std::vector<std::size_t> doubtful;
  for (std::size_t k = 0; k < group.size(); ++k) {
    std::optional<Trace>& violation = outcome.violations[k];
    if (violation && space.graphs == StateSpace::Graphs::coarse) {
      doubtful.push_back(group[k]);
      continue;
    }
    ExploredClaim& explored = result.claims[group[k]];
    if (violation) {
      explored.smaller_left_open =
          std::exchange(explored.ending, Ending::exhausted) != Ending::exhausted;
    }
    add_size(chosen[k], outcome, outcome.tallies[k], explored);
    if (violation) confirm(std::move(*violation), search.question.about(chosen[k]), explored);
  }
  return doubtful;
}

void search_size(const ExhaustiveSearch& search, const Setting& setting, Exploration& result) {
  const Claims& claims = search.question.claims;
  std::vector<std::size_t> waiting;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (applicable(claims[k], setting) && !result.claims[k].counterexample) waiting.push_back(k);
  }
  // What can be proved gets the time first.
  std::ranges::stable_sort(waiting, std::greater(),
                           [&](std::size_t k) { return search.reads(claims[k]); });
  const auto alone = [&](std::size_t k) { return search.all_graphs() && claims[k].traits.edges; };
  while (!waiting.empty()) {
    const std::size_t first = waiting.front();
    StateSpace space = space_for(search, setting, claims[first]);
    const auto rest = std::stable_partition(waiting.begin(), waiting.end(), [&](std::size_t k) {
      return k == first || (!alone(first) && !alone(k) &&
                            same_states(space, space_for(search, setting, claims[k])));
    });
    std::vector<std::size_t> group(waiting.begin(), rest);
    waiting.erase(waiting.begin(), rest);
    for (; !group.empty(); space.graphs = StateSpace::Graphs::exact) {
      group = search_group(search, space, group, result);
    }
  }
}

}  // namespace

Setting ExhaustiveSearch::setting(Vertex vertices) const {
  Setting setting = question.applied_to(all_graphs() ? Setting{share(Graph(vertices, {}))}
                                                     : question.graphs.front().setting);
  if (question.forbids_crashes()) setting.c = 0;
  return setting;
}

Reads ExhaustiveSearch::reads(const ClaimWithTraits& claim) const {
  const Traits& traits = claim.traits;
  if (traits.reads != Reads::anything) return reductions ? traits.reads : Reads::ranks;
  // Without crashes a robot's rank is its index.
  const bool finite = question.forbids_crashes() && traits.obstacle_without_crashes == "";
  return finite ? Reads::ranks : Reads::anything;
}

const std::string& ExhaustiveSearch::obstacle(const ClaimWithTraits& claim) const {
  const std::optional<std::string>& without = claim.traits.obstacle_without_crashes;
  return question.forbids_crashes() && without ? *without : claim.traits.obstacle;
}

void confirm(Trace trace, const Question& question, ExploredClaim& explored) {
  if (!question.graphs.empty()) trace.header.labels = question.graphs.front().labels;
  const bool connected = reaches_all(*trace.header.setting.graph, trace.header.setting.sources);
  if (connected && accept_counterexample(std::move(trace), question, explored)) return;
  explored.verdict = Verdict::inconclusive;
  explored.ending = Ending::unconfirmed;
}

Exploration search_claims(const ExhaustiveSearch& search) {
  Exploration result{
      std::vector(search.question.claims.size(), ExploredClaim{{Verdict::not_applicable}})};
  for (Vertex n = search.fewest_vertices(); n <= search.most_vertices(); ++n) {
    search_size(search, search.setting(n), result);
  }
  return result;
}

}  // namespace dispersal
