#include "tests/common/random_formula.hpp"

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Each draw is a statement of its own, so that their order does not depend on the compiler.
class FormulaWriter {
 public:
  explicit FormulaWriter(Seed seed)
      : random_(seed), wild_(random_.chance(0.25)), local_(random_.chance(0.3)) {
    if (local_ || random_.chance(0.7)) robots_.emplace_back("i");
  }

  std::string formula() {
    if (local_ && random_.chance(0.25)) {  // About pairs of robots.
      robots_.emplace_back("j");
      return expand(pick({"forall robot j: S and S -> S", "forall robot j: j < i and S -> S"}), 1);
    }
    return expand(random_.chance(0.8) ? pick({"S -> S", "S and S -> S", "S and S -> S or S"}) : "S",
                  2);
  }

 private:
  std::string pick(const std::vector<std::string>& options) {
    return options[random_.below(options.size())];
  }

  // S is a statement, N a number, R a robot, V a vertex, E an environment and C a comparison.
  std::string expand(const std::string& pattern, int depth) {
    std::string text;
    for (const char c : pattern) {
      text += c == 'S'   ? "(" + statement(depth) + ")"
              : c == 'N' ? number(depth)
              : c == 'R' ? robot()
              : c == 'V' ? vertex()
              : c == 'E' ? pick(rarely() ? Words{"Pinf", "Pstar"} : Words{"G", "G", "P"})
              : c == 'C' ? pick({"==", "!=", "<", "<=", ">", ">="})
                         : std::string(1, c);
    }
    return text;
  }

  bool rarely() { return wild_ && random_.chance(0.15); }

  std::string robot() {
    return rarely() ? pick({"1", "2", robots_.back() + " - 1", robots_.back() + " + 1"})
                    : pick(robots_);
  }
  std::string vertex() {
    if (random_.chance(0.15)) return expand("parent(V)", 0);
    return vertices_.empty() || (!robots_.empty() && random_.chance(0.3)) ? expand("at(G, R)", 0)
                                                                          : pick(vertices_);
  }

  std::string binding(const char* pattern, int depth) {
    const bool of_robots = random_.chance(0.55);
    Words& question = of_robots ? robots_ : vertices_;
    const std::string name =
        question.emplace_back(fmt::format("x{}", robots_.size() + vertices_.size()));
    const bool crashed = of_robots && rarely();
    std::string filter;
    if (random_.chance(0.4)) {
      const Words guards =
          of_robots ? Words{"S", "mobile(E, @)", "inside(E, @)", "slow(E, @)", "@ C R"}
                    : Words{"S", "child(@, V)", "child(V, @)", "adjacent(V, @)", "@ == V"};
      filter = " where " + replace_all(expand(pick(guards), 0), "@", name);
    }
    const std::string body = expand(pattern, depth - 1);
    question.pop_back();
    return fmt::format("{} {}{}: {}",
                       crashed     ? "crashed robot"
                       : of_robots ? "robot"
                                   : "vertex",
                       name, filter, body);
  }

  std::string earlier(const char* pattern, int depth) {
    if (std::exchange(in_before_, true)) return expand(pattern, depth);
    const std::string inner = expand(pattern, depth);
    in_before_ = false;
    return "before(" + inner + ")";
  }

  std::string number(int depth) {
    if (rarely()) {
      return expand(
          pick({"crashes", "crossed", "time", "passed(E)",
                robots_.empty() ? "n" : pick({"R", "R", "2 * R", "R - n", "position(B, R)"})}),
          0);
    }
    const unsigned kind = random_.below(12);
    if (kind == 0) return earlier("N", depth);
    if (kind == 1 && depth > 0) return expand(pick({"N + N", "N - N", "2 * N"}), depth - 1);
    if (kind == 2 && depth > 0 && !local_) return "count(" + binding("S", depth) + ")";
    if (kind == 3 && depth > 0 && !local_) {
      const std::string binder = pick({"max(", "min(", "sum("});
      return binder + binding("N", depth) + ")";
    }
    if (kind == 6 && !local_ && robots_.size() + vertices_.size() > 0) {
      return expand(pick({"depth(G, V)", "depth(G, V)", "degree(V)", "distance(V)"}), 0);
    }
    if (kind == 5 && !local_ && robots_.size() + vertices_.size() > 0) {
      const std::string test =
          expand(pick({"adjacent(y, V)", "adjacent(y, V) and not empty(y)", "child(y, V)"}), 0);
      return "count(vertex y: " + test + ")";
    }
    if (kind == 4 && !local_) return expand("robots(E)", 0);
    return kind > 7 && !robots_.empty() ? expand("depth(E, R)", 0)
                                        : pick({"0", "1", "2", "3", "n"});
  }

  std::string statement(int depth) {
    const unsigned kind = random_.below(20);
    if (kind < 4 && depth > 0) {
      return expand(pick({"not S", "not S", "S and S", "S or S", "S -> S", "S <-> S"}), depth - 1);
    }
    if (kind < 7 && depth > 0 && !local_) {
      const std::string binder = pick({"forall ", "exists "});
      return binder + binding(random_.chance(0.5) ? "S" : "S and S", depth);
    }
    if (kind == 7) return earlier("S", depth);
    if (kind < 11) return expand("N C N", depth);
    if (kind < 14 && !local_ && robots_.size() + vertices_.size() > 0) {
      return expand(pick({"empty(V)", "full(V)", "source(V)", "slow(G, V)", "adjacent(V, V)",
                          "child(V, V)", "ancestor(V, V)", "V == V", "V != V"}),
                    0);
    }
    if (robots_.empty() || (kind == 14 && !local_)) {
      return expand(
          rarely() ? pick({"ever_slow(G)", "ever_slow(P)"}) : pick({"covered(E)", "all_slow(E)"}),
          0);
    }
    if (kind == 15 && !local_ && random_.chance(0.5)) {
      return expand(pick({"exists robot y: y C R and outside(E, y)",
                          "exists robot y: activated(y) and y C R"}),
                    0);
    }
    if (rarely()) return expand("crashed(R)", 0);
    if (kind == 16 && !local_) return expand("can_move(E, R)", 0);
    return expand(pick({"outside(E, R)", "inside(E, R)", "mobile(E, R)", "settled(E, R)",
                        "slow(E, R)", "activated(R)", "R C R", "slow(G, R) or settled(G, R)",
                        "slow(P, R) or settled(P, R)"}),
                  0);
  }

  using Words = std::vector<std::string>;
  Random random_;
  bool wild_;   // It may read what makes the states endless.
  bool local_;  // It reads only robot i.
  bool in_before_ = false;
  Words robots_;
  Words vertices_;
};

}  // namespace

std::string random_formula(Seed seed) { return FormulaWriter(seed).formula(); }

}  // namespace dispersal
