// Every state's picture is a choice among the elements of one SVG, so the page's script only
// shows and hides what Graphviz drew. It knows nothing of the model.
#include "src/4_tools/render/page.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "page_template.hpp"
#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/graphviz.hpp"
#include "src/4_tools/render/legend.hpp"
#include "src/4_tools/render/space_time.hpp"
#include "src/4_tools/render/state.hpp"

namespace dispersal {
namespace {

struct ElementHash {
  std::size_t operator()(const Element& element) const {
    const Point at =
        element.points.empty() ? element.at : element.points.front() + element.points.back() * 3;
    return std::hash<double>()(at.x * 7919 + at.y + element.robot * 0.001) ^
           std::hash<std::string>()(element.text);
  }
};

// Every element of every state, once. The page shows a state by switching some of them on.
class ElementPool {
 public:
  // The elements that appear or disappear, compared with the scene before.
  std::vector<std::size_t> change_to(const Scene& scene) {
    std::vector<std::size_t> now;
    for (const Element& element : scene) {
      const auto [entry, added] = numbers_.try_emplace(element, elements_.size());
      if (added) elements_.push_back(element);
      now.push_back(entry->second);
    }
    std::sort(now.begin(), now.end());
    now.erase(std::unique(now.begin(), now.end()), now.end());
    std::vector<std::size_t> toggled;
    std::set_symmetric_difference(last_.begin(), last_.end(), now.begin(), now.end(),
                                  std::back_inserter(toggled));
    last_ = std::move(now);
    return toggled;
  }

  [[nodiscard]] const Scene& elements() const { return elements_; }

