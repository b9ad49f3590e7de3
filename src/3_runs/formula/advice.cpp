#include "src/3_runs/formula/advice.hpp"

#include <array>
#include <bit>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

using Advice = std::pair<std::string_view, std::string_view>;

constexpr auto other_words = std::to_array<Advice>({
    {"eventually",
     "a run need not get anywhere, so say by when, as in 'time >= 10 * n -> F' or "
     "'all_slow(P) -> F', or ask whether it can happen with 'sometimes F'"},
    {"always", "every formula must be true at every event, so leave the word out"},
    {"sometimes", "'sometimes' stands only at the very start of a formula"},
    {"abs", "for abs(X) <= K, write 'X <= K and -X <= K'"},
    {"round",
     "in rounds, 'time' is the number of the round. Nothing else needs rounding, since all other "
     "numbers are whole"},
});

constexpr auto other_symbols = std::to_array<Advice>({
    {"=>", "->"},
    {"=", "=="},
    {"&", "and"},
    {"|", "or"},
    {"!", "not"},
    {"implies", "->"},
    {"\u21d2", "->"},
    {"\u21d4", "<->"},
    {"\u2212", "-"},
    {"\u00d7", "*"},
});

std::string name_of_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto ones = static_cast<std::size_t>(std::countl_one(lead));
  if (ones == 1 || ones > std::min<std::size_t>(4, text.size())) {
    return fmt::format("the byte 0x{:02X}", lead);
  }
  unsigned code = lead & (0x7FU >> ones);
  for (std::size_t k = 1; k < ones; ++k) {
    code = code << 6U | (static_cast<unsigned char>(text[k]) & 0x3FU);
  }
  return fmt::format("the character {} (U+{:04X})",
                     excerpt(text.substr(0, std::max<std::size_t>(ones, 1))), code);
}

}  // namespace

std::string advice_on_word(std::string_view word) {
  for (const auto& [typed, advice] : other_words) {
    if (word == typed) return fmt::format("; {}", advice);
  }
  return "";
}

std::string advice_at(std::string_view before, std::string_view rest) {
  before = trim(before);
  std::string advice = advice_on_word(before.substr(before.find_last_of(" (:\t\n") + 1));
  if (!advice.empty()) return advice;
  if (rest.starts_with('/')) {
    return "; a division would not be exact, so multiply both sides: for X <= n / 2, write "
           "'2 * X <= n'";
  }
  const auto first = static_cast<unsigned char>(rest.front());
  const bool stray = first >= 0x80 || (std::isalnum(first) == 0 &&
                                       std::string_view("_(),:;<>=!+-*.").find(rest.front()) ==
                                           std::string_view::npos);
  std::string named = stray ? "; " + name_of_character(rest) + " means nothing here" : "";
  for (const auto& [typed, meant] : other_symbols) {
    if (rest.starts_with(typed)) return fmt::format("{}; did you mean '{}'?", named, meant);
  }
  if (stray) return named;
  return did_you_mean(rest.substr(0, rest.find_first_of(" (:\n")),
                      {"and", "or", "robot", "vertex", "where"});
}

}  // namespace dispersal
