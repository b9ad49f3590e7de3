// One environment of a state.
#include <algorithm>

#include "src/1_ground/support/error.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/state.hpp"
#include "src/4_tools/render/tags.hpp"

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

class EnvironmentPainter {
 public:
  EnvironmentPainter(const EnvironmentLayout& layout, const StateView& view, unsigned bit)
      : layout_(layout), view_(view), bit_(bit), now_(environment_in(view.now)) {
    if (view.earlier != nullptr) earlier_ = environment_in(*view.earlier);
    if (earlier_ && earlier_->dropped) earlier_.reset();
  }

  DrawnEnvironment paint() {
    scene_ = layout_.background;
    place_queues();
    for (const auto& [v, at] : layout_.at) {
      now_.for_each_neighbour(v, [&, from = v](Vertex u) { add_edge(from, u); });
      add_vertex(v, at);
    }
    for (const auto& [i, place] : waiting_) {
      if (now_.robot(i).phase == Phase::outside) add_robot(Symbol::mobile, i, place);
    }
    add_crashes();
    std::vector<Tag> tags;
    const bool has_robots = mark_robots(tags);
    const bool has_vertices = bit_ != in::g || mark_vertices(tags);
    add_event();
    // The caption leaves no doubt about a single robot.
    if (view_.witnesses.robots.size() > 1 || !view_.witnesses.vertices.empty()) {
      add_tags(scene_, tags, layout_.height);
    }
    add_pins();
    return {std::move(scene_), has_robots && has_vertices && !view_.witnesses.cut};
  }

 private:
  [[nodiscard]] Environment environment_in(const Coupling& state) const {
    return bit_ == in::b ? as_environment(state.b, layout_.first_column)
                         : environment_with_bit(state, bit_);
  }
  [[nodiscard]] const Environment& before() const { return earlier_ ? *earlier_ : now_; }

  // A few robots of each queue are drawn. They are chosen before the event, so that none takes the
  // place of one that has just entered.
  void place_queues() {
    std::vector<RobotId> wanted{view_.witnesses.first, view_.activated};
    for (const bool named : {true, false}) {
      for (const auto& [i, names] : view_.witnesses.robots) {
        if (names.empty() != named) wanted.push_back(i);
      }
    }
    wanted.insert(wanted.end(), before().entrants.begin(), before().entrants.end());
    for (RobotId queue = 0; queue < now_.queues(); ++queue) {
      std::vector<RobotId> line;
      for (const RobotId i : wanted) {
        if (i == nobody || queue_of(i, now_.queues()) != queue) continue;
        if (line.size() == layout_.queue.count) break;
        if (before().robot(i).phase == Phase::outside &&
            std::count(line.begin(), line.end(), i) == 0) {
          line.push_back(i);
        }
      }
      std::sort(line.begin(), line.end());
      Point at = layout_.queue_heads[queue];
      for (const RobotId i : line) {
        waiting_[i] = {at, mobile_radius(full_radius)};
        at.x -= layout_.queue.pitch;
      }
      const auto source = layout_.at.find(now_.sources[queue]);
      if (layout_.in_columns && !dots_ && source != layout_.at.end()) {
        add_line(scene_, Symbol::none, {layout_.queue_heads[queue], source->second});
        scene_.back().paint.dash = 0.8;
      }
    }
  }

  [[nodiscard]] std::optional<Circle> circle_of(const Environment& env, RobotId i) const {
    const Robot robot = env.robot(i);
    if (robot.phase == Phase::outside && waiting_.contains(i)) return waiting_.at(i);
    if (!robot.inside() || !layout_.at.contains(robot.at)) return std::nullopt;
    const Point at = layout_.at.at(robot.at);
    if (robot.phase == Phase::settled) return Circle{at, layout_.radius};
    return Circle{at + mobile_offset(layout_.radius), mobile_radius(layout_.radius)};
  }

  void add_robot(Symbol symbol, RobotId i, Circle place) {
    add_symbol(scene_, symbol, place.at, place.radius);
    if (place.radius > 7) add_robot_name(scene_, robot_label(i, now_.queues()));
  }

