#include "src/3_runs/formula/term.hpp"

#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/advice.hpp"
#include "src/3_runs/formula/names.hpp"
#include "src/3_runs/formula/premises.hpp"

namespace dispersal {
namespace {

constexpr std::array<std::string_view, 4> sort_phrases{"a statement", "a number", "a robot",
                                                       "a vertex"};

template <class... Terms>
std::vector<Term> list_of(Terms&&... terms) {
  std::vector<Term> list;
  (list.push_back(std::forward<Terms>(terms)), ...);
  return list;
}

// What the names mean at one place: in the formula, or in the body of a definition.
struct Scope {
  // A variable, or a parameter, which stands for its argument as written.
  struct Entry {
    std::string_view name;
    Sort sort = Sort::robot;
    std::size_t slot = 0;
    const Syntax* argument = nullptr;
  };
  const FormulaSource& source;
  std::span<const Definition> definitions;
  std::vector<Entry> entries{};
  Scope* caller = nullptr;  // Where the arguments were written,
  bool earlier = false;     // and whether that is within `before`.

  [[nodiscard]] const Entry* find(std::string_view name) const {
    const auto found = std::find_if(entries.rbegin(), entries.rend(),
                                    [&](const Entry& entry) { return entry.name == name; });
    return found == entries.rend() ? nullptr : &*found;
  }
  // What a parameter stands for, or null.
  [[nodiscard]] const Syntax* argument_for(const Syntax& syntax) const {
    const Entry* entry = syntax.kind == Syntax::Kind::word ? find(syntax.text) : nullptr;
    return entry == nullptr ? nullptr : entry->argument;
  }
};

// Gives each name its meaning, writes out the definitions, and checks the sorts.
class Resolver {
 public:
  Resolver(const FormulaSource& source, const Definitions& definitions)
      : top_{source, definitions}, used_(definitions.size()) {}

  Term statement(const Syntax& syntax, bool negated) {
    const bool free_i = has_free_i(syntax, top_.definitions);
    if (free_i) top_.entries.push_back({"i", Sort::robot, slots_++});
    Term term = as(Sort::truth, syntax);
    const std::string text = (negated ? "sometimes " : "") + tidy_formula(syntax.text);
    if (negated) term = {Op::negation, Sort::truth, list_of(std::move(term)), text};
    if (free_i) {
      return {.op = Op::forall, .parts = list_of(std::move(term)), .text = text, .name = "i"};
    }
    return term;
  }

  Term expression(const Syntax& syntax) {
    top_.entries.push_back({"i", Sort::robot, slots_++});
    return {.op = Op::max, .parts = list_of(resolve(syntax)), .text = tidy_formula(syntax.text)};
  }

  [[nodiscard]] const std::vector<bool>& used() const { return used_; }

 private:
  using Kind = Syntax::Kind;

  template <class... Args>
  [[noreturn]] void refuse(const Syntax& at, fmt::format_string<Args...> cause,
                           Args&&... args) const {
    scope_->source.refuse(at.text, fmt::format(cause, std::forward<Args>(args)...));
  }

  template <class Work>
  auto within(Scope& scope, const Work& work) {
    Scope* const outer = std::exchange(scope_, &scope);
    auto result = work();
    scope_ = outer;
    return result;
  }

  // With the arguments in place of the parameters.
  std::string text_of(const Syntax& syntax) {
    std::string text;
    if (const Syntax* argument = scope_->argument_for(syntax)) {
      text = within(*scope_->caller, [&] { return text_of(*argument); });
      if (argument->kind == Kind::chain) text = "(" + text + ")";
    } else if (scope_->caller == nullptr) {
      text = syntax.text;
    } else {
      const char* done = syntax.text.data();
      for (const Syntax& part : syntax.parts) {
        text.append(done, part.text.data()).append(text_of(part));
        done = part.text.data() + part.text.size();
      }
      text.append(done, syntax.text.data() + syntax.text.size());
    }
    if ((written_ += text.size()) > limits::written_out_bytes) {
      refuse(syntax, "with its definitions written out, the formula is longer than the limit");
    }
    return text;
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
    if (++depth_ > 8 * limits::formula_nesting) {
      refuse(syntax, "its definitions are nested deeper than the limit");
    }
    Term term = resolve_without_text(syntax);
    term.text = tidy_formula(text_of(syntax));
    --depth_;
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
        if (parts[0].text != "-") {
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
        refuse(syntax, "a variable is bound only by forall, exists, count, sum, min or max");
      default:
        return named(syntax, {});
    }
  }

