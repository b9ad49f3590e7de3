#include "src/4_tools/render/swarm.hpp"

#include <algorithm>

#include "src/1_ground/support/error.hpp"

namespace dispersal {
namespace {

struct Seat {
  Point at{};
  double radius = 0;
};

class SwarmPainter {
 public:
  SwarmPainter(const Board& board, const SwarmView& view)
      : board_(board), view_(view), now_(view.now), dots_(board.radius < full_radius) {}

  Scene paint() {
    scene_ = board_.backdrop;
    line_up();
    for (const auto& [v, at] : board_.at) {
      now_.for_each_neighbour(v, [&, from = v](Vertex u) { edge(from, u); });
      vertex(v, at);
    }
    for (const auto& [i, place] : waiting_) {
      if (now_.robot(i).phase == Phase::outside) token(Sign::mobile, i, place);
    }
    crashes();
    question();
    event();
    pins();
    return std::move(scene_);
  }

 private:
  // Two of each queue are drawn. They are chosen before the event, so that none takes the place of
  // one that has just entered.
  void line_up() {
    const Environment& first = view_.earlier != nullptr ? *view_.earlier : now_;
    for (RobotId queue = 0; queue < now_.queues(); ++queue) {
      std::vector<RobotId> line;
      for (const RobotId i : {view_.question, view_.activated, first.entrants[queue]}) {
        if (i == nobody || queue_of(i, now_.queues()) != queue || line.size() == 2) continue;
        if (first.robot(i).phase == Phase::outside &&
            std::count(line.begin(), line.end(), i) == 0) {
          line.push_back(i);
        }
      }
      std::sort(line.begin(), line.end());
      Point at = board_.doors[queue];
      for (const RobotId i : line) {
        waiting_[i] = {at, token_radius(full_radius)};
        at.x -= 19;
      }
      const auto source = board_.at.find(now_.sources[queue]);
      if (board_.in_columns && !dots_ && source != board_.at.end()) {
        scene_.push_back(stroke(Sign::none, {board_.doors[queue], source->second}));
        scene_.back().paint.dash = 0.8;
      }
    }
  }

  [[nodiscard]] std::optional<Seat> seat(const Environment& env, RobotId i) const {
    const Robot robot = env.robot(i);
    if (robot.phase == Phase::outside && waiting_.contains(i)) return waiting_.at(i);
    if (!robot.inside() || !board_.at.contains(robot.at)) return std::nullopt;
    const Point at = board_.at.at(robot.at);
    if (robot.phase == Phase::settled) return Seat{at, board_.radius};
    return Seat{at + token_offset(board_.radius), token_radius(board_.radius)};
  }

  void token(Sign sign, RobotId i, Seat place) {
    const Element disc = spot(sign, place.at, place.radius);
    scene_.push_back(disc);
    if (place.radius > 7) add_name(scene_, robot_prose(i, now_.queues()), disc);
  }

  [[nodiscard]] double rim(Vertex v) const {
    const bool source = std::count(now_.sources.begin(), now_.sources.end(), v) > 0;
    return board_.radius + (source ? 1.8 : 0);
  }

  void vertex(Vertex v, Point at) {
    const Site site = now_.site(v);
    const double radius = board_.radius;
    if (site.settled == dummy) {
      scene_.push_back(spot(Sign::dummy_robot, at, dots_ ? 0.6 * radius : radius));
    } else if (site.settled != nobody && now_.settled(site.settled)) {
      token(Sign::settled, site.settled, {at, dots_ ? 0.6 * radius : radius});
    } else if (!dots_ || !board_.cells) {
      scene_.push_back(spot(Sign::empty, at, dots_ ? 0.8 * radius : radius));
    }
    if (site.mobile != nobody) {
      // Among dots, those that still move should stand out.
      const double share = dots_ && site.slow ? 0.7 : 1;
      token(Sign::mobile, site.mobile, {at + token_offset(radius), share * token_radius(radius)});
    }
    if (rim(v) > radius) scene_.push_back(spot(Sign::source, at, rim(v)));
    const bool was_slow = view_.earlier != nullptr ? view_.earlier->site(v).slow : site.slow;
    if (site.slow || was_slow) {
      scene_.push_back(spot(!was_slow   ? Sign::turns_slow
                            : site.slow ? Sign::slow
                                        : Sign::stops_slow,
                            at, radius));
    }
    if (dots_) return;
    if (!board_.cells) {
      name(view_.label(v), at + Point{0, 19.8});
    } else if (site.settled != nobody) {  // A map has no columns to tell the depth.
      set_line(scene_, verbatim(std::to_string(now_.depth(site.settled))),
               at + Point{site.slow ? -14.0 : -9.0, 12.5}, label_type, Align::right);
    }
  }

