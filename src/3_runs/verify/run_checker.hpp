#pragma once

#include <vector>

#include "spec/rule.hpp"
#include "src/1_ground/model/target_list.hpp"
#include "src/3_runs/verify/tally.hpp"

namespace dispersal {

// Follows one run: keeps its state, refuses an illegal event, and asks the claims. Every verdict
// about a run comes through here. PlainChecker does it by the book and FastChecker with shortcuts,
// and the tests hold the second to the first. The question and the setting must outlive it.
class RunChecker {
 public:
  RunChecker(const RunChecker&) = delete;
  RunChecker& operator=(const RunChecker&) = delete;
  virtual ~RunChecker() = default;

  // Why the event cannot come next. Nothing if it can.
  virtual std::optional<Refusal> refusal(const Event& event) = 0;
  // Applies a legal event. True if it breaks a claim that had held.
  virtual bool apply(const Event& event) = 0;

  // Where robot i may go in G. With `only`, the targets that it would reach by that act: a move, or
  // settling. The list lasts until the next call of any function here.
  virtual TargetList targets(RobotId i, std::optional<Act> only = {}) = 0;
  // At least those robots for which the latest event changed what an activation would do in G.
  virtual std::vector<RobotId> affected() = 0;

  [[nodiscard]] bool is_plain() const { return question_.plain; }
  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] const Coupling& state() const { return state_; }
  // One for each claim of the question.
  [[nodiscard]] const std::vector<Tally>& tallies() const { return tallies_; }

 protected:
  RunChecker(const Question& question, const Setting& setting, Coupling first)
      : question_(question),
        setting_(setting),
        state_(std::move(first)),
        tallies_(blank_tallies(question.claims, setting)) {}

  TargetList targets_by_rule(RobotId i, std::optional<Act> only) {
    targets_ = dispersal::targets(state_.g, i);
    if (only) std::erase_if(targets_, [&](Vertex u) { return act_for(state_.g, u) != only; });
    return {targets_};
  }

  const Question& question_;
  const Setting& setting_;
  Coupling state_;
  std::vector<Tally> tallies_;
  std::vector<Vertex> targets_;
};

}  // namespace dispersal