 private:
  Scene elements_;
  std::unordered_map<Element, std::size_t, ElementHash> numbers_;
  std::vector<std::size_t> last_;
};

// Element k gets the id `prefix` followed by k.
std::string inline_svg(const Scene& scene, std::string_view prefix) {
  const std::string whole = draw_scene(scene, {"svg"}, true).front();
  const std::string svg =
      replace_all(whole.substr(whole.find("<svg")), "<g id=\"e", fmt::format("<g id=\"{}", prefix));
  // The page's style names the font once.
  const std::size_t font = svg.find(" font-family=\"");
  return replace_all(svg, svg.substr(font, svg.find('"', font + 14) + 1 - font), "");
}

Json claims_of(const AnnotatedTrace& run) {
  Json claims = Json::array();
  for (std::size_t k = 0; k < run.claims.size(); ++k) {
    const Result& result = run.replay.claims[k];
    claims.push_back({{"id", run.claims[k].id},
                      {"about", place_of(run.claims[k]) + ": " + run.claims[k].statement},
                      {"applicable", result.verdict != Verdict::not_applicable},
                      {"sometimes", run.claims[k].traits.sometimes},
                      {"violated", result.violation ? Json(result.violation->event) : Json()}});
  }
  return claims;
}

Json environments_of(unsigned shown) {
  Json names = Json::object();
  for (const unsigned bit : single_bits(shown)) {
    names[std::to_string(bit)] = html_of(notation(environment_names(bit).front()));
  }
  return names;
}

long in_svg(double length) { return std::lround(magnification * length); }

// For each: the number of its element, the robot, its environment, place, radius and state.
Json pins_of(const Scene& scene) {
  Json pins = Json::array();
  for (std::size_t k = 0; k < scene.size(); ++k) {
    const Element& pin = scene[k];
    if (pin.shape != Shape::pin) continue;
    pins.push_back({k, pin.robot, pin.environment, in_svg(pin.at.x), in_svg(pin.at.y),
                    in_svg(pin.size.x / 2), pin.text});
  }
  return pins;
}

// Goes through the template once, in order, since a user's text may itself hold a marker.
std::string filled_page(const std::vector<std::pair<std::string_view, std::string>>& fields) {
  std::string page;
  std::string_view rest = page_template;
  for (const auto& [marker, text] : fields) {
    const std::size_t at = rest.find(marker);
    page.append(rest.substr(0, at)).append(text);
    rest.remove_prefix(at + marker.size());
  }
  return page.append(rest);
}

}  // namespace

PageEvents select_events(const AnnotatedTrace& run, unsigned shown, Count focus, Count most) {
  const Count all = run.events();
  std::vector<Count> changing;
  std::vector<Count> changing_g;
  Coupling before = start_with(run.trace.header.setting, shown);
  Coupling after = before;
  for (Count event = 1; event <= all; ++event) {
    if (event % 65536 == 0) throw_if_interrupted();
    step(after, run.event(event));
    const unsigned changed = changed_by_event(before, after) & shown;
    step(before, run.event(event));
    if (changed != 0 || all <= std::min<Count>(most, 500)) changing.push_back(event);
    if ((changed & in::g) != 0) changing_g.push_back(event);
  }
  const bool only_g = std::ssize(changing) > most && (shown & in::g) != 0;
  const std::vector<Count>& wanted = only_g ? changing_g : changing;
  const Count size = std::ssize(wanted);
  const std::string kind = "change " + join(environment_names(only_g ? in::g : shown), " or ");

  std::set<Count> events{0, focus, all};
  for (const Annotation& annotation : run.annotations) events.insert(annotation.event);
  const Count window = size <= most ? size : most / 2;
  const Count middle = std::lower_bound(wanted.begin(), wanted.end(), focus) - wanted.begin();
  const auto first = wanted.begin() + std::clamp<Count>(middle - window * 3 / 4, 0, size - window);
  events.insert(first, first + window);
  const Count samples = size <= most ? 0 : std::clamp<Count>(most / 20, 2, 100);
  for (Count k = 0; k < samples; ++k) events.insert(wanted.begin()[size * k / samples]);

  PageEvents selection{{events.begin(), events.end()}};
  if (size > most) {
    selection.remark = fmt::format(
        "Of {} events, {} {}. This page holds the {} of them around event {}, and {} evenly spaced "
        "others; render --at gives those near another.",
        with_commas(all), with_commas(size), kind, with_commas(window), with_commas(focus),
        samples);
  } else if (size < all) {
    selection.remark = fmt::format("Of {} events, this page holds the {} that {}.",
                                   with_commas(all), with_commas(size), kind);
  }
  return selection;
}

std::string page_of(const AnnotatedTrace& run, const View& view) {
  const Header& header = run.trace.header;
  const Annotation* primary = run.primary();
  const Count focus = view.at.value_or(primary != nullptr ? primary->event : 0);
  unsigned shown = run.environments(focus, view.all_environments);
  for (const Annotation& annotation : run.annotations) {
    shown |= run.environments(annotation.event, false);
  }
  const Coupling& end = run.replay.state;
  const StateLayout layout = lay_out_state(run, end, shown, primary, view.layout, true);
  const SpaceTimeDiagram diagram(run, end, shown, primary, 1.2 * column_width);
  // The larger the picture of one state, the fewer states fit in a page.
  const Count drawn = std::ssize(layout.g.at) + std::ssize(layout.g.background) / 8 +
                      std::popcount(shown & ~in::g) * std::ssize(layout.columns.x);
  const PageEvents selection =
      select_events(run, shown, focus, std::max<Count>(1'600'000 / (drawn + 100), 12));

  const Question question{run.claims};
  FastChecker checker(question, header.setting);
  const Coupling& state = checker.state();
  Coupling before = state;
  ElementPool pool;
  Json frames = Json::array();
  Progress progress;
  const auto html = [&](const std::string& text) { return html_of(notation(text, header.labels)); };
  for (const Count event : selection.events) {
    throw_if_interrupted();
    progress.show([&] { return "drawing event " + with_commas(event); });
    while (state.events < event) checker.apply(run.event(state.events + 1));
    while (before.events + 1 < event) step(before, run.event(before.events + 1));
    std::vector<Count> checks;
    for (const Tally& tally : checker.tallies()) checks.push_back(tally.checks);
    const Annotation* annotation = run.annotation_at(event);
    std::string problem;
    if (annotation != nullptr && annotation == primary) {
      problem = primary->illegal   ? "The next event is illegal."
                : primary->example ? "This is where it happens."
                                   : "This is where it fails.";
    } else if (annotation != nullptr) {
      problem = html_of(annotation->statement) + " " + html_of(annotation->explanation);
    }
    frames.push_back(
        {{"event", event},
         {"robot", state.last.robot},
         {"brief", event == 0 ? "start" : describe_event(header, state.last) + " in G"},
         {"headline", html(run.headline(event))},
         {"changes", event == 0 ? "" : html(describe_changes(header, before, state, shown))},
         {"incident", problem},
         {"y", in_svg(diagram.y_of(event))},
         {"checks", checks},
         {"toggle", pool.change_to(draw_state(layout, view_after_event(run, before, state)))}});
  }

  const Scene tracks = diagram.draw();
  std::vector<RobotId> owners;
  for (const Element& element : tracks) owners.push_back(element.robot);
  Scene all = pool.elements();
  std::vector<std::size_t> titles;
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (all[k].shape == Shape::text && all[k].environment != 0) titles.push_back(k);
  }
  all.insert(all.end(), tracks.begin(), tracks.end());
  const Json data = {{"start", focus},
                     {"example", primary != nullptr && primary->example},
                     {"violation", primary != nullptr ? Json(primary->event) : Json()},
                     {"queues", header.setting.queues()},
                     {"environments", environments_of(shown)},
                     {"claims", claims_of(run)},
                     {"pins", pins_of(pool.elements())},
                     {"owners", owners},
                     {"titles", titles},
                     {"left", in_svg(diagram.left())},
                     {"frames", std::move(frames)}};
  const RichText statement = primary != nullptr ? primary->statement
                             : run.claims.size() == 1
                                 ? statement_of(run.claims.front(), header.setting)
                                 : verbatim("No claim is violated in this run.");
  return filled_page({{"@STATEMENT@", html_of(statement)},
                      {"@FAILURE@", primary != nullptr ? html_of(primary->explanation) : ""},
                      {"@CAVEATS@", html(run.caveats(shown) + " " + selection.remark)},
                      {"@PICTURE@", inline_svg(pool.elements(), "e")},
                      {"@REMARK@", diagram.remark()},
                      {"@DIAGRAM@", inline_svg(tracks, "d")},
                      {"@LEGEND@", inline_svg(draw_legend(run, all, shown, column_width), "k")},
                      {"@RUN@", replace_all(json_text(data), "<", "\\u003c")}});
}

}  // namespace dispersal
