#include "src/4_tools/render/space_time.hpp"

#include <algorithm>
#include <set>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/plot/plot.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/symbols.hpp"

namespace dispersal {

// A robot in one environment.
struct TrackState {
  Count depth = 0;  // In B, its position.
  Phase phase = Phase::mobile;
  bool slow = false;
  bool operator==(const TrackState&) const = default;
};

namespace {

constexpr double event_pitch = 9;
constexpr double panel_gap = 12;
constexpr RobotId most_lines = 620;

TrackState status_of(const Coupling& state, unsigned environment, RobotId i) {
  if (environment == in::b) return {state.b.position(i)};
  const Environment& env = environment_with_bit(state, environment);
  return {env.depth(i), env.robot(i).phase, env.slow(i)};
}

Count slow_vertices(const Coupling& state) {
  return state.g.census.slow_vertices + state.path.census.slow_vertices;
}

}  // namespace

// Replays the run, and draws each robot's line in each panel as it goes.
class SpaceTimeDiagram::TrackPainter {
 public:
  TrackPainter(const SpaceTimeDiagram& diagram, Scene& scene) : diagram_(diagram), scene_(scene) {}

  void paint() {
    const std::vector<RobotId>& robots = diagram_.robots_;
    for (const Panel& panel : diagram_.panels_) {
      for (std::size_t lane = 0; lane < lanes_; ++lane) {
        Track& track = tracks_.emplace_back(
            Track{&panel, lane, robots[lane], status_of(state_, panel.environment, robots[lane])});
        track.points = {place(track, 0)};
      }
    }
    while (state_.events < diagram_.events_) {
      if (state_.events % 65536 == 0) throw_if_interrupted();
      const Count slow = slow_vertices(state_);
      step(state_, diagram_.run_.event(state_.events + 1));
      y_ = diagram_.y_of(state_.events);
      const auto found = std::lower_bound(robots.begin(), robots.end(), state_.last.robot);
      if (found != robots.end() && *found == state_.last.robot) {
        activate(static_cast<std::size_t>(found - robots.begin()));
      }
      if (slow != slow_vertices(state_) || detailed_) {
        for (Track& track : tracks_) extend(track);
      }
    }
    for (Track& track : tracks_) {
      track.points.push_back(place(track, detailed_ ? diagram_.height_ : y_));
      flush(track);
    }
  }

 private:
  struct Track {
    const Panel* panel = nullptr;
    std::size_t lane = 0;
    RobotId robot = nobody;
    TrackState status{};
    std::vector<Point> points{};  // Not yet drawn: since the robot's phase or slowness changed.
    bool diverged = false;        // From its copy one panel to the left.
  };

  [[nodiscard]] Point place(const Track& track, double y) const {
    return {diagram_.x_of(*track.panel, track.status.depth, track.lane), y};
  }

  void activate(std::size_t lane) {
    for (std::size_t k = lane; k < tracks_.size(); k += lanes_) {
      Track& track = tracks_[k];
      extend(track);
      if (track.status.phase == Phase::deleted) continue;
      if (detailed_) {
        Element& disc = add_symbol(scene_, Symbol::activation, place(track, y_), 3.7);
        if (track.status.phase == Phase::settled) disc.paint.fill = "black";
        disc.robot = track.robot;
        const RobotId index = index_of(track.robot, state_.g.queues());
        add_robot_name(scene_, verbatim(std::to_string(index)));
      }
      if (k >= lanes_) mark_divergence(tracks_[k - lanes_], track);
    }
  }