  // Where edges may run anywhere, they pass behind it.
  void name(const Prose& label, Point at) {
    set_line(scene_, label, at, label_type, Align::centre);
    if (!board_.tangled) return;
    const double half = width_of(label, label_type.size) / 2 + 0.6;
    scene_.push_back(
        shading("#fafafa", {at + Point{-half, -5.6}, at + Point{half, 1.4}}, Layer::vertex));
  }

  [[nodiscard]] bool hangs_on(Vertex child, Vertex parent) const {
    if (!board_.in_columns) return now_.site(child).mark == parent;
    return board_.parent.empty() ? child == parent + 1 : board_.parent[child] == parent;
  }

  // Each is drawn once, from the parent. A tree edge points as in G(t): away from the marked
  // vertex.
  void edge(Vertex v, Vertex u) {
    const bool down = hangs_on(u, v);
    const bool up = hangs_on(v, u);
    if (board_.in_columns && !down && !up) return;  // It is in the backdrop.
    const Point from = board_.at.at(v);
    if (!board_.at.contains(u)) {
      const Point way{down ? 1.0 : -1.0, 0};
      const Point start = from + way * (board_.radius + 2);
      scene_.push_back(stroke(Sign::gap, {start, start + way * (dots_ ? 5 : 11)}));
      return;
    }
    if (up || (!down && u < v)) return;
    const Point to = board_.at.at(u);
    const bool marked = now_.site(u).mark == v;
    if (!marked && dots_ && board_.cells) return;
    std::vector<Point> way{from, to};
    if (board_.in_columns && from.y != to.y) {
      const double turn = to.x - (dots_ ? (to.x - from.x) / 2 : 19);
      way = {from, {turn, from.y}, {turn, to.y}, to};
    }
    if (marked && !dots_) way.back() = toward(to, way.end()[-2], rim(u));
    scene_.push_back(stroke(!marked ? Sign::other_edge
                            : dots_ ? Sign::tree_line
                                    : Sign::tree_edge,
                            std::move(way)));
    if (dots_) scene_.back().paint.pen = std::min(0.5, board_.radius / 2.5);
  }

  // A deleted robot keeps the vertex where it was last.
  void crashes() {
    std::map<Vertex, std::vector<RobotId>> inside;
    std::map<RobotId, std::vector<RobotId>> outside;
    for (RobotId i = 1; i <= now_.robots.size(); ++i) {
      if (!now_.deleted(i)) continue;
      const Robot robot = now_.robot(i);
      (robot.depth > 0 ? inside[robot.at] : outside[queue_of(i, now_.queues())]).push_back(i);
    }
    const auto mark = [&](Point at, const std::vector<RobotId>& robots, std::size_t most) {
      Prose names;
      for (std::size_t k = 0; k < std::min(robots.size(), most); ++k) {
        names =
            std::move(names) + verbatim(k > 0 ? ", " : "") + robot_prose(robots[k], now_.queues());
      }
      if (robots.size() > most) names = verbatim(std::to_string(robots.size()));
      // The event's own crash has its blue cross.
      if (view_.earlier == nullptr || view_.earlier->deleted(robots.front()) || robots.size() > 1) {
        add_cross(scene_, at, 1.7, "black");
      }
      set_line(scene_, names, at + Point{2.4, 2},
               {std::min(6.5, 11 * static_cast<double>(most * most) / width_of(names, 1))});
    };
    for (const auto& [v, robots] : inside) {
      if (!board_.at.contains(v)) continue;
      if (dots_) {
        add_cross(scene_, board_.at.at(v) + Point{1.3, 1.3} * board_.radius, board_.radius / 2.2,
                  "black");
      } else {
        mark(board_.at.at(v) + Point{10.8, 7.6}, robots, 1);
      }
    }
    for (const auto& [queue, robots] : outside) {
      mark(board_.doors[queue] + Point{-11, 15}, robots, 2);
    }
  }

