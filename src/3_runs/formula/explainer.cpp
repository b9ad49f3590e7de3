#include <cmath>
#include <span>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/formula/evaluator.hpp"

namespace dispersal {
namespace {

constexpr std::size_t most_listed = 8;

// Goes down from a statement to the parts that decide it. If it is given `witnesses`, it also
// collects there what those parts speak of.
class FormulaExplainer {
 public:
  FormulaExplainer(Evaluator& evaluator, RobotId queues, Witnesses* witnesses = nullptr)
      : evaluator_(evaluator), queues_(queues), witnesses_(witnesses) {}

  // Why the statement has this truth value, which it must have.
  std::string why(const Term& term, bool is) {
    const std::vector<Term>& parts = term.parts;
    switch (term.op) {
      case Op::negation:
        return why(parts[0], !is);
      case Op::before:
        return "before the event, " + earlier([&] { return why(parts[0], is); });
      case Op::implication:
        if (is && !evaluator_.truth(parts[0])) return why(parts[0], false);
        if (!is) collect_reasons(parts[0]);
        return why(parts[1], is);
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
                             term.of_crashed             ? "crashed robot"
                             : term.bound == Sort::robot ? "robot"
                                                         : "vertex",
                             term.name);
        }
        return with_witness(term, is);
      default:
        if (witnesses_ != nullptr) collect_parts(term);
        return fmt::format("{} is {}{}", term.text, is, sides(term));
    }
  }

