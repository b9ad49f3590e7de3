#pragma once

#include "src/4_tools/render/annotated_trace.hpp"

namespace dispersal {

// The run up to some event: a panel for each environment, with depth to the right, events downwards
// and a line for each robot.
class SpaceTimeDiagram {
 public:
  // `end` is the state after the last event to be drawn. The annotation may be null; its robots are
  // highlighted, and a violation gets a band across its event. `run` must outlive this.
  SpaceTimeDiagram(const AnnotatedTrace& run, const Coupling& end, unsigned shown,
                   const Annotation* annotation, double width);

  [[nodiscard]] Scene draw() const;
  [[nodiscard]] double y_of(Count event) const;
  // Where the first panel starts.
  [[nodiscard]] double left() const { return panels_.front().left; }
  // Says so if only some of the robots are drawn.
  [[nodiscard]] std::string remark() const;

 private:
  struct Panel {
    unsigned environment = 0;
    Count low = 0;  // Its depths.
    Count high = 1;
    double left = 0;
    double cell = 0;  // The width of one depth.
    [[nodiscard]] double depths() const { return static_cast<double>(high - low + 1); }
  };
  class TrackPainter;

  [[nodiscard]] bool is_highlighted(RobotId robot) const;
  void choose_robots(const Coupling& end);
  [[nodiscard]] double x_of(const Panel& panel, Count depth, std::size_t lane) const;
  void add_frame(const Panel& panel, Scene& scene) const;
  void add_events(Scene& scene) const;

  const AnnotatedTrace& run_;
  Count events_;
  unsigned shown_;
  const Witnesses& witnesses_;
  Count marked_;                 // The event with a band, or 0.
  std::vector<RobotId> robots_;  // Those with a line, in order.
  RobotId stride_ = 1;           // One robot in so many has a line.
  bool detailed_ = false;        // Each event has a row, and each robot a lane within a depth.
  double height_ = 0;
  std::vector<Panel> panels_;
};

}  // namespace dispersal
