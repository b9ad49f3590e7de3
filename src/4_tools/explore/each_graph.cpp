#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/enumeration.hpp"
#include "src/2_files/graph/named_graph.hpp"
#include "src/4_tools/explore/breadth_first.hpp"

namespace dispersal {

SearchOutcome search_each_graph(StateSpace space, const ClaimWithTraits& claim,
                                const SearchLimits& limits) {
  SearchOutcome total{.events = limits.events, .tallies = {Tally{}}, .violations = {std::nullopt}};
  if (space.size() > most_enumerated_vertices) {
    return {Ending::states, 0, 0, {Tally{}}, {std::nullopt}};
  }
  space.graphs = StateSpace::Graphs::one;
  const std::vector<Graph> graphs = graphs_with_source(space.size());
  std::optional<Trace>& shortest = total.violations.front();
  Progress progress;
  const auto search = [&](std::size_t k, Count states) {
    progress.show([&] {
      return fmt::format("graph {} of {}, {} states", k + 1, graphs.size(),
                         with_commas(total.states));
    });
    space.setting.graph = share(graphs[k]);
    SearchLimits own = limits;
    own.states = states;
    if (shortest) own.events = std::ssize(shortest->events) - 1;
    SearchOutcome result = search_breadth_first(space, {claim}, own);
    if (result.violations.front()) shortest = std::move(result.violations.front());
    return result;
  };

  // A glance at each first, or a short counterexample on the last would wait for all the others.
  const Count glance = std::min<Count>(limits.states / std::ssize(graphs), 2000);
  for (std::size_t k = 0; k < graphs.size() && !limits.deadline.passed(); ++k) search(k, glance);
  for (std::size_t k = 0; k < graphs.size(); ++k) {
    const SearchOutcome result = search(k, limits.states - total.states);
    total.states += result.states;
    total.tallies.front().add(result.tallies.front());
    if (result.ending == Ending::exhausted || result.ending == Ending::all_violated) continue;
    total.ending = result.ending;
    total.events = std::min(total.events, result.events);
    if (result.ending == Ending::events) continue;
    if (k + 1 < graphs.size()) total.events = 0;  // Some graphs were not reached.
    break;
  }
  return total;
}

}  // namespace dispersal