  [[nodiscard]] double outer_radius(Vertex v) const {
    const bool source = std::count(now_.sources.begin(), now_.sources.end(), v) > 0;
    return layout_.radius + (source ? 1.8 : 0);
  }

  void add_vertex(Vertex v, Point at) {
    const Site site = now_.site(v);
    const double radius = layout_.radius;
    if (site.settled == dummy) {
      add_symbol(scene_, Symbol::dummy_robot, at, dots_ ? 0.6 * radius : radius);
    } else if (site.settled != nobody && now_.settled(site.settled)) {
      add_robot(Symbol::settled, site.settled, {at, dots_ ? 0.6 * radius : radius});
    } else if (!dots_ || !layout_.cells) {
      add_symbol(scene_, Symbol::empty, at, dots_ ? 0.8 * radius : radius);
    }
    if (site.mobile != nobody) {
      // Among dots, a slow robot is smaller, so that those that still move stand out.
      const double share = dots_ && site.slow ? 0.7 : 1;
      add_robot(Symbol::mobile, site.mobile,
                {at + mobile_offset(radius), share * mobile_radius(radius)});
    }
    if (outer_radius(v) > radius) add_symbol(scene_, Symbol::source, at, outer_radius(v));
    const bool was_slow = before().site(v).slow;
    if (site.slow || was_slow) {
      const Symbol symbol = !was_slow   ? Symbol::turns_slow
                            : site.slow ? Symbol::slow
                                        : Symbol::stops_slow;
      add_symbol(scene_, symbol, at, radius);
    }
    if (dots_) return;
    if (!layout_.cells) {
      add_label(layout_.label(v), at + Point{0, 19.8});
    } else if (site.settled != nobody) {  // A map has no columns to tell the depth.
      const bool boxed = site.slow || view_.witnesses.vertices.contains(v);
      add_text(scene_, verbatim(std::to_string(now_.depth(site.settled))),
               at + Point{boxed ? -14.0 : -9.0, 12.5}, label_style, Align::right);
    }
  }

  // A pale box keeps it legible where an edge crosses it.
  void add_label(const RichText& label, Point at) {
    add_text(scene_, label, at, label_style, Align::centre);
    if (!layout_.edges_cross_labels) return;
    const double half = width_of(label, label_style.size) / 2 + 0.6;
    add_box(scene_, "#fafafa", {at + Point{-half, -5.6}, at + Point{half, 1.4}}, Layer::vertex);
  }

  [[nodiscard]] bool is_child(Vertex child, Vertex parent) const {
    if (!layout_.in_columns) return now_.site(child).mark == parent;
    return layout_.parent.empty() ? child == parent + 1 : layout_.parent[child] == parent;
  }

  // Each is drawn once, from the parent. A tree edge points as in G(t): away from the marked
  // vertex.
  void add_edge(Vertex v, Vertex u) {
    const bool down = is_child(u, v);
    const bool up = is_child(v, u);
    const bool in_question = bit_ == in::g && view_.witnesses.edges.contains(std::minmax(u, v));
    if (layout_.in_columns && !down && !up) {  // It is in the background.
      if (in_question && v < u && layout_.at.contains(u)) {
        add_line(scene_, Symbol::other_edge, arc_between(layout_, {v, u})).shape = Shape::curve;
        mark_last_edge();
      }
      return;
    }
    const Point from = layout_.at.at(v);
    if (!layout_.at.contains(u)) {
      const Point way{down ? 1.0 : -1.0, 0};
      const Point start = from + way * (layout_.radius + 2);
      add_line(scene_, Symbol::gap, {start, start + way * (dots_ ? 5 : 11)});
      return;
    }
    if (up || (!down && u < v)) return;
    const Point to = layout_.at.at(u);
    const bool marked = now_.site(u).mark == v;
    if (!marked && dots_ && layout_.cells && !in_question) return;
    std::vector<Point> way{from, to};
    if (layout_.in_columns && from.y != to.y) {
      const double turn = to.x - (dots_ ? (to.x - from.x) / 2 : 19);
      way = {from, {turn, from.y}, {turn, to.y}, to};
    }
    if (marked && !dots_) way.back() = toward(to, way.end()[-2], outer_radius(u));
    const Symbol symbol = !marked ? Symbol::other_edge
                          : dots_ ? Symbol::tree_line
                                  : Symbol::tree_edge;
    Element& line = add_line(scene_, symbol, std::move(way));
    if (dots_) line.paint.pen = std::min(0.5, layout_.radius / 2.5);
    if (in_question) mark_last_edge();
  }

