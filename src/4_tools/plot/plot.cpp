#include "src/4_tools/plot/plot.hpp"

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

  // After the last include(): gives a range to an axis that holds one value, or none.
  void widen() {
    if (low_ > high_) low_ = high_ = 0;
    if (span() > 1e-9 * std::abs(high_)) return;
    const double half = std::max(std::abs(high_) / 10, 0.5);
    low_ -= half;
    high_ += half;
  }

  [[nodiscard]] double pixel(double value) const {
    return from_ + (to_ - from_) * (0.04 + 0.92 * (scaled(value) - low_) / span());
  }

  [[nodiscard]] std::vector<double> round_ticks() const {
    const double slack = 0.04 * span();
    return multiples_between(round_step(span() / 8), low_ - slack, high_ + slack);
  }

 private:
  [[nodiscard]] double scaled(double value) const { return logarithmic_ ? std::log(value) : value; }
  [[nodiscard]] double span() const { return high_ - low_; }

  double from_;
  double to_;
  bool logarithmic_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
};

// The frame, on a page of 960 by at least 540. The legend is below it.
namespace frame {
constexpr double left = 110, right = 930, top = 80, bottom = 420;
}

bool is_guide(const Series& series) {
  return series.style == Series::Style::reference || series.style == Series::Style::upright;
}

// Okabe and Ito's colours, which the colour-blind tell apart too.
std::string_view colour_of(std::size_t k) {
  constexpr std::array<std::string_view, plot_colours> colours{
      "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"};
  return colours.at(k % colours.size());
}

std::string svg_path(const std::string& path, std::string_view colour, int width,
                     std::string_view dashes = "none") {
  return fmt::format(
      R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}"/>)", path,
      colour, width, dashes);
}

// Hollow, so that series which coincide both show.
std::string svg_marker(std::size_t k, double x, double y) {
  constexpr std::array<std::string_view, plot_colours> shapes{
      "m-6,0a6,6 0 1,0 12,0a6,6 0 1,0 -12,0",
      "m-6.5,-6.5h13v13h-13z",
      "m0,-8l7,12h-14z",
      "m0,-6l6,6l-6,6l-6,-6z",
      "m0,8l7,-12h-14z",
      "m-7,-7l14,14m0,-14l-14,14",
      "m-8,0h16m-8,-8v16"};
  return svg_path(fmt::format("M{:.1f},{:.1f}{}", x, y, shapes.at(k % shapes.size())), colour_of(k),
                  2);
}

std::string svg_text(double x, double y, std::string_view anchor, std::string_view text,
                     int size = 17) {
  return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" font-size="{}">{}</text>)", x,
                     y, anchor, size, escape_html(printable(text)));
}

// The widest of the usual sans-serif fonts takes about this much.
double estimated_width(std::string_view text, int size) {
  return 0.56 * size * static_cast<double>(characters(text));
}

// Smaller if it would not fit.
std::string svg_heading(double y, std::string_view text, int size) {
  while (size > 1 && estimated_width(text, size) > 920) --size;
  return svg_text(480, y, "middle", text, size);
}

std::string frame_svg(const Plot& plot, const Axis& x, const Axis& y) {
  using frame::left, frame::right, frame::top, frame::bottom;
  std::string svg = svg_heading(34, plot.title, 24) + svg_heading(62, plot.subtitle, 16);
  std::vector<double> x_ticks = plot.log_x ? std::vector<double>() : x.round_ticks();
  if (plot.log_x) {
    for (const Series::Point& point : plot.series.at(0).points) x_ticks.push_back(point.x);
  }
  if (!plot.x_names.empty()) x_ticks.clear();
  for (std::size_t k = 0; k < plot.x_names.size(); ++k) {
    svg += svg_text(x.pixel(static_cast<double>(k)), bottom + 22, "middle", plot.x_names[k],
                    plot.x_names.size() > 10 ? 13 : 17);
  }
  for (const double tick : x_ticks) {
    svg += svg_path(fmt::format("M{:.1f},{}V{}", x.pixel(tick), top, bottom), "#e4e4e4", 1);
    svg += svg_text(x.pixel(tick), bottom + 22, "middle", fmt::format("{:.10g}", tick));
  }
  for (const double tick : y.round_ticks()) {
    svg += svg_path(fmt::format("M{},{:.1f}H{}", left, y.pixel(tick), right), "#e4e4e4", 1);
    svg += svg_text(left - 8, y.pixel(tick) + 6, "end", fmt::format("{:.7g}", tick));
  }
  return svg + svg_path(fmt::format("M{},{}V{}H{}", left, top, bottom, right), "black", 1) +
         svg_text((left + right) / 2, bottom + 48, "middle", plot.x_label) +
         "<g transform=\"rotate(-90)\">" +
         svg_text(-(top + bottom) / 2, 26, "middle", plot.y_label) + "</g>\n";
}

