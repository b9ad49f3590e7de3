// NIST's exchange format: a banner, the size, and then entries by coordinates or column by column.
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/matrix.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

class MarketFile {
 public:
  explicit MarketFile(ReadContext& context) : context_(context) {
    if (!looks_like_matrix_market(context.text())) return;
    const std::string_view text = trim(context.text());
    const std::string banner =
        lower_case(text.substr(0, std::min<std::size_t>(text.find('\n'), 200)));
    const auto says = [&](std::string_view word) { return banner.find(word) != std::string::npos; };
    dense_ = says("array");
    triangle_ = says("symmetric") || says("hermitian");
    skew_ = says("skew");
  }

  Matrix read() {
    Where where = context_.at(0);
    for_each_line(context_.text(), [&](std::string_view line, std::int64_t number) {
      const auto words = words_of(line);
      if (words.empty() || words[0].starts_with('%') || words[0].starts_with('#')) return true;
      where = context_.at(number);
      matrix_.rows == 0 ? read_size(line, words, where) : read_entry(line, words, where);
      return true;
    });
    if (matrix_.rows == 0) fail(where, "the line with the matrix's size is missing");
    if (seen_ < stated_) fail(where, "the matrix ends after {} of its {} entries", seen_, stated_);
    if (zeros_ > 0) {
      context_.note(0, "left out " + counted(zeros_, "entry that is 0", "entries that are 0"));
    }
    return std::move(matrix_);
  }

 private:
  using Words = std::vector<std::string_view>;

  void read_size(std::string_view line, const Words& words, Where where) {
    const std::uint64_t n = parse_whole(words[0]).value_or(0);
    matrix_.columns = words.size() > 1 ? parse_whole(words[1]).value_or(0) : 0;
    const auto count = parse_whole(words.back());
    if (words.size() != (dense_ ? 2 : 3) || n == 0 || matrix_.columns == 0 || !count ||
        (triangle_ && n != matrix_.columns)) {
      fail(where, "expected the numbers of rows{}, not {}; for a list of edges say --format edges",
           dense_ ? " and columns" : ", columns and entries", excerpt(line));
    }
    check_vertex_limit(where, std::max(n, matrix_.columns));
    if (!dense_) check_edge_limit(where, *count / 2);
    matrix_.rows = n;
    stated_ = !dense_ ? *count : !triangle_ ? n * matrix_.columns : n * (skew_ ? n - 1 : n + 1) / 2;
    row_ = skew_ ? 1 : 0;
  }

  void read_entry(std::string_view line, const Words& words, Where where) {
    if (++seen_ > stated_) fail(where, "more entries than the {} that it states", stated_);
    if (!dense_) {
      row_ = parse_whole(words[0]).value_or(0) - 1;
      column_ = (words.size() > 1 ? parse_whole(words[1]).value_or(0) : 0) - 1;
    }
    const auto values =
        words.begin() + (dense_ ? 0 : std::min<std::ptrdiff_t>(2, std::ssize(words)));
    if (row_ >= matrix_.rows || column_ >= matrix_.columns ||
        !std::all_of(values, words.end(), matrix_entry)) {
      fail(where, "{} is no entry of a matrix of {} by {}, counted from 1", excerpt(line),
           matrix_.rows, matrix_.columns);
    }
    if (values == words.end() ||
        std::any_of(values, words.end(), [](auto word) { return matrix_entry(word) != 0; })) {
      matrix_.add(row_, column_, where);
      if (triangle_ && row_ != column_) matrix_.add(column_, row_, where);
    } else if (!dense_) {
      ++zeros_;
    }
    if (dense_ && ++row_ == matrix_.rows) {
      ++column_;
      row_ = triangle_ ? column_ + (skew_ ? 1 : 0) : 0;
    }
  }

  ReadContext& context_;
  Matrix matrix_{.first_number = 1};
  bool dense_ = false;
  bool triangle_ = false;
  bool skew_ = false;
  std::uint64_t stated_ = 0;
  std::uint64_t seen_ = 0;
  std::uint64_t row_ = 0;
  std::uint64_t column_ = 0;
  std::int64_t zeros_ = 0;
};

}  // namespace

bool looks_like_matrix_market(std::string_view text) {
  const std::string start = lower_case(trim(text.substr(0, 100)));
  return start.starts_with('%') && start.find("matrixmarket") < 4;
}

Matrix matrix_market_in(ReadContext& context) { return MarketFile(context).read(); }

void read_matrix_market(ReadContext& context) { add_adjacency(context, matrix_market_in(context)); }

}  // namespace dispersal
