#include "src/4_tools/render/ordinary_graph.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/dot_names.hpp"
#include "src/2_files/graph/named_graph.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/4_tools/render/descriptions.hpp"
#include "src/4_tools/render/graphviz.hpp"

namespace dispersal {
namespace {

// Whether Graphviz writes, reads and draws this id as it is.
bool is_safe_dot_id(std::string_view name) {
  // cgraph leaves out the quotes around what looks like a number, or like a byte order mark.
  const bool no_number = name.find_first_not_of("-.") == std::string_view::npos;
  return name.size() <= 80 && !no_number && printable(name) == name && !name.starts_with('%') &&
         name.find_first_of("\\&") == std::string_view::npos && !name.starts_with("\ufeff");
}

// As name_of_node() reads it.
std::string exact_name_value(std::string_view name) {
  std::string value(1, exact_name_start);
  for (std::size_t k = 0; k < name.size(); ++k) {
    const auto byte = static_cast<unsigned char>(name[k]);
    // cgraph cannot read a very long line, and breaks one only after a sign.
    const bool plain = byte < 0x80 && std::isalnum(byte) != 0 && k % 64 != 63;
    value += plain ? std::string(1, name[k]) : fmt::format("%{:02X}", byte);
  }
  return value;
}

class OrdinaryGraphBuilder {
 public:
  OrdinaryGraphBuilder(const AnnotatedTrace& run, Count event)
      : run_(run),
        annotation_(run.annotation_at(event)),
        shown_(run.environments(event, false)),
        state_(run.states_around(event, shown_).second) {}

  DotGraph build() {
    graph_.attributes = {{"label", caption()},
                         {"labelloc", "t"},
                         {"labeljust", "l"},
                         {"fontsize", "12"},
                         {"rankdir", "LR"}};
    const Vertex n = g_.graph->size();
    for (Vertex v = 0; v < n; ++v) ++name_uses_[vertex_name(labels_, v)];
    for (RobotId i = 1; i <= g_.robots.size(); ++i) {
      if (g_.deleted(i) && g_.depth(i) > 0) crashed_[g_.robot(i).at].push_back(i);
    }
    // A file's first vertex is its default source.
    std::vector<Vertex> order = g_.sources;
    for (Vertex v = 0; v < n; ++v) {
      if (!is_source(v)) order.push_back(v);
    }
    std::vector<Vertex> place(n);
    for (const Vertex v : order) {
      place[v] = static_cast<Vertex>(graph_.nodes.size());
      add_node(v);
    }
    const TreeTable tree = tabulate_tree(g_);
    for (auto [u, v] : g_.graph->edges()) {
      if (tree.depth[v] < tree.depth[u]) std::swap(u, v);
      graph_.links.push_back({{place[u], place[v]}, edge_attributes(u, v, tree)});
    }
    return std::move(graph_);
  }

 private:
  using Attributes = DotGraph::Attributes;

  [[nodiscard]] bool is_source(Vertex v) const { return std::ranges::count(g_.sources, v) > 0; }

  // "i = A_3" for a witness.
  static std::string named(const std::map<std::uint32_t, Witnesses::Names>& witnesses,
                           std::uint32_t number, const std::string& text) {
    const auto found = witnesses.find(number);
    if (found == witnesses.end() || found->second.empty()) return text;
    return join(found->second, " = ") + " = " + text;
  }

  [[nodiscard]] std::string robot_text(RobotId i) const {
    return named(witnesses_.robots, i, robot_name(i, g_.queues()));
  }

  [[nodiscard]] std::string list_of(const std::vector<RobotId>& robots) const {
    constexpr std::size_t most = 8;
    std::vector<std::string> names;
    for (std::size_t k = 0; k < std::min(robots.size(), most); ++k) {
      names.push_back(robot_text(robots[k]));
    }
    return join(names, ", ") +
           (robots.size() > most ? fmt::format(" and {} more", robots.size() - most) : "");
  }