  // It is marked for the first robot of a panel that diverges, and for the highlighted one. If none
  // is highlighted, a detailed diagram marks it for all.
  void mark_divergence(const Track& left, Track& right) {
    if (right.diverged || left.status.phase == Phase::deleted) return;
    // In B every position before v_1 stands for depth 0.
    if (left.status.depth == std::max<Count>(right.status.depth, 0)) return;
    right.diverged = true;
    const bool first = diverged_panels_.insert(right.panel).second;
    const RobotId highlighted = diagram_.witnesses_.first;
    if (first || right.robot == highlighted || (detailed_ && highlighted == nobody)) {
      for (const Point at : {place(left, y_), place(right, y_)}) {
        add_symbol(scene_, Symbol::divergence, at, detailed_ ? 6.3 : 4);
      }
    }
  }

  // Down to the current event, if its robot has changed.
  void extend(Track& track) {
    const TrackState was = track.status;
    const TrackState is = status_of(state_, track.panel->environment, track.robot);
    if (is == was) return;
    std::vector<Point>& points = track.points;
    const double rise = detailed_ ? event_pitch : 1.5;
    if (!detailed_ && was.phase == Phase::outside) points.clear();
    if (points.empty() || points.back().y < y_ - rise) {
      points.push_back(place(track, std::max(y_ - rise, 0.0)));
    } else if (points.size() > 1 && points.end()[-2].y > y_ - rise) {
      points.pop_back();  // Too fine to be seen.
    }
    track.status.depth = is.depth;
    const Point at = place(track, y_);
    points.push_back(at);
    if (is.phase != was.phase || is.slow != was.slow) flush(track);
    track.status = is;
    if (is.phase == Phase::deleted) {
      add_cross(scene_, at, detailed_ ? 2.8 : lanes_ > 100 ? 0.9 : 1.8, "black");
    } else if (!detailed_ && is.phase == Phase::settled && was.phase != Phase::settled) {
      add_symbol(scene_, Symbol::settling, at, std::clamp(track.panel->cell / 2, 0.7, 1.4));
    }
  }

  // Draws the points that the track has gathered.
  void flush(Track& track) {
    const std::vector<Point> points = std::exchange(track.points, {track.points.back()});
    const auto [depth, phase, slow] = track.status;
    if (phase == Phase::deleted || points.size() < 2) return;
    const auto add = [&](Symbol symbol) -> Element& {
      Element& line = add_line(scene_, symbol, points);
      line.robot = track.robot;
      return line;
    };
    if (diagram_.is_highlighted(track.robot)) {
      Element& glow = add(Symbol::highlight);
      glow.layer = Layer::shade;
      glow.paint = {"", colour::yellow, detailed_ ? 6.0 : 3.0};
      if (track.panel != &diagram_.panels_.back()) {
        move_to_panel(add(Symbol::copied_track), *track.panel, *std::next(track.panel));
      }
    }
    const bool never_moved =
        phase == Phase::outside && points.front().y <= 0 && points.front().x == points.back().x;
    if (detailed_) {
      if (slow) add(Symbol::slow_track).paint = {"", "#9a9a9a", 3.6};
      add(phase == Phase::settled ? Symbol::settled_track : Symbol::mobile_track);
    } else if (phase != Phase::settled && !never_moved) {
      // Thin enough to leave white between the lines, except in a jam.
      const double pen = std::min(0.42 * diagram_.height_ / static_cast<double>(lanes_), 0.7);
      add(slow ? Symbol::slow_track : Symbol::mobile_track).paint.pen =
          slow ? std::min(track.panel->cell * diagram_.stride_, 3.0) : pen;
    }
  }

  static void move_to_panel(Element& line, const Panel& from, const Panel& to) {
    for (Point& point : line.points) {
      const double cells =
          (point.x - from.left) / from.cell + static_cast<double>(from.low - to.low);
      point.x = to.left + to.cell * std::clamp(cells, 0.0, to.depths());
    }
  }

