// An oracle client as tuned code has it: a heap with an alarm for each robot that can act, and
// counts in place of scans. It takes every job in continuous time. Its arguments are a planted
// fault, or "none", and a generator.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <cstdio>
#include <queue>

#include "src/3_runs/engine/job.hpp"
#include "tests/clients/draws.hpp"

namespace {

using namespace dispersal;

class TunedRun {
 public:
  TunedRun(const OracleJob& job, const Planted& fault, Draws& draws, Count& crashes)
      : job_(job),
        setting_(job.setting()),
        graph_(*setting_.graph),
        n_(graph_.size()),
        fault_(fault),
        draws_(draws),
        crashes_(crashes),
        cells_(n_ + setting_.queues()) {
    for (Vertex v = 0; v < n_; ++v) {
      cells_[v].empty = static_cast<Vertex>(graph_.neighbours(v).size());
    }
    for (RobotId queue = 0; queue < setting_.queues(); ++queue) {
      cells_[n_ + queue] = {.robot = 1, .queue = queue, .free = 1};
      cells_[setting_.sources[queue]].gate = n_ + queue;
    }
  }

  void run() {
    for (Vertex gate = n_; gate < cells_.size(); ++gate) arm(gate);
    while (!(job_.until == Until::slow ? slow_makespan_ : makespan_) && !alarms_.empty()) {
      const Alarm alarm = alarms_.top();
      alarms_.pop();
      if (alarm.serial != cells_[alarm.at].serial && !fault_.is<"alarm-not-cancelled">()) continue;
      if (job_.horizon && alarm.time > *job_.horizon) break;
      now_ = std::max(now_, alarm.time);
      disarm(alarm.at);
      if (cells_[alarm.at].robot != nobody) activate(alarm.at);
      arm(alarm.at);
      for (; !overflow_.empty() && !heap_is_full(); overflow_.pop_back()) arm(overflow_.back());
    }
    const auto time = [](std::optional<Time> t) { return t ? fmt::format("{}", *t) : "null"; };
    fmt::print(R"({{"end":true,"events":{},"crashes":{},"makespan":{}{}}})"
               "\n",
               events_, crashes_, time(makespan_),
               job_.until == Until::slow || fault_.is<"no-stays">()
                   ? R"(,"slow_makespan":)" + time(slow_makespan_)
                   : "");
    std::fflush(stdout);
  }

 private:
  static constexpr Vertex none = ~Vertex{0};
  struct Cell {
    RobotId robot = nobody;
    RobotId queue = 0;
    Vertex free = 0;
    Vertex empty = 0;
    Vertex restless = 0;
    Vertex parent = none;
    Vertex gate = none;
    Vertex level = 0;
    bool slow = false;
    bool armed = false;
    std::uint32_t serial = 0;
    Time due = -1;
  };
  struct Alarm {
    Time time;
    Vertex at;
    std::uint32_t serial;
    bool operator<(const Alarm& other) const { return time > other.time; }
  };

  [[nodiscard]] bool heap_is_full() const {
    return armed_ >= (fault_.is<"64-alarms">() ? 64 : fault_.is<"256-alarms">() ? 256 : none);
  }

  [[nodiscard]] bool can_act(Vertex v) const {
    const Cell& cell = cells_[v];
    if (cell.robot == nobody) return false;
    const Vertex free = fault_.is<"8-bit-child-count">() ? cell.free & 255U : cell.free;
    const Vertex empty = fault_.is<"8-bit-degree">() ? cell.empty & 255U : cell.empty;
    if (free + empty > 0 || v >= n_) return free + empty > 0;
    if (setting_.variant == Variant::idle_crash && !fault_.is<"idle-robots-sleep">()) return true;
    return job_.needs_stays() && !cell.slow && cell.restless == 0;
  }

  double wait_for(Vertex v) {
    const Cell& cell = cells_[v];
    if (v >= n_ && setting_.entry == Entry::first_come) return -1;
    if (fault_.is<"slow-at-once">() && cell.free + cell.empty == 0) return 0;
    const double wait = draws_.wait();
    if (fault_.is<"sources-share-a-clock">() && v >= n_) return wait * setting_.queues();
    if (fault_.is<"clock-for-each-target">()) {
      return wait / std::max(1U, cell.free > 0 ? cell.free : cell.empty);
    }
    return fault_.is<"fast-after-makespan">() && makespan_ ? wait / 2 : wait;
  }