  // What has no vertex to stand on is said here.
  [[nodiscard]] std::string caption() const {
    std::vector<std::string> paragraphs;
    if (annotation_ != nullptr) {
      paragraphs = {plain_text_of(annotation_->statement), plain_text_of(annotation_->explanation)};
    } else {
      paragraphs = {run_.headline(state_.events)};
    }
    for (const unsigned bit : single_bits(shown_ | in::g)) {
      if (bit != in::b) paragraphs.push_back(describe_census(state_, bit, witnesses_.first) + ".");
    }
    std::vector<RobotId> outside;
    for (const auto& [i, names] : witnesses_.robots) {
      if (g_.depth(i) == 0) outside.push_back(i);
    }
    if (!outside.empty()) {
      paragraphs.push_back(fmt::format("In question, but not in G: {}{}.", list_of(outside),
                                       witnesses_.cut ? ", among others" : ""));
    }
    paragraphs.push_back(run_.caveats(shown_));
    paragraphs.push_back(fmt::format(
        "This is G {}. Arrows: the tree. Double outline: a source. Box: slow.{}",
        state_.events == 0 ? "at the start" : "after event " + with_commas(state_.events),
        witnesses_.robots.size() + witnesses_.vertices.size() > 0 ? " Thick gold: in question."
                                                                  : ""));
    std::erase(paragraphs, "");
    for (std::string& paragraph : paragraphs) paragraph = join(wrap(paragraph, 90), "\n");
    return join(paragraphs, "\n");
  }

  void add_node(Vertex v) {
    const Site site = g_.site(v);
    std::vector<std::string> lines{
        named(witnesses_.vertices, v, plain_text_of(vertex_label(labels_, v)))};
    Attributes attributes{{"number", std::to_string(v)}};
    const auto add = [&](const Attributes& more) {
      attributes.insert(attributes.end(), more.begin(), more.end());
    };
    bool in_question = witnesses_.vertices.contains(v);
    const auto add_robots = [&](const char* key, const std::vector<RobotId>& robots) {
      lines.push_back(fmt::format("{}: {}", key, list_of(robots)));
      std::vector<std::string> numbers;
      for (const RobotId i : robots) {
        numbers.push_back(std::to_string(i));
        in_question = in_question || witnesses_.robots.contains(i);
      }
      add({{key, join(numbers, " ")}});
    };
    if (site.settled != nobody && g_.settled(site.settled)) {
      add_robots("settled", {site.settled});
      const bool full = site.mobile != nobody;
      add({{"depth", std::to_string(g_.depth(site.settled))},
           {"style", "filled"},
           {"fillcolor", std::string(full ? colour::red : colour::shade)}});
    }
    if (site.mobile != nobody) add_robots("mobile", {site.mobile});
    if (crashed_.contains(v)) add_robots("crashed", crashed_.at(v));
    if (site.slow) add({{"slow", "true"}, {"shape", "box"}});
    if (is_source(v)) add({{"source", "true"}, {"peripheries", "2"}});
    if (in_question) add({{"witness", "true"}, {"color", gold}, {"penwidth", "3"}});
    add({{"label", join(lines, "\n")}});

    std::string id = vertex_name(labels_, v);
    if (!is_safe_dot_id(id) || name_uses_.at(id) > 1) {
      add({{exact_name_attribute, exact_name_value(id)}});
      for (id = fmt::format("vertex {}", v); name_uses_.contains(id);) id += "'";
    }
    graph_.nodes.push_back({std::move(id), std::move(attributes)});
  }

  // Only the edges of `tree` decide the columns, so that each depth has one.
  [[nodiscard]] Attributes edge_attributes(Vertex u, Vertex v, const TreeTable& tree) const {
    const bool marked = g_.site(v).mark == u;
    const bool in_question = witnesses_.edges.contains(std::minmax(u, v));
    Attributes attributes{{"color", in_question ? gold : marked ? "black" : "gray60"}};
    if (marked) attributes.insert(attributes.end(), {{"tree", "true"}, {"dir", "forward"}});
    if (in_question) attributes.insert(attributes.end(), {{"witness", "true"}, {"penwidth", "3"}});
    if (tree.parent[v] != u) attributes.emplace_back("constraint", "false");
    return attributes;
  }

  static constexpr const char* gold = "darkgoldenrod";

  const AnnotatedTrace& run_;
  const Annotation* annotation_;
  unsigned shown_;
  Coupling state_;
  const Environment& g_ = state_.g;
  const Labels& labels_ = run_.trace.header.labels;
  const Witnesses& witnesses_ = witnesses_in(annotation_);
  std::unordered_map<std::string, Count> name_uses_;
  std::map<Vertex, std::vector<RobotId>> crashed_;
  DotGraph graph_;
};

}  // namespace

std::string ordinary_graph(const AnnotatedTrace& run, const View& view, const std::string& format) {
  return draw_graph(OrdinaryGraphBuilder(run, run.event_or_default(view.at)).build(), format);
}

}  // namespace dispersal
