#include "src/4_tools/search/generators.hpp"
#include "src/4_tools/shrink/shrinkable_run.hpp"
#include "src/5_doors/library/options.hpp"

namespace dispersal {

RunGenerator::RunGenerator(const RunOptions& options) {
  // RapidCheck has no limit of its own. This one counts work, so that a failure can be repeated.
  constexpr Count most_work = 30'000'000;
  Question question = question_from(options, "runs");
  add_graph_from(options, "runs", question);
  question.many_crashes = false;
  limits_ = std::make_shared<const ShrinkableRun::Limits>(ShrinkableRun::Limits{
      std::move(question), std::min(options.max_events, limits::events_in_memory), most_work});
}

ShrinkableRun RunGenerator::draw(std::uint64_t seed) const {
  Question question = limits_->question;
  Random random(seed);
  if (!question.variant) question.variant = static_cast<Variant>(random.below(2));
  if (!question.rule) question.rule = static_cast<Rule>(random.below(3));
  // Case 0 would always have one source and continuous time.
  return {trace_of(nth_case(question, random(), 1), limits_->most_events), limits_};
}

}  // namespace dispersal
