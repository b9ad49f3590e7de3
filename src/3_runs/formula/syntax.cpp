#include "src/3_runs/formula/syntax.hpp"

#include <algorithm>
#include <array>
#include <tao/pegtl.hpp>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/advice.hpp"

namespace dispersal {
namespace {
namespace grammar {

using namespace tao::pegtl;

struct SyntaxError {
  const char* at;
  std::string_view expected;  // Empty if the formula is nested too deeply.
};

template <class Rule>
struct Required : sor<Rule, tao::pegtl::raise<Rule>> {};
struct Blanks : star<sor<space, utf8::one<0xA0>, seq<one<'#'>, until<eolf>>>> {};
template <class Rule>
struct Token : seq<Rule, Blanks> {};

// A rule that leaves a node in the tree.
using Kind = Syntax::Kind;
template <Kind NodeKind, class... Rules>
struct Node : seq<Rules...> {
  static constexpr Kind kind = NodeKind;
};
template <class Rule>
using Word = Node<Kind::word, Rule>;

struct Formula;
struct Negation;
struct Factor;

using And = sor<TAO_PEGTL_KEYWORD("and"), utf8::one<U'\u2227'>>;
using Or = sor<TAO_PEGTL_KEYWORD("or"), utf8::one<U'\u2228'>>;
using Not = sor<TAO_PEGTL_KEYWORD("not"), utf8::one<U'\u00ac'>>;
struct Quantifier : sor<TAO_PEGTL_KEYWORD("forall"), TAO_PEGTL_KEYWORD("exists"),
                        utf8::one<U'\u2200', U'\u2203'>> {};
struct SortName : sor<seq<opt<Token<TAO_PEGTL_KEYWORD("crashed")>>, TAO_PEGTL_KEYWORD("robot")>,
                      TAO_PEGTL_KEYWORD("vertex")> {};
struct Name : seq<not_at<sor<And, Or, Not, Quantifier>>, identifier> {};

struct Variable : Token<Word<Name>> {
  static constexpr auto expected = "a variable's name";
};
struct Colon : Token<one<':'>> {
  static constexpr auto expected = "':'";
};
struct Open : Token<one<'('>> {};
struct Close : one<')'> {
  static constexpr auto expected = "')'";
};
struct End : eof {
  static constexpr auto expected = "an operator, or the end";
};

struct Filter : seq<Token<TAO_PEGTL_KEYWORD("where")>, Required<Formula>> {};
struct Binding : Node<Kind::binding, Token<Word<SortName>>, Required<Variable>, opt<Filter>,
                      Required<Colon>, Required<Formula>> {
  static constexpr auto expected = "'robot' or 'vertex', as in 'forall robot j:'";
};
struct Number : Node<Kind::number, plus<digit>, opt<one<'.'>, plus<digit>>> {};
struct Arguments : seq<Required<Formula>, star<Token<one<','>>, Required<Formula>>> {};
struct Call
    : Node<Kind::call, Token<Word<Name>>, opt<Open, sor<Binding, Arguments>, Required<Close>>> {};
struct Brackets : Node<Kind::brackets, Open, Required<Formula>, Required<Close>> {};
struct Quantified : Node<Kind::quantified, Token<Word<Quantifier>>, Required<Binding>> {};
struct Minus : seq<one<'-'>, not_at<one<'>'>>> {};

template <class Operator, class Operand>
struct Prefixed : Node<Kind::prefixed, Token<Word<Operator>>, Required<Operand>> {};
template <class Operator, class Operand>
struct Chain : Node<Kind::chain, Operand, star<Token<Word<Operator>>, Required<Operand>>> {};

struct Relation : sor<string<'=', '='>, string<'!', '='>, string<'<', '='>, string<'>', '='>,
                      seq<one<'<'>, not_at<string<'-', '>'>>>, one<'>'>,
                      utf8::one<U'\u2264', U'\u2265', U'\u2260'>> {};

struct Factor : sor<Token<sor<Number, Brackets, Call>>, Quantified, Prefixed<Minus, Factor>> {};
using Sum = Chain<sor<one<'+'>, Minus>, Chain<one<'*'>, Factor>>;
struct Negation : sor<Prefixed<Not, Negation>, Chain<Relation, Sum>> {};
using Implication =
    Chain<sor<string<'-', '>'>, utf8::one<U'\u2192'>>, Chain<Or, Chain<And, Negation>>>;
struct Formula : seq<Chain<sor<string<'<', '-', '>'>, utf8::one<U'\u2194'>>, Implication>> {};

struct Equals : Token<one<'='>> {
  static constexpr auto expected = "'=', as in 'let done(E, j) = slow(E, j) or settled(E, j)'";
};
struct Semicolon : Token<one<';'>> {
  static constexpr auto expected = "an operator, or ';' and then the formula";
};
struct Parameters : seq<Open, Required<Variable>, star<Token<one<','>>, Required<Variable>>,
                        Token<Required<Close>>> {};
struct Definition : Node<Kind::definition, Token<TAO_PEGTL_KEYWORD("let")>, Required<Variable>,
                         opt<Parameters>, Required<Equals>, Required<Formula>> {};
struct Sometimes : Token<Word<TAO_PEGTL_KEYWORD("sometimes")>> {};
struct Whole : seq<Blanks, star<Definition, Required<Semicolon>>, opt<Sometimes>, Required<Formula>,
                   Required<End>> {};
struct LoneDefinition : seq<Blanks, Required<Definition>, Required<End>> {};

struct Tree {
  std::vector<Syntax> open{1};
  std::size_t depth = 0;
};

template <class Rule>
constexpr bool nests = std::is_same_v<Rule, Factor> || std::is_same_v<Rule, Negation>;

// Builds the tree while the rules match, and stops a recursion that goes too deep.
template <class Rule>
struct Control : normal<Rule> {
  template <class Input>
  static void start(const Input& input, Tree& tree) {
    if (nests<Rule> && ++tree.depth > 2 * limits::formula_nesting) {
      throw SyntaxError{input.current(), ""};
    }
    if constexpr (requires { Rule::kind; }) {
      tree.open.push_back({Rule::kind, {input.current(), input.current()}});
    }
  }

