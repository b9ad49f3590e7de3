#include "src/4_tools/render/state_panel.hpp"

#include <algorithm>

#include "src/1_ground/model/swarms.hpp"
#include "src/4_tools/plot/plot.hpp"
#include "src/4_tools/render/narration.hpp"
#include "src/4_tools/render/swarm.hpp"

namespace dispersal {
namespace {

// B as a path of dummies without a queue, whose vertex 0 is v_first.
Environment as_environment(const Tasep& b, Count first) {
  Environment env{.dummies = true};
  for (RobotId i = 1; b.position(i) > first; ++i) {
    const auto v = static_cast<Vertex>(b.position(i) - first);
    while (env.sites.size() <= v) {
      env.sites.push_back(env.site(static_cast<Vertex>(env.sites.size())));
    }
    env.sites[v].mobile = i;
    env.robots.push_back({Phase::mobile, v, static_cast<std::uint32_t>(b.depth(i))});
  }
  return env;
}

class StatePainter {
 public:
  StatePainter(const Header& header, const Stage& stage, const Moment& moment)
      : header_(header), stage_(stage), moment_(moment) {}

  Scene paint() {
    for (const auto& [name, bit, member] : named_swarms) {
      if ((stage_.shown & bit) == 0) continue;
      const Environment& env = moment_.now.*member;
      SwarmView view =
          view_of(env, moment_.earlier != nullptr ? &(moment_.earlier->*member) : nullptr, bit);
      if (bit == in::g) {
        view.label = [&](Vertex v) { return vertex_label(header_.labels, v); };
        const bool crashed = moment_.earlier != nullptr && moment_.now.last.act == Act::crash;
        if (crashed || moment_.refused) view.attempt = event().to;
        row(stage_.g, view);
      } else {
        view.label = [](Vertex v) { return path_label(Count{v} + 1); };
        row(stage_.path(1, env.graph ? env.graph->size() : std::numeric_limits<Count>::max()),
            view);
      }
    }
    if ((stage_.shown & in::b) != 0) tasep_row();
    return std::move(scene_);
  }

 private:
  static Prose path_label(Count k) { return notation("v_" + std::to_string(k)); }

  [[nodiscard]] Event event() const {
    return moment_.next.value_or(moment_.earlier != nullptr ? moment_.now.last : Event{});
  }

  SwarmView view_of(const Environment& now, const Environment* earlier, unsigned bit) const {
    if (earlier != nullptr && earlier->dropped) earlier = nullptr;
    return {now, earlier, {}, event().robot, moment_.question, {}, bit};
  }

  void axis() {
    const Columns& columns = stage_.columns;
    const auto step = static_cast<Count>(std::ceil(round_step(16 / columns.pitch)));
    double free = -HUGE_VAL;
    for (const auto& [depth, x] : columns.x) {
      if (depth < 0 || (depth > 1 && depth % step != 0)) continue;
      const bool named = depth == 1 && columns.pitch > 30;
      const Prose text = verbatim(depth == 0 ? columns.pitch > 30 ? "outside" : "depth 0"
                                             : (named ? "depth " : "") + std::to_string(depth));
      const double half = width_of(text, 7.5) / 2;
      if (x - half < free) continue;
      set_line(scene_, text, {x, top_ + 7}, {7.5, colour::grey}, Align::centre);
      free = x + half + 3;
    }
    scene_.push_back(stroke(Sign::none, {{0, top_ + 10}, {columns.width, top_ + 10}}));
    top_ += 10;
  }

  void row(const Board& board, const SwarmView& view) {
    constexpr double title = 12;
    if (board.in_columns && !std::exchange(has_axis_, true)) axis();
    const Columns& columns = stage_.columns;
    for (const auto& [depth, x] : columns.x) {
      if (!board.in_columns || depth < 0 || depth % 2 == 0 || columns.pitch < 8) continue;
      const double half = columns.pitch / 2;
      const double middle = x + token_offset(board.radius).x / 4;
      scene_.push_back(shading(
          colour::band, {{middle - half, top_}, {middle + half, top_ + title + board.height}}));
    }
    Scene census;
    set_line(census, notation(census_of(moment_.now, view.environment, moment_.question)), {}, {8});
    for (Element& element : census) element.environment = view.environment;
    add_shifted(scene_, std::move(census), {0, top_ + 9.5});
    add_shifted(scene_, draw_swarm(board, view), {0, top_ + title});
    top_ += title + board.height + (board.in_columns ? 0 : 4);
  }

  void tasep_row() {
    const Tasep& b = moment_.now.b;
    const Count first = std::min(stage_.columns.x.begin()->first, -std::ssize(b.moves)) - 1;
    const Environment now = as_environment(b, first);
    const Environment earlier =
        as_environment(moment_.earlier != nullptr ? moment_.earlier->b : b, first);
    SwarmView view = view_of(now, moment_.earlier != nullptr ? &earlier : nullptr, in::b);
    view.label = [&](Vertex v) { return path_label(first + v); };
    const Board board = stage_.path(first, std::numeric_limits<Count>::max());
    row(board, view);
    const double x = stage_.columns.x.at(1) - std::min(stage_.columns.pitch, 40.0) / 2;
    scene_.push_back(
        stroke(Sign::none, {{x, top_ - board.height + 2}, {x, top_}}));  // The edge that counts.
    scene_.back().paint = {"", "black", 0.6, 2};
  }

  const Header& header_;
  const Stage& stage_;
  const Moment& moment_;
  Scene scene_;
  double top_ = 0;
  bool has_axis_ = false;
};

}  // namespace

Scene draw_state(const Header& header, const Stage& stage, const Moment& moment) {
  return StatePainter(header, stage, moment).paint();
}

}  // namespace dispersal