  // For a binder whose variable is bound.
  std::string with_witness(const Term& binder, bool is) {
    const double witness = evaluator_.bound_by(binder);
    if (binder.bound == Sort::robot && robot_ == nobody) robot_ = static_cast<RobotId>(witness);
    collect(binder.bound, witness, binder.name);
    for (const Term& filter : std::span(binder.parts).subspan(1)) collect_reasons(filter);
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

  template <class Work>
  std::string earlier(const Work& work) {
    is_earlier_ = true;
    std::string result = evaluator_.earlier(work);
    is_earlier_ = false;
    return result;
  }

  // The first robot or vertex that reaches a minimum or maximum, or up to `most` that a count
  // counts.
  std::vector<double> members(const Term& binder, double value, std::size_t most) {
    if (binder.op == Op::sum) return {};
    const auto is_member = [&] {
      // From the back, since a filter guards the body.
      return std::all_of(binder.parts.rbegin(), binder.parts.rend(), [&](const Term& part) {
        return part.sort == Sort::truth ? evaluator_.truth(part) : evaluator_.value(part) == value;
      });
    };
    std::vector<double> found;
    evaluator_.find(binder, [&] {
      if (is_member()) found.push_back(evaluator_.bound_by(binder));
      return found.size() == (binder.op == Op::count ? most : 1);
    });
    if (binder.op != Op::count || !binder.binds_robot()) return found;
    // A binder skips the waiting robots that are like the one before them, and they count too.
    for (std::size_t k = 0; k < std::min(found.size(), most_listed); ++k) {
      const double next = found[k] + 1;
      if (static_cast<double>(found.size()) >= value) break;
      if (std::ranges::binary_search(found, next)) continue;
      if (evaluator_.has_crashed(static_cast<RobotId>(next))) continue;
      evaluator_.bind(binder, next);
      if (is_member()) found.insert(std::ranges::upper_bound(found, next), next);
    }
    found.resize(std::min(found.size(), most));
    return found;
  }

  std::string listed(const Term& binder, double value) {
    std::vector<std::string> names;
    for (const double member : members(binder, value, most_listed)) {
      names.push_back(shown(binder.bound, member));
    }
    if (names.empty()) return "";
    if (binder.op != Op::count) return " (reached by " + names.front() + ")";
    const double others = value - static_cast<double>(names.size());
    if (others == 0) return " (" + join(names, ", ") + ")";
    return fmt::format(" ({} and {} more)", join(names, ", "),
                       others == HUGE_VAL ? "infinitely many" : shown(Sort::number, others));
  }

  // A value that is no robot or vertex is left out.
  void collect(Sort sort, double value, const std::string& name) {
    if (witnesses_ == nullptr || value != std::floor(value)) return;
    const bool robot = sort == Sort::robot && value >= 1 && value < dummy;
    if (!robot && (sort != Sort::vertex || value == nowhere)) return;
    Witnesses::Names& names =
        (robot ? witnesses_->robots : witnesses_->vertices)[static_cast<std::uint32_t>(value)];
    if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(name);
  }

  // Of a true statement that the explanation does not mention, such as a premise.
  void collect_reasons(const Term& statement) {
    if (witnesses_ == nullptr) return;
    const RobotId robot = robot_;
    why(statement, true);
    robot_ = robot;
  }

  void collect_members(const Term& binder) {
    const double value = evaluator_.value(binder);
    const std::vector<double> found = members(binder, value, limits::vertices);
    const bool counts = binder.op == Op::count;
    const bool few = !counts || value <= most_listed;
    if (counts && static_cast<double>(found.size()) < value) witnesses_->cut = true;
    for (const double member : found) {
      collect(binder.bound, member, few ? binder.name : "");
      if (!few) continue;
      evaluator_.bind(binder, member);
      for (const Term& part : binder.parts) {
        part.sort == Sort::truth ? collect_reasons(part) : collect_value(part, part.sort);
      }
    }
  }

  // Of a number, a robot or a vertex, which is used as this sort.
  void collect_value(const Term& term, Sort sort) {
    if (term.op == Op::before) {
      earlier([&] {
        collect_value(term.parts[0], sort);
        return "";
      });
    } else if (binds(term.op)) {
      collect_members(term);
    } else if (term.op != Op::variable) {  // Its binder has collected it.
      collect(sort, evaluator_.value(term), is_earlier_ ? "before(" + term.text + ")" : term.text);
      collect_parts(term);
    }
  }

  // A term that relates two vertices is about the edge between them, if there is one.
  void collect_parts(const Term& term) {
    std::vector<double> ends;
    if (term.sort == Sort::vertex) ends.push_back(evaluator_.value(term));
    for (const Term& part : term.parts) {
      collect_value(part,
                    of_a_robot(term.op) && part.sort == Sort::number ? Sort::robot : part.sort);
      if (part.sort == Sort::vertex) ends.push_back(evaluator_.value(part));
    }
    std::ranges::sort(ends);
    if (ends.size() == 2 && ends[0] != nowhere && !compares(term.op)) {
      witnesses_->edges.emplace(static_cast<Vertex>(ends[0]), static_cast<Vertex>(ends[1]));
    }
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
                                   binds(part.op) ? listed(part, value) : ""));
    }
    return values.empty() ? "" : ", with " + join(values, " and ");
  }

  Evaluator& evaluator_;
  RobotId queues_;
  Witnesses* witnesses_;
  RobotId robot_ = nobody;
  bool is_earlier_ = false;
};

}  // namespace

Finding why_false(Evaluator& evaluator, const Term& statement, RobotId queues, bool bound) {
  FormulaExplainer explainer(evaluator, queues);
  std::string why =
      bound ? explainer.with_witness(statement, false) : explainer.why(statement, false);
  return {Finding::Kind::violated, std::move(why), explainer.robot()};
}

Witnesses witnesses_of(const Formula& formula, const Transition& transition, RobotId robot) {
  const Term& term = formula.term;
  Witnesses witnesses{.timed = term.has(Op::time)};
  Evaluator evaluator(formula, transition);
  FormulaExplainer explainer(evaluator, transition.setting.queues(), &witnesses);
  try {
    if (term.op == Op::forall && term.binds_robot()) {
      evaluator.bind(term, robot);
      explainer.with_witness(term, false);
    } else {
      explainer.why(term, false);
    }
  } catch (const TooCostly&) {  // This asks some parts more often than the verdict did.
    witnesses.cut = true;
  }
  witnesses.first = explainer.robot();
  if (witnesses.robots.size() == 1) witnesses.first = witnesses.robots.begin()->first;
  std::erase_if(witnesses.edges, [&](Edge edge) {
    return !transition.setting.graph->adjacent(edge.first, edge.second);
  });
  return witnesses;
}

}  // namespace dispersal
