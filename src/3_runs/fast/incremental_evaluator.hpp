#pragma once

#include "src/3_runs/fast/claim_batch.hpp"
#include "src/3_runs/fast/formula_follower.hpp"
#include "src/3_runs/verify/tally.hpp"

namespace dispersal {

// Asks the claims about each event, but only for the robots that the event changed. The claims and
// their tallies must outlive it.
class IncrementalEvaluator {
 public:
  // Without `in_a_run`, the transitions come in any order, as in an exhaustive search.
  IncrementalEvaluator(const Claims& claims, std::vector<Tally>& tallies, bool in_a_run)
      : claims_(claims), tallies_(tallies), in_a_run_(in_a_run) {}

  // `changed` is changed_environments(transition). True if it breaks a claim that had held.
  bool evaluate(const Transition& transition, unsigned changed);

 private:
  struct OpenClaim {
    const ClaimWithTraits& claim;
    Tally& tally;
    std::uint32_t batch_bit;
    std::optional<FormulaFollower> follower{};
  };

  void list_open_claims(const Transition& transition);
  void list_changed_robots(const Transition& transition, unsigned changed);
  bool ask_the_rest(const Transition& transition, unsigned changed, std::uint32_t answered);
  bool ask_alone(const OpenClaim& open, const Transition& transition);

  const Claims& claims_;
  std::vector<Tally>& tallies_;
  bool in_a_run_;
  std::vector<OpenClaim> open_;
  std::optional<unsigned> listed_for_;  // The environments that had dropped out by then.
  ClaimBatch batch_;
  bool all_batched_ = false;
  std::vector<RobotId> robots_;  // The activated one comes first.
};

}  // namespace dispersal
