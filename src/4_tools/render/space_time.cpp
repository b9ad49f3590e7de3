#include "src/4_tools/render/space_time.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/plot/plot.hpp"
#include "src/4_tools/render/board.hpp"
#include "src/4_tools/render/signs.hpp"

namespace dispersal {

// A robot in one environment.
struct Standing {
  Count depth = 0;  // In B, its position.
  Phase phase = Phase::mobile;
  bool slow = false;
  bool operator==(const Standing&) const = default;
};

namespace {

constexpr double event_pitch = 9;
constexpr double panel_gap = 12;
constexpr RobotId most_lines = 620;

Standing standing_of(const Coupling& state, unsigned environment, RobotId i) {
  for (const auto& [name, bit, member] : named_swarms) {
    const Environment& env = state.*member;
    if (bit == environment) return {env.depth(i), env.robot(i).phase, env.slow(i)};
  }
  return {state.b.position(i)};
}

Count slow_vertices(const Coupling& state) {
  return state.g.census.slow_vertices + state.path.census.slow_vertices;
}

}  // namespace

// Replays the run, and draws the lines as it goes.
class SpaceTime::Tracer {
 public:
  Tracer(const SpaceTime& diagram, Scene& scene)
      : diagram_(diagram),
        scene_(scene),
        state_(start_with(diagram.trace_.header.setting, diagram.shown_)),
        tracks_(diagram.panels_.size(), std::vector<Track>(diagram.robots_.size())) {}

  void run() {
    const std::vector<RobotId>& robots = diagram_.robots_;
    each_track([&](std::size_t panel, std::size_t lane) {
      Track& track = tracks_[panel][lane];
      track.standing = standing(panel, lane);
      track.points = {place(panel, lane, 0)};
    });
    while (state_.events < diagram_.events_) {
      if (state_.events % 65536 == 0) throw_if_interrupted();
      const Count slow = slow_vertices(state_);
      step(state_, diagram_.trace_.events[static_cast<std::size_t>(state_.events)]);
      const auto found = std::lower_bound(robots.begin(), robots.end(), state_.last.robot);
      if (found != robots.end() && *found == state_.last.robot) {
        activate(static_cast<std::size_t>(found - robots.begin()));
      }
      if (slow != slow_vertices(state_) || diagram_.detailed_) {
        each_track([&](std::size_t panel, std::size_t lane) { update(panel, lane); });
      }
    }
    each_track([&](std::size_t panel, std::size_t lane) {
      tracks_[panel][lane].points.push_back(
          place(panel, lane, diagram_.detailed_ ? diagram_.height_ : diagram_.y_of(state_.events)));
      flush(panel, lane);
    });
  }

 private:
  struct Track {
    Standing standing{};
    std::vector<Point> points{};  // Since it last changed its look.
    bool parted = false;          // From its copy one panel to the left.
  };

  template <class Visit>
  void each_track(Visit visit) {
    for (std::size_t panel = 0; panel < tracks_.size(); ++panel) {
      for (std::size_t lane = 0; lane < tracks_[panel].size(); ++lane) visit(panel, lane);
    }
  }

  [[nodiscard]] Standing standing(std::size_t panel, std::size_t lane) const {
    return standing_of(state_, diagram_.panels_[panel].environment, diagram_.robots_[lane]);
  }

  [[nodiscard]] Point place(std::size_t panel, std::size_t lane, double y) const {
    return {diagram_.x_of(diagram_.panels_[panel], tracks_[panel][lane].standing.depth, lane), y};
  }

