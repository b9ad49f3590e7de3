#include "src/3_runs/formula/evaluator.hpp"

#include <cmath>

#include "spec/rule.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/components.hpp"

namespace dispersal {
namespace {

// Each thread keeps those of the graph that it saw last.
const std::vector<Vertex>& distances_in(const Setting& setting) {
  thread_local std::weak_ptr<const Graph> graph;
  thread_local std::vector<Vertex> sources;
  thread_local std::vector<Vertex> distances;
  if (!graph.owner_before(setting.graph) && !setting.graph.owner_before(graph) &&
      sources == setting.sources) {
    return distances;
  }
  distances.assign(setting.graph->size(), setting.graph->size());
  for (const Vertex source : setting.sources) distances[source] = 0;
  for (const Vertex v : breadth_first(*setting.graph, setting.sources)) {
    for (const Vertex u : setting.graph->neighbours(v)) {
      distances[u] = std::min(distances[u], distances[v] + 1);
    }
  }
  graph = setting.graph;
  sources = setting.sources;
  return distances;
}

}  // namespace

double Evaluator::exact(const Term& term, double result) {
  if (std::isnan(result)) fail("{} has no value: the queue is endless", excerpt(term.text));
  if (std::abs(result) >= 0x1p53 && std::isfinite(result)) {
    fail("{} is too large to be exact", excerpt(term.text));
  }
  return result;
}

// Nobody, for a number that is no robot's index.
inline RobotId Evaluator::robot(const Term& term) {
  if (term.op == Op::variable) return static_cast<RobotId>(variables_[term.slot]);
  const double index = value(term);
  if (index < 1 || index != std::floor(index) || std::isinf(index)) return nobody;
  // No run reaches robots that far back, so they are all alike.
  return static_cast<RobotId>(std::min<double>(index, dummy - 1));
}

[[gnu::always_inline]] inline bool Evaluator::truth_of_robot(const Term& term) {
  const RobotId i = robot(term.parts[0]);
  if (i == nobody) return false;
  const Environment& env = environment(term.environment);
  switch (term.op) {
    case Op::outside:
      return env.robot(i).phase == Phase::outside;
    case Op::inside:
      return env.robot(i).inside();
    case Op::mobile:
      return env.mobile(i);
    case Op::settled:
      return env.settled(i);
    case Op::slow:
      return env.slow(i);
    case Op::can_move:
      return !targets(env, i).empty();
    case Op::crashed:
      return has_crashed(i);
    default:
      return i == transition_.event.robot;
  }
}

[[gnu::always_inline]] inline double Evaluator::value_of_robot(const Term& term) {
  const RobotId i = robot(term.parts[0]);
  if (term.op == Op::at) {
    return i != nobody && state_->g.robot(i).inside() ? state_->g.robot(i).at : nowhere;
  }
  if (i == nobody) return 0;
  if (i == dummy - 1 && term.op == Op::position) return 1 - value(term.parts[0]);
  if (term.environment != in::b) return static_cast<double>(environment(term.environment).depth(i));
  return static_cast<double>(term.op == Op::depth ? state_->b.depth(i) : state_->b.position(i));
}

bool Evaluator::truth_of_vertices(const Term& term) {
  const double first = value(term.parts.front());
  const double last = term.parts.size() == 1 ? first : value(term.parts.back());
  if (first == nowhere || last == nowhere) return false;
  const auto u = static_cast<Vertex>(first);
  const auto v = static_cast<Vertex>(last);
  const Environment& g = state_->g;
  switch (term.op) {
    case Op::empty:
      return g.site(v).settled == nobody;
    case Op::full:
      return g.site(v).mobile != nobody;
    case Op::source:
      return std::ranges::count(g.sources, v) > 0;
    case Op::slow_vertex:
      return g.site(v).slow;
    case Op::adjacent:
      return g.graph->adjacent(u, v);
    case Op::child:
      return g.site(u).mark == v;
    default:
      // The marks of a model with a fault may go round in a circle.
      std::optional<Vertex> above = g.site(v).mark;
      for (Vertex steps = 0; above && above != u && steps < g.graph->size(); ++steps) {
        above = g.site(*above).mark;
      }
      return above == u;
  }
}

double Evaluator::value_of_vertex(const Term& term) {
  const double vertex = value(term.parts[0]);
  if (vertex == nowhere) return term.op == Op::parent ? nowhere : 0;
  const auto v = static_cast<Vertex>(vertex);
  const Site site = state_->g.site(v);
  switch (term.op) {
    case Op::parent:
      return site.mark ? *site.mark : nowhere;
    case Op::vertex_depth:
      return site.settled == nobody ? 0 : static_cast<double>(state_->g.depth(site.settled));
    case Op::degree:
      return static_cast<double>(transition_.setting.graph->neighbours(v).size());
    default:
      return distances_in(transition_.setting)[v];
  }
}

bool Evaluator::truth(const Term& term) {
  const std::vector<Term>& parts = term.parts;
  switch (term.op) {
    case Op::covered:
      return environment(term.environment).covered();
    case Op::all_slow:
      return environment(term.environment).all_slow();
    case Op::ever_slow:
      return (term.environment == in::g ? state_->slow_makespan : state_->path_slow_makespan)
          .has_value();
    case Op::before:
      return earlier([&] { return truth(parts[0]); });
    case Op::forall:
      return !find(term, [&] { return !truth(parts[0]); });
    case Op::exists:
      return find(term, [&] { return truth(parts[0]); });
    case Op::equal:
    case Op::unequal: {
      const double left = value(parts[0]);
      const bool same =
          left == value(parts[1]) && (parts[0].sort != Sort::vertex || left != nowhere);
      return same == (term.op == Op::equal);
    }
    case Op::less:
      return value(parts[0]) < value(parts[1]);
    case Op::at_most:
      return value(parts[0]) <= value(parts[1]);
    case Op::greater:
      return value(parts[0]) > value(parts[1]);
    case Op::at_least:
      return value(parts[0]) >= value(parts[1]);
    case Op::negation:
      return !truth(parts[0]);
    case Op::conjunction:
    case Op::disjunction: {
      const bool decisive = term.op == Op::disjunction;
      for (const Term& part : parts) {
        if (truth(part) == decisive) return decisive;
      }
      return !decisive;
    }
    case Op::implication:
      return !truth(parts[0]) || truth(parts[1]);
    case Op::equivalence:
      return truth(parts[0]) == truth(parts[1]);
    default:
      return of_a_robot(term.op) ? truth_of_robot(term) : truth_of_vertices(term);
  }
}

double Evaluator::value(const Term& term) {
  const std::vector<Term>& parts = term.parts;
  switch (term.op) {
    case Op::number:
      return term.number;
    case Op::variable:
      return variables_[term.slot];
    case Op::n:
      return transition_.setting.graph->size();
    case Op::crashes:
      return static_cast<double>(state_->crashes);
    case Op::crossed:
      return static_cast<double>(state_->b.crossed);
    case Op::time:
      return state_->last.time;
    case Op::robots:
      return static_cast<double>(environment(term.environment).census.inside);
    case Op::passed: {
      const Census& census = environment(term.environment).census;
      return static_cast<double>(census.entered + census.deleted_outside);
    }
    case Op::before:
      return earlier([&] { return value(parts[0]); });
    case Op::count:
      return count(term);
    case Op::sum:
      return sum(term);
    case Op::min:
    case Op::max:
      return extreme(term);
    case Op::times:
      return exact(term, value(parts[0]) * value(parts[1]));
    case Op::plus:
      return exact(term, value(parts[0]) + value(parts[1]));
    case Op::minus:
      return exact(term, value(parts[0]) - value(parts[1]));
    default:
      return of_a_robot(term.op) ? value_of_robot(term) : value_of_vertex(term);
  }
}

Finding::Kind Evaluator::judge(const Term& statement, std::vector<bool>* met, std::size_t first) {
  using enum Finding::Kind;
  if (statement.premises == 0) return truth(statement) ? holds : violated;
  Finding::Kind all = vacuous;
  if (statement.op == Op::implication) {
    if (!truth(statement.parts[0])) return vacuous;
    if (statement.premises == statement.parts[1].premises) {
      return judge(statement.parts[1], met, first);
    }
    if (met != nullptr) met->at(first) = true;
    return std::max(holds, judge(statement.parts[1], met, first + 1));
  }
  if (statement.op == Op::forall) {
    find(statement,
         [&] { return (all = std::max(all, judge(statement.parts[0], met, first))) == violated; });
    return all;
  }
  for (const Term& part : statement.parts) {
    const Finding::Kind kind = judge(part, met, first);
    if (kind == violated) return violated;
    if (part.premises > 0) all = std::max(all, kind);
    first += part.premises;
  }
  return all;
}

bool Evaluator::applies(const Term& statement) {
  if (statement.premises == 0) return true;
  if (statement.op == Op::forall) {
    return find(statement, [&] { return applies(statement.parts[0]); });
  }
  return truth(statement.parts[0]) && applies(statement.parts[1]);
}

}  // namespace dispersal