  void mark_last_edge() {
    emphasize(scene_.back());
    if (dots_) scene_.back().layer = Layer::edge;  // A robot's ring may reach to the next dot.
    const Element edge = scene_.back();
    add_line(scene_, Symbol::edge_highlight, edge.points).shape = edge.shape;
  }

  // Where the cross of a crash on this vertex is, or of one in this queue.
  [[nodiscard]] Point cross_on(Vertex v) const {
    return layout_.at.at(v) + (dots_ ? Point{1.3, 1.3} * layout_.radius : Point{10.8, 7.6});
  }
  [[nodiscard]] Point cross_in(RobotId queue) const {
    return layout_.queue_heads[queue] + Point{-11, 15};
  }

  // A deleted robot keeps the vertex where it was last.
  void add_crashes() {
    std::map<Vertex, std::vector<RobotId>> inside;
    std::map<RobotId, std::vector<RobotId>> outside;
    for (RobotId i = 1; i <= now_.robots.size(); ++i) {
      if (!now_.deleted(i)) continue;
      const Robot robot = now_.robot(i);
      (robot.depth > 0 ? inside[robot.at] : outside[queue_of(i, now_.queues())]).push_back(i);
    }
    const auto add_crash = [&](Point at, const std::vector<RobotId>& robots, std::size_t most) {
      RichText names;
      for (std::size_t k = 0; k < std::min(robots.size(), most); ++k) {
        names =
            std::move(names) + verbatim(k > 0 ? ", " : "") + robot_label(robots[k], now_.queues());
      }
      if (robots.size() > most) names = verbatim(std::to_string(robots.size()));
      // The event's own crash has its blue cross.
      if (before().deleted(robots.front()) || robots.size() > 1) {
        add_cross(scene_, at, 1.7, "black");
      }
      add_text(scene_, names, at + Point{2.4, 2},
               {std::min(6.5, 11 * static_cast<double>(most * most) / width_of(names, 1))});
    };
    for (const auto& [v, robots] : inside) {
      if (!layout_.at.contains(v)) continue;
      if (dots_) {
        add_cross(scene_, cross_on(v), layout_.radius / 2.2, "black");
      } else {
        add_crash(cross_on(v), robots, 1);
      }
    }
    for (const auto& [queue, robots] : outside) {
      add_crash(cross_in(queue), robots, 2);
    }
  }

  // Where its ring goes. A robot that crashed at an earlier event is only a cross.
  [[nodiscard]] std::optional<Circle> ring_of(RobotId i) const {
    if (const auto place = circle_of(now_.deleted(i) ? before() : now_, i)) {
      const bool one_of_many = i != view_.witnesses.first && view_.witnesses.robots.at(i).empty();
      const double among_dots = one_of_many ? 1.5 : 4;
      return Circle{place->at, place->radius + (place->radius < 7 ? among_dots : 2.7)};
    }
    const Robot robot = now_.robot(i);
    if (!now_.deleted(i) || (robot.depth > 0 && !layout_.at.contains(robot.at))) return {};
    return Circle{robot.depth > 0 ? cross_on(robot.at) : cross_in(queue_of(i, now_.queues())), 3};
  }

  // These two say whether all are drawn.
  bool mark_robots(std::vector<Tag>& tags) {
    bool all = true;
    for (const auto& [i, names] : view_.witnesses.robots) {
      const std::optional<Circle> ring = ring_of(i);
      all = all && (ring || now_.dropped);
      if (!ring) continue;
      add_symbol(scene_, Symbol::highlight, ring->at, ring->radius);
      if (!names.empty()) tags.push_back({robot_tag(names), *ring});
    }
    return all;
  }