  void disarm(Vertex v) {
    armed_ -= std::exchange(cells_[v].armed, false) ? 1 : 0;
    ++cells_[v].serial;
  }

  void arm(Vertex v) {
    if (v == none) return;
    Cell& cell = cells_[v];
    if (!can_act(v)) return disarm(v);
    if (cell.armed && !fault_.is<"alarm-not-cancelled">()) return;
    if (heap_is_full()) return overflow_.push_back(v);
    if (!fault_.is<"overdue-alarm-kept">() || cell.due < 0) cell.due = now_ + wait_for(v);
    if (fault_.is<"float-time">()) cell.due = static_cast<float>(cell.due);
    alarms_.push({cell.due, v, cell.serial});
    armed_ += std::exchange(cell.armed, true) ? 0 : 1;
  }

  Vertex choose(Vertex v) {
    const Cell& cell = cells_[v];
    if (v >= n_) return cell.free > 0 ? setting_.sources[v - n_] : none;
    const bool children = setting_.rule != Rule::empty_first || cell.empty == 0;
    const bool empties = setting_.rule != Rule::paper || cell.free == 0;
    options_.clear();
    for (const Vertex u : graph_.neighbours(v)) {
      if (fault_.is<"128-targets">() && options_.size() == 128) break;
      const Cell& other = cells_[fault_.is<"1024-vertices">() ? u & 1023U : u];
      if (other.level == 0 ? empties : children && other.parent == v && other.robot == nobody) {
        options_.push_back(u);
      }
    }
    if (options_.empty()) return none;
    const Ties ties = fault_.is<"ignores-ties">()                            ? Ties::uniform
                      : fault_.is<"first-tie-after-makespan">() && makespan_ ? Ties::first
                                                                             : job_.policy.ties;
    if (ties != Ties::uniform) return ties == Ties::first ? options_.front() : options_.back();
    const double u = fault_.is<"one-draw-for-two">() ? draws_.latest() : draws_.uniform();
    return options_[std::min(options_.size() - 1,
                             static_cast<std::size_t>(u * static_cast<double>(options_.size())))];
  }

  bool must_crash(Vertex v, Vertex to) {
    const Count spent = fault_.is<"8-bit-crashes">()    ? crashes_ & 0xff
                        : fault_.is<"16-bit-crashes">() ? crashes_ & 0xffff
                                                        : crashes_;
    if (static_cast<double>(spent + 1) > setting_.c.value_or(0) * now_ / 4) return false;
    if (to == none && (setting_.variant == Variant::standard || v >= n_)) return false;
    if (fault_.is<"no-crash-after-makespan">() && makespan_) return false;
    using Kind = CrashOpportunity::Kind;
    const Cell& cell = cells_[v];
    const Kind idle = cell.slow ? Kind::idle_slow : Kind::idle;
    const Kind kind = to == none ? idle : cells_[to].level == 0 ? Kind::settle : Kind::move;
    const Adversary& adversary = *job_.policy.adversary;
    return adversary.wants(
               {kind, v >= n_, cell.level + (to == none ? 0 : 1), height_, n_, slow_, now_}) &&
           draws_.uniform() < (fault_.is<"one-chance-in-seven">() ? 1.0 / 7 : adversary.share);
  }

  void report(const Cell& actor, const char* act, Vertex to) {
    if (job_.results_only || (fault_.is<"no-stays">() && *act == 's' && to == none)) return;
    std::array<char, 160> line{};
    char* end = fault_.is<"three-decimals">()
                    ? fmt::format_to(line.data(), R"({{"t":{:.3f})", now_)
                    : fmt::format_to(line.data(), FMT_COMPILE(R"({{"t":{})"), now_);
    end = fmt::format_to(
        end, FMT_COMPILE(R"(,"robot":{},"source":{},"act":"{}")"),
        fault_.is<"16-bit-robots">() && actor.robot > 0xffff ? actor.robot - 0xffff : actor.robot,
        actor.queue, act);
    if (to != none) end = fmt::format_to(end, FMT_COMPILE(R"(,"to":{})"), to);
    *end++ = '}';
    *end++ = '\n';
    std::fwrite(line.data(), 1, static_cast<std::size_t>(end - line.data()), stdout);
    ++events_;
  }

