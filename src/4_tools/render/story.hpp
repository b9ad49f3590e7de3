#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/3_runs/verify/replay.hpp"
#include "src/4_tools/render/picture.hpp"

namespace dispersal {

// What went wrong in a run, if anything.
struct Incident {
  Count event = 0;  // The picture shows the state after this many events.
  Spotlight spotlight{};
  std::string text{};
};

// A trace with its verdicts: what a picture or a page tells.
struct Story {
  const Trace& trace;
  const Claims& claims;
  Replay replay;
  std::vector<Incident> incidents;  // The one to show first comes first.

  // The legal ones.
  [[nodiscard]] Count events() const { return replay.state.events; }
  [[nodiscard]] const Incident* incident_at(Count event) const;
  // "Event 3 of 6, at t = 3: A_2 settles on vertex 1."
  [[nodiscard]] std::string headline(Count event) const;
  [[nodiscard]] Spotlight spotlight_at(Count event) const;
};

// `objection` is what is wrong with the last event, for a trace that fails a test of another kind.
Story tell(const Trace& trace, const Claims& claims, const std::string& objection = "");

// A picture of the state after `at` events; by default of the first incident, or else the end.
std::string draw_story(const Story& story, const std::string& format, std::optional<Count> at = {});

// One self-contained page that steps through the run. Defined in page.cpp.
std::string page_of(const Story& story, std::optional<Count> at = {});

// As the extension says: .dot, .gv, .svg, .png, .pdf or .html. Without one, standard output or a
// descriptor such as /dev/fd/3 takes DOT.
class PictureFile {
 public:
  explicit PictureFile(const std::string& name);
  void save(const Story& story, std::optional<Count> at = {});
  [[nodiscard]] const OutputFile& file() const { return file_; }

 private:
  std::string format_;
  OutputFile file_;
};

}  // namespace dispersal
