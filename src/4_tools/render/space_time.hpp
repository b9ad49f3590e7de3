#pragma once

#include "dispersal/trace.hpp"
#include "src/4_tools/render/scene.hpp"

namespace dispersal {

// The run up to some event: a panel for each environment, with depth to the right, events downwards
// and a line for each robot.
class SpaceTime {
 public:
  // `end` is the state after the last event to be drawn. The trace must outlive this.
  SpaceTime(const Trace& trace, const Coupling& end, unsigned shown, RobotId question,
            double width);

  // With a band across the `marked` event, unless that is 0.
  [[nodiscard]] Scene draw(Count marked) const;
  [[nodiscard]] double y_of(Count event) const;
  // Where the first panel starts.
  [[nodiscard]] double left() const { return panels_.front().left; }
  // What the reader must know about this one, if anything.
  [[nodiscard]] std::string remark() const;

 private:
  struct Panel {
    unsigned environment = 0;
    Count low = 0;  // Its depths.
    Count high = 1;
    double left = 0;
    double cell = 0;
  };
  class Tracer;

  void choose_robots(const Coupling& end);
  [[nodiscard]] double x_of(const Panel& panel, Count depth, std::size_t lane) const;
  void add_frame(const Panel& panel, Scene& scene) const;
  void add_events(Count marked, Scene& scene) const;

  const Trace& trace_;
  Count events_;
  unsigned shown_;
  RobotId question_;
  std::vector<RobotId> robots_;  // Those with a line, in order.
  RobotId stride_ = 1;
  bool detailed_ = false;  // Each event has a row, and each robot a lane within a depth.
  double height_ = 0;
  std::vector<Panel> panels_;
};

}  // namespace dispersal
