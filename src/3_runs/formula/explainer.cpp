#include <cmath>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/evaluator.hpp"

namespace dispersal {
namespace {

// Goes down from a statement to the parts that decide it.
class FormulaExplainer {
 public:
  FormulaExplainer(Evaluator& evaluator, RobotId queues) : evaluator_(evaluator), queues_(queues) {}

  // Why the statement has this truth value, which it must have.
  std::string why(const Term& term, bool is) {
    const std::vector<Term>& parts = term.parts;
    switch (term.op) {
      case Op::negation:
        return why(parts[0], !is);
      case Op::before:
        return "before the event, " + evaluator_.earlier([&] { return why(parts[0], is); });
      case Op::implication:
        if (!is) return why(parts[1], false);
        return evaluator_.truth(parts[0]) ? why(parts[1], true) : why(parts[0], false);
      case Op::equivalence:
        return why(parts[0], evaluator_.truth(parts[0])) + ", while " +
               why(parts[1], evaluator_.truth(parts[1]));
      case Op::conjunction:
      case Op::disjunction: {
        std::vector<std::string> reasons;
        for (const Term& part : parts) {
          if (evaluator_.truth(part) != is) continue;
          reasons.push_back(why(part, is));
          if (is == (term.op == Op::disjunction)) break;  // One part decides.
        }
        return join(reasons, ", and ");
      }
      case Op::forall:
      case Op::exists:
        if (!evaluator_.find(
                term, [&] { return evaluator_.truth(parts[0]) == (term.op == Op::exists); })) {
          return fmt::format("{} is {} for every {} {}", parts[0].text, is,
                             term.bound == Sort::robot ? "robot" : "vertex", term.name);
        }
        return with_witness(term, is);
      default:
        return fmt::format("{} is {}{}", term.text, is, sides(term));
    }
  }

  // For a binder whose variable is bound.
  std::string with_witness(const Term& binder, bool is) {
    const double witness = evaluator_.bound_by(binder);
    if (binder.bound == Sort::robot && robot_ == nobody) robot_ = static_cast<RobotId>(witness);
    return fmt::format("for {} = {}, {}", binder.name, shown(binder.bound, witness),
                       why(binder.parts[0], is));
  }

  [[nodiscard]] RobotId robot() const { return robot_; }

 private:
  [[nodiscard]] std::string shown(Sort sort, double value) const {
    if (sort == Sort::robot) return robot_name(static_cast<RobotId>(value), queues_);
    if (sort == Sort::vertex) {
      return value == nowhere ? "no vertex" : fmt::format("vertex {}", value);
    }
    return value == HUGE_VAL ? "infinity" : fmt::format("{}", value + 0.0);
  }

  // Lists the robots or vertices that a count counts, or the first that reaches a maximum.
  std::string members(const Term& binder, double value) {
    constexpr std::size_t most_listed = 8;
    std::vector<std::string> found;
    evaluator_.find(binder, [&] {
      const Term& body = binder.parts[0];
      if (binder.op == Op::count ? evaluator_.truth(body) : evaluator_.value(body) == value) {
        found.push_back(
            found.size() < most_listed ? shown(binder.bound, evaluator_.bound_by(binder)) : "...");
      }
      return found.size() > (binder.op == Op::count ? most_listed : 0);
    });
    return found.empty() ? "" : " (" + join(found, ", ") + ")";
  }

  std::string sides(const Term& term) {
    std::vector<std::string> values;
    for (const Term& part : term.parts) {
      const bool evident = part.op == Op::number || (part.op == Op::variable && !compares(term.op));
      if (evident) continue;
      const double value = evaluator_.value(part);
      const char* side = &part == term.parts.data() ? "the left side" : "the right side";
      const bool brief = part.text.size() <= 30 || !compares(term.op);
      values.push_back(fmt::format("{} = {}{}", brief ? part.text : side, shown(part.sort, value),
                                   binds(part.op) ? members(part, value) : ""));
    }
    return values.empty() ? "" : ", with " + join(values, " and ");
  }

  Evaluator& evaluator_;
  RobotId queues_;
  RobotId robot_ = nobody;
};

}  // namespace

Finding why_false(Evaluator& evaluator, const Term& statement, RobotId queues, bool bound) {
  FormulaExplainer explainer(evaluator, queues);
  std::string why =
      bound ? explainer.with_witness(statement, false) : explainer.why(statement, false);
  return {Finding::Kind::violated, std::move(why), explainer.robot()};
}

}  // namespace dispersal
