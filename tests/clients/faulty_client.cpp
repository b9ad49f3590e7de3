// A plain oracle client with one planted fault, named by its argument. With "none" it is correct.
#include <cstdio>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/random.hpp"
#include "src/2_files/trace/reader.hpp"

namespace {

using namespace dispersal;

class FaultyRun {
 public:
  FaultyRun(const Header& job, std::string_view fault)
      : graph_(*job.setting.graph),
        source_(job.setting.sources.front()),
        c_(job.setting.c.value_or(0)),
        fault_(fault),
        random_(fault == "same-seed" ? 1 : job.seed.value_or(0)),
        parent_(graph_.size(), empty),
        occupied_(graph_.size()) {}

  void run() {
    while (settled_ < graph_.size() - (fault_ == "stops-early" && graph_.size() > 4 ? 1 : 0)) {
      // Clocks are drawn at rate 1.1 and thinned, so that one of them can be fast.
      const double rate = 1.1 * static_cast<double>(robots_.size());
      now_ +=
          fault_ == "not-exponential" ? random_.uniform() * 2 / rate : random_.exponential(rate);
      const std::size_t k = random_.below(robots_.size());
      if (random_.uniform() * 1.1 < speed(robots_[k])) activate(k);
    }
    fmt::print(R"({{"end":true,"events":{},"makespan":{}}})"
               "\n",
               events_, fault_ == "wrong-makespan" && crashes_ > 0 ? now_ + 1 : now_);
    std::fflush(stdout);
  }

 private:
  static constexpr Vertex empty = ~Vertex{0};
  struct Walker {
    RobotId index;
    Vertex at = empty;
    int depth = 0;
  };

  [[nodiscard]] double speed(const Walker& robot) const {
    if (fault_ == "one-clock-fast" && robot.index == 3) return 1.1;
    if (fault_ == "entrant-slow" && robot.depth == 0) return 0.9;
    return fault_ == "deep-clocks-slow" && robot.depth >= 32 ? 0.9 : 1;
  }

  [[nodiscard]] std::vector<Vertex> choices(const Walker& robot) const {
    if (robot.at == empty) return occupied_[source_] ? std::vector<Vertex>{} : std::vector{source_};
    auto neighbours = graph_.neighbours(robot.at);
    if (fault_ == "sees-32-neighbours" && neighbours.size() > 32 &&
        parent_[neighbours.back()] != empty) {
      neighbours = neighbours.first(32);
    }
    const bool blind = fault_ == "overtakes-at-depth" && robot.depth > 20;
    std::vector<Vertex> children;
    std::vector<Vertex> unseen;
    for (const Vertex u : neighbours) {
      const bool child =
          parent_[u] == robot.at || (fault_ == "any-settled-neighbour" && parent_[u] != empty &&
                                     u != source_ && u != parent_[robot.at]);
      if (child && (!occupied_[u] || blind)) children.push_back(u);
      if (parent_[u] == empty) unseen.push_back(u);
    }
    return children.empty() || (fault_ == "prefers-empty" && !unseen.empty()) ? unseen : children;
  }

  Vertex choose(const std::vector<Vertex>& among) {
    const bool biased = (fault_ == "biased-ties" && random_.chance(0.1)) ||
                        (fault_ == "biased-at-high-degree" && among.size() > 8);
    return biased ? among.front() : among[random_.below(among.size())];
  }

  [[nodiscard]] bool must_crash(const Walker& robot) const {
    if (fault_ == "spares-entrants" && robot.depth == 0) return false;
    if (fault_ == "tires-of-crashing" && crashes_ == 7) return false;
    return crashes_ + 1 <= c_ * now_ / (fault_ == "double-budget" ? 2 : 4);
  }

  void activate(std::size_t k) {
    const Walker robot = robots_[k];
    const std::vector<Vertex> among = choices(robot);
    if (among.empty()) return;
    const Vertex to = choose(among);
    const bool crash = must_crash(robot);
    const bool settles = !crash && parent_[to] == empty;
    fmt::print(R"({{"t":{},"robot":{},"act":"{}","to":{}}})"
               "\n",
               now_, robot.index,
               crash     ? "crash"
               : settles ? "settle"
                         : "move",
               to);
    ++events_;
    crashes_ += crash ? 1 : 0;
    if (robot.at == empty) {
      robots_.push_back(
          {robot.index + (fault_ == "skips-a-robot" && crash && crashes_ == 5 ? 2 : 1)});
    } else {
      occupied_[robot.at] = false;
    }
    if (settles) {
      parent_[to] = robot.at == empty ? to : robot.at;
      ++settled_;
    }
    if (crash || settles) {
      robots_.erase(robots_.begin() + static_cast<std::ptrdiff_t>(k));
    } else {
      occupied_[to] = true;
      robots_[k] = {robot.index, to, robot.depth + 1};
    }
  }

  const Graph& graph_;
  Vertex source_;
  double c_;
  std::string_view fault_;
  Random random_;
  std::vector<Vertex> parent_;
  std::vector<bool> occupied_;
  std::vector<Walker> robots_{{1}};
  Time now_ = 0;
  Vertex settled_ = 0;
  int crashes_ = 0;
  int events_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  LineReader jobs("-");
  while (const auto line = jobs.next()) {
    LineReader one(bytes_of(std::string(*line)), "job");
    const Header job = TraceReader(one).header();
    fmt::print("{}\n", *line);
    FaultyRun(job, argc > 1 ? argv[1] : "none").run();
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
