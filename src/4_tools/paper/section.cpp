#include "src/4_tools/paper/section.hpp"

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::string alignment_of(const Section& section) {
  std::string alignment;
  for (const std::string& cell : section.rows.at(1)) {
    alignment += parse_real(cell) || cell.empty() ? 'r' : 'l';
  }
  return alignment;
}

std::string section_html(const Section& section) {
  std::string html = fmt::format("<h2 id=\"{}\">{}</h2>\n", section.id, escape_html(section.title));
  for (const std::string& paragraph : section.paragraphs) {
    html += "<p>" + escape_html(paragraph) + "</p>\n";
  }
  for (const Plot& plot : section.plots) html += plot_svg(plot);
  html += "<table>\n";
  const std::string alignment = alignment_of(section);
  for (const auto& row : section.rows) {
    html += "<tr>";
    for (std::size_t k = 0; k < row.size(); ++k) {
      html += fmt::format("<{0} class=\"{1}\">{2}</{0}>", &row == section.rows.data() ? "th" : "td",
                          alignment.at(k), escape_html(row[k]));
    }
    html += "</tr>\n";
  }
  html += "</table>\n<p>";
  for (const std::string& name : section_files(section.id, section.plots.size())) {
    html += fmt::format("<a href=\"{0}\">{0}</a> ", name);
  }
  return html + "</p>\n";
}

}  // namespace

void add_reference_line(Plot& plot, std::string name, double y) {
  const std::vector<Series::Point>& points = plot.series.front().points;
  plot.series.push_back(
      {std::move(name), {{points.front().x, y}, {points.back().x, y}}, Series::Style::reference});
}

std::vector<std::string> section_files(std::string_view id, std::size_t plots) {
  std::vector<std::string> names{fmt::format("{}.csv", id)};
  for (std::size_t k = 1; k <= plots; ++k) {
    names.push_back(k == 1 ? fmt::format("{}.svg", id) : fmt::format("{}-{}.svg", id, k));
  }
  return names;
}

std::string section_text(const Section& section) {
  std::string text =
      fmt::format("{}\n{}\n", section.title, std::string(characters(section.title), '-'));
  for (const std::string& paragraph : section.paragraphs) {
    text += join(wrap(paragraph, 100), "\n") + "\n\n";
  }
  return text + format_table(section.rows, alignment_of(section)) + "\n";
}

std::string section_csv(const Section& section) {
  std::string csv;
  for (std::vector<std::string> row : section.rows) {
    for (std::string& cell : row) cell = csv_field(cell);
    csv += join(row, ",") + "\n";
  }
  return csv;
}

std::string sections_page(const std::string& preface, const std::vector<Section>& sections) {
  std::string html = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>Dispersal: the paper, measured</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; font-size: 13px; }
th, td { padding: .15rem .6rem; border-bottom: 1px solid #ddd; }
.l { text-align: left; } .r { text-align: right; } svg { max-width: 100%; height: auto; }
</style></head><body>
<h1>The paper, measured</h1>
)";
  html += "<p>" + escape_html(preface) + "</p>\n";
  for (const Section& section : sections) html += section_html(section);
  return html + "</body></html>\n";
}

}  // namespace dispersal
