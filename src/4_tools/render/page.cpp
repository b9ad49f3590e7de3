// Every state's picture is a choice among the elements of one SVG, so the page's script only
// shows and hides what Graphviz drew. It knows nothing of the model.
#include <algorithm>
#include <map>

#include "page_template.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/4_tools/render/story.hpp"

namespace dispersal {
namespace {

// All events of a short run. Of a long one, those around the focus and a sample of the rest.
std::vector<Count> events_shown(const Story& story, Count focus) {
  const Count all = story.events();
  const Count most =
      std::clamp<Count>(1'000'000 / (story.trace.header.setting.graph->size() + 100), 12, 5000);
  const Count window = all <= most ? all : most / 4;
  const Count first = std::clamp<Count>(focus - window * 3 / 4, 0, all - window);
  std::vector<Count> shown;
  for (Count event = first; event <= first + window; ++event) shown.push_back(event);
  const Count samples = std::min<Count>(100, most / 4);
  for (Count k = 0; k <= samples; ++k) shown.push_back(all * k / samples);
  for (const Incident& incident : story.incidents) shown.push_back(incident.event);
  std::sort(shown.begin(), shown.end());
  shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
  return shown;
}

class Atlas {
 public:
  // The elements that appear or disappear, compared with the scene before.
  std::vector<std::size_t> change_to(Scene scene) {
    std::vector<std::size_t> now;
    for (std::size_t k = 0; k < scene.size(); ++k) {
      const bool same = k < last_.size() && elements_[last_[k]] == scene[k];
      now.push_back(same ? last_[k] : number_of(std::move(scene[k])));
    }
    std::vector<std::size_t> before = std::exchange(last_, now);
    std::sort(before.begin(), before.end());
    std::sort(now.begin(), now.end());
    std::vector<std::size_t> toggled;
    std::set_symmetric_difference(before.begin(), before.end(), now.begin(), now.end(),
                                  std::back_inserter(toggled));
    return toggled;
  }

  [[nodiscard]] std::string svg() const {
    const std::string whole = draw_scene(elements_, "svg", true);
    // Comments and titles hold only generated ids, which would show as tooltips.
    std::string kept;
    for (const std::string_view line :
         split(std::string_view(whole).substr(whole.find("<svg")), '\n')) {
      if (!line.starts_with("<!--") && !line.starts_with("<title>")) {
        kept.append(line).push_back('\n');
      }
    }
    return kept;
  }

 private:
  std::size_t number_of(Element element) {
    const auto [entry, added] = numbers_.try_emplace(element, elements_.size());
    if (added) elements_.push_back(std::move(element));
    return entry->second;
  }

  Scene elements_;
  std::map<Element, std::size_t> numbers_;
  std::vector<std::size_t> last_;
};

Json claims_of(const Story& story) {
  Json claims = Json::array();
  for (std::size_t k = 0; k < story.claims.size(); ++k) {
    const Tally& tally = story.replay.tallies[k];
    claims.push_back({{"id", story.claims[k].id},
                      {"about", place_of(story.claims[k]) + ": " + story.claims[k].statement},
                      {"applicable", tally.applicable},
                      {"violated", tally.violation ? Json(tally.violation->event) : Json()}});
  }
  return claims;
}

}  // namespace

std::string page_of(const Story& story, std::optional<Count> at) {
  const Header& header = story.trace.header;
  const Count focus = at.value_or(story.incidents.empty() ? 0 : story.incidents.front().event);
  const GraphPanel panel(header);
  Monitor monitor(story.claims, header.setting);
  const Coupling& state = monitor.state();
  Atlas atlas;
  Json frames = Json::array();
  Progress progress;
  for (const Count event : events_shown(story, focus)) {
    throw_if_interrupted();
    progress.show([&] { return "drawing event " + with_commas(event); });
    while (state.events < event) {
      monitor.apply(story.trace.events.at(static_cast<std::size_t>(state.events)));
    }
    std::vector<Count> checks;
    for (const Tally& tally : monitor.tallies()) checks.push_back(tally.checks);
    const Incident* incident = story.incident_at(event);
    frames.push_back(
        {{"event", event},
         {"brief", event == 0 ? "start" : describe_event(header, state.last)},
         {"headline", story.headline(event)},
         {"incident", incident != nullptr ? incident->text : ""},
         {"checks", checks},
         {"toggle", atlas.change_to(picture_of(panel, state, story.spotlight_at(event)))}});
  }
  const Json data = {
      {"events", story.events()},
      {"start", at.value_or(0)},
      {"violation", story.incidents.empty() ? Json() : Json(story.incidents.front().event)},
      {"claims", claims_of(story)},
      {"frames", std::move(frames)}};
  // Spliced by position: a user's text may hold the markers.
  const std::string_view page = page_template;
  const std::size_t picture = page.find("@PICTURE@");
  const std::size_t run = page.find("@RUN@");
  return fmt::format("{}{}{}{}{}", page.substr(0, picture), atlas.svg(),
                     page.substr(picture + 9, run - picture - 9),
                     replace_all(json_text(data), "<", "\\u003c"), page.substr(run + 5));
}

}  // namespace dispersal
