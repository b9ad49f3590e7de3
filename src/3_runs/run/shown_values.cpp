#include "src/3_runs/run/shown_values.hpp"

#include <cmath>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/queue.hpp"

namespace dispersal {

ShownValues::ShownValues(const std::vector<std::string>& expressions, const Header& header,
                         OutputFile& file)
    : header_(header), file_(file), before_(start(header.setting)) {
  std::string row =
      header.setting.queues() > 1 ? "event,t,robot,source,act,to" : "event,t,robot,act,to";
  for (const std::string& text : expressions) {
    const Where where{"--show"};
    Term term = parse_expression({.text = text, .where = where});
    plan_inner_queues(term, where);
    row += "," + csv_field(term.text);
    Traits traits{.about = std::max(environments_of(term), in::g)};
    expressions_.push_back({std::move(term), std::move(traits)});
  }
  file_.write(row + "\n");
}

std::string ShownValues::value_of(const Formula& expression, const Transition& transition) const {
  if ((dropped_out(transition.after) & expression.traits.about) != 0) return "";
  Evaluator evaluator(expression, transition);
  evaluator.bind(expression.term, transition.event.robot);
  const Term& term = expression.term.parts.front();
  if (term.sort == Sort::truth) return evaluator.truth(term) ? "1" : "0";
  const double value = evaluator.value(term);
  return term.sort == Sort::vertex && value == nowhere ? "" : fmt::format("{}", value + 0.0);
}

void ShownValues::observe(const Coupling& state) {
  const Event& event = state.last;
  const RobotId queues = header_.setting.queues();
  std::string row =
      fmt::format("{},{},{},", state.events, event.time, index_of(event.robot, queues));
  if (queues > 1) row += fmt::format("{},", queue_of(event.robot, queues));
  row += fmt::format("{},{}", word_for(event.act, act_words),
                     event.to ? std::to_string(*event.to) : "");
  for (const Formula& expression : expressions_) {
    try {
      row += "," + value_of(expression, {header_.setting, before_, event, state});
    } catch (const Error& error) {
      fail("--show: at event {}, {}", state.events, error.what());
    }
  }
  file_.write(row + "\n");
  step(before_, event);
}

}  // namespace dispersal
