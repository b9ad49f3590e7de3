#include "src/2_files/formats/table.hpp"

#include <algorithm>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// Of text in brackets or quotes, such as the name "(0, 1)", whose delimiters separate nothing. 1 if
// it is not closed soon.
std::size_t enclosed_length(std::string_view text) {
  const char close = text[0] == '(' ? ')' : text[0] == '{' ? '}' : '"';
  const std::size_t most = std::min<std::size_t>(text.size(), close == ')' ? 200 : 2000);
  for (std::size_t k = 1, depth = 1; k < most && text[k] != '\n' && text[k] != '\t'; ++k) {
    if (text[k] == close && --depth == 0) return k + 1;
    if (text[k] == text[0]) ++depth;
  }
  return 1;
}

bool is_data(const Row& row) { return !row.comment && !row.field(0).starts_with("sep="); }

}  // namespace

void RowReader::skip_blanks() {
  while (text_.starts_with(' ') || text_.starts_with("\u00a0") ||
         (text_.starts_with('\t') && delimiter_ != '\t')) {
    text_.remove_prefix(text_.starts_with("\u00a0") ? 2 : 1);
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
  line_ += std::ranges::count(field, '\n');
  row.quoted = true;
  while (!at_field_end() && (text_[0] == ' ' || text_[0] == '\t')) text_.remove_prefix(1);
  row.broken_quote =
      row.broken_quote || !(at_field_end() || (delimiter_ == arrows && text_[0] == ';'));
  return field;
}

bool RowReader::at_comment() const {
  if (!text_.starts_with('#') && !text_.starts_with('%') && !text_.starts_with("//")) return false;
  return any_mark_comments_ || text_.substr(1, 1).find_first_of(" \t\n#%/") == 0;
}

void RowReader::read_row(Row& row) {
  skip_blanks();
  row.line = line_;
  row.fields.clear();
  row.width = 0;
  row.quoted = row.broken_quote = row.truncated = false;
  row.comment = at_comment();
  while (!text_.empty() && text_[0] != '\n' &&
         !(row.truncated = row.fields.size() == most_fields_)) {
    // After the two ends, a remark or NetworkX's attributes may take the rest of the line.
    const bool remark = text_.starts_with('#') || text_.starts_with('{') || text_.starts_with("//");
    if (delimiter_ == ' ' && row.fields.size() >= 2 && remark) break;
    std::string field = text_.starts_with('"') && !row.comment ? read_quoted(row) : "";
    const char* const start = text_.data();
    while (!at_field_end()) {
      const bool opens =
          (text_[0] == '(' || text_[0] == '"' || (text_[0] == '{' && row.fields.size() >= 2)) &&
          (text_.data() == start || *(text_.data() - 1) == ' ');
      text_.remove_prefix(opens ? enclosed_length(text_) : 1);
    }
    std::string_view bare(start, static_cast<std::size_t>(text_.data() - start));
    const std::size_t hash = row.fields.empty() ? std::string_view::npos : bare.find(" # ");
    field += bare.substr(0, hash);
    row.fields.emplace_back(trim(field));
    row.width = row.fields.size() + (delimiter_ != ' ' && delimiter_length() > 0 ? 1 : 0);
    if (hash != std::string_view::npos) break;
    text_.remove_prefix(delimiter_length());
    skip_blanks();
  }
  text_.remove_prefix(std::min(text_.find('\n'), text_.size() - 1) + 1);
  ++line_;
  while (!row.fields.empty() && row.fields.back().empty()) row.fields.pop_back();
  if (delimiter_ == arrows && !row.fields.empty() && row.fields.back().ends_with(';')) {
    std::string& last = row.fields.back();
    last = std::string(trim(last.substr(0, last.size() - 1)));
  }
}

bool RowReader::next(Row& row) {
  while (!text_.empty()) {
    throw_if_interrupted();
    read_row(row);
    if (!row.fields.empty() || row.broken_quote) return true;
  }
  return false;
}

Table::Table(const ReadContext& context, char delimiter)
    : context_(context), delimiter_(delimiter) {
  RowReader reader(context, delimiter);
  for (Row row; top_.size() < 200 && reader.next(row);) {
    if (is_data(row)) top_.push_back(row);
  }
}

void Table::for_each_row(const std::function<bool(const Row&)>& visit) const {
  RowReader reader(context_, delimiter_, limits::vertices + 1);
  for (Row row; reader.next(row);) {
    if (row.truncated) {
      fail(context_.at(row.line), "more columns than the limit of {}",
           with_commas(limits::vertices));
    }
    if (is_data(row) && !visit(row)) return;
  }
}

std::size_t Table::count_rows(std::size_t most) const {
  std::size_t rows = 0;
  for_each_row([&](const Row& /*row*/) { return ++rows <= most; });
  return rows;
}

std::string Table::quote(const Row& row) const {
  return excerpt(join(row.fields, delimiter_ == arrows ? " -- " : std::string(1, delimiter_)));
}

std::optional<double> number_in(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  if (const auto number = parse_real(field)) return number;
  if (std::ranges::count(field, ',') != 1) return std::nullopt;
  return parse_real(replace_all(std::string(field), ",", "."));
}

}  // namespace dispersal