  bool mark_vertices(std::vector<Tag>& tags) {
    bool all = true;
    for (const auto& [v, names] : view_.witnesses.vertices) {
      all = all && layout_.at.contains(v);
      if (!layout_.at.contains(v)) continue;
      const double margin = dots_ ? std::max(layout_.radius / 2, names.empty() ? 0 : 2.0) : 3.4;
      const Circle box{layout_.at.at(v), layout_.radius + margin};
      add_symbol(scene_, Symbol::vertex_highlight, box.at, box.radius);
      if (dots_ && now_.site(v).slow) {  // The box would hide that.
        add_symbol(scene_, Symbol::slow, box.at, 0.7 * layout_.radius).layer = Layer::glow;
      }
      if (!names.empty()) tags.push_back({vertex_tag(names), box});
    }
    return all;
  }

  void add_arrow(Symbol symbol, Circle from, Circle to) {
    if ((to.at - from.at).length() < from.radius + to.radius + 7) return;
    // Across a map it would hide too much.
    if (!layout_.in_columns && (to.at - from.at).length() > 110) return;
    // It bends clear of the edge, of the settled robots and of the names.
    const Point along = to.at - from.at;
    const Point up = Point{along.y, -along.x} *
                     ((along.x < 0 || (along.x == 0 && along.y < 0) ? -1 : 1) / along.length());
    double bow = along.x > 0 && along.y < 0 ? 15 : 7;
    if (layout_.in_columns && along.y > 20) bow = along.y > 70 ? -9 : 0;
    if (symbol == Symbol::attempt || dots_) bow = 0;
    const Point top = from.at + along * 0.5 + up * bow;
    const Point start = toward(from.at, top, from.radius + 0.5);
    const Point end = toward(to.at, top, to.radius + 1);
    if (bow == 0) {
      add_line(scene_, symbol, {start, end});
      return;
    }
    add_line(scene_, symbol, {start, start + (top - start) * 0.6, end + (top - end) * 0.8, end});
    scene_.back().shape = Shape::curve;
  }

  void add_event() {
    const RobotId i = view_.activated;
    const bool attempts = bit_ == in::g && view_.attempt;
    if (i == nobody || (!earlier_ && !attempts)) return;
    const std::optional<Circle> from = circle_of(before(), i);
    const std::optional<Circle> to = circle_of(now_, i);
    if (to) add_symbol(scene_, Symbol::activated, to->at, std::max(to->radius + 0.6, 3.5));
    if (!from) return;
    if (now_.deleted(i)) {
      if (from->radius > 7) add_symbol(scene_, Symbol::former_place, from->at, from->radius);
      add_cross(scene_, from->at, std::max(from->radius / 2, 2.5), colour::blue);
    } else if (before().depth(i) != now_.depth(i)) {
      if (from->radius > 7) add_robot(Symbol::former_place, i, *from);
      if (to) add_arrow(Symbol::move, *from, *to);
    }
    if (const Vertex v = view_.attempt.value_or(0); attempts && layout_.at.contains(v)) {
      add_arrow(Symbol::attempt, *from, {layout_.at.at(v), outer_radius(v)});
    }
  }

  void add_pins() {
    const auto pin = [&](RobotId i) {
      const Circle place = circle_of(now_, i).value_or(Circle{});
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
                        .environment = bit_});
    };
    for (RobotId i = 1; i <= now_.robots.size(); ++i) pin(i);
    for (const auto& [i, place] : waiting_) {
      if (i > now_.robots.size()) pin(i);
    }
  }

  const EnvironmentLayout& layout_;
  const StateView& view_;
  unsigned bit_;
  bool dots_ = layout_.radius < full_radius;
  Environment now_;
  std::optional<Environment> earlier_;
  std::map<RobotId, Circle> waiting_;  // The robots of the queues that are drawn.
  Scene scene_;
};

}  // namespace

DrawnEnvironment draw_environment(const EnvironmentLayout& layout, const StateView& view,
                                  unsigned bit) {
  return EnvironmentPainter(layout, view, bit).paint();
}

}  // namespace dispersal
