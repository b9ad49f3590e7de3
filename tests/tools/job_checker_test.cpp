#include <set>

#include "spec/rule.hpp"
#include "src/1_ground/model/environments.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/4_tools/oracle/conformance_tests.hpp"
#include "src/4_tools/oracle/jobs.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// Every setting that `simulate` offers.
std::vector<OracleRequest> every_request() {
  std::vector<OracleRequest> requests;
  for (const Adversary& adversary : adversaries()) {
    for (unsigned k = 0; k < 3 * 3 * 3 * 2 * 2; ++k) {
      OracleRequest& request = requests.emplace_back();
      request.until = Until::slow;
      Question& question = request.question;
      question.adversary = &adversary;
      question.ties = static_cast<Ties>(k % 3);
      question.rule = static_cast<Rule>(k / 3 % 3);
      question.clock = k / 9 % 3 == 1 ? Clock::sync : Clock::async;
      question.entry = k / 9 % 3 == 2 ? Entry::first_come : Entry::ordered;
      question.variant = static_cast<Variant>(k / 27 % 2);
      question.most_sources = k < 54 ? 1 : 3;
    }
  }
  return requests;
}

OracleJob some_job(const OracleRequest& request, Random& random) {
  const Vertex n = 3 + random.below(7);
  std::vector<Edge> edges = gnp_graph(n, 0.25, random).edges();
  for (const Edge& edge : random_tree(n, random).edges()) edges.push_back(edge);
  return must(request.shuffled(Graph(n, edges), 0.25 * random.below(4), random.below(n), random));
}

std::vector<Event> engine_events(const OracleJob& job, Seed seed) {
  std::vector<Event> events;
  Engine(job.setting(), job.policy)
      .run(seed, job.horizon.value_or(HUGE_VAL),
           {[&](const Event& event) { events.push_back(event); }});
  return events;
}

using Description = std::tuple<RobotId, std::size_t, bool>;

std::set<Description> recounted_movers(const Environment& g) {
  std::set<Description> movers;
  for (RobotId i = 1; i <= g.robots.size() + g.queues(); ++i) {
    const std::vector<Vertex> allowed = targets(g, i);
    if (allowed.empty() && !turns_slow(g, i)) continue;
    movers.emplace(i, allowed.size(), !allowed.empty() && act_for(g, allowed[0]) == Act::settle);
  }
  return movers;
}

TEST(Movers, AreThoseThatARecountFinds) {
  Random random(1);
  for (const OracleRequest& request : every_request()) {
    if (!random.chance(0.3)) continue;
    const OracleJob job = some_job(request, random);
    const Question question{.plain = random.chance(0.2)};
    const auto run = checker_for(question, job.setting(), in::g);
    const Coupling& state = run->state();
    std::set<Description> told;
    Movers movers(*run, true, [&](const Mover& mover, bool comes, Time) {
      const Description description{mover.robot, mover.targets, mover.settles};
      EXPECT_TRUE(comes ? told.insert(description).second : told.erase(description) == 1);
    });
    for (const Event& event : engine_events(job, random())) {
      run->apply(event);
      movers.update();
      ASSERT_EQ(told, recounted_movers(state.g)) << job_line(job) << state.events;
      ASSERT_EQ(movers.size(), told.size());
    }
  }
}

// The reason. Empty if the event passes.
std::string failure_at(JobChecker& checker, const Event& event) {
  try {
    checker.play(event);
  } catch (const Failure& failure) {
    return failure.reason;
  }
  return "";
}

// The fast way spares spec/ its walk over idle turns.
TEST(JobChecker, InRoundsRefusesJustWhatSpecRefuses) {
  Random random(2);
  Count refused = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    OracleRequest request{{.most_sources = 1 + random.below(3), .clock = Clock::sync}};
    OracleJob job = some_job(request, random);
    std::vector<Event> events = engine_events(job, random());
    job.policy.adversary = nullptr;
    const std::size_t k = random.below(events.size() - 1);
    switch (random.below(4)) {
      case 0:
        std::swap(events[k], events[k + 1]);
        break;
      case 1:
        events.erase(events.begin() + static_cast<std::ptrdiff_t>(k));
        break;
      case 2:
        events[k].time += random.chance(0.5) ? 1 : -1;
        break;
      default:
        events[k + 1].time = events[k].time;
    }
    EventTests tests;
    JobChecker checker(job, tests);
    for (const Event& event : events) {
      const bool illegal = refusal(job.setting(), checker.state(), event).has_value();
      ASSERT_EQ(!failure_at(checker, event).empty(), illegal) << job_line(job);
      refused += illegal ? 1 : 0;
      if (illegal) break;
    }
  }
  EXPECT_GT(refused, 900);
}

