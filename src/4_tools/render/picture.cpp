#include "src/4_tools/render/picture.hpp"

#include <algorithm>

#include "src/1_ground/model/swarms.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/render/legend.hpp"
#include "src/4_tools/render/narration.hpp"
#include "src/4_tools/render/space_time.hpp"
#include "src/4_tools/render/state_panel.hpp"

namespace dispersal {
namespace {

class Composer {
 public:
  Composer(const Story& story, const View& view)
      : story_(story),
        header_(story.trace.header),
        event_(view.at.value_or(story.incidents.empty() ? story.events() : story.incidents.front().event)),
        incident_(story.incident_at(event_)),
        question_(incident_ != nullptr ? incident_->question : nobody),
        shown_(story.environments(event_, view.all_environments)),
        parts_(view.parts),
        before_(start_with(header_.setting, shown_)) {
    while (before_.events + 1 < event_) {
      if (before_.events % 65536 == 0) throw_if_interrupted();
      step(before_, story.event(before_.events + 1));
    }
    after_ = before_;
    if (event_ > 0) step(after_, story.event(event_));
    Staging staging{shown_, view.layout};
    for (const RobotId i : {question_, after_.last.robot}) {
      if (i != nobody) staging.robots.push_back(i);
    }
    stage_ = stage_for(header_, story.replay.state.g, after_, staging);
    width_ = std::clamp(stage_.width(), column_width, 2.1 * column_width);
    if (parts_.empty()) choose_parts();
    if (event_ == 0 && (has(Part::diagram) || (has(Part::before) && !illegal()))) {
      fail("there is no event yet, so there is no diagram and nothing before it");
    }
  }

  Scene compose() {
    if (has(Part::caption)) caption();
    if (illegal()) {
      if (has(Part::before) || has(Part::after)) {
        panel(fmt::format("Before event {}.", with_commas(event_ + 1)), "",
              draw_state(header_, stage_, {after_, nullptr, story_.event(event_ + 1), true, question_}));
      }
    } else {
      if (has(Part::before)) panel(fmt::format("Before event {}.", with_commas(event_)), "", before());
      if (has(Part::after) && event_ == 0) panel("At the start.", "", after());
      if (has(Part::after) && event_ > 0) {
        panel(fmt::format("After event {}.", with_commas(event_)), changes_of(header_, before_, after_, shown_), after());
      }
    }
    if (has(Part::diagram)) {
      const SpaceTime run = diagram();
      panel(fmt::format("The run up to event {}.", with_commas(event_)), "Each robot is a line." + run.remark(),
            run.draw(incident_ != nullptr && !illegal() ? event_ : 0));
    }
    if (has(Part::legend)) legend();
    return std::move(scene_);
  }

 private:
  [[nodiscard]] bool has(Part part) const { return parts_.contains(part); }
  [[nodiscard]] bool illegal() const { return incident_ != nullptr && incident_->illegal; }
  [[nodiscard]] std::size_t panels() const {
    return parts_.count(Part::before) + parts_.count(Part::after) + parts_.count(Part::diagram);
  }

  void choose_parts() {
    parts_ = {Part::caption, Part::after, Part::legend};
    if (event_ > 0) parts_.insert(Part::diagram);
    if (event_ > 0 && incident_ != nullptr && !illegal()) parts_.insert(Part::before);
  }

  [[nodiscard]] Scene before() const {
    return draw_state(header_, stage_, {before_, nullptr, after_.last, false, question_});
  }
  [[nodiscard]] Scene after() const {
    return draw_state(header_, stage_, {after_, event_ > 0 ? &before_ : nullptr, {}, false, question_});
  }
  [[nodiscard]] SpaceTime diagram() const { return {story_.trace, after_, shown_, question_, width_}; }

  void caption() {
    if (incident_ != nullptr) {
      stack(scene_, paragraph(incident_->statement, width_, {9}), 0);
      stack(scene_, paragraph(incident_->failure, width_, {9}), 4);
    } else {
      stack(scene_, paragraph(notation(story_.headline(event_), header_.labels), width_, {9}), 0);
    }
    const std::string caveats = story_.caveats(shown_);
    if (!caveats.empty()) stack(scene_, paragraph(notation(caveats), width_, {8}), 4);
  }

  // A part that stands alone has no heading: the paper that it goes into has its own.
  void panel(const std::string& title, const std::string& text, Scene content) {
    if (parts_.size() > 1) {
      const std::string letter = panels() > 1 ? fmt::format("({}) ", letter_++) : "";
      stack(scene_, paragraph(verbatim(letter + title, Face::bold) + notation(" " + text, header_.labels), width_), 9);
    }
    stack(scene_, std::move(content), 3);
  }

  // Without a panel it is the legend of the whole picture.
  void legend() {
    Scene unseen;
    if (panels() == 0) {
      unseen = after();
      if (event_ > 0 && incident_ != nullptr) add_shifted(unseen, before(), {});
      if (event_ > 0) add_shifted(unseen, diagram().draw(0), {});
    }
    stack(scene_, key_to(story_, panels() == 0 ? unseen : scene_, shown_, width_), 8);
  }

  const Story& story_;
  const Header& header_;
  Count event_;
  const Incident* incident_;
  RobotId question_;
  unsigned shown_;
  std::set<Part> parts_;
  Coupling before_;
  Coupling after_;
  Stage stage_;
  double width_ = column_width;
  char letter_ = 'a';
  Scene scene_;
};

}  // namespace

Scene picture_of(const Story& story, const View& view) { return Composer(story, view).compose(); }

Scene key_to(const Story& story, const Scene& scene, unsigned shown, double width) {
  const auto says = [&](std::string_view word) {
    const auto holds = [&](const auto& part) { return part.text.find(word) != std::string::npos; };
    if (std::any_of(scene.begin(), scene.end(), holds)) return true;
    if (story.incidents.empty()) return false;
    const Prose& statement = story.incidents.front().statement;
    return std::any_of(statement.begin(), statement.end(), holds);
  };
  Scene key = legend_for(scene, width);
  const std::string terms = glossary(story.trace.header.setting, shown, says("slow"), says("covered"));
  stack(key, paragraph(notation(terms), width, {7.5, colour::grey}), 3);
  return key;
}

}  // namespace dispersal