// Series k, with its key at (key_x, key_y). `black` counts the black lines so far.
std::string series_svg(const Series& series, std::size_t k, std::size_t black, const Axis& x,
                       const Axis& y, double key_x, double key_y) {
  using Style = Series::Style;
  std::string path;
  std::string svg = svg_text(key_x + 42, key_y + 6, "start", series.name);
  for (const auto& point : series.points) {
    const double at = x.pixel(point.x);
    if (series.style == Style::upright) {
      path += fmt::format("M{:.1f},{}V{}", at, frame::top, frame::bottom);
    } else if (series.style == Style::bars) {
      path +=
          path.empty() ? fmt::format("M{:.1f},{:.1f}", at, y.pixel(0)) : fmt::format("H{:.1f}", at);
      path += fmt::format("V{:.1f}", y.pixel(point.y));
    } else {
      path += fmt::format("{}{:.1f},{:.1f}", path.empty() ? 'M' : 'L', at, y.pixel(point.y));
    }
    if (series.style != Style::joined && series.style != Style::points) continue;
    svg += svg_marker(k, at, y.pixel(point.y)) +
           svg_path(fmt::format("M{:.1f},{:.1f}m-6,0h12m-6,0V{:.1f}m-6,0h12", at,
                                y.pixel(point.y - point.margin), y.pixel(point.y + point.margin)),
                    colour_of(k), point.margin > 0 ? 1 : 0);
  }
  if (series.style == Style::bars) {
    return svg +
           fmt::format(
               R"(<path d="{0}M{1},{2}v-14h34v14z" fill="{3}" fill-opacity="0.4" stroke="{3}"/>)",
               path, key_x, key_y + 7, colour_of(k));
  }
  path += fmt::format("M{},{}h34", key_x, key_y);
  if (is_guide(series)) {
    constexpr std::array dashes{"9 4", "2 4", "12 4 2 4"};
    return svg + (series.belongs_to ? svg_path(path, colour_of(*series.belongs_to), 2, dashes[0])
                                    : svg_path(path, "black", 2, dashes.at(black % dashes.size())));
  }
  return (series.style == Style::joined ? svg_path(path, colour_of(k), 2) : "") + svg +
         svg_marker(k, key_x + 17, key_y);
}

}  // namespace

double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::vector<double> multiples_between(double step, double low, double high) {
  std::vector<double> multiples;
  for (auto k = std::lround(std::ceil(low / step)); static_cast<double>(k) * step <= high; ++k) {
    multiples.push_back(static_cast<double>(k) * step);
  }
  return multiples;
}

std::string plot_svg(const Plot& plot) {
  Axis x(frame::left, frame::right, plot.log_x);
  Axis y(frame::bottom, frame::top, false);
  for (const Series& series : plot.series) {
    for (const Series::Point& point : series.points) {
      x.include(point.x);
      if (series.style == Series::Style::upright) continue;
      y.include(point.y - point.margin);
      y.include(point.y + point.margin);
    }
  }
  x.widen();
  y.widen();
  std::string svg = frame_svg(plot, x, y);
  double key_x = frame::left;
  double key_y = frame::bottom + 74;
  std::size_t black = 0;
  for (std::size_t k = 0; k < plot.series.size(); ++k) {
    const Series& series = plot.series[k];
    const double width = 42 + estimated_width(series.name, 17);
    if (key_x > frame::left && key_x + width > frame::right) {
      key_x = frame::left;
      key_y += 26;
    }
    svg += series_svg(series, k, black, x, y, key_x, key_y) + "\n";
    black += is_guide(series) && !series.belongs_to ? 1U : 0U;
    key_x += width + 24;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="960" height="{0}" viewBox="0 0 960 {0}" font-family="sans-serif"><rect width="960" height="{0}" fill="white"/>{1}</svg>)"
      "\n",
      std::max(540.0, key_y + 20), svg);
}

}  // namespace dispersal
