#include "src/4_tools/oracle/makespan_tests.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/engine/simulation.hpp"
#include "src/3_runs/theory/bound.hpp"

namespace dispersal {
namespace {

// Runs are pooled in so many ways, and beyond that each larger or repeated job has tests of its
// own.
constexpr std::size_t shared_pools = 8;
constexpr std::size_t most_own_pools = 400;
constexpr std::size_t most_kept_ends = 400;
constexpr Vertex most_pooled_vertices = 24;

struct Range {
  double from;
  double to;
  const char* label;
};
constexpr std::array<Range, 5> rank_ranges = {{{0, 1.0 / 32, "lowest 1/32"},
                                               {0, 0.125, "lowest 1/8"},
                                               {0.25, 0.75, "middle half"},
                                               {0.875, 1, "highest 1/8"},
                                               {31.0 / 32, 1, "highest 1/32"}}};

struct Quantity {
  const char* name;
  const char* more;
  const char* less;
  const char* cause;
};
constexpr std::array<Quantity, 3> all_quantities = {{
    {"makespans", "long", "short", "the clocks, the rule or the adversary"},
    {"slow makespans", "long", "short",
     "the code that runs on after the makespan, or what counts as slow"},
    {"crashes", "many", "few", "the budget, the adversary, or when the count is taken"},
}};

// Their number must not depend on how they turn out.
std::vector<RunResult> engine_runs(const OracleJob& job, Seed seed, unsigned threads, bool plain) {
  const Vertex n = job.vertices();
  std::vector<RunResult> runs(n <= most_pooled_vertices ? 31 : n <= 300 ? 15 : 7);
  const std::size_t parts = n <= most_pooled_vertices ? 1 : thread_count(threads);
  const Engine::Hooks hooks{.heartbeat = throw_if_interrupted};
  const auto run_part = [&](std::uint64_t part, unsigned /*thread*/) {
    Engine engine(job.setting(), job.policy);
    for (std::size_t k = part; k < runs.size(); k += parts) {
      runs[k] = plain ? reference_run(job.setting(), job.policy, derive(seed, k), job.horizon)
                      : RunResult{engine.run(derive(seed, k),
                                             job.horizon.value_or(horizon(job.setting())), hooks),
                                  engine.moves(), engine.crashes_until_covered()};
    }
  };
  if (parts == 1) {
    run_part(0, 0);
  } else {
    parallel_for(parts, threads, run_part);
  }
  return runs;
}

std::string shape_of(const Graph& graph) {
  const std::size_t n = graph.size();
  const std::size_t edges = graph.edges().size();
  std::size_t degree = 0;
  for (Vertex v = 0; v < n; ++v) degree = std::max(degree, graph.neighbours(v).size());
  const std::string size = counted(graph.size(), "vertex", "vertices");
  if (edges + 1 == n) {
    return fmt::format("a {} of {}",
                       degree <= 2       ? "path"
                       : degree == edges ? "star"
                                         : "tree",
                       size);
  }
  if (2 * edges == n * (n - 1)) return "a complete graph of " + size;
  if (degree == 2) return "a cycle of " + size;
  return fmt::format("a graph of {} and {}", size, counted(static_cast<Count>(edges), "edge"));
}

std::string name_of(const Setting& setting) {
  return fmt::format("{} with {} and c = {}", shape_of(*setting.graph),
                     setting.queues() == 1 ? fmt::format("source {}", setting.sources.front())
                                           : counted(setting.queues(), "source"),
                     setting.c.value_or(0));
}

}  // namespace

std::size_t MakespanTests::tests() {
  return (shared_pools + most_own_pools) * quantities * (ranges + 2);
}

void MakespanTests::RankTests::add(double own, const std::vector<double>& engine, double unit,
                                   double quantile) {
  shifts[0].expose(-std::log(quantile));
  shifts[1].expose(-std::log1p(-quantile));
  for (RateTest& shift : shifts) shift.count();
  for (std::size_t k = 0; k < ranges; ++k) {
    const auto [from, to, label] = rank_ranges.at(k);
    ranks.at(k).observe(quantile >= from && quantile < to, to - from);
  }
  const auto m = static_cast<double>(engine.size());
  const double mean = std::accumulate(engine.begin(), engine.end(), 0.0) / m;
  const auto square = [&](double x) { return (x - mean) * (x - mean) / (unit * unit); };
  sum[0] += own / unit;
  sum[1] += mean / unit;
  squares[0] += square(own);
  // The client's value is measured from a mean that has an error of its own.
  for (const double x : engine) {
    squares[1] += square(x) / (m - 1);
    squares[0] -= square(x) / (m - 1) / m;
  }
}

double MakespanTests::RankTests::evidence() const {
  double most = std::max(shifts[0].measure().evidence, shifts[1].measure().evidence);
  for (const OddsTest& rank : ranks) most = std::max(most, rank.measure().evidence);
  return most;
}

bool MakespanTests::RankTests::shifted() const {
  return std::abs(sum[0] - sum[1]) > 3 * std::sqrt(squares[0] + squares[1] / 7);
}

std::string MakespanTests::RankTests::size(std::size_t quantity) const {
  const Quantity& words = all_quantities.at(quantity);
  if (shifted()) return off_by(sum[0] / sum[1], words.more, words.less) + " on average";
  return off_by(std::sqrt(std::max(0.0, squares[0]) / squares[1]), "wide", "narrow");
}

// Which pools there are depends on the jobs alone, and never on their results.
std::vector<MakespanTests::JobPool*> MakespanTests::pools_of(const OracleJob& job) {
  std::vector<JobPool*> found;
  const auto add = [&](const std::string& key, std::string name) {
    found.push_back(&pools_.try_emplace(key, JobPool{std::move(name)}).first->second);
  };
  const Vertex n = job.vertices();
  const double c = job.setting().c.value_or(0);
  add("0", "all jobs");
  add(c > 0 ? "2" : "1", c > 0 ? "jobs with crashes" : "jobs without crashes");
  const char* size = n <= 2                      ? "1 or 2"
                     : n <= 4                    ? "3 or 4"
                     : n <= 8                    ? "5 to 8"
                     : n <= most_pooled_vertices ? "9 to 24"
                                                 : "25 or more";
  add(fmt::format("3 {}", size), fmt::format("graphs of {} vertices", size));

  OracleJob bare = job;
  bare.header = {job.setting()};
  const std::size_t digest = std::hash<std::string>()(job_line(bare));
  const std::string key = fmt::format("4 {:07} {} {}", n, c, digest);
  if (!pools_.contains(key)) {
    // Small jobs also recur by chance, and must leave pools for the others.
    const bool often = ++appearances_[digest] >= std::max<Count>(10, runs_ / 500);
    if ((n <= most_pooled_vertices && !often) || own_pools_ == most_own_pools) return found;
    ++own_pools_;
    pools_[key] = {.name = name_of(job.setting()), .job = job};
  }
  found.push_back(&pools_[key]);
  return found;
}

Count MakespanTests::observe(const OracleJob& job, const EndLine& end) {
  const Setting& setting = job.setting();
  const std::vector<RunResult> runs = engine_runs(job, random_(), threads_, plain_);
  const std::vector<JobPool*> pools = pools_of(job);
  ++runs_;
  if (JobPool& own = *pools.back(); own.job && own.ends.size() < most_kept_ends) {
    own.ends.push_back(end);
  }
  const auto compare = [&](std::size_t quantity, double own, auto value_of) {
    std::vector<double> engine(runs.size());
    std::transform(runs.begin(), runs.end(), engine.begin(), value_of);
    const auto below =
        std::count_if(engine.begin(), engine.end(), [&](double x) { return x < own; });
    const auto level = std::count(engine.begin(), engine.end(), own) + 1;
    // Anywhere within its rank, or within those of its equals, and never 0 or 1.
    const double within = std::clamp(random_.uniform(), 0x1p-40, 1 - 0x1p-40);
    const double quantile = (static_cast<double>(below) + within * static_cast<double>(level)) /
                            static_cast<double>(engine.size() + 1);
    for (JobPool* pool : pools) {
      pool->by_quantity.at(quantity).add(own, engine, job.vertices(), quantile);
    }
  };
  const auto capped = [last = job.horizon.value_or(horizon(setting))](std::optional<Time> time) {
    return std::min(time.value_or(last), last);
  };
  compare(0, capped(end.makespan.value_or(std::nullopt)),
          [&](const RunResult& run) { return capped(run.outcome.makespan); });

  // With idle crashes, a client that volunteers the slow makespan may do so only when it is early.
  const bool standard = setting.variant == Variant::standard;
  const std::optional<Time> slow = end.slow_makespan.value_or(std::nullopt);
  if (job.until == Until::slow || (slow && standard)) {
    compare(1, capped(slow),
            [&](const RunResult& run) { return capped(run.outcome.slow_makespan); });
  }
  // In rounds and with first-come entry, more crashes can fall on the instant of the makespan.
  const bool plain = setting.clock == Clock::async && setting.entry == Entry::ordered;
  if (end.crashes && setting.c > 0 && standard && (slow || plain)) {
    compare(2, static_cast<double>(*end.crashes), [&](const RunResult& run) {
      return static_cast<double>(slow ? run.outcome.crashes : run.crashes_until_covered);
    });
  }
  return std::accumulate(runs.begin(), runs.end(), Count{0},
                         [](Count moves, const RunResult& run) { return moves + run.moves; });
}

double MakespanTests::evidence() const {
  double most = 0;
  for (const auto& [key, pool] : pools_) {
    for (const RankTests& tests : pool.by_quantity) most = std::max(most, tests.evidence());
  }
  return most;
}

std::vector<MakespanTests::RepeatedJob> MakespanTests::repeated_jobs() const {
  std::vector<RepeatedJob> jobs;
  for (const auto& [key, pool] : pools_) {
    if (!pool.job) continue;
    const RankTests& worst = *std::ranges::max_element(pool.by_quantity, {}, &RankTests::evidence);
    const auto quantity = static_cast<std::size_t>(&worst - pool.by_quantity.data());
    jobs.push_back(
        {*pool.job, pool.name, pool.ends, worst.evidence(),
         fmt::format(fmt::runtime(worst.shifted() ? "{} are {}" : "the spread of the {} is {}"),
                     all_quantities.at(quantity).name, worst.size(quantity))});
  }
  std::ranges::stable_sort(jobs, std::greater(), &RepeatedJob::evidence);
  return jobs;
}

void MakespanTests::report(std::vector<TestGroup>& reported) const {
  static_assert(all_quantities.size() == quantities && rank_ranges.size() == ranges);
  for (std::size_t quantity = 0; quantity < quantities; ++quantity) {
    const auto& [name, more, less, cause] = all_quantities.at(quantity);
    for (const auto& [key, pool] : pools_) {
      const RankTests& tests = pool.by_quantity.at(quantity);
      const double ratio = tests.sum[0] / tests.sum[1];
      const double runs = tests.shifts[0].measure().seen;
      const bool shifted = tests.shifted();
      const std::string size =
          (shifted ? "they are "
                   : "their mean is near the model's, but not their distribution: the spread is ") +
          tests.size(quantity);
      TestGroup& plotted = reported.emplace_back(TestGroup{
          name, fmt::format("the model's distribution of {}, on {}", name, pool.name),
          shifted ? cause : "waits that are not exponential, or runs that share random numbers"});
      for (std::size_t k = 0; k < ranges; ++k) {
        const char* label = rank_ranges.at(k).label;
        plotted.readings.push_back(
            {fmt::format("on {}, one is in the model's {}", pool.name, label), label,
             tests.ranks.at(k).measure(), size});
      }
      // A shift shows best in all the ranks together, and is told by the range that it fills.
      Measurement& filled = plotted.readings.at(ratio > 1 ? 3 : 1).measured;
      for (const RateTest& shift : tests.shifts) {
        if (runs > 0) filled.evidence = std::max(filled.evidence, shift.measure().evidence);
      }
    }
  }
}

}  // namespace dispersal
