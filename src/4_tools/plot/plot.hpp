#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace dispersal {

struct Series {
  struct Point {
    double x = 0;
    double y = 0;
    double margin = 0;
  };
  // `bars` run from each x to the next. `upright` is a line across the plot at each x.
  enum class Style : std::uint8_t { joined, points, reference, bars, upright };

  std::string name{};
  std::vector<Point> points{};
  Style style = Style::joined;
  // A reference or an upright is black, or has the colour of the series with this number.
  std::optional<std::size_t> belongs_to{};
};

struct Plot {
  std::string x_label{};
  std::string y_label{};
  bool log_x = false;  // Then the ticks are the first series' own x values.
  std::vector<Series> series{};
  std::string title{};
  std::string subtitle{};
  std::vector<std::string> x_names{};  // If any, the ticks: these names at 0, 1, 2, ...
};

// The number of series that get a colour of their own. Split a plot that has more.
inline constexpr std::size_t plot_colours = 7;

// The first of ..., 0.5, 1, 2, 5, 10, ... that is at least `least`, which is above 0.
double round_step(double least);
std::vector<double> multiples_between(double step, double low, double high);

// A complete SVG file, 960 by at least 540.
std::string plot_svg(const Plot& plot);

}  // namespace dispersal