  const SpaceTimeDiagram& diagram_;
  Scene& scene_;
  bool detailed_ = diagram_.detailed_;
  std::size_t lanes_ = diagram_.robots_.size();
  Coupling state_ = start_with(diagram_.run_.trace.header.setting, diagram_.shown_);
  double y_ = 0;               // Of the last event.
  std::vector<Track> tracks_;  // Panel by panel, and in each lane by lane.
  std::set<const Panel*> diverged_panels_;
};

SpaceTimeDiagram::SpaceTimeDiagram(const AnnotatedTrace& run, const Coupling& end, unsigned shown,
                                   const Annotation* annotation, double width)
    : run_(run),
      events_(end.events),
      shown_(shown),
      witnesses_(witnesses_in(annotation)),
      marked_(annotation != nullptr && !annotation->illegal ? annotation->event : 0) {
  choose_robots(end);
  height_ = detailed_ ? event_pitch * (static_cast<double>(events_) + 0.9)
                      : std::clamp(120 + static_cast<double>(robots_.size()), 150.0, 320.0);
  double cells = 0;
  for (const unsigned bit : single_bits(shown)) {
    Panel& panel = panels_.emplace_back(Panel{bit});
    for (const RobotId i : robots_) {
      panel.high = std::max(panel.high, status_of(end, bit, i).depth);
      if (bit == in::b) panel.low = std::min(panel.low, 1 - Count{i});
    }
    panel.low = std::max(panel.low, detailed_ ? -14 : -panel.high);
    cells += panel.depths();
  }
  const auto count = static_cast<double>(panels_.size());
  double left = detailed_ ? 32 : 62;
  const double room = width - left - panel_gap * (count - 1) - (witnesses_.timed ? 20 : 0);
  // The panels have one scale, except that each gets at least half an equal share of the room.
  const auto share = [&](const Panel& panel) {
    return std::max(panel.depths(), cells / count / 2);
  };
  double shares = 0;
  for (const Panel& panel : panels_) shares += share(panel);
  const double lanes = 2.8 * static_cast<double>(robots_.size() + 1);
  for (Panel& panel : panels_) {
    const double own = panel.depths();
    panel.left = left;
    panel.cell = detailed_ ? std::max({std::min(room / cells, 44.0), lanes, 14.0, 44 / own})
                           : std::max(room, 90 * count) * share(panel) / shares / own;
    left += panel.cell * own + panel_gap;
  }
}

// The many members of a large count would turn the whole diagram yellow.
bool SpaceTimeDiagram::is_highlighted(RobotId robot) const {
  const auto found = witnesses_.robots.find(robot);
  return robot == witnesses_.first || (found != witnesses_.robots.end() && !found->second.empty());
}

void SpaceTimeDiagram::choose_robots(const Coupling& end) {
  std::set<RobotId> robots;
  if (witnesses_.first != nobody) robots.insert(witnesses_.first);
  if (events_ <= 48) {
    std::set<RobotId> all = robots;
    for (Count event = 1; event <= events_; ++event) all.insert(run_.event(event).robot);
    detailed_ = all.size() <= 14;
    if (detailed_) robots = all;
  }
  const RobotId last = detailed_ ? 0 : last_active(end);
  const RobotId queues = end.g.queues();
  stride_ = last / most_lines + 1;
  for (RobotId i = 1; i <= last; ++i) {
    if ((index_of(i, queues) - 1) % stride_ == 0 || is_highlighted(i)) robots.insert(i);
  }
  robots_.assign(robots.begin(), robots.end());
}

// Events come faster as more robots take part, so a long run is drawn to the scale of time.
double SpaceTimeDiagram::y_of(Count event) const {
  if (detailed_ || event == 0) return event_pitch * static_cast<double>(event);
  const Time end = run_.event(events_).time;
  return (height_ - 2) * (end > 0 ? run_.event(event).time / end
                                  : static_cast<double>(event) / static_cast<double>(events_));
}

// Earlier robots are ahead, so they take the lanes on the right.
double SpaceTimeDiagram::x_of(const Panel& panel, Count depth, std::size_t lane) const {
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

std::string SpaceTimeDiagram::remark() const {
  return stride_ == 1 ? "" : fmt::format(" One robot in {} is drawn.", stride_);
}

void SpaceTimeDiagram::add_frame(const Panel& panel, Scene& scene) const {
  const auto edge = [&](Count depth) {
    return panel.left + panel.cell * static_cast<double>(depth - panel.low);
  };
  const double right = edge(panel.high + 1);
  const std::string name = environment_names(panel.environment).front();
  add_text(scene, notation(panel.environment == in::b ? "position in B" : "depth in " + name),
           {(panel.left + right) / 2, -13}, {8}, Align::centre);
  const auto step = static_cast<Count>(std::ceil(round_step((detailed_ ? 12 : 22) / panel.cell)));
  for (Count depth = panel.low / step * step; depth <= panel.high; depth += step) {
    const double x = edge(depth) + panel.cell / 2;
    add_text(scene, verbatim(replace_all(std::to_string(depth), "-", "−")), {x, -3.5}, label_style,
             Align::centre);
    if (!detailed_) add_line(scene, Symbol::none, {{x, -2}, {x, 0}});
    if (detailed_ && depth % 2 != 0) {
      add_box(scene, colour::band, {{edge(depth), 0}, {edge(depth + 1), height_}});
    }
  }
  add_line(scene, Symbol::none,
           {{panel.left, 0}, {right, 0}, {right, height_}, {panel.left, height_}, {panel.left, 0}});
}

void SpaceTimeDiagram::add_events(Scene& scene) const {
  const double split = detailed_ ? 14 : 34;
  const double right = panels_.back().left + panels_.back().cell * panels_.back().depths();
  const auto label = [&](Count event, double y, const RichText& beside) {
    const bool bold = event == marked_;
    add_text(scene, verbatim(with_commas(event), bold ? Face::bold : Face::roman), {split, y + 2.3},
             {7, bold ? "black" : colour::grey}, Align::right);
    add_text(scene, beside, {split + 4, y + 2.3}, {7});
  };
  add_text(scene, verbatim("event"), {split + (detailed_ ? 2 : 0), -3.5}, label_style,
           Align::right);
  if (marked_ > 0) {
    const double half = detailed_ ? event_pitch / 2 : 1;
    add_box(scene, colour::pale_blue,
            {{detailed_ ? 0 : panels_.front().left, y_of(marked_) - half},
             {right, y_of(marked_) + half}});
  }
  if (detailed_) {
    for (Count event = 1; event <= events_; ++event) {
      label(event, y_of(event),
            robot_label(run_.event(event).robot, run_.trace.header.setting.queues()));
      if (!witnesses_.timed) continue;
      add_text(scene, verbatim(fmt::format("{:.4g}", run_.event(event).time)),
               {right + 3, y_of(event) + 2.3}, label_style);
    }
    if (witnesses_.timed) add_text(scene, notation("t"), {right + 3, -3.5}, label_style);
    return;
  }
  add_text(scene, notation("t"), {split + 4, -3.5}, label_style);
  const auto timed = [&](Count event) {
    label(event, y_of(event), verbatim(fmt::format("{:.4g}", run_.event(event).time)));
    add_line(scene, Symbol::none,
             {{panels_.front().left - 2, y_of(event)}, {panels_.front().left, y_of(event)}});
  };
  const Count main_event = marked_ > 0 ? marked_ : events_;
  timed(main_event);
  double next = 30;
  for (Count event = 1; event <= events_; ++event) {
    if (y_of(event) < next) continue;
    if (std::abs(y_of(event) - y_of(main_event)) > 10) timed(event);
    next = y_of(event) + 30;
  }
}

Scene SpaceTimeDiagram::draw() const {
  Scene scene;
  for (const Panel& panel : panels_) add_frame(panel, scene);
  add_events(scene);
  TrackPainter(*this, scene).paint();
  return scene;
}

}  // namespace dispersal
