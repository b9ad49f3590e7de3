#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Delimited text as rows of fields: RFC 4180, and what people and spreadsheets make of it.
namespace dispersal {

struct Row {
  std::int64_t line = 0;
  std::vector<std::string> fields{};  // Trimmed and unquoted, without the empty ones at the end.
  bool comment = false;
  bool quoted = false;  // Some field was.
  bool broken_quote = false;

  [[nodiscard]] std::string_view field(std::size_t k) const {
    return k < fields.size() ? std::string_view(fields[k]) : std::string_view();
  }
};

// As a delimiter, this stands for an arrow or dash between names: "a -> b", "a--b", "a to b".
inline constexpr char arrows = '\x01';

class RowReader {
 public:
  // A space as the delimiter stands for any run of blanks.
  RowReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  // The next row that is not empty. False at the end.
  bool next(Row& row);

 private:
  void skip_blanks();
  void read_row(Row& row);
  std::string read_quoted(Row& row);
  [[nodiscard]] std::size_t delimiter_length() const;
  [[nodiscard]] bool at_field_end() const;

  std::string_view text_;
  char delimiter_;
  std::int64_t line_ = 1;
};

// As people write one, with a decimal point or comma.
bool is_number(std::string_view field);

}  // namespace dispersal
