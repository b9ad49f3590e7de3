#include "src/4_tools/render/picture.hpp"

#include <algorithm>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/legend.hpp"
#include "src/4_tools/render/space_time.hpp"
#include "src/4_tools/render/state.hpp"

namespace dispersal {
namespace {

constexpr double gutter = 20;  // Between panels that stand side by side.

struct PicturePanel {
  Scene heading{};
  Scene content{};
};

std::set<Part> default_parts(Count event, bool with_before) {
  std::set<Part> parts{Part::caption, Part::after, Part::legend};
  if (event > 1) parts.insert(Part::diagram);
  if (with_before) parts.insert(Part::before);
  return parts;
}

// A term such as at(G, i) has its value after the event, so it names nothing before it.
Witnesses as_named_before(Witnesses witnesses) {
  for (auto& [v, names] : witnesses.vertices) {
    std::erase_if(names, [](const std::string& name) {
      return name.ends_with(')') && !name.starts_with("before(");
    });
  }
  return witnesses;
}

Scene draw_caption(const AnnotatedTrace& run, Count event, unsigned shown, double width) {
  Scene scene;
  if (const Annotation* annotation = run.annotation_at(event)) {
    stack(scene, paragraph(annotation->statement, width, {9}), 0);
    stack(scene, paragraph(annotation->explanation, width, {9}), 4);
  } else {
    stack(scene, paragraph(notation(run.headline(event), run.trace.header.labels), width, {9}), 0);
  }
  const std::string caveats = run.caveats(shown);
  if (!caveats.empty()) stack(scene, paragraph(notation(caveats), width, {8}), 4);
  return scene;
}

// Side by side, the contents start level, whatever the lengths of their headings.
void stack_panels(Scene& scene, std::vector<PicturePanel> panels, std::size_t abreast,
                  double width) {
  for (std::size_t first = 0; first < panels.size(); first += abreast) {
    Scene headings;
    Scene contents;
    double left = 0;
    for (std::size_t k = first; k < std::min(first + abreast, panels.size()); ++k) {
      const Bounds bounds = bounds_of(panels[k].content);
      add_shifted(headings, std::move(panels[k].heading), {left, 0});
      add_shifted(contents, std::move(panels[k].content), {left, -bounds.low.y});
      left += std::max(width, bounds.high.x) + gutter;
    }
    const bool headed = !headings.empty();
    stack(scene, std::move(headings), 9);
    stack(scene, std::move(contents), headed ? 3 : 8);
  }
}

}  // namespace

Scene picture_of(const AnnotatedTrace& run, const View& view) {
  const Header& header = run.trace.header;
  const Count event = run.event_or_default(view.at);
  const Annotation* annotation = run.annotation_at(event);
  const bool illegal = annotation != nullptr && annotation->illegal;
  const Witnesses& witnesses = witnesses_in(annotation);
  const unsigned shown = run.environments(event, view.all_environments);
  const auto [before, after] = run.states_around(event, shown);
  const bool violated = event > 0 && annotation != nullptr && !illegal;
  const bool same = violated && (changed_by_event(before, after) & shown) == 0;

  const StateLayout layout = lay_out_state(run, after, shown, annotation, view.layout, false);
  const double width = std::clamp(layout.width(), column_width, 2.1 * column_width);
  const std::set<Part> parts =
      view.parts.empty() ? default_parts(event, violated && !same) : view.parts;
  if (event == 0 && (parts.contains(Part::diagram) || (parts.contains(Part::before) && !illegal))) {
    fail("there is no event yet, so there is no diagram and nothing before it");
  }

  std::vector<PicturePanel> panels;
  const bool lettered =
      parts.count(Part::before) + parts.count(Part::after) + parts.count(Part::diagram) > 1;
  // A part that stands alone has no heading unless it is `needed`: a paper has its own.
  const auto add = [&](std::string title, const std::string& text, Scene content,
                       bool needed = false) {
    if (lettered) title = fmt::format("({:c}) {}", static_cast<char>('a' + panels.size()), title);
    const RichText heading = verbatim(title, Face::bold) + notation(" " + text, header.labels);
    panels.push_back(
        {parts.size() > 1 || needed ? paragraph(heading, width) : Scene{}, std::move(content)});
  };
  const auto timed = [&](const std::string& text) { return witnesses.timed ? text : ""; };
  if (parts.contains(Part::before) && !illegal) {
    add(fmt::format("Before event {}.", with_commas(event)),
        timed(fmt::format("The time is t = {}.", before.last.time)),
        draw_state(layout, {before, as_named_before(witnesses), nullptr, after.last.robot}));
  }
  // An illegal event has no "after", so both parts show the state in which it is tried.
  if (parts.contains(Part::after) || (parts.contains(Part::before) && illegal)) {
    Scene state = draw_state(layout, view_after_event(run, before, after));
    if (illegal) {
      add(fmt::format("Before event {}.", with_commas(event + 1)), "", std::move(state));
    } else if (event == 0) {
      add("At the start.", "", std::move(state));
    } else {
      const bool both = same && !parts.contains(Part::before);
      const std::string time =
          both && before.last.time != after.last.time
              ? fmt::format("The time goes from t = {} to {}. ", before.last.time, after.last.time)
              : fmt::format("The time is t = {}. ", after.last.time);
      add(fmt::format("{} event {}.", both ? "Before and after" : "After", with_commas(event)),
          timed(time) + describe_changes(header, before, after, shown), std::move(state));
    }
  }
  if (parts.contains(Part::diagram)) {
    const SpaceTimeDiagram diagram(run, after, shown, annotation,
                                   std::clamp(layout.width(), width, 2 * width));
    add(fmt::format("The run up to event {}.", with_commas(event)),
        "Each robot that acts is a line." + diagram.remark(), diagram.draw(),
        !diagram.remark().empty());
  }
  if (parts.contains(Part::legend)) {
    Scene drawn;
    for (const PicturePanel& panel : panels) add_shifted(drawn, panel.content, {});
    if (panels.empty()) {  // Alone, it is the legend of the default picture.
      drawn = picture_of(run, {view.at, {}, view.all_environments, view.layout, view.wide});
    }
    panels.push_back({{}, draw_legend(run, drawn, shown, width)});
  }

  const double whole = view.wide && panels.size() > 1 ? 2 * width + gutter : width;
  Scene scene = parts.contains(Part::caption) ? draw_caption(run, event, shown, whole) : Scene{};
  stack_panels(scene, std::move(panels), view.wide ? 2 : 1, width);
  return scene;
}

}  // namespace dispersal
