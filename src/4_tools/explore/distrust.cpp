// The search for claims whose declarations may be wrong.
#include <map>

#include "src/1_ground/support/text.hpp"
#include "src/4_tools/explore/audit.hpp"

namespace dispersal {
namespace {

using Searcher = Exploration (*)(const Expedition&, const std::vector<Question>&);

void heed(Audit audited, Expedition expedition, Searcher search, Explored& explored) {
  explored.contradictions = std::move(audited.contradictions);
  explored.audited_events = audited.events;
  if (explored.counterexample) return;
  const bool passed = explored.ending == Ending::exhausted;
  if (passed && explored.traits.reads == Reads::frontier) {
    // The reductions leave out too much for a disguise to show, so the search without them has a
    // try.
    expedition.reductions = false;
    expedition.limits.states = std::min<Count>(expedition.limits.states, 2'000'000);
    Exploration unreduced = search(expedition, {audited.question});
    if (auto& found = unreduced.claims.front().counterexample) {
      audited.counterexample = std::move(found);
    }
  }
  if (audited.counterexample) {
    if (passed) {
      explored.contradictions.emplace_back(
          "the field `reads` is wrong: the search that trusts it misses this run");
    }
    explored.verdict = Verdict::inconclusive;
    explored.shortest = false;
    confirm(std::move(*audited.counterexample), audited.question.claim, expedition.stepper,
            explored);
  } else if (passed && expedition.limits.deadline.passed()) {  // The audit may have been cut short.
    explored.verdict = Verdict::inconclusive;
    explored.ending = Ending::time;
  }
}

Exploration audit_and_search(const Expedition& expedition, const Claims& claims, Vertex fewest,
                             Searcher search) {
  check_expedition(expedition);
  std::vector<Question> questions;
  std::map<std::size_t, Audit> audits;
  for (const Claim& claim : claims) {
    Question question{claim, traits_of(claim)};
    if (question.traits.origin == Origin::declared && question.traits.reads != Reads::anything &&
        applicable(claim, expedition.setting)) {
      question = (audits[questions.size()] = audit(expedition, question, fewest)).question;
    }
    questions.push_back(std::move(question));
  }
  Exploration result = search(expedition, questions);
  for (auto& [k, audited] : audits) heed(std::move(audited), expedition, search, result.claims[k]);
  return result;
}

}  // namespace

Exploration explore_claims(const Expedition& expedition, const Claims& claims) {
  return audit_and_search(expedition, claims, expedition.setting.graph->size(), explore_questions);
}

Exploration explore_up_to(const Expedition& expedition, const Claims& claims) {
  return audit_and_search(expedition, claims, 1, explore_each_size);
}

std::string basis_of(const Explored& explored, bool all_graphs) {
  const Traits& traits = explored.traits;
  if (traits.origin == Origin::built_in || explored.verdict == Verdict::not_applicable) return "";
  std::string text;
  if (!explored.contradictions.empty()) text = join(explored.contradictions, "; ") + ". So it was ";
  if (!explored.shortest) {
    return text + "refuted by another search, and minimize may find a shorter run.";
  }
  text += !all_graphs    ? "searched on this graph"
          : traits.edges ? "searched on each real graph in turn, as it may read any edge"
                         : "searched on all graphs at once";
  if (traits.reads == Reads::anything) {
    return text +
           ", up to a number of events. Event k has the time k, and robots far back in the queue "
           "and events that change nothing are mostly left out. No proof is possible" +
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

}  // namespace dispersal
