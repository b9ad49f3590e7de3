#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dispersal {

// Without the blanks at both ends, no-break spaces included.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);
std::size_t occurrences(std::string_view text, std::string_view word);

// The whole text as a number.
std::optional<std::uint64_t> parse_whole(std::string_view text);
std::optional<double> parse_real(std::string_view text);

// The number of characters in UTF-8 text.
std::size_t characters(std::string_view text);
// Control characters spelled out, so that a user's text cannot drive the terminal. So are U+FFFE
// and U+FFFF, which XML forbids.
std::string printable(std::string_view text);
// A user's text in quotes, cut to a length that suits a message.
std::string excerpt(std::string_view text);
// Lines of at most `width` characters, broken at spaces.
std::vector<std::string> wrap(std::string_view text, std::size_t width);

// "; did you mean 'check'?" if one of the known words is near, or else `otherwise`.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& known,
                         std::string_view otherwise = "");

std::string with_commas(std::int64_t number);
// "1 vertex", "2 vertices". The plural defaults to an added s.
std::string counted(std::int64_t number, std::string_view one, std::string_view many = {});

std::string escape_html(std::string_view text);
std::string csv_field(std::string_view text);
std::string shell_word(std::string_view text);

// Columns padded to one width. `alignment` has an l or an r for each.
std::string format_table(const std::vector<std::vector<std::string>>& rows,
                         std::string_view alignment);

// The entry of a registry with this name, or null.
template <class Registry>
auto find_named(const Registry& registry, std::string_view name) -> decltype(&*registry.begin()) {
  for (const auto& entry : registry) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

template <class Registry>
std::vector<std::string> names_in(const Registry& registry) {
  std::vector<std::string> names;
  names.reserve(registry.size());
  for (const auto& entry : registry) names.emplace_back(entry.name);
  return names;
}

}  // namespace dispersal
