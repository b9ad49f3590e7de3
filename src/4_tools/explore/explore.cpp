#include "src/4_tools/explore/explore.hpp"

#include <algorithm>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/4_tools/explore/declaration_test.hpp"
#include "src/4_tools/shrink/shrinker.hpp"

namespace dispersal {
namespace {

void validate(const ExhaustiveSearch& search) {
  if (search.all_graphs() &&
      (search.most_vertices() < 1 || search.most_vertices() > most_open_vertices)) {
    fail("all graphs can be searched for 1 to {} vertices", most_open_vertices);
  }
  const Setting setting = search.setting(search.most_vertices());
  if (setting.queues() != 1) fail("explore takes one source: the paper couples no more");
  const Question& question = search.question;
  if (setting.c.value_or(0) != 0 || (question.adversary != nullptr && !setting.c) ||
      setting.clock != Clock::async || setting.entry != Entry::ordered) {
    fail(
        "explore covers every schedule, and either any number of crashes or none. So of the "
        "budgets "
        "it takes only -c 0, and of the adversaries only none");
  }
  if (setting.graph->size() > most_explored_vertices) {
    fail(
        "explore takes a graph of at most {} vertices, and finishes for about 8; use check for "
        "this one",
        most_explored_vertices);
  }
  if (search.bounded_events > most_explored_events) {
    fail("--events is at most {}", most_explored_events);
  }
}

// For a user's claim in C++ that the search did not refute: looks for a run that it missed by
// trusting the claim. True if there is one.
bool refute_otherwise(ExhaustiveSearch search, const ClaimWithTraits& claim, DeclarationTest& test,
                      ExploredClaim& explored) {
  search.question.claims = {claim};
  const bool passed = explored.ending == Ending::exhausted;
  if (passed && search.reads(claim) == Reads::frontier) {
    // The reductions leave out too much for the test to cover, so the search without them has a
    // try.
    search.reductions = false;
    search.limits.states = std::min<Count>(search.limits.states, 2'000'000);
    if (auto found = search_claims(search).claims.front().counterexample) {
      test.counterexample = std::move(found);
    }
  }
  if (test.counterexample) {
    if (passed) {
      test.contradictions.emplace_back(
          "the field `reads` is wrong: the search that trusts it misses this run");
    }
    confirm(std::move(*test.counterexample), search.question, explored);
    return true;
  }
  if (passed && search.limits.deadline.passed()) {  // The test may have been cut short.
    explored.verdict = Verdict::inconclusive;
    explored.ending = Ending::time;
  }
  return false;
}

std::string how_searched(const ExhaustiveSearch& search, const ClaimWithTraits& claim) {
  const Traits& traits = claim.traits;
  const std::string text = !search.all_graphs() ? "searched on this graph"
                           : traits.edges
                               ? "searched on each real graph in turn, as it may read any edge"
                               : "searched on all graphs at once";
  if (search.reads(claim) == Reads::frontier) return text + ", with the reductions.";
  if (search.reads(claim) == Reads::ranks) return text + ", without the reductions.";
  return text +
         ", up to a number of events. Event k has the time k, and robots far back in the queue "
         "and events that change nothing are mostly left out. No proof is possible" +
         (search.obstacle(claim).empty() ? "" : ": " + search.obstacle(claim)) + "." +
         (!search.obstacle(claim).empty() && traits.obstacle_without_crashes == ""
              ? " With -c 0 one is."
              : "");
}

// A search up to a number of events fixes their times, and activates few of the waiting robots.
bool leaves_runs_out(const ExhaustiveSearch& search, const ClaimWithTraits& claim) {
  const Traits& traits = claim.traits;
  return search.reads(claim) == Reads::anything && traits.origin != Origin::built_in &&
         (traits.timed || traits.activated);
}

// Edits can reach the runs that such a search leaves out.
void shorten(const ExhaustiveSearch& search, const ClaimWithTraits& claim, const Trace& found,
             ExploredClaim& explored) {
  Question question = search.question.about(claim);
  question.c = found.header.setting.c;
  question.adversary = nullptr;
  if (!search.smaller_first) question.graphs = {found.header};
  const Deadline never(HUGE_VAL);
  Shrinker shrinker(found, question, never);
  shrinker.run(1'000'000);
  confirm(shrinker.best(), search.question.about(claim), explored);
  add_remark(explored, "perhaps not the shortest run");
}

// For a user's claim: the last look for a counterexample, and what the verdict rests on.
void finish_own_claim(const ExhaustiveSearch& search, const ClaimWithTraits& claim,
                      std::optional<DeclarationTest>& test, ExploredClaim& explored) {
  const bool refuted =
      test && !explored.counterexample && refute_otherwise(search, claim, *test, explored);
  if (test && !test->contradictions.empty()) {
    explored.basis = join(test->contradictions, "; ") + ". So it was ";
  }
  explored.basis += refuted ? "refuted by another search, and minimize may find a shorter run."
                            : how_searched(search, claim);
  if (test && explored.verdict == Verdict::holds && search.reads(claim) != Reads::anything) {
    explored.basis += fmt::format(
        " The verdict rests on its field `reads`, which was tested on {} but is not proved.",
        counted(test->events, "random event"));
  }
}

// How far a search got that found no counterexample.
std::string extent_of(const ExhaustiveSearch& search, const ClaimWithTraits& claim,
                      const ExploredClaim& explored) {
  const std::string depth =
      fmt::format("no {} within {}{}", sought_for(claim), counted(explored.events, "event"),
                  leaves_runs_out(search, claim) ? ", in the runs tried" : "");
  const std::string unmet = unmet_premise(claim, explored.tally);
  switch (explored.ending) {
    case Ending::exhausted:
      if (!unmet.empty()) return unmet + " applies in no reachable state";
      return fmt::format("in {} reachable state{}", claim.traits.sometimes ? "no" : "every",
                         search.question.forbids_crashes() ? " without crashes" : "");
    case Ending::events:
      return depth + (unmet.empty() ? "" : "; " + unmet + " never applied");
    case Ending::time:
      return depth + (interrupted() ? "; interrupted" : "; time limit");
    case Ending::memory:
      return depth + "; memory limit";
    case Ending::states:
      return depth + "; too many states";
    case Ending::all_violated:
    case Ending::unconfirmed:
      break;
  }
  return "it failed in a run that does not replay under the model";
}

std::string graphs_searched(const ExhaustiveSearch& search) {
  if (search.all_graphs()) {
    return fmt::format("every connected graph on {} {}, with every source",
                       search.smaller_first ? "at most" : "exactly",
                       counted(search.most_vertices(), "vertex", "vertices"));
  }
  const Header& header = search.question.graphs.front();
  return "this graph, with source " +
         printable(vertex_name(header.labels, header.setting.sources.front()));
}

std::string conclusion_of(const ExhaustiveSearch& search, const Exploration& result) {
  const Question& question = search.question;
  Count proved = 0;
  Count never = 0;
  Count examples = 0;
  bool on_trust = false;
  bool stopped = false;
  bool all_fell = true;
  for (std::size_t k = 0; k < result.claims.size(); ++k) {
    const ExploredClaim& claim = result.claims[k];
    const bool sometimes = question.claims[k].traits.sometimes;
    proved += claim.verdict == Verdict::holds && !sometimes ? 1 : 0;
    never += claim.verdict == Verdict::violated && sometimes ? 1 : 0;
    examples += claim.example ? 1 : 0;
    on_trust = on_trust || (claim.verdict == Verdict::holds &&
                            question.claims[k].traits.origin == Origin::declared);
    stopped = stopped || claim.ending == Ending::time || claim.ending == Ending::memory ||
              claim.ending == Ending::states;
    all_fell = all_fell && (claim.counterexample || claim.example);
  }
  const char* opening = stopped                    ? "Stopped early in the search of"
                        : all_fell && examples > 0 ? "Stopped at an example in the search of"
                        : all_fell                 ? "Stopped at a counterexample in the search of"
                                                   : "Searched";
  std::string text = fmt::format(
      "{} {}, under every schedule and tie-break, {}{}: {}", opening, graphs_searched(search),
      question.forbids_crashes() ? "without crashes"
      : question.variant == Variant::idle_crash
          ? "with any number of crashes, idle ones included, and for a claim about a path only "
            "until that drops out"
          : "with any number of crashes",
      question.rule.value_or(Rule::paper) == Rule::paper
          ? ""
          : fmt::format(", and by the rule '{}'",
                        word_for(question.rule.value_or(Rule::paper), rule_words)),
      counted(result.states, "finite state"));
  if (result.bounded_states > 0) {
    text += fmt::format(", and {} in runs of limited length", with_commas(result.bounded_states));
  }
  if (never > 0) {
    text += ". A 'sometimes' that is marked 'violated' happens in no run there, of any length";
  }
  if (examples > 0) text += ". A 'sometimes' that holds needs only its example";
  if (proved == 0) return text + (never + examples > 0 ? "." : ". Nothing is proved.");
  return text +
         fmt::format(
             ". For runs of any length there, this proves the {} marked 'holds'{}, and no other.",
             counted(proved, examples > 0 ? "further claim" : "claim"),
             on_trust ? " (one in C++ only if it reads no more than it declares)" : "");
}

}  // namespace

Exploration explore_claims(ExhaustiveSearch search) {
  validate(search);
  Claims& claims = search.question.claims;
  std::vector<std::optional<DeclarationTest>> tests(claims.size());
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (claims[k].traits.origin == Origin::declared && claims[k].traits.reads != Reads::anything &&
        applicable(claims[k], search.setting(1))) {
      tests[k] = test_declarations(search, claims[k]);
    }
  }