  void activate(std::size_t lane) {
    const RobotId i = diagram_.robots_[lane];
    const double y = diagram_.y_of(state_.events);
    for (std::size_t panel = 0; panel < tracks_.size(); ++panel) {
      update(panel, lane);
      Track& track = tracks_[panel][lane];
      if (track.standing.phase == Phase::deleted) continue;
      if (diagram_.detailed_) {
        Element disc = spot(Sign::turn, place(panel, lane, y), 3.7);
        if (track.standing.phase == Phase::settled) disc.paint.fill = "black";
        disc.robot = i;
        scene_.push_back(disc);
        add_name(scene_, verbatim(std::to_string(index_of(i, state_.g.queues()))), disc);
      }
      if (panel == 0 || track.parted) continue;
      const Standing other = tracks_[panel - 1][lane].standing;
      // To be behind v_1 in B is to be outside.
      if (other.phase == Phase::deleted ||
          other.depth == std::max<Count>(track.standing.depth, 0)) {
        continue;
      }
      track.parted = true;
      const bool first = parted_panels_.insert(panel).second;
      if (!first && i != diagram_.question_ &&
          (!diagram_.detailed_ || diagram_.question_ != nobody)) {
        continue;
      }
      for (const std::size_t side : {panel - 1, panel}) {
        scene_.push_back(spot(Sign::parting, place(side, lane, y), diagram_.detailed_ ? 6.3 : 4));
      }
    }
  }

  void update(std::size_t panel, std::size_t lane) {
    Track& track = tracks_[panel][lane];
    const Standing was = track.standing;
    const Standing is = standing(panel, lane);
    if (is == was) return;
    const double y = diagram_.y_of(state_.events);
    std::vector<Point>& points = track.points;
    const double rise = diagram_.detailed_ ? event_pitch : 1.5;
    if (!diagram_.detailed_ && was.phase == Phase::outside) points.clear();
    if (points.empty() || points.back().y < y - rise) {
      points.push_back(place(panel, lane, std::max(y - rise, 0.0)));
    } else if (points.size() > 1 && points.end()[-2].y > y - rise) {
      points.pop_back();  // Too fine to be seen.
    }
    track.standing.depth = is.depth;
    const Point at = place(panel, lane, y);
    points.push_back(at);
    if (is.phase != was.phase || is.slow != was.slow) flush(panel, lane);
    track.standing = is;
    if (is.phase == Phase::deleted) {
      add_cross(scene_, at,
                diagram_.detailed_              ? 2.8
                : diagram_.robots_.size() > 100 ? 0.9
                                                : 1.8,
                "black");
    } else if (!diagram_.detailed_ && is.phase == Phase::settled && was.phase != Phase::settled) {
      scene_.push_back(
          spot(Sign::front, at, std::clamp(diagram_.panels_[panel].cell / 2, 0.7, 1.4)));
    }
  }

  void flush(std::size_t panel, std::size_t lane) {
    Track& track = tracks_[panel][lane];
    const std::vector<Point> points = std::exchange(track.points, {track.points.back()});
    const Panel& own = diagram_.panels_[panel];
    const RobotId i = diagram_.robots_[lane];
    const bool settled = track.standing.phase == Phase::settled;
    const bool detailed = diagram_.detailed_;
    if (track.standing.phase == Phase::deleted || points.size() < 2) return;
    const auto add = [&](Sign sign) -> Element& {
      scene_.push_back(stroke(sign, points));
      scene_.back().robot = i;
      return scene_.back();
    };
    if (i == diagram_.question_) {
      Element& glow = add(Sign::question);
      glow.layer = Layer::shade;
      glow.paint = {"", colour::yellow, detailed ? 6.0 : 3.0};
      if (panel + 1 < tracks_.size()) {
        const Panel& next = diagram_.panels_[panel + 1];
        for (Point& point : add(Sign::twin).points) {
          const double depth =
              (point.x - own.left) / own.cell + static_cast<double>(own.low - next.low);
          point.x =
              next.left +
              next.cell * std::clamp(depth, 0.0, static_cast<double>(next.high - next.low + 1));
        }
      }
    }
    if (detailed) {
      if (track.standing.slow) add(Sign::slow_track).paint = {"", "#9a9a9a", 3.6};
      add(settled ? Sign::settled_track : Sign::mobile_track);
    } else if (!settled && (track.standing.phase != Phase::outside || points.front().y > 0 ||
                            points.front().x != points.back().x)) {
      // Thin enough to leave white between the lines, except in a jam.
      const double pen =
          std::min(0.42 * diagram_.height_ / static_cast<double>(diagram_.robots_.size()), 0.7);
      add(track.standing.slow ? Sign::slow_track : Sign::mobile_track).paint.pen =
          track.standing.slow ? std::min(own.cell * diagram_.stride_, 3.0) : pen;
    }
  }