  // The mobile robot of v has come or gone.
  void tell_behind(Vertex v, bool wake) {
    for (const Vertex behind : {cells_[v].parent, cells_[v].gate}) {
      if (behind == none) continue;
      cells_[behind].free += cells_[v].robot == nobody ? 1 : none;
      if (wake) arm(behind);
    }
  }

  void set_slow(Vertex v, bool slow) {
    cells_[v].slow = slow;
    slow_ += slow ? 1 : -1;
    if (slow_ == n_) slow_makespan_ = now_;
    if (cells_[v].parent != none) cells_[cells_[v].parent].restless += slow ? none : 1;
  }

  void settle(Vertex v, Vertex from) {
    Cell& cell = cells_[v];
    cell.level = (cells_[from].level + 1) & (fault_.is<"8-bit-depth">() ? 255U : none);
    height_ = std::max(height_, cell.level);
    if (from < n_) {
      cell.parent = fault_.is<"16-bit-vertices">() ? from & 0xffffU : from;
      ++cells_[cell.parent].free;
      ++cells_[cell.parent].restless;
    }
    for (const Vertex u : graph_.neighbours(v)) --cells_[u].empty;
    for (const Vertex u : graph_.neighbours(v)) arm(u);
    if (++settled_ == n_) makespan_ = now_;
  }

  void activate(Vertex v) {
    Cell& cell = cells_[v];
    cell.due = -1;
    const Cell actor = cell;
    const Vertex to = choose(v);
    const bool crash = must_crash(v, to);
    if (!crash && to == none) {
      if (v >= n_ || cell.slow || cell.restless > 0 || !job_.needs_stays()) return;
      set_slow(v, true);
      arm(cell.parent);
      return report(actor, "stay", none);
    }
    const bool settles = !crash && cells_[to].level == 0;
    report(actor, crash ? "crash" : settles ? "settle" : "move", to);
    for (Vertex u = v; u != none && cells_[u].slow; u = cells_[u].parent) set_slow(u, false);
    cell.robot = v < n_ ? nobody : cell.robot + 1;
    if (v < n_) tell_behind(v, !(crash && fault_.is<"crash-wakes-nobody">()));
    if (crash) {
      ++crashes_;
    } else if (settles) {
      settle(to, v);
    } else {
      cells_[to].robot = actor.robot;
      cells_[to].queue = actor.queue;
      if (fault_.is<"overdue-alarm-kept">()) cells_[to].due = now_ + draws_.wait();
      tell_behind(to, true);
      arm(to);
    }
  }

  const OracleJob& job_;
  const Setting& setting_;
  const Graph& graph_;
  Vertex n_;
  const Planted& fault_;
  Draws& draws_;
  Count& crashes_;
  std::vector<Cell> cells_;
  std::priority_queue<Alarm> alarms_;
  std::vector<Vertex> overflow_;
  std::vector<Vertex> options_;
  Time now_ = 0;
  std::optional<Time> makespan_;
  std::optional<Time> slow_makespan_;
  Vertex armed_ = 0;
  Vertex settled_ = 0;
  Vertex height_ = 0;
  Count slow_ = 0;
  Count events_ = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  const Planted fault(argc > 1 ? argv[1] : "none");
  Draws draws(fault, argc > 2 ? argv[2] : "mt19937");
  Count crashes = 0;
  LineReader jobs("-");
  while (const auto line = jobs.next()) {
    LineReader one(bytes_of(std::string(*line)), "job");
    const OracleJob job = job_in(TraceReader(one, TraceContainer::protocol), {});
    if (!job.header.seed) fail("a job without a seed");
    if (fault.is<"65536-edges">() && job.setting().graph->edges().size() > 65'536) return 70;
    if (fault.is<"dies-on-cycles">() && job.setting().graph->edges().size() >= job.vertices()) {
      return 70;
    }
    fmt::print("{}\n", *line);
    draws.seed(*job.header.seed);
    if (!fault.is<"crashes-not-reset">() || job.setting().c == 0) crashes = 0;
    TunedRun(job, fault, draws, crashes).run();
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