  void question() {
    if (view_.question == nobody) return;
    std::optional<Seat> place = seat(now_, view_.question);
    if (!place && view_.earlier != nullptr && now_.deleted(view_.question)) {
      place = seat(*view_.earlier, view_.question);
    }
    if (!place) return;
    scene_.push_back(spot(Sign::question, place->at, place->radius + (dots_ ? 4 : 2.7)));
  }

  void arrow(Sign sign, Seat from, Seat to) {
    if ((to.at - from.at).length() < from.radius + to.radius + 7) return;
    // Across a map it would hide too much.
    if (!board_.in_columns && (to.at - from.at).length() > 110) return;
    // It bends clear of the edge, of the settled robots and of the names.
    const Point along = to.at - from.at;
    const Point up = Point{along.y, -along.x} *
                     ((along.x < 0 || (along.x == 0 && along.y < 0) ? -1 : 1) / along.length());
    double bow = along.x > 0 && along.y < 0 ? 15 : 7;
    if (board_.in_columns && along.y > 20) bow = along.y > 70 ? -9 : 0;
    if (sign == Sign::attempt || dots_) bow = 0;
    const Point top = from.at + along * 0.5 + up * bow;
    const Point start = toward(from.at, top, from.radius + 0.5);
    const Point end = toward(to.at, top, to.radius + 1);
    if (bow == 0) {
      scene_.push_back(stroke(sign, {start, end}));
      return;
    }
    scene_.push_back(
        stroke(sign, {start, start + (top - start) * 0.6, end + (top - end) * 0.8, end}));
    scene_.back().shape = Shape::curve;
  }

  void event() {
    const RobotId i = view_.activated;
    if (i == nobody || (view_.earlier == nullptr && !view_.attempt)) return;
    const Environment& earlier = view_.earlier != nullptr ? *view_.earlier : now_;
    const std::optional<Seat> from = seat(earlier, i);
    const std::optional<Seat> to = seat(now_, i);
    if (to) scene_.push_back(spot(Sign::activated, to->at, std::max(to->radius + 0.6, 3.5)));
    if (!from) return;
    if (now_.deleted(i)) {
      if (from->radius > 7) scene_.push_back(spot(Sign::ghost, from->at, from->radius));
      add_cross(scene_, from->at, std::max(from->radius / 2, 2.5), colour::blue);
    } else if (earlier.depth(i) != now_.depth(i)) {
      if (from->radius > 7) token(Sign::ghost, i, *from);
      if (to) arrow(Sign::move, *from, *to);
    }
    if (view_.attempt && board_.at.contains(*view_.attempt)) {
      arrow(Sign::attempt, *from, {board_.at.at(*view_.attempt), rim(*view_.attempt)});
    }
  }

  void pins() {
    const auto pin = [&](RobotId i) {
      const Seat place = seat(now_, i).value_or(Seat{});
      const Robot robot = now_.robot(i);
      std::string text = robot.phase == Phase::deleted ? "crashed" : "outside";
      if (robot.inside()) {
        text = fmt::format("{}{} at depth {}", now_.settled(i) ? "settled" : "mobile",
                           now_.slow(i) ? " and slow" : "", robot.depth);
      }
      scene_.push_back({.shape = Shape::pin,
                        .at = place.at,
                        .size = Point{2, 2} * place.radius,
                        .text = std::move(text),
                        .robot = i,
                        .environment = view_.environment});
    };
    for (RobotId i = 1; i <= now_.robots.size(); ++i) pin(i);
    for (const auto& [i, place] : waiting_) {
      if (i > now_.robots.size()) pin(i);
    }
  }

  const Board& board_;
  const SwarmView& view_;
  const Environment& now_;
  bool dots_;

  std::map<RobotId, Seat> waiting_;
  Scene scene_;
};

}  // namespace

Scene draw_swarm(const Board& board, const SwarmView& view) {
  return SwarmPainter(board, view).paint();
}

}  // namespace dispersal
