#include "src/4_tools/render/state.hpp"

#include <algorithm>
#include <utility>

#include "src/4_tools/plot/plot.hpp"
#include "src/4_tools/render/descriptions.hpp"

namespace dispersal {
namespace {

constexpr double axis_height = 10;
constexpr double title_height = 12;

void add_depth_axis(Scene& scene, const Columns& columns, double top) {
  const auto step = static_cast<Count>(std::ceil(round_step(16 / columns.pitch)));
  const bool roomy = columns.pitch > 30;
  double free = -HUGE_VAL;
  for (const auto& [depth, x] : columns.x) {
    if (depth < 0 || (depth > 1 && depth % step != 0)) continue;
    std::string text = (depth == 1 && roomy ? "depth " : "") + std::to_string(depth);
    if (depth == 0) text = roomy ? "outside" : "depth 0";
    const double half = width_of(verbatim(text), 7.5) / 2;
    if (x - half < free) continue;
    add_text(scene, verbatim(text), {x, top + 7}, {7.5, colour::grey}, Align::centre);
    free = x + half + 3;
  }
  const double y = top + axis_height;
  add_line(scene, Symbol::none, {{0, y}, {columns.width, y}});
}

void shade_odd_columns(Scene& scene, const Columns& columns, const EnvironmentLayout& row,
                       double top) {
  const double half = columns.pitch / 2;
  const double bottom = top + title_height + row.height;
  for (const auto& [depth, x] : columns.x) {
    if (depth < 0 || depth % 2 == 0) continue;
    const double middle = x + mobile_offset(row.radius).x / 4;
    add_box(scene, colour::band, {{middle - half, top}, {middle + half, bottom}});
  }
}

}  // namespace

StateView view_after_event(const AnnotatedTrace& run, const Coupling& before,
                           const Coupling& after) {
  const Annotation* annotation = run.annotation_at(after.events);
  if (annotation != nullptr && annotation->illegal) {
    const Event& next = run.event(after.events + 1);
    return {after, annotation->witnesses, nullptr, next.robot, next.to};
  }
  return {after, witnesses_in(annotation), after.events > 0 ? &before : nullptr, after.last.robot,
          after.last.act == Act::crash ? after.last.to : std::nullopt};
}

Scene draw_state(const StateLayout& layout, const StateView& view) {
  const Columns& columns = layout.columns;
  Scene scene;
  double top = 0;
  bool has_axis = false;
  for (const unsigned bit : single_bits(layout.shown)) {
    EnvironmentLayout row = layout.of(bit, view.now);
    auto [drawn, has_all_witnesses] = draw_environment(row, view, bit);
    if (!has_all_witnesses) {
      row.height += 10;
      add_text(drawn, verbatim("Some of those in question are not drawn."), {0, row.height - 3},
               label_style);
    }
    if (row.in_columns && !std::exchange(has_axis, true)) {
      add_depth_axis(scene, columns, top);
      top += axis_height;
    }
    if (row.in_columns && columns.pitch >= 8) shade_odd_columns(scene, columns, row, top);
    Scene title;
    add_text(title, notation(describe_census(view.now, bit, view.witnesses.first)), {}, {8});
    for (Element& element : title) element.environment = bit;
    add_shifted(scene, std::move(title), {0, top + 9.5});
    add_shifted(scene, std::move(drawn), {0, top + title_height});
    top += title_height + row.height + (row.in_columns ? 0 : 4);
    if (bit == in::b) {  // A dashed line across the edge whose crossings B_t counts.
      const double x = columns.x.at(1) - std::min(columns.pitch, 40.0) / 2;
      add_line(scene, Symbol::none, {{x, top - row.height + 2}, {x, top}});
      scene.back().paint = {"", "black", 0.6, 2};
    }
  }
  return scene;
}

}  // namespace dispersal
