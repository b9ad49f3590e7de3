#pragma once

#include "src/1_ground/support/line_reader.hpp"

namespace dispersal {

// Splits a trace into its objects where they are not one a line: it is indented, or one JSON array.
class JsonObjectSplitter {
 public:
  // `first` is the line that the input gave last.
  JsonObjectSplitter(LineReader& input, std::string_view first) : input_(input), rest_(first) {}

  // On one line, and padded as LineReader's lines are. Valid until the next call. Text that is no
  // object is returned as it is, for the parser to refuse.
  std::optional<std::string_view> next();
  // Whether the input ended inside the last one.
  [[nodiscard]] bool unterminated() const { return !open_.empty(); }
  // The rest of the next line that has more than brackets and commas.
  std::optional<std::string_view> left();

 private:
  bool scan();

  LineReader& input_;
  std::string_view rest_;  // Of the current line.
  std::string object_;
  std::string open_;  // Its brackets.
  char previous_ = 0;
};

}  // namespace dispersal
