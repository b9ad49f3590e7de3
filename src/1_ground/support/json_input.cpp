#include "src/1_ground/support/json_input.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// 0xD800 or 0xDC00 for an escape of that half of a surrogate pair.
unsigned surrogate_at(std::string_view text) {
  unsigned code = 0;
  if (text.size() >= 6 && text.starts_with("\\u")) {
    std::from_chars(&text[2], &text[5] + 1, code, 16);
  }
  return (code & 0xF800U) == 0xD800U ? code & 0xFC00U : 0;
}

// Each of these returns the length of the text that it used.
std::size_t copy_string(std::string_view text, std::string& out) {
  out += '"';
  std::size_t k = 1;
  while (k < text.size() && text[k] != '"') {
    const unsigned half = surrogate_at(text.substr(k));
    const bool pair = half == 0xD800U && surrogate_at(text.substr(k + 6)) == 0xDC00U;
    const std::size_t length = pair ? 12 : half != 0 ? 6 : text[k] == '\\' ? 2 : 1;
    out += half != 0 && !pair ? "\\ufffd" : text.substr(k, length);
    k += length;
  }
  if (k < text.size()) out += '"';
  return std::min(k + 1, text.size());
}

std::size_t copy_bare_word(std::string_view text, std::string& out) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n,:[]{}\"", 1));
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  const bool number = end == word.data() + word.size();
  const bool whole = word.find_first_of(".eE") == std::string_view::npos;
  const bool fits = !whole || parse_whole(word) || std::abs(value) < 0x1p63;
  const char* quote =
      number && (error != std::errc() || !std::isfinite(value) || !fits) ? "\"" : "";
  out.append(quote).append(word).append(quote);
  return word.size();
}

// The byte at which parsing fails, counted from 1. It is past the end if the text ends too early.
std::optional<std::size_t> place_of_fault(std::string_view text) {
  const auto keep_nothing = [](int, auto /*event*/, nlohmann::json&) { return false; };
  try {
    const nlohmann::json nothing = nlohmann::json::parse(text, keep_nothing);
  } catch (const nlohmann::json::parse_error& error) {
    return error.byte;
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

std::string as_strict_json(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    if (std::string_view(" \t\n,:[]{}").find(text[0]) != std::string_view::npos) {
      out += text[0];
      text.remove_prefix(1);
    } else {
      throw_if_interrupted();
      text.remove_prefix(text[0] == '"' ? copy_string(text, out) : copy_bare_word(text, out));
    }
  }
  return out;
}

std::size_t json_list_length(std::string_view text, std::string_view key) {
  std::int64_t depth = 0;
  std::string_view name;  // The latest string of the outermost object.
  std::size_t length = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (c == '"') {
      const std::size_t first = ++k;
      while (k < text.size() && text[k] != '"') k += text[k] == '\\' ? 2U : 1U;
      if (depth == 1) name = text.substr(first, k - first);
    } else if (c == '[' || c == '{') {
      if (++depth == 2 && name == key) {
        if (c == '{') return 0;
        length = trim(text.substr(k + 1)).starts_with(']') ? 0 : 1;
      }
    } else if (c == ']' || c == '}') {
      if (--depth == 1 && name == key) break;
    } else if (c == ',' && depth == 2 && name == key) {
      ++length;
    }
  }
  return length;
}

void refuse_json(std::string_view text, std::string_view file) {
  const auto place = place_of_fault(text);
  if (!place) fail(Where{file}, "not read as JSON: it is malformed");
  const std::string_view before = trim(text.substr(0, *place));
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  std::size_t from = line.size() - std::min<std::size_t>(line.size(), 40);
  from = from == 0 ? 0 : std::min(line.find_first_of(" ,:\"", from), line.size());
  const Where where{file, 1 + std::count(text.data(), before.data() + before.size(), '\n')};
  if (*place > text.size()) fail(where, "not read as JSON: it ends too early");
  fail(where, "not read as JSON: it breaks at the end of {}", excerpt(trim(line.substr(from))));
}

}  // namespace dispersal
