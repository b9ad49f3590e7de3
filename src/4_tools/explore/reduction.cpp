// The three reductions. docs/explore.md argues that each keeps every verdict.
#include <algorithm>
#include <array>

#include "src/4_tools/explore/space.hpp"

namespace dispersal {
namespace {

class KeyWriter {
 public:
  KeyWriter(const Space& space, const Node& node, std::string& key)
      : node_(node),
        g_(node.state.g),
        path_(node.state.path),
        slow_is_final_(space.setting.variant == Variant::standard &&
                       space.sketch == Space::Sketch::no),
        key_(key) {}

  // Leaves out the robots that are finished in both environments.
  void write_robots() {
    put(g_.census.settled);
    put(path_.dropped ? -1 : path_.census.settled);
    put(path_.dropped ? -1 : path_.census.slow_vertices);
    Count deepest_in_g = 0;
    Count deepest_in_path = 0;
    std::uint8_t live = 0;
    for (RobotId i = 1; i <= std::max(g_.robots.size(), path_.robots.size()); ++i) {
      const Robot own = g_.robot(i);
      const Robot copy = path_.dropped ? Robot{} : path_.robot(i);
      if (!own.inside() && !copy.inside()) continue;
      const bool done = finished(g_, own);
      if (done && (path_.dropped || (finished(path_, copy) && own.depth <= copy.depth))) {
        deepest_in_g = std::max<Count>(deepest_in_g, own.depth);
        deepest_in_path = std::max<Count>(deepest_in_path, copy.depth);
        continue;
      }
      rank_.at(i) = ++live;
      put(1 + 2 * own.depth + (done ? 1 : 0));
      put(2 * copy.depth + (copy.phase == Phase::settled ? 1 : 0));
    }
    put(0);
    // Equation (7) takes maxima over those robots, as long as a robot can settle in P(n).
    const bool can_settle = !path_.dropped && !path_.covered();
    put(can_settle ? deepest_in_g : 0);
    put(can_settle ? deepest_in_path : 0);
  }

  void make_robots_alike() { std::fill(rank_.begin() + 1, rank_.end(), 1); }

  void write_graph() {
    for (Vertex v = 0; v < g_.graph->size(); ++v) {
      const Site site = g_.site(v);
      put(kept(site) ? 2 + site.mark.value_or(v) : site.slow ? 1 : 0);
      if (kept(site)) put(rank_.at(site.mobile));
      if (kept(site) && !slow_is_final_) put(site.slow);
    }
  }

  // The tree below v, with the children in sorted order, so that isomorphic trees read the same.
  void write_tree(Vertex v) {
    const Site site = g_.site(v);
    if (!kept(site)) return;
    const auto known = node_.surroundings.empty() ? Surroundings::unknown : node_.surroundings[v];
    put(rank_.at(site.mobile));
    const std::size_t summary = key_.size();
    put(static_cast<unsigned>(known) * 2 + (site.slow ? 1 : 0));

    std::array<std::size_t, 32> starts;  // NOLINT(*-member-init): a hot path, filled as it goes.
    std::size_t children = 0;
    for (Vertex u = v + 1; u < g_.sites.size(); ++u) {  // Numbered in the order of settling.
      if (g_.sites[u].mark != v || !kept(g_.sites[u])) continue;
      const std::size_t start = starts.at(children++) = key_.size();
      write_tree(u);
      // Insertion sort, in place.
      const std::size_t length = key_.size() - start;
      std::size_t k = children - 1;
      while (k > 0 &&
             key_.compare(start, length, key_, starts[k - 1], starts[k] - starts[k - 1]) < 0) {
        --k;
      }
      std::rotate(&key_[starts[k]], &key_[start], key_.data() + key_.size());
      for (std::size_t later = children - 1; later > k; --later) {
        starts[later] = starts[later - 1] + length;
      }
    }
    key_[summary] = static_cast<char>(static_cast<std::size_t>(key_[summary]) + 8 * children);
  }

 private:
  template <class Number>
  void put(Number number) {
    key_.push_back(static_cast<char>(number));
  }

  [[nodiscard]] bool finished(const Environment& env, Robot robot) const {
    return robot.phase == Phase::settled ||
           (slow_is_final_ && robot.phase == Phase::mobile && env.sites[robot.at].slow);
  }

  // Leaves out the slow subtrees.
  [[nodiscard]] bool kept(const Site& site) const {
    return site.settled != nobody && !(slow_is_final_ && site.slow);
  }

  const Node& node_;
  const Environment& g_;
  const Environment& path_;
  bool slow_is_final_;
  std::string& key_;
  std::array<std::uint8_t, 256> rank_{};
};

}  // namespace

void reduced_key(const Space& space, const Node& node, std::string& key) {
  KeyWriter writer(space, node, key);
  if (space.sketch == Space::Sketch::no) {
    writer.write_robots();
  } else {
    writer.make_robots_alike();
  }
  if (space.graphs == Space::Graphs::one) {
    writer.write_graph();
  } else {
    writer.write_tree(0);
  }
}

}  // namespace dispersal
