// The three reductions. docs/explore.md argues that each keeps every verdict.
#include <algorithm>
#include <array>
#include <bit>
#include <span>

#include "src/4_tools/explore/packing.hpp"

namespace dispersal {
namespace {

// Each function writes at `out`, and returns the end of what it wrote.
class KeyWriter {
 public:
  KeyWriter(const StateSpace& space, const Node& node)
      : space_(space),
        node_(node),
        g_(node.state.g),
        path_(node.state.path),
        slow_is_final_(space.setting.variant == Variant::standard &&
                       space.sketch == StateSpace::Sketch::no) {
    ranks_[nobody] = 0;
  }

  // Leaves out the robots that are finished in both environments.
  Digit* write_robots(Digit* out) {
    put(out, g_.census.settled);
    put(out, path_.dropped ? 0 : 1 + path_.census.settled);
    put(out, path_.dropped ? 0 : path_.census.slow_vertices);
    const std::span<const Robot> robots = g_.robots;
    const std::span<const Robot> copies = path_.dropped ? std::span<const Robot>() : path_.robots;
    ranked_ = fitting(std::max(robots.size(), copies.size()));
    std::uint32_t deepest_in_g = 0;
    std::uint32_t deepest_in_path = 0;
    Digit live = 0;
    const auto write = [&](std::size_t k, const Robot& own, const Robot& copy) {
      ranks_[k + 1] = 0;
      const bool done = finished(g_, own);
      if (done && ((finished(path_, copy) && own.depth <= copy.depth) || path_.dropped)) {
        deepest_in_g = std::max(deepest_in_g, own.depth);
        deepest_in_path = std::max(deepest_in_path, copy.depth);
      } else if (own.inside() || copy.inside()) {
        ranks_[k + 1] = ++live;
        put(out, 1 + 2 * own.depth + (done ? 1 : 0));
        put(out, 2 * copy.depth + (copy.phase == Phase::settled ? 1 : 0));
        if (done && space_.keeps_settled) put(out, own.phase == Phase::settled);
      }
    };
    std::size_t k = 0;
    for (; k < std::min(robots.size(), copies.size()); ++k) write(k, robots[k], copies[k]);
    for (; k < robots.size(); ++k) write(k, robots[k], {});
    for (; k < copies.size(); ++k) write(k, {}, copies[k]);
    put(out, 0);
    // Equation (7) takes maxima over those robots, as long as a robot can settle in P(n).
    const bool can_settle = !path_.dropped && !path_.covered();
    put(out, can_settle && space_.keeps_deepest ? deepest_in_g : 0);
    put(out, can_settle && space_.keeps_deepest ? deepest_in_path : 0);
    return out;
  }

  Digit* write_graph(Digit* out) const {
    for (Vertex v = 0; v < g_.graph->size(); ++v) {
      const Site site = g_.site(v);
      put(out, kept(site) ? 2 + site.mark.value_or(v) : site.slow ? 1 : 0);
      if (kept(site)) put(out, rank(site.mobile));
      if (kept(site) && !slow_is_final_) put(out, site.slow);
    }
    return out;
  }

  Digit* write_tree(Digit* out) {
    if (!kept(g_.site(0))) return out;
    const std::span<const Site> sites = g_.sites;
    const std::size_t settled = fitting(sites.size(), most_open_vertices);
    for (Vertex u = 1; u < settled; ++u) {  // Numbered in the order of settling.
      const Vertex parent = sites[u].mark.value_or(u);
      if (parent >= u) continue;
      const unsigned counts = kept(sites[u]) ? 1 : 0;
      children_[parent] |= static_cast<std::uint16_t>(counts << u);
      child_counts_[parent] += static_cast<Digit>(counts);
    }
    return write_subtree(0, out);
  }

 private:
  // With the children in sorted order, so that isomorphic trees read the same.
  Digit* write_subtree(std::size_t v, Digit* out) const {
    for (;; v = lowest(children_[v])) {
      const Site& site = g_.sites[v];
      put(out, rank(site.mobile));
      put(out, child_counts_[v]);
      if (!node_.empty_neighbours.empty()) put(out, node_.empty_neighbours[v]);
      if (!slow_is_final_) put(out, site.slow);
      if (child_counts_[v] != 1) break;
    }
    if (child_counts_[v] == 0) return out;
    std::array<Digit*, most_open_vertices> starts;  // NOLINT(*-member-init): filled as it goes.
    std::size_t written = 0;
    for (unsigned left = children_[v]; left != 0; left &= left - 1) {
      Digit* const start = starts.at(written) = out;
      out = write_subtree(lowest(left), out);
      // Insertion sort, in place.
      std::size_t k = written++;
      for (; k > 0 && std::lexicographical_compare(start, out, starts[k - 1], start); --k) {
        starts[k] = starts[k - 1] + (out - start);
      }
      if (k + 1 < written) std::rotate(starts[k], start, out);
    }
    return out;
  }

  // Without write_robots(), as in a sketch, all robots are alike.
  [[nodiscard]] Digit rank(RobotId i) const { return i <= ranked_ ? ranks_[i] : 1; }

  static std::size_t lowest(unsigned bits) {
    return static_cast<std::size_t>(std::countr_zero(bits));
  }

  [[nodiscard]] bool finished(const Environment& env, const Robot& robot) const {
    return robot.phase == Phase::settled ||
           (slow_is_final_ && robot.phase == Phase::mobile && env.sites[robot.at].slow);
  }

  // Leaves out the slow subtrees.
  [[nodiscard]] bool kept(const Site& site) const {
    return site.settled != nobody && !(slow_is_final_ && site.slow);
  }

  const StateSpace& space_;
  const Node& node_;
  const Environment& g_;
  const Environment& path_;
  bool slow_is_final_;
  std::size_t ranked_ = 0;
  std::array<Digit, 256> ranks_;  // Set only up to robot ranked_: clearing all would be slow.
  std::array<std::uint16_t, most_open_vertices> children_{};  // Those that are kept, as bits.
  std::array<Digit, most_open_vertices> child_counts_{};
};

}  // namespace

Digit* reduced_key(const StateSpace& space, const Node& node, Digit* out) {
  KeyWriter writer(space, node);
  if (space.sketch == StateSpace::Sketch::no) out = writer.write_robots(out);
  return space.graphs == StateSpace::Graphs::one ? writer.write_graph(out) : writer.write_tree(out);
}

}  // namespace dispersal
