#include "src/4_tools/render/picture.hpp"

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

constexpr double title_room = 26;  // From a title's middle to the top of what it names.
constexpr double panel_gap = 30;

std::string summary_of(std::string_view name, const Environment& env, RobotId spotlit,
                       Count crashes = 0) {
  std::string text = fmt::format("{}: {} inside", name, counted(env.census.inside, "robot"));
  if (crashes > 0) text += fmt::format(", {} crashed", crashes);
  if (env.all_slow() || env.covered()) text += env.all_slow() ? ", all slow" : ", covered";
  if (env.queues() == 1) text += fmt::format(", A_{} enters next", env.entrants.front());
  if (spotlit != nobody && !env.robot(spotlit).inside()) {
    text += fmt::format("  [{} is {}]", robot_name(spotlit, env.queues()),
                        env.deleted(spotlit) ? "deleted" : "outside");
  }
  return text;
}

void add_legend(const GraphPanel& panel, RobotId queues, double top, Scene& scene) {
  scene.push_back(text_line("legend", {0, top}, "Legend", true));
  const std::array<Look, 5> looks = {{{"empty"},
                                      {"name", "", "settled"},
                                      {"name", "mobile", "settled"},
                                      {"name", "mobile", "settled", true},
                                      {"source", "", "", false, true}}};
  const double y = top + title_room + standard_box.y / 2;
  const auto centre = [&](std::size_t k) {
    return Point{standard_box.x / 2 + static_cast<double>(k) * (standard_box.x + row_gap), y};
  };
  for (std::size_t k = 0; k < looks.size(); ++k) {
    scene.push_back(vertex_box(fmt::format("legend_{}", k), centre(k), standard_box, looks.at(k)));
    if (!panel.dots()) continue;
    scene.push_back(
        vertex_dot(fmt::format("legend_dot_{}", k), {centre(k).x, y + 42}, looks.at(k), ""));
  }
  scene.push_back(halo("legend_halo", centre(5), standard_box));
  scene.push_back(text_line("legend_robot", {centre(5).x - 32, y - line_height / 2}, "robot in"));
  scene.push_back(
      text_line("legend_question", {centre(5).x - 32, y + line_height / 2}, "question"));

  std::vector<std::string> lines = {
      "A5 d3 is robot A_5 at depth 3. An arrow leads to the vertex that a settled robot marks."};
  if (queues == 1) lines.emplace_back("A dummy is settled from the start, and is never activated.");
  if (queues > 1) lines.emplace_back("A5/1 is A_5 of source 1. Sources count from 0.");
  if (panel.dots()) {
    lines.emplace_back("G is drawn with the small shapes, which stand for the boxes above them.");
  }
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const double line = y + (panel.dots() ? 68 : 48) + static_cast<double>(k) * line_height;
    scene.push_back(text_line(fmt::format("legend_line_{}", k), {0, line}, lines[k]));
  }
}

}  // namespace

Scene picture_of(const GraphPanel& panel, const Coupling& state, Spotlight spotlight) {
  const auto spotlit = [&](unsigned bit) {
    return (spotlight.environments & bit) != 0 ? spotlight.robot : nobody;
  };
  Scene scene;
  scene.push_back(
      text_line("g_title", {0, 0}, summary_of("G", state.g, spotlit(in::g), state.crashes), true));
  panel.draw(state.g, spotlit(in::g), title_room, scene);
  double top = title_room + panel.height() + panel_gap;

  if (state.g.queues() > 1) {
    scene.push_back(text_line("uncoupled", {0, top},
                              "The paper couples the other four processes to one source only."));
    add_legend(panel, state.g.queues(), top + panel_gap, scene);
    return scene;
  }
  const auto add_row = [&](const PathRow& row, const std::string& title, bool dropped) {
    scene.push_back(text_line(row.id + "_title", {0, top}, title, true));
    if (!dropped) draw_row(row, top + title_room + standard_box.y / 2, scene);
    top += title_room + standard_box.y + panel_gap;
  };
  for (const auto& [name, bit, member] : std::span(named_swarms).subspan(1)) {
    const Environment& env = state.*member;
    add_row(row_of(fmt::format("p{}", bit), env, spotlit(bit)),
            env.dropped ? fmt::format("{}: dropped out when a settled robot was deleted", name)
                        : summary_of(name, env, spotlit(bit)),
            env.dropped);
  }
  add_row(row_of(state.b, spotlit(in::b)),
          fmt::format("B: {} crossed from v0 to v1", counted(state.b.crossed, "robot")), false);
  add_legend(panel, 1, top, scene);
  return scene;
}

void add_caption(const std::string& caption, Scene& scene) {
  std::vector<std::pair<std::string, bool>> lines;
  for (const std::string_view paragraph : split(trim(caption), '\n')) {
    const bool bold = lines.empty();
    for (std::string& line : wrap(paragraph, 105)) lines.emplace_back(std::move(line), bold);
  }
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const double y = -line_height * static_cast<double>(lines.size() - k + 1);
    scene.push_back(
        text_line(fmt::format("caption_{}", k), {0, y}, lines[k].first, lines[k].second));
  }
}

}  // namespace dispersal