  Term chain(std::span<const Syntax> parts) {
    if (parts.size() == 1) return resolve(parts.front());
    const auto op_at = [&](std::size_t k) {
      return find_named(operator_spellings, tidy_formula(parts[k].text))->value;
    };
    const Op first = op_at(1);
    if (compares(first)) {
      const bool outer =
          std::exchange(timed_, has_word(parts[0], "time") || has_word(parts[2], "time"));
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
        const std::string_view text(some.front().text.begin(), some.back().text.end());
        term.text = tidy_formula(text_of({Kind::chain, text, {some.begin(), some.end()}}));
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
    const Scope::Entry* entry = scope_->find(name.text);
    if (entry != nullptr && arguments.empty()) {
      const Syntax* argument = entry->argument;
      if (argument == nullptr) {
        return {.op = Op::variable, .sort = entry->sort, .slot = entry->slot};
      }
      const bool moved_back = earlier_ && !scope_->earlier;
      return within(*scope_->caller, [&] { return given(*argument, moved_back); });
    }
    if (const Definition* definition = definition_named(scope_->definitions, name.text)) {
      return written_out(*definition, name, arguments);
    }
    if (const auto* binder = find_named(binder_spellings, tidy_formula(name.text))) {
      if (arguments.empty() || arguments.front().kind != Kind::binding) {
        refuse(name, "write {0}(robot j: ...) or {0}(vertex v: ...)", name.text);
      }
      return bind(binder->value, arguments.front().parts);
    }
    const BuiltinName* builtin = find_named(builtin_names, name.text);
    if (builtin == nullptr && entry != nullptr) {
      refuse(name, "the variable {} takes no arguments", name.text);
    }
    if (builtin == nullptr) refuse_unknown(name);
    if (arguments.size() != builtin->arguments.size()) refuse(name, "write {}", builtin->usage());
    return builtin->op == Op::before ? before(name, arguments.front()) : apply(*builtin, arguments);
  }

  Term written_out(const Definition& definition, const Syntax& name,
                   std::span<const Syntax> arguments) {
    const std::vector<Syntax>& parts = definition.syntax.parts;
    if (arguments.size() + 2 != parts.size()) {
      refuse(name, "{} takes {}", name.text, counted(std::ssize(parts) - 2, "argument"));
    }
    // It sees only the definitions above it.
    const auto number = static_cast<std::size_t>(&definition - top_.definitions.data());
    used_[number] = true;
    Scope body{definition.source, top_.definitions.first(number), {}, scope_, earlier_};
    const Syntax own_i{Kind::word, "i"};
    if (definition.reads_i) body.entries.push_back({.name = "i", .argument = &own_i});
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      check_argument(arguments[k]);
      body.entries.push_back({.name = parts[k + 1].text, .argument = &arguments[k]});
    }
    return within(body, [&] { return resolve(parts.back()); });
  }

  // Nothing at the place of an argument shows that the body reads it before the event.
  Term given(const Syntax& argument, bool moved_back) {
    Term term = resolve(argument);
    const auto changes = [](const Term& part) {
      return part.environment != 0 || binds(part.op) || part.op == Op::time ||
             part.op == Op::crashes;
    };
    if (moved_back && term.find(changes) != nullptr) {
      refuse(argument,
             "the definition would read {} before the event; if you mean its value now, pass a "
             "variable, as with 'forall vertex v where v == at(G, i):'",
             excerpt(term.text));
    }
    return term;
  }

  // The body may never use it.
  void check_argument(const Syntax& argument) {
    if (scope_->argument_for(argument) != nullptr ||
        find_named(environment_spellings, argument.text) != nullptr) {
      return;
    }
    const bool outer = std::exchange(timed_, true);
    if (resolve(argument).sort == Sort::truth) {
      refuse(argument, "an argument is an environment, a robot, a vertex or a number");
    }
    timed_ = outer;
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
    for (const Scope::Entry& entry : scope_->entries) known.emplace_back(entry.name);
    for (const Definition& definition : scope_->definitions) known.emplace_back(definition.name());
    known.emplace_back("not");
    const std::string advice = advice_on_word(name.text);
    refuse(name, "there is no name {}{}", excerpt(name.text),
           !advice.empty()
               ? advice
               : did_you_mean(name.text, known, "; the names are " + join(known, ", ")));
  }

