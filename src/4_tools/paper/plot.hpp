#pragma once

#include <string>
#include <vector>

namespace dispersal {

struct Series {
  struct Point {
    double x = 0;
    double y = 0;
    double margin = 0;
  };
  enum class Style : std::uint8_t { joined, points, reference };

  std::string name{};
  std::vector<Point> points{};
  Style style = Style::joined;
};

struct Plot {
  std::string x_label{};
  std::string y_label{};
  bool log_x = false;  // Then the ticks are the first series' own x values.
  std::vector<Series> series{};
  std::vector<std::string> x_names{};  // If any, the ticks: these names at 0, 1, 2, ...
};

std::string plot_svg(const Plot& plot);

}  // namespace dispersal
