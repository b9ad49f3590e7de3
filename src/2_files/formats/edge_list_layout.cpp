// Which rows of an edge list are titles or a header.
#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/edge_list.hpp"

namespace dispersal {
namespace {

constexpr std::size_t most_titles = 12;

// What the rows below a row say about it.
struct RowsBelow {
  bool any = false;
  bool recurs = false;  // One of its ends is an end below.
  bool first_recurs = false;
  bool words_over_numbers = false;  // It has a word where every row below has a number.
  bool other_width = true;          // No row below has as many fields.
  bool short_names = true;          // All ends, its own too, are at most two characters.
  bool numbers_only = true;         // All ends below are.
};

RowsBelow rows_below(const Row& row, const Table& table, const EndColumns& columns) {
  RowsBelow found;
  const std::array own = {columns.end(row, 0), columns.end(row, 1)};
  std::vector<std::optional<bool>> numeric(row.fields.size());
  table.for_each_row([&](const Row& below) {
    if (below.line < row.line) return true;
    const std::array ends = {columns.end(below, 0), columns.end(below, 1)};
    found.short_names = found.short_names && ends[0].size() <= 2 && ends[1].size() <= 2;
    if (below.fields == row.fields) return true;
    found.any = true;
    found.other_width = found.other_width && below.fields.size() != row.fields.size();
    for (const std::string& end : ends) {
      found.numbers_only = found.numbers_only && is_number(end);
      found.first_recurs = found.first_recurs || (!end.empty() && end == own[0]);
      found.recurs = found.recurs || (!end.empty() && (end == own[0] || end == own[1]));
    }
    for (std::size_t k = 0; k < std::min(numeric.size(), below.fields.size()); ++k) {
      numeric[k] = numeric[k].value_or(true) && is_number(below.fields[k]);
    }
    return !found.first_recurs;
  });
  for (std::size_t k = 0; k < numeric.size(); ++k) {
    found.words_over_numbers |= numeric[k].value_or(false) && !is_number(row.fields[k]);
  }
  return found;
}

enum class RowKind : std::uint8_t { edge, heading, either };

RowKind classify_row(const Row& row, const Table& table, const EndColumns& columns) {
  const bool lone = row.fields.size() == 1 && columns.end(row, 1).empty();
  const bool as_pandas_numbers = row.field(0) == "0" && row.field(1) == "1";
  if (is_number(columns.end(row, 0)) && is_number(columns.end(row, 1)) && !as_pandas_numbers) {
    return RowKind::edge;
  }
  if (lone && is_number(row.field(0))) return RowKind::either;  // A count, or half an edge.
  if (lone && table.delimiter() == arrows) return RowKind::heading;
  const RowsBelow below = rows_below(row, table, columns);
  if (below.any && as_pandas_numbers && below.other_width && row.width < table.top().back().width) {
    return RowKind::either;
  }
  if (!below.any || below.first_recurs || (below.recurs && as_pandas_numbers)) return RowKind::edge;
  if (lone) return RowKind::heading;
  if (below.recurs) return below.numbers_only ? RowKind::either : RowKind::edge;  // "Graph 1"
  if (below.words_over_numbers) return RowKind::heading;
  if (below.other_width && row.fields.size() > 2 && !is_number(row.fields.back())) {
    return RowKind::heading;
  }
  return below.short_names && !(as_pandas_numbers && !below.numbers_only) ? RowKind::edge
                                                                          : RowKind::either;
}

std::optional<ColumnPair> find_headings(const Row& row, std::string_view wanted) {
  const auto headings = split(wanted, ',');
  const auto place = [&](std::string_view heading) {
    const auto same = [&](const std::string& field) {
      return folded(field) == folded(std::string(trim(heading)));
    };
    auto found = std::ranges::find(row.fields, trim(heading));
    if (found == row.fields.end()) found = std::ranges::find_if(row.fields, same);
    return static_cast<std::size_t>(found - row.fields.begin());
  };
  const ColumnPair pair{place(headings.front()), place(headings.back())};
  const bool found =
      std::max(pair.first, pair.second) < row.fields.size() && pair.first != pair.second;
  return headings.size() == 2 && found ? std::optional(pair) : std::nullopt;
}

// The two columns of "weight,a,b" that are left.
std::optional<ColumnPair> all_but_attributes(const Row& row, const Row& below, std::size_t shift) {
  constexpr std::string_view attributes =
      " weight cost distance dist length capacity count score value time timestamp date year km "
      "miles minutes ";
  std::vector<std::size_t> others;
  bool any = false;
  for (std::size_t k = is_blank_heading(row.field(0)) ? 1 : 0; k < row.fields.size(); ++k) {
    const bool attribute =
        attributes.find(" " + lower_case(row.fields[k]) + " ") != std::string_view::npos &&
        below.field(k + shift).find_first_of("0123456789-.") == 0;
    if (!attribute) others.push_back(k);
    any = any || attribute;
  }
  const bool left = any && others.size() == 2 && lower_case(row.fields[others[0]]) != "id";
  return left ? std::optional(ColumnPair{others[0], others[1]}) : std::nullopt;
}

}  // namespace

std::optional<EdgeListLayout> named_layout(const ReadContext& context, const Table& table) {
  const std::vector<Row>& rows = table.top();
  const std::optional<std::string>& asked = context.options().columns;
  const bool by_heading = asked && !EndColumns::parse(*asked);
  for (std::size_t k = 0; k < std::min(rows.size(), most_titles); ++k) {
    const Row& row = rows[k];
    const Row& below = rows[std::min(k + 1, rows.size() - 1)];
    if (!by_heading && (context.options().header == false || is_number(row.field(0)))) break;
    if (below.fields.size() == 1 && row.field(0).starts_with('<')) continue;  // TNTP's metadata.
    auto ends = by_heading ? find_headings(row, *asked) : named_ends(row);
    // A column of row numbers has an empty heading, or in R no heading, so that the header is one
    // field short. R quotes both; without quotes, the extra column may be a weight.
    const bool one_short =
        row.width + 1 == below.width && parse_whole(below.field(0)) && row.width > 1;
    const std::size_t shift = one_short && row.quoted && below.quoted ? 1 : 0;
    const bool indexed =
        k == 0 &&
        (shift > 0 || (row.width > 2 && is_blank_heading(row.field(0)) && !below.field(0).empty()));
    if (ends && by_heading && one_short && shift == 0) {
      fail(context.at(row.line),
           "the header has one column fewer than the rows; give --columns as numbers");
    }
    // The headings are not certain if they are "start" and "end", which may be times, or "V1" and
    // "V2", which R gives to any table, or if two other columns come first.
    const std::string first = ends ? lower_case(row.fields[ends->first]) : "";
    if (!ends && !by_heading) ends = all_but_attributes(row, below, shift);
    const bool certain = ends && first != "start" && first != "v1" && (shift > 0 || !one_short) &&
                         (std::min(ends->first, ends->second) < 2 || first.empty());
    if (!ends && !by_heading && indexed) ends = {1 - shift, 2 - shift};
    if (!ends) continue;
    const EndColumns columns{{ends->first + shift, ends->second + shift}};
    const auto is_edge = [&](const Row& above) {
      return rows_below(above, table, {}).first_recurs;
    };
    if (!by_heading && !indexed &&
        (rows_below(row, table, columns).recurs ||
         std::any_of(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(k), is_edge))) {
      break;  // "start end" can be an edge.
    }
    return EdgeListLayout{columns, certain || by_heading, k + 1, row.fields,
                          one_short ? below.width : row.width};
  }
  if (!by_heading) return std::nullopt;
  fail(context.at(rows[0].line),
       "--columns takes two headings, or two numbers from 1, not {}; the first row is {}",
       excerpt(*asked), table.quote(rows[0]));
}

EdgeListLayout find_layout(ReadContext& context, const Table& table) {
  const std::vector<Row>& rows = table.top();
  const std::optional<bool> said = context.options().header;
  const std::optional<EdgeListLayout> named = named_layout(context, table);
  EdgeListLayout layout = named.value_or(EdgeListLayout{});
  layout.certain |= line_starting(context.text(), {"% sym", "% asym", "% bip"}) == 1;  // KONECT
  if (const auto numbered = EndColumns::parse(context.options().columns.value_or(""))) {
    layout.columns = *numbered;
    layout.certain = true;
  } else if (std::ranges::all_of(rows, [](const Row& row) { return row.fields.size() < 2; })) {
    fail(context.at(rows[0].line),
         "{} is no edge, and no format fits; if a character separates two vertices there, name it "
         "with --delimiter",
         excerpt(rows[0].field(0)));
  }
  for (std::size_t& k = layout.headings;
       !named && said != false && k < std::min(rows.size(), most_titles); ++k) {
    const RowKind kind = classify_row(rows[k], table, layout.columns);
    if (kind == RowKind::either && !said) {
      throw AmbiguousInput{rows[k].line,
                           table.quote(rows[k]) + " could be a header or an edge",
                           {{{.header = false}}, {{.header = true}}}};
    }
    if (kind == RowKind::heading || (kind == RowKind::either && rows[k].fields.size() == 1)) {
      continue;
    }
    if (said && (kind == RowKind::either || k == 0)) ++k;
    break;
  }
  if (layout.headings == rows.size()) {
    fail(context.at(rows.back().line), "no edge follows the header");
  }
  for (std::size_t k = 0; k + (named ? 1 : 0) < layout.headings; ++k) {
    context.note(rows[k].line, "skipped the heading " + excerpt(join(rows[k].fields, " ")));
    if (!named && k + 1 == layout.headings && rows[k].fields.size() >= rows[k + 1].fields.size()) {
      layout.width = rows[k].width;
      if (!is_number(rows[k].field(0))) layout.header = rows[k].fields;
    }
  }
  return layout;
}

}  // namespace dispersal
