#include "src/3_runs/formula/term.hpp"

#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/premises.hpp"

namespace dispersal {
namespace {

constexpr unsigned swarms = in::g | in::path | in::endless | in::star;

struct BuiltinName {
  std::string_view name;
  Op op;
  Sort sort;
  std::string_view arguments{};  // A letter each: an Environment, a robot i, a vertex u or v.
  unsigned environments = 0;     // Those that E may be. Without E, the one that it reads.

  [[nodiscard]] std::string usage() const {
    std::vector<std::string> letters;
    for (const char letter : arguments) letters.emplace_back(1, letter);
    return arguments.empty() ? std::string(name) : fmt::format("{}({})", name, join(letters, ", "));
  }
};

constexpr std::array<BuiltinName, 25> builtin_names = {{
    {"outside", Op::outside, Sort::truth, "Ei", swarms},
    {"inside", Op::inside, Sort::truth, "Ei", swarms},
    {"mobile", Op::mobile, Sort::truth, "Ei", swarms},
    {"settled", Op::settled, Sort::truth, "Ei", swarms},
    {"slow", Op::slow, Sort::truth, "Ei", swarms},
    {"crashed", Op::crashed, Sort::truth, "i"},
    {"activated", Op::activated, Sort::truth, "i"},
    {"depth", Op::depth, Sort::number, "Ei", in::all},
    {"position", Op::position, Sort::number, "Ei", in::b},
    {"at", Op::at, Sort::vertex, "Ei", in::g},
    {"empty", Op::empty, Sort::truth, "v", in::g},
    {"full", Op::full, Sort::truth, "v", in::g},
    {"source", Op::source, Sort::truth, "v", in::g},
    {"adjacent", Op::adjacent, Sort::truth, "uv", in::g},
    {"child", Op::child, Sort::truth, "uv", in::g},
    {"n", Op::n, Sort::number},
    {"robots", Op::robots, Sort::number, "E", swarms},
    {"passed", Op::passed, Sort::number, "E", swarms},
    {"covered", Op::covered, Sort::truth, "E", swarms},
    {"all_slow", Op::all_slow, Sort::truth, "E", swarms},
    {"ever_slow", Op::ever_slow, Sort::truth, "E", in::g | in::path},
    {"crashes", Op::crashes, Sort::number},
    {"crossed", Op::crossed, Sort::number, "", in::b},
    {"time", Op::time, Sort::number},
    {"before", Op::before, Sort::truth, "X"},
}};

template <class Value>
struct NamedValue {
  std::string_view name;
  Value value;
};
constexpr std::array<NamedValue<unsigned>, 5> environment_spellings = {
    {{"G", in::g}, {"P", in::path}, {"Pinf", in::endless}, {"Pstar", in::star}, {"B", in::b}}};
constexpr std::array<NamedValue<Op>, 4> binder_spellings = {
    {{"forall", Op::forall}, {"exists", Op::exists}, {"count", Op::count}, {"max", Op::max}}};
constexpr std::array<NamedValue<Op>, 13> operator_spellings = {{{"*", Op::times},
                                                                {"+", Op::plus},
                                                                {"-", Op::minus},
                                                                {"==", Op::equal},
                                                                {"!=", Op::unequal},
                                                                {"<", Op::less},
                                                                {"<=", Op::at_most},
                                                                {">", Op::greater},
                                                                {">=", Op::at_least},
                                                                {"and", Op::conjunction},
                                                                {"or", Op::disjunction},
                                                                {"->", Op::implication},
                                                                {"<->", Op::equivalence}}};
constexpr std::array<std::string_view, 4> sort_phrases{"a statement", "a number", "a robot",
                                                       "a vertex"};

bool has_free_i(const Syntax& syntax) {
  if (syntax.kind == Syntax::Kind::binding && syntax.parts[1].text == "i") return false;
  return (syntax.kind == Syntax::Kind::word && syntax.text == "i") ||
         std::ranges::any_of(syntax.parts, has_free_i);
}

bool has_time(const Syntax& syntax) {
  return syntax.text == "time" || std::ranges::any_of(syntax.parts, has_time);
}

template <class... Terms>
std::vector<Term> list_of(Terms&&... terms) {
  std::vector<Term> list;
  (list.push_back(std::forward<Terms>(terms)), ...);
  return list;
}

// Gives each name its meaning, and checks the sorts.
class Resolver {
 public:
  explicit Resolver(const FormulaSource& source) : source_(source) {}

  Term whole(const Syntax& syntax) {
    if (!has_free_i(syntax)) return as(Sort::truth, syntax);
    scope_.push_back({"i", Sort::robot});
    return {.op = Op::forall,
            .parts = list_of(as(Sort::truth, syntax)),
            .text = tidy_formula(syntax.text),
            .name = "i"};
  }

