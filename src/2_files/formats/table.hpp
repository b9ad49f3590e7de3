#pragma once

#include <functional>

#include "src/2_files/formats/read_context.hpp"

// Delimited text as rows of fields: RFC 4180, and what people and spreadsheets make of it.
namespace dispersal {

struct Row {
  std::int64_t line = 0;
  std::vector<std::string> fields{};  // Trimmed and unquoted, without the empty ones at the end.
  std::size_t width = 0;              // The number of fields, with those empty ones.
  bool truncated = false;             // It had too many fields to keep.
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
  static constexpr std::size_t usual_fields = 20'000;  // No matrix within the limits has more.

  // A space as the delimiter stands for any run of blanks.
  RowReader(const ReadContext& context, char delimiter, std::size_t most_fields = usual_fields)
      : text_(context.text()),
        delimiter_(delimiter),
        any_mark_comments_(context.options().comments.value_or(true)),
        most_fields_(most_fields) {}

  // The next row that is not empty. False at the end.
  bool next(Row& row);

 private:
  void skip_blanks();
  [[nodiscard]] bool at_comment() const;
  void read_row(Row& row);
  std::string read_quoted(Row& row);
  [[nodiscard]] std::size_t delimiter_length() const;
  [[nodiscard]] bool at_field_end() const;

  std::string_view text_;
  char delimiter_;
  bool any_mark_comments_;  // Otherwise "# cats" is a comment, but "#cats" is a name.
  std::size_t most_fields_;
  std::int64_t line_ = 1;
};

// A file whose delimiter is settled.
class Table {
 public:
  Table(const ReadContext& context, char delimiter);

  [[nodiscard]] char delimiter() const { return delimiter_; }
  // The first 200 rows, without comments.
  [[nodiscard]] const std::vector<Row>& top() const { return top_; }
  // Calls visit(row) for each row that is no comment, until it returns false.
  void for_each_row(const std::function<bool(const Row&)>& visit) const;
  // Stops counting at one more than `most`.
  [[nodiscard]] std::size_t count_rows(std::size_t most) const;
  // The row, for a message.
  [[nodiscard]] std::string quote(const Row& row) const;

 private:
  const ReadContext& context_;
  char delimiter_;
  std::vector<Row> top_;
};

// With the delimiter that the options name, or that the file shows. Throws if it has no row.
Table table_of(const ReadContext& context);

using ColumnPair = std::pair<std::size_t, std::size_t>;  // From 0.

// The columns that a header such as "id,Source,Target" names as the ends.
std::optional<ColumnPair> named_ends(const Row& row);

// Pandas renames such a heading when it reads its own file.
inline bool is_blank_heading(std::string_view field) {
  return field.empty() || field == "Unnamed: 0";
}

// A number as people write one, with a decimal point or comma.
std::optional<double> number_in(std::string_view field);
inline bool is_number(std::string_view field) { return number_in(field).has_value(); }

}  // namespace dispersal
