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
        view_(view),
        header_(story.trace.header),
        event_(view.at.value_or(story.incidents.empty() ? story.events()
                                                        : story.incidents.front().event)),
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
    if (illegal()) {
      if (has(Part::before) || has(Part::after)) {
        panel(fmt::format("Before event {}.", with_commas(event_ + 1)), "",
              draw_state(header_, stage_,
                         {after_, nullptr, story_.event(event_ + 1), true, question_}));
      }
    } else {
      if (has(Part::before)) {
        panel(fmt::format("Before event {}.", with_commas(event_)), "", before());
      }
      if (has(Part::after) && event_ == 0) panel("At the start.", "", after());
      if (has(Part::after) && event_ > 0) {
        panel(fmt::format("After event {}.", with_commas(event_)),
              changes_of(header_, before_, after_, shown_), after());
      }
    }
    if (has(Part::diagram)) {
      const SpaceTime run = diagram();
      panel(fmt::format("The run up to event {}.", with_commas(event_)),
            "Each robot that acts is a line." + run.remark(),
            run.draw(incident_ != nullptr && !illegal() ? event_ : 0), !run.remark().empty());
    }
    if (has(Part::legend)) legend();
    Scene scene;
    if (has(Part::caption)) {
      scene = caption(view_.wide && cells_.size() > 1 ? 2 * width_ + gutter : width_);
    }
    // Side by side, the contents start level, whatever the lengths of their headings.
    const std::size_t across = view_.wide ? 2 : 1;
    for (std::size_t first = 0; first < cells_.size(); first += across) {
      Scene headings;
      Scene contents;
      double left = 0;
      for (std::size_t k = first; k < std::min(first + across, cells_.size()); ++k) {
        const Bounds bounds = bounds_of(cells_[k].content);
        add_shifted(headings, std::move(cells_[k].heading), {left, 0});
        add_shifted(contents, std::move(cells_[k].content), {left, -bounds.low.y});
        left += std::max(width_, bounds.high.x) + gutter;
      }
      const bool headed = !headings.empty();
      stack(scene, std::move(headings), 9);
      stack(scene, std::move(contents), headed ? 3 : 8);
    }
    return scene;
  }

 private:
  struct Cell {
    Scene heading{};
    Scene content{};
  };
  static constexpr double gutter = 20;

  [[nodiscard]] bool has(Part part) const { return parts_.contains(part); }
  [[nodiscard]] bool illegal() const { return incident_ != nullptr && incident_->illegal; }
  [[nodiscard]] std::size_t panels() const {
    return parts_.count(Part::before) + parts_.count(Part::after) + parts_.count(Part::diagram);
  }

  void choose_parts() {
    parts_ = {Part::caption, Part::after, Part::legend};
    if (event_ > 1) parts_.insert(Part::diagram);
    if (event_ > 0 && incident_ != nullptr && !illegal()) parts_.insert(Part::before);
  }

  [[nodiscard]] Scene before() const {
    return draw_state(header_, stage_, {before_, nullptr, after_.last, false, question_});
  }
  [[nodiscard]] Scene after() const {
    return draw_state(header_, stage_,
                      {after_, event_ > 0 ? &before_ : nullptr, {}, false, question_});
  }
  [[nodiscard]] SpaceTime diagram() const {
    return {story_.trace, after_, shown_, question_,
            std::clamp(stage_.width(), width_, 2 * width_)};
  }

  [[nodiscard]] Scene caption(double width) const {
    Scene scene;
    if (incident_ != nullptr) {
      stack(scene, paragraph(incident_->statement, width, {9}), 0);
      stack(scene, paragraph(incident_->failure, width, {9}), 4);
    } else {
      stack(scene, paragraph(notation(story_.headline(event_), header_.labels), width, {9}), 0);
    }
    const std::string caveats = story_.caveats(shown_);
    if (!caveats.empty()) stack(scene, paragraph(notation(caveats), width, {8}), 4);
    return scene;
  }

  // A part that stands alone has no heading unless it is `needed`: a paper has its own.
  void panel(const std::string& title, const std::string& text, Scene content,
             bool needed = false) {
    const std::string letter =
        panels() > 1 ? fmt::format("({:c}) ", static_cast<char>('a' + cells_.size())) : "";
    const Prose heading =
        verbatim(letter + title, Face::bold) + notation(" " + text, header_.labels);
    cells_.push_back(
        {parts_.size() > 1 || needed ? paragraph(heading, width_) : Scene{}, std::move(content)});
  }

  // Without a panel it is the legend of the whole picture.
  void legend() {
    Scene drawn;
    for (const Cell& cell : cells_) add_shifted(drawn, cell.content, {});
    if (cells_.empty()) {
      View whole = view_;
      whole.parts.clear();
      drawn = picture_of(story_, whole);
    }
    cells_.push_back({{}, key_to(story_, drawn, shown_, width_)});
  }

  const Story& story_;
  const View& view_;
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
  std::vector<Cell> cells_;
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
  const bool slow =
      says("slow") || std::any_of(scene.begin(), scene.end(), [](const Element& element) {
        return element.sign == Sign::slow_track;
      });
  const std::string terms = glossary(story.trace.header.setting, shown, slow, says("covered"));
  stack(key, paragraph(notation(terms), width, {7.5, colour::grey}), 5);
  return key;
}

}  // namespace dispersal