  Exploration result = search_claims(search);
  std::vector<Ending> provable;  // How the searches ended that could have given a proof.
  for (std::size_t k = 0; k < claims.size(); ++k) {
    ExploredClaim& explored = result.claims[k];
    if (explored.verdict == Verdict::not_applicable) {
      explored.remark = result_of(claims[k], {}, {}).remark;
      continue;
    }
    if (claims[k].traits.origin != Origin::built_in) {
      finish_own_claim(search, claims[k], tests[k], explored);
    }
    if (claims[k].traits.sometimes && explored.counterexample) {
      provable.push_back(Ending::exhausted);  // One example decides it.
    } else if (search.reads(claims[k]) != Reads::anything || search.question.named) {
      provable.push_back(explored.ending);
    }
    if (!explored.counterexample) {
      explored.remark = extent_of(search, claims[k], explored);
      remark_on_limits(claims[k], runs_of(search.question, !search.question.forbids_crashes()),
                       explored);
    } else if (leaves_runs_out(search, claims[k])) {
      shorten(search, claims[k], Trace(*explored.counterexample), explored);
    }
    const std::optional<Trace>& found = explored.counterexample;
    if (explored.smaller_left_open && found && found->header.setting.graph->size() > 1) {
      add_remark(explored, "fewer vertices are not ruled out");
    }
    answer_sometimes(claims[k], true, explored);
  }
  result.complete =
      !provable.empty() && std::ranges::count(provable, Ending::exhausted) == std::ssize(provable);
  result.verdict = overall_verdict(search.question, {result.claims.begin(), result.claims.end()});
  if (result.verdict == Verdict::holds && !result.complete) result.verdict = Verdict::inconclusive;
  result.conclusion = conclusion_of(search, result);
  return result;
}

}  // namespace dispersal