  const SpaceTime& diagram_;
  Scene& scene_;
  Coupling state_;
  std::vector<std::vector<Track>> tracks_;  // For each panel and lane.
  std::set<std::size_t> parted_panels_;
};

SpaceTime::SpaceTime(const Trace& trace, const Coupling& end, unsigned shown, RobotId question,
                     double width)
    : trace_(trace), events_(end.events), shown_(shown), question_(question) {
  choose_robots(end);
  height_ = detailed_ ? event_pitch * (static_cast<double>(events_) + 0.9)
                      : std::clamp(120 + static_cast<double>(robots_.size()), 150.0, 320.0);
  double cells = 0;
  for (const unsigned bit : {in::g, in::path, in::endless, in::star, in::b}) {
    if ((shown & bit) == 0) continue;
    Panel& panel = panels_.emplace_back(Panel{bit});
    for (const RobotId i : robots_) {
      panel.high = std::max(panel.high, standing_of(end, bit, i).depth);
      if (bit == in::b) panel.low = std::min(panel.low, 1 - Count{i});
    }
    panel.low = std::max(panel.low, detailed_ ? -14 : -panel.high);
    cells += static_cast<double>(panel.high - panel.low + 1);
  }
  const auto count = static_cast<double>(panels_.size());
  double left = detailed_ ? 32 : 62;
  const double room = width - left - panel_gap * (count - 1);
  // One scale for all, unless that leaves too little of a shallow one.
  const auto share = [&](const Panel& panel) {
    return std::max(static_cast<double>(panel.high - panel.low + 1), cells / count / 2);
  };
  double shares = 0;
  for (const Panel& panel : panels_) shares += share(panel);
  const double lanes = 2.8 * static_cast<double>(robots_.size() + 1);
  for (Panel& panel : panels_) {
    const auto own = static_cast<double>(panel.high - panel.low + 1);
    panel.left = left;
    panel.cell = detailed_ ? std::max({std::min(room / cells, 44.0), lanes, 14.0, 44 / own})
                           : std::max(room, 90 * count) * share(panel) / shares / own;
    left += panel.cell * own + panel_gap;
  }
}

void SpaceTime::choose_robots(const Coupling& end) {
  std::set<RobotId> robots;
  if (question_ != nobody) robots.insert(question_);
  if (events_ <= 48) {
    std::set<RobotId> all = robots;
    for (Count k = 0; k < events_; ++k) {
      all.insert(trace_.events[static_cast<std::size_t>(k)].robot);
    }
    detailed_ = all.size() <= 14;
    if (detailed_) robots = all;
  }
  const RobotId last = detailed_ ? 0 : last_active(end);
  const RobotId queues = end.g.queues();
  stride_ = last / most_lines + 1;
  for (RobotId i = 1; i <= last; ++i) {
    if ((index_of(i, queues) - 1) % stride_ == 0) robots.insert(i);
  }
  robots_.assign(robots.begin(), robots.end());
}

// A full trace has ever more events in a unit of time, so a long one is drawn to the scale of time.
double SpaceTime::y_of(Count event) const {
  if (detailed_ || event == 0) return event_pitch * static_cast<double>(event);
  const auto time = [&](Count k) { return trace_.events[static_cast<std::size_t>(k - 1)].time; };
  return (height_ - 2) * (time(events_) > 0
                              ? time(event) / time(events_)
                              : static_cast<double>(event) / static_cast<double>(events_));
}

// Earlier robots are ahead, so they take the lanes on the right.
double SpaceTime::x_of(const Panel& panel, Count depth, std::size_t lane) const {
  const std::size_t lanes = detailed_                                  ? robots_.size()
                            : panel.cell > 12 && robots_.size() <= 100 ? 5
                                                                       : 1;
  const double spread = detailed_ ? 1 : 0.4;
  const double within =
      0.5 +
      spread * (static_cast<double>(lanes - lane % lanes) / static_cast<double>(lanes + 1) - 0.5);
  return panel.left +
         panel.cell * (static_cast<double>(std::max(depth - panel.low, Count{0})) + within);
}

std::string SpaceTime::remark() const {
  return stride_ == 1 ? "" : fmt::format(" One robot in {} is drawn.", stride_);
}

void SpaceTime::add_frame(const Panel& panel, Scene& scene) const {
  const auto edge = [&](Count depth) {
    return panel.left + panel.cell * static_cast<double>(depth - panel.low);
  };
  const double right = edge(panel.high + 1);
  const std::string name = environment_names(panel.environment).front();
  set_line(scene, notation(panel.environment == in::b ? "position in B" : "depth in " + name),
           {(panel.left + right) / 2, -13}, {8}, Align::centre);
  const auto step = static_cast<Count>(std::ceil(round_step((detailed_ ? 12 : 22) / panel.cell)));
  for (Count depth = panel.low / step * step; depth <= panel.high; depth += step) {
    const double x = edge(depth) + panel.cell / 2;
    set_line(scene, verbatim(replace_all(std::to_string(depth), "-", "−")), {x, -3.5}, label_type,
             Align::centre);
    if (!detailed_) scene.push_back(stroke(Sign::none, {{x, -2}, {x, 0}}));
    if (detailed_ && depth % 2 != 0) {
      scene.push_back(shading(colour::band, {{edge(depth), 0}, {edge(depth + 1), height_}}));
    }
  }
  scene.push_back(stroke(
      Sign::none,
      {{panel.left, 0}, {right, 0}, {right, height_}, {panel.left, height_}, {panel.left, 0}}));
}

void SpaceTime::add_events(Count marked, Scene& scene) const {
  const double split = detailed_ ? 14 : 34;
  const Panel& last = panels_.back();
  const auto label = [&](Count event, double y, const Prose& beside) {
    const bool bold = event == marked;
    set_line(scene, verbatim(with_commas(event), bold ? Face::bold : Face::roman), {split, y + 2.3},
             {7, bold ? "black" : colour::grey}, Align::right);
    set_line(scene, beside, {split + 4, y + 2.3}, {7});
  };
  set_line(scene, verbatim("event"), {split + (detailed_ ? 2 : 0), -3.5}, label_type, Align::right);
  if (marked > 0) {
    const double half = detailed_ ? event_pitch / 2 : 1;
    const double right = last.left + last.cell * static_cast<double>(last.high - last.low + 1);
    scene.push_back(
        shading(colour::wall, {{detailed_ ? 0 : panels_.front().left, y_of(marked) - half},
                               {right, y_of(marked) + half}}));
  }
  const auto begin = trace_.events.begin();
  if (detailed_) {
    for (Count event = 1; event <= events_; ++event) {
      label(event, y_of(event),
            robot_prose(begin[event - 1].robot, trace_.header.setting.queues()));
    }
    return;
  }
  set_line(scene, notation("t"), {split + 4, -3.5}, label_type);
  const auto timed = [&](Count event) {
    label(event, y_of(event), verbatim(fmt::format("{:.4g}", begin[event - 1].time)));
    scene.push_back(stroke(Sign::none, {{panels_.front().left - 2, y_of(event)},
                                        {panels_.front().left, y_of(event)}}));
  };
  const Count chief = marked > 0 ? marked : events_;
  timed(chief);
  double next = 30;
  for (Count event = 1; event <= events_; ++event) {
    if (y_of(event) < next) continue;
    if (std::abs(y_of(event) - y_of(chief)) > 10) timed(event);
    next = y_of(event) + 30;
  }
}

Scene SpaceTime::draw(Count marked) const {
  Scene scene;
  for (const Panel& panel : panels_) add_frame(panel, scene);
  add_events(marked, scene);
  Tracer(*this, scene).run();
  return scene;
}

}  // namespace dispersal
