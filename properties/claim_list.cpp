// Each claim's id, place and statement, its function, and the fields that claim.hpp explains. The
// claims whose place says weakened, assumed, repaired or added are ours.
#include "conjectures.hpp"
#include "extensions.hpp"
#include "path.hpp"
#include "rounds.hpp"
#include "tasep.hpp"

namespace dispersal {
namespace {

// The claim, with this flag set.
Claim with(bool Claim::*flag, Claim claim) {
  claim.*flag = true;
  return claim;
}

}  // namespace

const std::vector<Claim>& paper_claims() {
  using namespace built_in;
  static const std::vector<Claim> claims = {
      {"capacity", "Section II",
       "A vertex holds at most one settled and one mobile robot, and a mobile one only on a "
       "settled one.",
       capacity, Over::changed_robots, in::g, Reads::frontier},
      {"tree", "Lemma III.2",
       "The marks form a tree of G's edges rooted at the source (a forest with several sources), "
       "which only grows.",
       tree, Over::changed_robots, in::g, Reads::frontier},
      {"meaningful-times", "Definition III.3",
       "An event that is not at a meaningful time changes no environment.", meaningful_times,
       Over::changed_robots, in::all},
      {"slow-permanent", "Lemma III.7", "A slow robot of G never moves and is never deleted.",
       slow_permanent, Over::changed_robots, in::g, Reads::frontier},
      {"slow-makespan-order", "Proposition III.8", "If all of P(n) is slow, all of G is.",
       slow_makespan_order, Over::activated_robot, in::g | in::path, Reads::frontier},
      {"path-slow-implies-covered", "Proposition III.8, weakened",
       "If all of P(n) is slow, G is covered.", path_slow_implies_covered, Over::activated_robot,
       in::g | in::path, Reads::frontier},
      with(&Claim::sees_drop_out,
           {"path-slow-permanent", "Lemma III.9",
            "Slow and settled robots of P(n) never move and are never deleted.",
            path_slow_permanent, Over::changed_robots, in::path, Reads::frontier}),
      {"statement-a", "Lemma III.10",
       "If A_i^G is not slow or settled, then d(A_i^G) >= d(A_i^P(n)).", statement_a,
       Over::changed_robots, in::g | in::path, Reads::frontier},
      {"statement-b", "Lemma III.11",
       "If A_i^P(n) is slow or settled, then so is A_i^G, and d(A_i^G) <= d(A_i^P(n)).",
       statement_b, Over::changed_robots, in::g | in::path, Reads::frontier},
      {"blocker-depths", "Equations (3) to (5)",
       "When mobile A_i stays in G without turning slow and moves in P(n), it has a blocker that "
       "is not slow, and (3), (4) and (5) hold.",
       blocker_depths, Over::activated_robot, in::g | in::path, Reads::frontier},
      {"settler-depths", "Equations (6), (7)",
       "When A_i settles in P(n), (6) and (7) hold over the earlier robots that are not deleted.",
       settler_depths, Over::activated_robot, in::g | in::path, Reads::frontier},
      with(&Claim::sees_drop_out, {"endless-settled-permanent", "Lemma III.12, assumed",
                                   "Settled robots of P(inf) never move and are never deleted.",
                                   endless_settled_permanent, Over::changed_robots, in::endless}),
      {"path-count", "Lemma III.12",
       "Until all of P(n) is slow, P(n) and P(inf) hold equally many robots.", path_count,
       Over::activated_robot, in::path | in::endless},
      {"star-depth", "Equation (8)",
       "Either A_i^P(inf) is settled, or d(A_i^P*(inf)) <= d(A_i^P(inf)).", star_depth,
       Over::changed_robots, in::endless | in::star},
      {"star-count", "Lemma III.13",
       "P*(inf) holds at most as many mobile robots as P(inf) holds robots.", star_count,
       Over::activated_robot, in::endless | in::star},
      {"tasep-depth", "Equation (9)", "Unless A_i is deleted, d(A_i^B) - i + 1 <= d(A_i^P*(inf)).",
       tasep_depth, Over::changed_robots, in::star | in::b},
      {"tasep-count", "Lemma III.14",
       "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf) or were "
       "deleted before entering.",
       tasep_count, Over::activated_robot, in::star | in::b},
      {"makespan-certificate", "Theorem III.1",
       "If the crossings in B minus the crashes exceed 2n, all of G is slow.", makespan_certificate,
       Over::activated_robot, in::g | in::b},
      {"cover-certificate", "Theorem III.1, repaired",
       "If the crossings in B minus the crashes exceed 2n - 2, G is covered.", cover_certificate,
       Over::activated_robot, in::g | in::b},
      with(&Claim::several_sources,
           {"sources-certificate", "Section III.B, added",
            "If at every source the crossings in its own B minus the crashes exceed 2n - 2, G is "
            "covered.",
            sources_certificate, Over::activated_robot, in::g}),
      with(&Claim::in_rounds,
           {"sync-no-conflict", "Section III.B",
            "In rounds, no two robots share a legal target at the start of a round.",
            sync_no_conflict, Over::activated_robot, in::g}),
      with(&Claim::in_rounds,
           {"sync-bound", "Section III.B", "In rounds, the slow makespan is at most 4n/(1-c).",
            sync_bound, Over::activated_robot, in::g}),
  };
  return claims;
}

const std::vector<Claim>& conjectures() {
  using namespace built_in;
  static const std::vector<Claim> claims = {
      {"path-maximizes-makespan", "", "If P(n) is covered, G is.", path_maximizes_makespan,
       Over::activated_robot, in::g | in::path, Reads::frontier},
      {"a-without-slow", "", "If A_i^G is not settled, then d(A_i^G) >= d(A_i^P(n)).",
       a_without_slow, Over::changed_robots, in::g | in::path, Reads::ranks},
      {"b-converse", "", "If A_i^G is slow or settled, then so is A_i^P(n).", b_converse,
       Over::changed_robots, in::g | in::path, Reads::frontier},
      {"same-entries", "", "G and P(n) always hold equally many robots.", same_entries,
       Over::activated_robot, in::g | in::path, Reads::frontier},
      {"path-count-forever", "", "P(n) and P(inf) always hold equally many robots.",
       path_count_forever, Over::activated_robot, in::path | in::endless},
      {"tasep-count-entered-only", "",
       "At most as many robots have crossed (v_0, v_1) in B as have entered P*(inf).",
       tasep_count_entered_only, Over::activated_robot, in::star | in::b},
      {"certificate-without-crashes", "", "If the crossings in B exceed 2n, all of G is slow.",
       certificate_without_crashes, Over::activated_robot, in::g | in::b},
  };
  return claims;
}

}  // namespace dispersal
