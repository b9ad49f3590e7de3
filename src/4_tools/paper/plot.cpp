#include "src/4_tools/paper/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

class Axis {
 public:
  Axis(double from, double to, bool logarithmic)
      : from_(from), to_(to), logarithmic_(logarithmic) {}

  void include(double value) {
    low_ = std::min(low_, scaled(value));
    high_ = std::max(high_, scaled(value));
  }

  [[nodiscard]] double pixel(double value) const {
    return from_ + (to_ - from_) * (0.04 + 0.92 * (scaled(value) - low_) / span());
  }

  [[nodiscard]] std::vector<double> round_ticks() const {
    const double decade = std::pow(10, std::floor(std::log10(span() / 4)));
    const double rough = span() / 4 / decade;
    const double gap = decade * (rough >= 5 ? 5 : rough >= 2 ? 2 : 1);
    std::vector<double> ticks;
    const double slack = 0.04 * span();
    for (auto k = std::lround(std::ceil((low_ - slack) / gap));
         static_cast<double>(k) * gap <= high_ + slack; ++k) {
      ticks.push_back(static_cast<double>(k) * gap);
    }
    return ticks;
  }

 private:
  [[nodiscard]] double scaled(double value) const { return logarithmic_ ? std::log(value) : value; }
  [[nodiscard]] double span() const { return std::max(high_ - low_, 1e-9); }

  double from_;
  double to_;
  bool logarithmic_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
};

// Seven colours and four markers, so that no two of 28 series look alike.
std::string colour_of(std::size_t k) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#555555"};
  return colours.at(k % colours.size());
}

std::string marker(std::size_t k, double x, double y) {
  constexpr std::array shapes{"m-4,0a4,4 0 1,0 8,0a4,4 0 1,0 -8,0", "m-3.5,-3.5h7v7h-7z",
                              "m0,-5l4.5,8h-9z", "m0,-5l5,5l-5,5l-5,-5z"};
  return fmt::format(R"(<path d="M{:.1f},{:.1f}{}" fill="{}"/>)", x, y,
                     shapes.at(k % shapes.size()), colour_of(k));
}

std::string stroke(const std::string& path, const std::string& colour, bool dashed = false) {
  return fmt::format(R"(<path d="{}" fill="none" stroke="{}"{}/>)", path, colour,
                     dashed ? R"( stroke-dasharray="6 4")" : "");
}

std::string label(double x, double y, std::string_view anchor, std::string_view text) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
                     escape_html(text));
}

}  // namespace

std::string plot_svg(const Plot& plot) {
  constexpr double left = 70, right = 620, top = 10, bottom = 340;
  Axis x(left, right, plot.log_x);
  Axis y(bottom, top, false);
  for (const Series& series : plot.series) {
    for (const Series::Point& point : series.points) {
      x.include(point.x);
      y.include(point.y - point.margin);
      y.include(point.y + point.margin);
    }
  }
  std::string svg =
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="920" height="390" viewBox="0 0 920 390" font-size="13" font-family="sans-serif">)";
  std::vector<double> x_ticks = plot.log_x ? std::vector<double>() : x.round_ticks();
  for (const Series::Point& point : plot.series.at(0).points) {
    if (plot.log_x) x_ticks.push_back(point.x);
  }
  if (!plot.x_names.empty()) x_ticks.clear();
  for (std::size_t k = 0; k < plot.x_names.size(); ++k) {
    svg += label(x.pixel(static_cast<double>(k)), bottom + 17, "middle", plot.x_names[k]);
  }
  for (const double tick : x_ticks) {
    svg += stroke(fmt::format("M{:.1f},{}V{}", x.pixel(tick), top, bottom), "#e4e4e4");
    svg += label(x.pixel(tick), bottom + 17, "middle", fmt::format("{:.6g}", tick));
  }
  for (const double tick : y.round_ticks()) {
    svg += stroke(fmt::format("M{},{:.1f}H{}", left, y.pixel(tick), right), "#e4e4e4");
    svg += label(left - 6, y.pixel(tick) + 4, "end", fmt::format("{:.6g}", tick));
  }
  svg += stroke(fmt::format("M{},{}V{}H{}", left, top, bottom, right), "black");
  svg += label((left + right) / 2, bottom + 40, "middle", plot.x_label);
  svg += "<g transform=\"rotate(-90)\">" + label(-(top + bottom) / 2, 16, "middle", plot.y_label) +
         "</g>\n";

  for (std::size_t k = 0; k < plot.series.size(); ++k) {
    const Series& series = plot.series[k];
    const bool reference = series.style == Series::Style::reference;
    const double key = top + 14 + 20 * static_cast<double>(k);
    std::string line = fmt::format("M{},{}h28", right + 12, key);
    for (const auto& point : series.points) {
      const double at = x.pixel(point.x);
      line += fmt::format("{}{:.1f},{:.1f}", &point == series.points.data() ? 'M' : 'L', at,
                          y.pixel(point.y));
      if (reference) continue;
      svg += marker(k, at, y.pixel(point.y));
      svg += stroke(fmt::format("M{:.1f},{:.1f}V{:.1f}", at, y.pixel(point.y - point.margin),
                                y.pixel(point.y + point.margin)),
                    colour_of(k));
    }
    if (series.style != Series::Style::points) {
      svg += stroke(line, reference ? "black" : colour_of(k), reference);
    }
    if (!reference) svg += marker(k, right + 26, key);
    svg += label(right + 46, key + 4, "start", series.name) + "\n";
  }
  return svg + "</svg>\n";
}

}  // namespace dispersal
