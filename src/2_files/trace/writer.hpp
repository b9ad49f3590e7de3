#pragma once

#include <string>

#include "dispersal/trace.hpp"
#include "src/1_ground/model/outcome.hpp"
#include "src/1_ground/support/output.hpp"

namespace dispersal {

// With its line end. `more` is JSON for further keys, each after a comma.
std::string header_line(const Header& header, std::string_view more = "");

// With its line end.
std::string event_line(const Event& event, RobotId queues);

class TraceWriter {
 public:
  TraceWriter(OutputFile& file, const Header& header, std::string_view more = "");
  void write(const Event& event);
  // Writes the end line. The caller commits the file.
  void finish(const Outcome& outcome);
  [[nodiscard]] Count events() const { return events_; }

 private:
  OutputFile& file_;
  RobotId queues_;
  Count events_ = 0;
};

}  // namespace dispersal
