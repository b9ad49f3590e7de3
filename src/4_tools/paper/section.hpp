#pragma once

#include <string>
#include <vector>

#include "src/4_tools/plot/plot.hpp"

namespace dispersal {

// What one experiment found. The terminal, the CSV file and the page all show this same table.
struct Section {
  std::string id{};  // Names its files.
  std::string title{};
  std::vector<std::string> paragraphs{};
  std::vector<std::vector<std::string>> rows{};  // The first holds the headings.
  std::vector<Plot> plots{};
};

// A line at height y, as wide as the plot's first series.
void add_reference_line(Plot& plot, std::string name, double y);

// The CSV file, then one for each plot.
std::vector<std::string> section_files(std::string_view id, std::size_t plots);

std::string section_text(const Section& section);
std::string section_csv(const Section& section);
std::string sections_page(const std::string& preface, const std::vector<Section>& sections);

}  // namespace dispersal
