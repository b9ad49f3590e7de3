#pragma once

#include <array>

#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/term.hpp"

// The words of the language.
namespace dispersal {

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

inline constexpr unsigned all_but_b = in::all & ~in::b;

inline constexpr auto builtin_names = std::to_array<BuiltinName>({
    {"outside", Op::outside, Sort::truth, "Ei", all_but_b},
    {"inside", Op::inside, Sort::truth, "Ei", all_but_b},
    {"mobile", Op::mobile, Sort::truth, "Ei", all_but_b},
    {"settled", Op::settled, Sort::truth, "Ei", all_but_b},
    {"slow", Op::slow, Sort::truth, "Ei", all_but_b},
    {"can_move", Op::can_move, Sort::truth, "Ei", all_but_b},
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
    {"ancestor", Op::ancestor, Sort::truth, "uv", in::g},
    {"parent", Op::parent, Sort::vertex, "v", in::g},
    {"degree", Op::degree, Sort::number, "v", in::g},
    {"distance", Op::distance, Sort::number, "v", in::g},
    {"n", Op::n, Sort::number},
    {"robots", Op::robots, Sort::number, "E", all_but_b},
    {"passed", Op::passed, Sort::number, "E", all_but_b},
    {"covered", Op::covered, Sort::truth, "E", all_but_b},
    {"all_slow", Op::all_slow, Sort::truth, "E", all_but_b},
    {"ever_slow", Op::ever_slow, Sort::truth, "E", in::g | in::path},
    {"crashes", Op::crashes, Sort::number},
    {"crossed", Op::crossed, Sort::number, "", in::b},
    {"time", Op::time, Sort::number},
    {"before", Op::before, Sort::truth, "X"},
});

template <class Value>
struct NamedValue {
  std::string_view name;
  Value value;
};

inline constexpr auto environment_spellings = std::to_array<NamedValue<unsigned>>(
    {{"G", in::g}, {"P", in::path}, {"Pinf", in::endless}, {"Pstar", in::star}, {"B", in::b}});

inline constexpr auto binder_spellings = std::to_array<NamedValue<Op>>({
    {"forall", Op::forall},
    {"exists", Op::exists},
    {"count", Op::count},
    {"sum", Op::sum},
    {"min", Op::min},
    {"max", Op::max},
});

inline constexpr auto operator_spellings = std::to_array<NamedValue<Op>>({
    {"*", Op::times},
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
    {"<->", Op::equivalence},
});

}  // namespace dispersal
