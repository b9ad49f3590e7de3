#include "src/4_tools/render/story.hpp"

#include <algorithm>
#include <filesystem>

#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

std::string format_of(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  const bool stream = path == "-" || (extension.empty() && path.starts_with("/dev/"));
  if (stream || extension == ".gv") return "dot";
  constexpr std::array known{".dot", ".svg", ".png", ".pdf", ".html"};
  if (std::find(known.begin(), known.end(), extension) == known.end()) {
    fail(Where{path}, "the name must end in {}", join({known.begin(), known.end()}, ", "));
  }
  return extension.substr(1);
}

}  // namespace

const Incident* Story::incident_at(Count event) const {
  const auto found =
      std::find_if(incidents.begin(), incidents.end(),
                   [&](const Incident& incident) { return incident.event == event; });
  return found == incidents.end() ? nullptr : &*found;
}

std::string Story::headline(Count event) const {
  if (event == 0) return "Before the first event.";
  const Event& last = trace.events.at(static_cast<std::size_t>(event - 1));
  return fmt::format("Event {} of {}, {} {:.6g}: {}.", with_commas(event), with_commas(events()),
                     trace.header.setting.clock == Clock::sync ? "in round" : "at t =", last.time,
                     describe_event(trace.header, last));
}

Spotlight Story::spotlight_at(Count event) const {
  if (const Incident* incident = incident_at(event)) return incident->spotlight;
  return {event == 0 ? nobody : trace.events.at(static_cast<std::size_t>(event - 1)).robot,
          in::all};
}

Story tell(const Trace& trace, const Claims& claims, const std::string& objection) {
  Story story{trace, claims, replay_trace(trace, claims), {}};
  const Replay& replay = story.replay;
  std::vector<Incident>& incidents = story.incidents;
  std::ptrdiff_t named = 0;  // The claim that the trace is said to break leads.
  for (std::size_t k = 0; k < claims.size(); ++k) {
    const std::optional<Violation>& violation = replay.tallies[k].violation;
    if (!violation) continue;
    const bool leads = claims[k].id == trace.header.claim;
    incidents.insert(
        leads ? incidents.begin() : incidents.end(),
        {violation->event, {violation->robot, claims[k].about}, replay.explanations[k]});
    named += leads ? 1 : 0;
  }
  std::stable_sort(incidents.begin() + named, incidents.end(),
                   [](const Incident& a, const Incident& b) { return a.event < b.event; });
  if (replay.illegal) {
    const RobotId robot = trace.events.at(static_cast<std::size_t>(story.events())).robot;
    incidents.insert(incidents.begin(),
                     {story.events(),
                      {robot, in::g},
                      fmt::format("Event {} is illegal. This is the state before it.\n{}.",
                                  replay.illegal->event, replay.illegal->reason)});
  } else if (!objection.empty()) {
    incidents.insert(incidents.begin(), {story.events(),
                                         {replay.state.last.robot, in::g},
                                         objection + "\n" + story.headline(story.events())});
  }
  return story;
}

std::string draw_story(const Story& story, const std::string& format, std::optional<Count> at) {
  const Count shown =
      at.value_or(story.incidents.empty() ? story.events() : story.incidents.front().event);
  Coupling state = start(story.trace.header.setting);
  while (state.events < shown) {
    step(state, story.trace.events.at(static_cast<std::size_t>(state.events)));
  }
  Scene scene = picture_of(GraphPanel(story.trace.header), state, story.spotlight_at(shown));
  const Incident* incident = story.incident_at(shown);
  add_caption(incident != nullptr ? incident->text : story.headline(shown), scene);
  return draw_scene(scene, format);
}

PictureFile::PictureFile(const std::string& name) : format_(format_of(name)), file_(name) {}

void PictureFile::save(const Story& story, std::optional<Count> at) {
  if (at && *at > story.events()) {
    fail("there is no event {}: the trace has {}", *at, counted(story.events(), "legal event"));
  }
  file_.write(format_ == "html" ? page_of(story, at) : draw_story(story, format_, at));
  file_.commit();
}

}  // namespace dispersal