  template <class Input>
  static void success(const Input& input, Tree& tree) {
    tree.depth -= nests<Rule> ? 1 : 0;
    if constexpr (requires { Rule::kind; }) {
      Syntax node = std::move(tree.open.back());
      tree.open.pop_back();
      node.text = {node.text.data(), input.current()};
      const bool alone =
          node.parts.size() == 1 && (node.kind == Kind::chain || node.kind == Kind::call);
      tree.open.back().parts.push_back(std::move(alone ? node.parts.front() : node));
    }
  }

  template <class Input>
  static void failure(const Input& /*input*/, Tree& tree) {
    tree.depth -= nests<Rule> ? 1 : 0;
    if constexpr (requires { Rule::kind; }) tree.open.pop_back();
  }

  template <class Input>
  [[noreturn]] static void raise(const Input& input, Tree& /*tree*/) {
    if constexpr (requires { Rule::expected; }) throw SyntaxError{input.current(), Rule::expected};
    throw SyntaxError{input.current(), "a name, a number or '('"};
  }
};

}  // namespace grammar

template <class Rule>
std::vector<Syntax> parse_as(const FormulaSource& source) {
  const std::string_view text = source.text.substr(source.start);
  if (text.size() > limits::formula_bytes) {
    fail(source.where, "the formula is longer than the limit of {} bytes",
         with_commas(limits::formula_bytes));
  }
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(text.data(), text.size(), "");
  grammar::Tree tree;
  try {
    tao::pegtl::parse<Rule, tao::pegtl::nothing, grammar::Control>(input, tree);
  } catch (const grammar::SyntaxError& error) {
    const std::string_view rest(error.at, text.data() + text.size());
    if (error.expected.empty()) {
      source.refuse(
          rest, fmt::format("it is nested deeper than the limit of {}", limits::formula_nesting));
    }
    source.refuse(rest, fmt::format("expected {}{}", error.expected,
                                    rest.empty() ? ", but the formula ends"
                                                 : advice_at({text.data(), error.at}, rest)));
  }
  return std::move(tree.open.front().parts);
}

std::string in_plain_spelling(std::string line) {
  constexpr auto symbols =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00a0", " "},
                                                                    {"\u2264", "<="},
                                                                    {"\u2265", ">="},
                                                                    {"\u2260", "!="},
                                                                    {"\u2192", "->"},
                                                                    {"\u2194", "<->"},
                                                                    {"\u2227", " and "},
                                                                    {"\u2228", " or "},
                                                                    {"(\u00ac", "(not "},
                                                                    {"\u00ac", " not "},
                                                                    {"(\u2200", "(forall "},
                                                                    {"\u2200", " forall "},
                                                                    {"(\u2203", "(exists "},
                                                                    {"\u2203", " exists "}});
  if (characters(line) == line.size()) return line;
  for (const auto& [symbol, plain] : symbols) line = replace_all(std::move(line), symbol, plain);
  return line;
}

}  // namespace

void FormulaSource::refuse(std::string_view at, std::string_view cause) const {
  const std::size_t end = text.find_last_not_of(" \t\n") + 1;
  const std::size_t offset = std::min(static_cast<std::size_t>(at.data() - text.data()), end);
  const std::string_view before = text.substr(0, offset);
  const std::size_t line = before.rfind('\n') + 1;
  const Where place{where.file,
                    where.line == 0 ? 0 : where.line + std::ranges::count(before, '\n')};
  const auto shown = [](std::string_view part) {
    return printable(replace_all(std::string(part), "\t", " "));
  };
  // Of a long line, the part around the place.
  const std::size_t first = std::max(line, offset - std::min<std::size_t>(offset, 70));
  const std::string left = shown(before.substr(first));
  const std::string_view right =
      text.substr(offset, std::min<std::size_t>(text.find('\n', offset) - offset, 70));
  fail(place, "column {}: {}\n  {}{}\n  {}^", characters(before.substr(line)) + 1, cause, left,
       shown(right), std::string(characters(left), ' '));
}

FormulaSyntax parse_syntax(const FormulaSource& source) {
  std::vector<Syntax> parts = parse_as<grammar::Whole>(source);
  Syntax formula = std::move(parts.back());
  parts.pop_back();
  const bool sometimes = !parts.empty() && parts.back().kind == Syntax::Kind::word;
  if (sometimes) parts.pop_back();
  return {std::move(parts), sometimes, std::move(formula)};
}

Syntax parse_definition(const FormulaSource& source) {
  return parse_as<grammar::LoneDefinition>(source).front();
}

std::string tidy_formula(std::string_view text) {
  std::string tidy;
  for (const std::string_view line : split(text, '\n')) {
    for (const char c : in_plain_spelling(std::string(line.substr(0, line.find('#')))) + ' ') {
      const bool blank = c == ' ' || (c >= '\t' && c <= '\r');
      if (!blank || !tidy.ends_with(' ')) tidy += blank ? ' ' : c;
    }
  }
  return std::string(trim(tidy));
}

}  // namespace dispersal
