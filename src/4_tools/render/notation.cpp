#include "src/4_tools/render/notation.hpp"

#include <algorithm>
#include <array>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

bool in_word(unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 0x80; }

std::string_view first_word(std::string_view text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), in_word)};
}

std::string_view first_number(std::string_view text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

class NotationReader {
 public:
  NotationReader(std::string_view text, const Labels& labels) : rest_(text), labels_(labels) {}

  RichText read() {
    while (!rest_.empty()) {
      if (!named_vertex() && !environment(Script::normal) && !relation() && !word()) copy(1);
    }
    return std::move(spans_);
  }

 private:
  void add(std::string_view text, Face face = Face::roman, Script script = Script::normal) {
    if (spans_.empty() || spans_.back().face != face || spans_.back().script != script) {
      spans_.push_back({"", face, script});
    }
    spans_.back().text += printable(text);
  }

  void copy(std::size_t size, Face face = Face::roman, Script script = Script::normal) {
    add(rest_.substr(0, size), face, script);
    rest_.remove_prefix(size);
  }

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  bool named_vertex() {
    if (!rest_.starts_with("vertex ")) return false;
    const auto v = parse_whole(first_number(rest_.substr(7)));
    if (!v || *v >= labels_.names.size()) return false;
    const std::string phrase = vertex_phrase(labels_, static_cast<Vertex>(*v));
    if (!take(phrase)) return false;
    add(phrase);
    return true;
  }

  bool environment(Script script) {
    const bool finite = take("P(n)");
    const bool star = !finite && take("P*(inf)");
    if (!finite && !star && !take("P(inf)")) return false;
    add("\U0001D4AB", Face::italic, script);
    add(star ? "*(" : "(", Face::roman, script);
    add(finite ? "n" : "∞", finite ? Face::italic : Face::roman, script);
    add(")", Face::roman, script);
    return true;
  }

  bool relation() {
    constexpr std::array<Spelling, 8> signs{{{"<->", "↔"},
                                             {"->", "→"},
                                             {"<=", "≤"},
                                             {">=", "≥"},
                                             {"!=", "≠"},
                                             {"==", "="},
                                             {" - ", " − "},
                                             {" * ", " · "}}};
    return std::any_of(signs.begin(), signs.end(), [&](const Spelling& sign) {
      if (!take(sign.first)) return false;
      add(sign.second);
      return true;
    });
  }

  bool word() {
    if (const std::string_view number = first_number(rest_); !number.empty()) {
      copy(number.size());  // The n of 2n is a word of its own.
      return true;
    }
    const std::string_view whole = first_word(rest_);
    if (whole.empty()) return false;
    if (whole.size() < 2 || whole[1] != '_') {
      const bool possessive = !spans_.empty() && spans_.back().text.ends_with('\'') && whole == "s";
      const bool letter = whole.size() == 1 && whole != "a" && whole != "A" && !possessive;
      copy(whole.size(), letter || whole == "ct" ? Face::italic : Face::roman);
      return true;
    }
    copy(1, Face::italic);
    take("_");
    if (take("-")) add("−", Face::roman, Script::sub);
    const std::string_view index = first_word(rest_);
    const bool variable = index.size() == 1 && first_number(index).empty();
    copy(index.size(), variable ? Face::italic : Face::roman, Script::sub);
    if (take("^") && !environment(Script::super)) {
      copy(first_word(rest_).size(), Face::italic, Script::super);
    }
    return true;
  }

  std::string_view rest_;
  const Labels& labels_;
  RichText spans_;
};

std::optional<std::string_view> environment_called(std::string_view word) {
  constexpr std::array<Spelling, 5> names{
      {{"G", "G"}, {"P", "P(n)"}, {"Pinf", "P(inf)"}, {"Pstar", "P*(inf)"}, {"B", "B"}}};
  for (const auto& [typed, set] : names) {
    if (word == typed) return set;
  }
  return std::nullopt;
}

// "A_i^G" for the arguments "G, i", unless the second is a vertex or more than a name.
std::optional<std::string> robot_copy(std::string_view arguments, std::string_view formula) {
  const std::vector<std::string_view> parts = split(arguments, ',');
  if (parts.size() != 2) return std::nullopt;
  const auto environment = environment_called(trim(parts[0]));
  const std::string_view robot = trim(parts[1]);
  const bool vertex = formula.find(fmt::format("vertex {}", robot)) != std::string_view::npos;
  if (!environment || robot.empty() || first_word(robot) != robot || vertex) return std::nullopt;
  return fmt::format("A_{}^{}", robot, *environment);
}

}  // namespace

RichText operator+(RichText first, const RichText& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

RichText verbatim(std::string_view text, Face face) { return {{printable(text), face}}; }

RichText notation(std::string_view text, const Labels& labels) {
  return NotationReader(text, labels).read();
}

std::string formula_notation(std::string_view text, std::string_view formula) {
  std::string result;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, std::max<std::size_t>(first_word(text).size(), 1));
    text.remove_prefix(word.size());
    const std::size_t close = text.starts_with('(') ? text.find(')') : std::string_view::npos;
    const auto copy = close == std::string_view::npos
                          ? std::nullopt
                          : robot_copy(text.substr(1, close - 1), formula);
    if (copy) {
      result += fmt::format("{}({})", word == "depth" ? "d" : word, *copy);
      text.remove_prefix(close + 1);
    } else if (result.ends_with("for ") && text.starts_with(" = A_")) {
      result += fmt::format("A_{}", word);
    } else {
      result += word == "\n" || word == "\t" ? " " : environment_called(word).value_or(word);
    }
  }
  return result;
}

std::string plain_text_of(const RichText& spans) {
  std::string text;
  Script script = Script::normal;
  for (const Span& span : spans) {
    if (span.script != script && span.script != Script::normal) {
      text += span.script == Script::sub ? '_' : '^';
    }
    script = span.script;
    text += replace_all(span.text, "\U0001D4AB", "P");
  }
  return text;
}

std::string html_of(const RichText& spans) {
  constexpr std::array faces{"", "i", "b"};
  constexpr std::array scripts{"", "sub", "sup"};
  std::string html;
  for (const Span& span : spans) {
    std::string text = escape_html(span.text);
    for (const std::string_view tag : {faces.at(static_cast<std::size_t>(span.face)),
                                       scripts.at(static_cast<std::size_t>(span.script))}) {
      if (!tag.empty()) text = fmt::format("<{0}>{1}</{0}>", tag, text);
    }
    html += text;
  }
  return html;
}

}  // namespace dispersal