 private:
  using Kind = Syntax::Kind;

  template <class... Args>
  [[noreturn]] void refuse(const Syntax& at, fmt::format_string<Args...> cause,
                           Args&&... args) const {
    source_.refuse(at.text, fmt::format(cause, std::forward<Args>(args)...));
  }

  [[nodiscard]] Term fitting(Sort wanted, Term term, const Syntax& syntax) const {
    const auto numeric = [](Sort sort) { return sort == Sort::number || sort == Sort::robot; };
    if (term.sort == wanted || (numeric(term.sort) && numeric(wanted))) return term;
    refuse(syntax, "expected {}, but {} is {}", sort_phrases.at(static_cast<std::size_t>(wanted)),
           excerpt(term.text), sort_phrases.at(static_cast<std::size_t>(term.sort)));
  }

  Term as(Sort wanted, const Syntax& syntax) { return fitting(wanted, resolve(syntax), syntax); }

  Term resolve(const Syntax& syntax) {
    if (syntax.kind == Kind::brackets) return resolve(syntax.parts.front());
    Term term = resolve_without_text(syntax);
    term.text = tidy_formula(syntax.text);
    return term;
  }

  Term resolve_without_text(const Syntax& syntax) {
    const std::span<const Syntax> parts = syntax.parts;
    switch (syntax.kind) {
      case Kind::number: {
        const double number = parse_real(syntax.text).value_or(1e10);
        if (number > 1e9) refuse(syntax, "a number is at most 1000000000");
        if (number != std::floor(number) && !timed_) {
          refuse(syntax,
                 "only a comparison with time takes a fraction, which would not be exact; multiply "
                 "both sides");
        }
        return {.sort = Sort::number, .number = number};
      }
      case Kind::prefixed:
        if (parts[0].text == "not") {
          return {Op::negation, Sort::truth, list_of(as(Sort::truth, parts[1]))};
        }
        return {Op::minus, Sort::number,
                list_of(Term{.sort = Sort::number}, as(Sort::number, parts[1]))};
      case Kind::chain:
        return chain(parts);
      case Kind::call:
      case Kind::quantified:
        return named(parts.front(), parts.subspan(1));
      case Kind::binding:
        refuse(syntax, "a variable is bound only by forall, exists, count or max");
      default:
        return named(syntax, {});
    }
  }

  Term chain(std::span<const Syntax> parts) {
    if (parts.size() == 1) return resolve(parts.front());
    const auto op_at = [&](std::size_t k) {
      return find_named(operator_spellings, parts[k].text)->value;
    };
    const Op first = op_at(1);
    if (compares(first)) {
      const bool outer = std::exchange(timed_, std::ranges::any_of(parts, has_time));
      Term term = comparison(first, parts);
      timed_ = outer;
      return term;
    }
    if (first == Op::conjunction || first == Op::disjunction) {
      Term term{first};
      for (std::size_t k = 0; k < parts.size(); k += 2) {
        term.parts.push_back(as(Sort::truth, parts[k]));
      }
      return term;
    }
    // The others nest: "->" to the right, and the rest to the left.
    if (++chain_depth_ > limits::formula_nesting) {
      refuse(parts[1], "it is nested deeper than the limit of {}", limits::formula_nesting);
    }
    const std::size_t middle = first == Op::implication ? 1 : parts.size() - 2;
    const Sort sort = computes(first) ? Sort::number : Sort::truth;
    const auto side = [&](std::span<const Syntax> some) {
      Term term = chain(some);
      if (some.size() > 1) {
        term.text = tidy_formula({some.front().text.begin(), some.back().text.end()});
      }
      return fitting(sort, std::move(term), some.front());
    };
    Term left = side(parts.first(middle));
    Term term{op_at(middle), sort, list_of(std::move(left), side(parts.subspan(middle + 1)))};
    --chain_depth_;
    return term;
  }

  Term comparison(Op op, std::span<const Syntax> parts) {
    if (parts.size() > 3) refuse(parts[3], "comparisons do not chain; join them with 'and'");
    Term left = resolve(parts[0]);
    const bool equality = op == Op::equal || op == Op::unequal;
    if (left.sort == Sort::truth && equality) {
      refuse(parts[1], "statements are compared with '<->'");
    }
    const Sort sort = left.sort == Sort::vertex && equality ? Sort::vertex : Sort::number;
    left = fitting(sort, std::move(left), parts[0]);
    return {op, Sort::truth, list_of(std::move(left), as(sort, parts[2]))};
  }

