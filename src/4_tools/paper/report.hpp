#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/4_tools/paper/plot.hpp"

namespace dispersal {

// One experiment. The terminal, the CSV file and the page all show this same table.
struct Section {
  std::string id{};  // Names its CSV file.
  std::string title{};
  std::vector<std::string> paragraphs{};
  std::vector<std::vector<std::string>> rows{};  // The first holds the headings.
  std::optional<Plot> plot{};
};

std::string section_text(const Section& section);
std::string section_csv(const Section& section);
std::string report_page(const std::string& preface, const std::vector<Section>& sections);

}  // namespace dispersal
