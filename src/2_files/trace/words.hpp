#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "dispersal/trace.hpp"
#include "spec/legality.hpp"

// The model's values as traces, flags and messages spell them.
namespace dispersal {

// In the order of their enumerations.
inline constexpr std::array<std::string_view, 4> act_words{"stay", "move", "settle", "crash"};
inline constexpr std::array<std::string_view, 2> clock_words{"async", "sync"};
inline constexpr std::array<std::string_view, 2> entry_words{"ordered", "first-come"};
inline constexpr std::array<std::string_view, 2> variant_words{"standard", "idle-crash"};
inline constexpr std::array<std::string_view, 3> rule_words{"paper", "any", "empty-first"};

template <class Enum, std::size_t N>
std::string_view word_for(Enum value, const std::array<std::string_view, N>& words) {
  return words.at(static_cast<std::size_t>(value));
}

template <class Enum, std::size_t N>
std::optional<Enum> from_word(std::string_view word, const std::array<std::string_view, N>& words) {
  for (std::size_t k = 0; k < N; ++k) {
    if (words[k] == word) return static_cast<Enum>(k);
  }
  return std::nullopt;
}

inline constexpr std::string_view advice_on_rounding =
    "Keep times in doubles, and print them with 17 digits";
inline constexpr std::string_view advice_on_stays =
    "a vertex turns slow only when its mobile robot stays after all its children are slow, so the "
    "trace needs those stays";

// "A_3", and with several sources "A_3 of source 1".
std::string robot_name(RobotId robot, RobotId queues);

// "vertex 4", with its name or cell in brackets if it has one.
std::string vertex_phrase(const Labels& labels, Vertex v);

// "A_3 moves to vertex 4"
std::string describe_event(const Header& header, const Event& event);

// What the event did, and what the rule allowed in the state before it.
std::string describe_refusal(const Header& header, const Coupling& state, const Event& event,
                             Refusal refusal);

}  // namespace dispersal