  Term named(const Syntax& name, std::span<const Syntax> arguments) {
    for (std::size_t slot = scope_.size(); slot-- > 0;) {
      if (scope_[slot].name != name.text) continue;
      if (!arguments.empty()) refuse(name, "the variable {} takes no arguments", name.text);
      return {.op = Op::variable, .sort = scope_[slot].value, .slot = slot};
    }
    if (const auto* binder = find_named(binder_spellings, name.text)) {
      if (arguments.empty() || arguments.front().kind != Kind::binding) {
        refuse(name, "write {0}(robot j: ...) or {0}(vertex v: ...)", name.text);
      }
      return bind(binder->value, arguments.front().parts);
    }
    const BuiltinName* builtin = find_named(builtin_names, name.text);
    if (builtin == nullptr) refuse_unknown(name);
    if (arguments.size() != builtin->arguments.size()) refuse(name, "write {}", builtin->usage());
    return builtin->op == Op::before ? before(name, arguments.front()) : apply(*builtin, arguments);
  }

  [[noreturn]] void refuse_unknown(const Syntax& name) const {
    if (find_named(environment_spellings, name.text) != nullptr) {
      refuse(name, "an environment is only a first argument, as in robots({})", name.text);
    }
    if (name.text.size() == 1) {
      refuse(name, "only i may be free; bind {0} with 'forall robot {0}:' or 'forall vertex {0}:'",
             name.text);
    }
    std::vector<std::string> known = names_in(builtin_names);
    for (const auto& binder : binder_spellings) known.emplace_back(binder.name);
    for (const auto& variable : scope_) known.emplace_back(variable.name);
    known.emplace_back("not");
    refuse(name, "there is no name {}{}", excerpt(name.text),
           did_you_mean(name.text, known, "; the names are " + join(known, ", ")));
  }

  Term bind(Op op, const std::vector<Syntax>& binding) {
    const Syntax& variable = binding[1];
    if (find_named(builtin_names, variable.text) != nullptr ||
        find_named(binder_spellings, variable.text) != nullptr ||
        find_named(environment_spellings, variable.text) != nullptr) {
      refuse(variable, "{} has a meaning already; choose another name", excerpt(variable.text));
    }
    if (scope_.size() == limits::binder_nesting) {
      refuse(variable, "more variables at once than the limit of {}", limits::binder_nesting);
    }
    Term term{.op = op,
              .sort = op == Op::count || op == Op::max ? Sort::number : Sort::truth,
              .slot = scope_.size(),
              .bound = binding[0].text == "robot" ? Sort::robot : Sort::vertex,
              .name = std::string(variable.text)};
    scope_.push_back({variable.text, term.bound});
    term.parts.push_back(as(op == Op::max ? Sort::number : Sort::truth, binding[2]));
    scope_.pop_back();
    return term;
  }

  Term before(const Syntax& name, const Syntax& argument) {
    Term inner = resolve(argument);
    if (inner.has(Op::before)) refuse(name, "before looks one event back, so it does not nest");
    const Sort sort = inner.sort;
    return {Op::before, sort, list_of(std::move(inner))};
  }

  [[nodiscard]] unsigned environment(const BuiltinName& builtin, const Syntax& argument) const {
    std::vector<std::string> allowed;
    for (const auto& [name, bit] : environment_spellings) {
      if ((builtin.environments & bit) == 0) continue;
      if (name == argument.text) return bit;
      allowed.emplace_back(name);
    }
    const bool of_the_paper = argument.kind == Kind::call;  // P(n), P(inf)
    const std::string typed = replace_all(tidy_formula(argument.text), "(n)", "");
    refuse(argument, "{} takes an environment ({}){}", builtin.name, join(allowed, ", "),
           of_the_paper && typed == "P" ? "; did you mean 'P'?" : did_you_mean(typed, allowed));
  }

  Term apply(const BuiltinName& builtin, std::span<const Syntax> arguments) {
    Term term{.op = builtin.op, .sort = builtin.sort, .environment = builtin.environments};
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      if (builtin.arguments[k] == 'E') {
        term.environment = environment(builtin, arguments[k]);
        continue;
      }
      Term argument = resolve(arguments[k]);
      if (term.op == Op::slow && term.environment == in::g && argument.sort == Sort::vertex) {
        term.op = Op::slow_vertex;
      }
      term.parts.push_back(fitting(of_vertices(term.op) ? Sort::vertex : Sort::robot,
                                   std::move(argument), arguments[k]));
    }
    return term;
  }

  const FormulaSource& source_;
  std::vector<NamedValue<Sort>> scope_;
  std::size_t chain_depth_ = 0;
  bool timed_ = false;  // Within a comparison that reads the time.
};

}  // namespace

Term parse_term(const FormulaSource& source) {
  Term term = Resolver(source).whole(parse_syntax(source));
  count_premises(term);
  return term;
}

}  // namespace dispersal
