#include "src/2_files/formats/table.hpp"

#include <algorithm>

#include "src/1_ground/support/text.hpp"

namespace dispersal {

void RowReader::skip_blanks() {
  while (true) {
    if (text_.starts_with(' ') || (text_.starts_with('\t') && delimiter_ != '\t')) {
      text_.remove_prefix(1);
    } else if (text_.starts_with("\u00a0")) {
      text_.remove_prefix(2);
    } else {
      return;
    }
  }
}

// Of the delimiter that the text starts with, or 0.
std::size_t RowReader::delimiter_length() const {
  if (delimiter_ != arrows) return text_.starts_with(delimiter_) ? 1 : 0;
  for (const std::string_view arrow : {"<-->", "<->", "-->", "->", "<--", "<-", "--", "=>",
                                       "\u2192", "\u2194", "\u2013", "\u2014", " - ", " to "}) {
    if (text_.starts_with(arrow)) return arrow.size();
  }
  return 0;
}

bool RowReader::at_field_end() const {
  if (text_.empty() || text_[0] == '\n' || delimiter_length() > 0) return true;
  return delimiter_ == ' ' && (text_[0] == '\t' || text_.starts_with("\u00a0"));
}

std::string RowReader::read_quoted(Row& row) {
  std::string field;
  do {
    const std::size_t close = std::min(text_.find('"', 1), text_.size());
    row.broken_quote = row.broken_quote || close == text_.size();
    field.append(text_.substr(1, close - 1)).push_back('"');
    text_.remove_prefix(std::min(close + 1, text_.size()));
  } while (text_.starts_with('"'));
  field.pop_back();
  line_ += std::count(field.begin(), field.end(), '\n');
  row.quoted = true;
  while (!at_field_end() && (text_[0] == ' ' || text_[0] == '\t')) text_.remove_prefix(1);
  row.broken_quote =
      row.broken_quote || !(at_field_end() || (delimiter_ == arrows && text_[0] == ';'));
  return field;
}

void RowReader::read_row(Row& row) {
  skip_blanks();
  row.line = line_;
  row.fields.clear();
  row.quoted = row.broken_quote = false;
  row.comment = text_.starts_with('#') || text_.starts_with('%') || text_.starts_with("//");
  constexpr std::size_t most_fields = 10'000;  // No later column can matter.
  while (!text_.empty() && text_[0] != '\n' && row.fields.size() < most_fields) {
    // After the two ends, a remark or NetworkX's attributes may take the rest of the line.
    const bool remark = text_.starts_with('#') || text_.starts_with('{') || text_.starts_with("//");
    if (delimiter_ == ' ' && row.fields.size() >= 2 && remark) break;
    std::string field = text_.starts_with('"') && !row.comment ? read_quoted(row) : "";
    const char* const start = text_.data();
    while (!at_field_end()) text_.remove_prefix(1);
    std::string_view bare(start, static_cast<std::size_t>(text_.data() - start));
    const std::size_t hash = row.fields.empty() ? std::string_view::npos : bare.find(" # ");
    field += bare.substr(0, hash);
    row.fields.emplace_back(trim(field));
    if (hash != std::string_view::npos) break;
    text_.remove_prefix(delimiter_length());
    skip_blanks();
  }
  text_.remove_prefix(std::min(text_.find('\n'), text_.size() - 1) + 1);
  ++line_;
  while (!row.fields.empty() && row.fields.back().empty()) row.fields.pop_back();
  if (delimiter_ == arrows && !row.fields.empty() && row.fields.back().ends_with(';')) {
    row.fields.back() =
        std::string(trim(row.fields.back().substr(0, row.fields.back().size() - 1)));
  }
}

bool RowReader::next(Row& row) {
  while (!text_.empty()) {
    read_row(row);
    if (!row.fields.empty() || row.broken_quote) return true;
  }
  return false;
}

bool is_number(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  return parse_real(field) || (std::count(field.begin(), field.end(), ',') == 1 &&
                               parse_real(replace_all(std::string(field), ",", ".")));
}

}  // namespace dispersal