  Term bind(Op op, const std::vector<Syntax>& binding) {
    const Syntax& variable = binding[1];
    if (is_reserved(variable.text) || scope_->argument_for(variable) != nullptr ||
        definition_named(scope_->definitions, variable.text) != nullptr) {
      refuse(variable, "{} has a meaning already; choose another name", excerpt(variable.text));
    }
    if (slots_ == limits::binder_nesting) {
      refuse(variable, "more variables at once than the limit of {}", limits::binder_nesting);
    }
    Term term{.op = op,
              .sort = op >= Op::count ? Sort::number : Sort::truth,
              .slot = slots_++,
              .bound = binding[0].text == "vertex" ? Sort::vertex : Sort::robot,
              .name = std::string(variable.text),
              .of_crashed = binding[0].text.starts_with("crashed")};
    scope_->entries.push_back({variable.text, term.bound, term.slot});
    term.parts.push_back(as(op > Op::count ? Sort::number : Sort::truth, binding.back()));
    if (binding.size() > 3) add_filter(as(Sort::truth, binding[2]), term);
    scope_->entries.pop_back();
    --slots_;
    return term;
  }

  // Where the body is a statement, logic can say the same.
  static void add_filter(Term filter, Term& binder) {
    if (binder.op > Op::count) return binder.parts.push_back(std::move(filter));
    Term& body = binder.parts.front();
    const bool all = binder.op == Op::forall;
    std::string text = fmt::format("({}) {} ({})", filter.text, all ? "->" : "and", body.text);
    body = {all ? Op::implication : Op::conjunction, Sort::truth,
            list_of(std::move(filter), std::move(body)), std::move(text)};
  }

  Term before(const Syntax& name, const Syntax& argument) {
    const bool outer = std::exchange(earlier_, true);
    Term inner = resolve(argument);
    earlier_ = outer;
    if (inner.has(Op::before)) refuse(name, "before looks one event back, so it does not nest");
    const Sort sort = inner.sort;
    return {Op::before, sort, list_of(std::move(inner))};
  }

  unsigned environment(const BuiltinName& builtin, const Syntax& argument) {
    if (const Syntax* given = argument.text == "i" ? nullptr : scope_->argument_for(argument)) {
      return within(*scope_->caller, [&] { return environment(builtin, *given); });
    }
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
      if (term.environment == in::g && argument.sort == Sort::vertex) {
        if (term.op == Op::slow) term.op = Op::slow_vertex;
        if (term.op == Op::depth) term.op = Op::vertex_depth;
      }
      term.parts.push_back(fitting(of_vertices(term.op) ? Sort::vertex : Sort::robot,
                                   std::move(argument), arguments[k]));
    }
    return term;
  }

  Scope top_;
  Scope* scope_ = &top_;
  std::vector<bool> used_;  // Of the definitions.
  std::size_t slots_ = 0;
  std::size_t depth_ = 0;
  std::size_t written_ = 0;
  std::size_t chain_depth_ = 0;
  bool earlier_ = false;  // Within `before`.
  bool timed_ = false;    // Within a comparison that reads the time.
};

}  // namespace

ParsedFormula parse_formula(const FormulaSource& source, Definitions definitions) {
  const FormulaSyntax syntax = parse_syntax(source);
  for (const Syntax& own : syntax.definitions) add_definition(source, own, definitions);
  Resolver resolver(source, definitions);
  ParsedFormula parsed{resolver.statement(syntax.formula, syntax.sometimes), syntax.sometimes};
  count_premises(parsed.term);
  for (std::size_t k = 0; k < definitions.size(); ++k) {
    if (resolver.used()[k]) parsed.text += tidy_formula(definitions[k].syntax.text) + "; ";
  }
  parsed.text += parsed.term.text;
  if (parsed.text.size() > limits::formula_bytes) {
    fail(source.where, "with its definitions, the formula is longer than the limit of {} bytes",
         with_commas(limits::formula_bytes));
  }
  return parsed;
}

Term parse_expression(const FormulaSource& source) {
  const FormulaSyntax syntax = parse_syntax(source);
  if (syntax.sometimes) source.refuse(source.text, "'sometimes' has no value at one event");
  Definitions definitions;
  for (const Syntax& own : syntax.definitions) add_definition(source, own, definitions);
  return Resolver(source, definitions).expression(syntax.formula);
}

}  // namespace dispersal