TEST(JobChecker, LongPassesTheFastEngineInEverySetting) {
  Random random(3);
  EventTests tests;
  for (const OracleRequest& request : every_request()) {
    for (int run = 0; run < 40; ++run) {
      const OracleJob job = some_job(request, random);
      JobChecker checker(job, tests);
      for (const Event& event : engine_events(job, random())) {
        ASSERT_EQ(failure_at(checker, event), "") << job_line(job);
      }
      ASSERT_EQ(checker.unfinished(), std::nullopt) << job_line(job);
    }
  }
  std::vector<TestGroup> groups;
  tests.clocks.report(groups);
  tests.choices.report(groups);
  EXPECT_EQ(strongest(groups, needed_evidence(1)).value_or(Failure()).test, "");
  for (const Measurement& measured :
       {tests.choices.crashes.measure(), tests.choices.idle_crashes.measure(),
        tests.choices.child_over_empty.measure()}) {
    EXPECT_GT(measured.expected, 1000);
  }
}

// What the tests make of runs on a star, by a client with its own choice of target.
std::string rejection_on_a_hub(Rule rule, const Strategy& client) {
  EventTests tests;
  OracleJob job{.header = {setting_of("star:400")}, .until = Until::slow};
  job.header.setting.c = 0.25;
  job.header.setting.rule = rule;
  Policy policy = job.policy;
  policy.own = &client;
  for (Seed seed = 0; seed < 6; ++seed) {
    JobChecker checker(job, tests);
    record_run(job.setting(), policy, Robots::live, seed,
               [&](const Event& event) { ASSERT_EQ(failure_at(checker, event), ""); });
  }
  std::vector<TestGroup> groups;
  tests.choices.report(groups);
  return strongest(groups, needed_evidence(1)).value_or(Failure()).test;
}

TEST(JobChecker, OnAHubPassesUniformTiesAndCatchesTheOldestChild) {
  for (const Rule rule : {Rule::paper, Rule::any, Rule::empty_first}) {
    EXPECT_EQ(rejection_on_a_hub(rule, {}), "");
  }
  const Strategy oldest{
      [](const Coupling& state, RobotId, std::span<const Vertex> allowed, std::mt19937_64& random) {
        const auto age = [&](Vertex v) { return state.g.site(v).settled; };
        const bool favours = allowed.size() > 64 && age(allowed[0]) != nobody && random() % 4 == 0;
        return favours ? std::ranges::min(allowed, {}, age) : allowed[random() % allowed.size()];
      }};
  EXPECT_THAT(rejection_on_a_hub(Rule::empty_first, oldest), HasSubstr("their settled robots"));
}

TEST(JobSeeds, DifferAndFollowNoStep) {
  std::set<Seed> seeds;
  std::set<Seed> steps;
  for (std::uint64_t k = 0; k < 10'000; ++k) {
    seeds.insert(job_seed(5, k));
    steps.insert((job_seed(5, k + 1) - job_seed(5, k)) & 0x7fffffffU);
  }
  EXPECT_EQ(seeds.size(), 10'000);
  EXPECT_LT(*seeds.rbegin(), Seed{1} << 31U);
  EXPECT_GT(steps.size(), 9'990);
}

TEST(JobPlan, StaysWithinTheRequest) {
  const JobPlan plan({.question = {.most_vertices = 50, .most_sources = 2, .c = 0.5},
                      .source_numbers = {3, 0},
                      .cases = 300,
                      .seed = 1});
  ASSERT_GT(plan.size(), 300);
  for (std::size_t k = 0; k < plan.size(); ++k) {
    const OracleJob job = plan[k];
    ASSERT_THAT(job.setting().sources, ElementsAre(3, 0));
    ASSERT_EQ(job.setting().c, 0.5);
    ASSERT_LE(job.vertices(), 50);
  }
  EXPECT_EQ(plan[plan.size() - 1].vertices(), 50);
}

TEST(JobPlan, ByDefaultAJobHasNoNewKey) {
  const JobPlan plan({.cases = 0, .seed = 1});
  EXPECT_THAT(
      job_line(plan[0]),
      testing::MatchesRegex(R"(\{"format":"dispersal-trace","version":1,"vertices":1,"edges":\[\],)"
                            R"("sources":\[0\],"c":0,"seed":[0-9]+\}.)"));
}

}  // namespace
}  // namespace dispersal
