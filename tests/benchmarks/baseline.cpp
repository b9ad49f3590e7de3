// The plain loop that the fast engine is measured against: G alone, no crashes, and one exponential
// time and one uniform robot for each activation of the mobile robots and the next entrant.
// Usage: baseline FAMILY SOURCE RUNS. Prints the activations and the mean slow makespan.
#include <random>

#include "src/1_ground/support/error.hpp"
#include "src/2_files/graph/families.hpp"

namespace {

using dispersal::Vertex;

class Baseline {
 public:
  Baseline(const dispersal::Graph& graph, Vertex source) : graph_(graph), source_(source) {}

  double run() {
    cells_.assign(graph_.size(), {});
    mobile_.clear();
    double now = 0;
    while (!cells_[source_].slow) {
      ++activations_;
      now +=
          std::exponential_distribution<double>(static_cast<double>(mobile_.size() + 1))(random_);
      const std::size_t k = std::uniform_int_distribution<std::size_t>(0, mobile_.size())(random_);
      if (k < mobile_.size()) {
        activate(k);
      } else if (cells_[source_].parent == empty) {
        cells_[source_].parent = source_;
      } else if (!cells_[source_].occupied) {
        cells_[source_].occupied = true;
        mobile_.push_back(source_);
      }
    }
    return now;
  }

  [[nodiscard]] std::uint64_t activations() const { return activations_; }

 private:
  static constexpr Vertex empty = ~Vertex{0};
  struct Cell {
    Vertex parent = empty;
    bool occupied = false;
    bool slow = false;
  };

  void activate(std::size_t k) {
    const Vertex v = mobile_[k];
    if (cells_[v].slow) return;
    children_.clear();
    unseen_.clear();
    bool children_slow = true;
    for (const Vertex u : graph_.neighbours(v)) {
      if (cells_[u].parent == empty) unseen_.push_back(u);
      if (cells_[u].parent != v) continue;
      if (!cells_[u].occupied) children_.push_back(u);
      children_slow = children_slow && cells_[u].slow;
    }
    const std::vector<Vertex>& among = children_.empty() ? unseen_ : children_;
    if (among.empty()) {
      cells_[v].slow = children_slow;
      return;
    }
    const Vertex to = among[among.size() == 1 ? 0 : random_() % among.size()];
    cells_[v].occupied = false;
    if (children_.empty()) {
      cells_[to].parent = v;
      mobile_[k] = mobile_.back();
      mobile_.pop_back();
    } else {
      cells_[mobile_[k] = to].occupied = true;
    }
  }

  const dispersal::Graph& graph_;
  Vertex source_;
  std::mt19937_64 random_{1};
  std::vector<Cell> cells_;
  std::vector<Vertex> mobile_;
  std::vector<Vertex> children_;
  std::vector<Vertex> unseen_;
  std::uint64_t activations_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const auto named = argc == 4 ? dispersal::family_graph(argv[1], 1) : std::nullopt;
  if (!named) dispersal::fail("usage: baseline FAMILY SOURCE RUNS\n");
  Baseline baseline(*named->graph, find_vertex(*named, argv[2]));
  const int runs = std::stoi(argv[3]);
  double sum = 0;
  for (int k = 0; k < runs; ++k) sum += baseline.run();
  fmt::print("{} {}\n", baseline.activations(), sum / runs);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
