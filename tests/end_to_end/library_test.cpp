// The library's functions, against the commands that do the same.
#include <fcntl.h>
#include <unistd.h>

#include "dispersal/dispersal.hpp"
#include "src/3_runs/engine/engine.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using LibraryDoor = Shell;

// What `dispersal serve` does with a job.
Outcome served(const Job& job, std::vector<Event>& events) {
  return Engine(job.setting, {&adversary_named(job.adversary), job.ties})
      .run(job.seed, job.horizon.value_or(horizon(job.setting)),
           {[&](const Event& event) { events.push_back(event); }});
}

std::vector<Event> served_events(const Job& job) {
  std::vector<Event> events;
  served(job, events);
  return events;
}

JobResult served_result(const Job& job) {
  std::vector<Event> events;
  const auto [crashes, makespan, slow_makespan] = served(job, events);
  return {makespan, slow_makespan, crashes};
}

TEST_F(LibraryDoor, TheOracleReportsOfAFunctionWhatItReportsOfAProgram) {
  const std::vector<std::pair<std::string, OracleOptions>> variants{
      {"--until slow --sources 2 --adversary random --rule any",
       {.until = Until::slow, .sources = 2, .adversary = "random", .rule = Rule::any}},
      {"--source 2 -c 0.5 --ties last --clock sync",
       {.source = {2}, .c = 0.5, .ties = Ties::last, .clock = Clock::sync}},
      {"--graph cycle:5 --entry first-come --variant idle-crash --plain",
       {.graphs = {load_graph("cycle:5")},
        .entry = Entry::first_come,
        .variant = Variant::idle_crash,
        .plain = true}}};
  for (auto [flags, options] : variants) {
    options.seed = 7;
    options.cases = 60;
    options.max_vertices = 5;
    const std::string command = "dispersal oracle --seed 7 --cases 60 --max-vertices 5 " + flags;
    const OracleResult result = oracle(served_events, options);
    EXPECT_EQ(result.verdict, Verdict::holds) << result;
    EXPECT_THAT(ok(command + " -- dispersal serve").out, testing::EndsWith(result.report));
    const Json printed = ok(command + " --results-only --json -- dispersal serve").json();
    const Json returned = Json::parse(oracle(served_result, options).json);
    for (const auto& [key, value] : returned.items()) EXPECT_EQ(value, printed.at(key)) << key;
  }
}

TEST_F(LibraryDoor, TheOracleShrinksAndSavesAFunctionsFailureAsAProgramsOne) {
  const auto always_first = [](Job job) {
    job.ties = Ties::first;
    return served_events(job);
  };
  const OracleResult result =
      oracle(always_first, {.seed = 1, .ties = Ties::last, .out = path("f")});
  write("client", R"(sed -u s/last/first/ | dispersal serve)");
  const Finished piped = sh("dispersal oracle --seed 1 --ties last --out p --json -- bash client");
  EXPECT_EQ(result.verdict, Verdict::violated);
  EXPECT_EQ(result.reason, piped.json().at("reason"));
  EXPECT_EQ(read("f/oracle-1.job.jsonl"), read("p/oracle-1.job.jsonl"));
  EXPECT_EQ(load_trace(path("f/oracle-1.jsonl")).events, always_first(must(result.job)));
  EXPECT_EQ(must(result.job).setting.graph->size(), 3);
}

TEST_F(LibraryDoor, TheOracleNamesWhatOnlyAFunctionCanDoWrong) {
  const auto reason = [](const auto& simulator) {
    const OracleResult result = oracle(simulator, {.cases = 300, .max_vertices = 8});
    EXPECT_EQ(result.verdict, Verdict::violated);
    return fmt::format("{} vertices: {}", must(result.job).setting.graph->size(), result.reason);
  };
  EXPECT_EQ(reason([](const Job& job) {
              if (job.setting.graph->edges().size() > 5) throw std::length_error("no room");
              return served_events(job);
            }),
            "4 vertices: it threw an exception: no room");
  EXPECT_THAT(reason([](const Job&) { return std::vector<Event>(1); }),
              HasSubstr("1 vertices: it returned what is no run: event 1 needs"));
  EXPECT_THAT(reason([](const Job&) { return std::vector<Event>(); }),
              HasSubstr("ends before the makespan"));
  EXPECT_THAT(reason([](const Job&) { return JobResult{NAN}; }), HasSubstr("its makespan is nan"));
  EXPECT_THAT(reason([used = false](const Job& job) mutable {
                return std::exchange(used, true) ? std::vector<Event>() : served_events(job);
              }),
              HasSubstr("not reset between jobs"));
  EXPECT_THAT(error_of([] {
                oracle(served_events, {.source = {1, 1}});
              }),
              HasSubstr("different numbers"));
  EXPECT_THAT(error_of([] { oracle(served_events, {.graphs = {{}}}); }), HasSubstr("no graph"));
}

TEST_F(LibraryDoor, TheOracleNamesTheJobFromWhichAFunctionDoesNotReturn) {
  const Descriptor errors(dup(STDERR_FILENO));
  dup2(Descriptor(creat(path("errors").c_str(), 0600)).get(), STDERR_FILENO);
  const auto stuck_until_named = [&](const Job& job) {
    for (int k = 0; k < 6000 && read("errors").empty(); ++k) usleep(10'000);
    return served_events(job);
  };
  oracle(stuck_until_named, {.cases = 0, .max_vertices = 1, .timeout = 0.01});
  dup2(errors.get(), STDERR_FILENO);
  EXPECT_THAT(read("errors"),
              HasSubstr(R"(has not returned from the job {"format":"dispersal-trace")"));
}

TEST_F(LibraryDoor, ACrashFarOverTheBudgetIsNotBlamedOnRounding) {
  Setting setting = setting_of("path:1");
  setting.c = 0.5;
  const auto reason_at = [&](Time t) {
    return replay({{setting}, {{t, 1, Act::crash, 0}}}).reason;
  };
  EXPECT_THAT(reason_at(7.999999), HasSubstr("may be rounded"));
  EXPECT_THAT(reason_at(5), testing::EndsWith("allows 0.625 by then"));
}

TEST_F(LibraryDoor, RecordMakesTheRunOfTheCommand) {
  Setting setting = setting_of("star:5");
  save_trace(record(setting, {.seed = 3}), path("a.jsonl"));
  EXPECT_EQ(read("a.jsonl"), ok("dispersal record star:5 --seed 3").out);
  setting.c = 0.5;
  save_trace(record(setting,
                    {.seed = 4, .adversary = "deepest", .ties = Ties::last, .changes_only = true}),
             path("b.jsonl"));
  EXPECT_EQ(
      read("b.jsonl"),
      ok("dispersal record star:5 --seed 4 -c 0.5 --adversary deepest --ties last --events changes")
          .out);

  const Strategy third{.adversary = [](const Coupling&, const Event& attempt, std::mt19937_64&) {
    return attempt.robot == 3;
  }};
  const Trace own = record(setting_of("path:2"), {.strategy = third, .until = 30});
  EXPECT_EQ(replay(own).state.crashes, 1);
  EXPECT_EQ(own.header.adversary, "");
  EXPECT_LE(own.events.back().time, 30);
}

TEST_F(LibraryDoor, TransitionsHaveBothStatesAndStopAtAnIllegalEvent) {
  static_assert(std::ranges::input_range<const Transitions>);
  Trace trace = script(setting_of("path:2"), "1 2 2x 3");
  std::vector<std::array<Count, 3>> seen;
  for (const Transition& t : transitions(trace)) {
    seen.push_back({t.before.g.census.inside, t.event.robot, t.after.g.census.inside});
  }
  EXPECT_EQ(seen, (decltype(seen){{0, 1, 1}, {1, 2, 2}, {2, 2, 1}, {1, 3, 2}}));
  EXPECT_EQ(std::ranges::distance(transitions({trace.header})), 0);
  trace.events[2].to = 0;
  const Transitions illegal = transitions(trace);
  EXPECT_THAT(error_of([&] { return std::distance(illegal.begin(), illegal.end()); }),
              HasSubstr("event 3 of the trace is illegal: A_2 crashes on its way to vertex 0"));
}

TEST_F(LibraryDoor, MinimizeTakesAnyPredicateAndKeepsWhatIsFixed) {
  Setting setting = setting_of("grid:4x4");
  setting.c = 0.5;
  const Trace trace = record(setting, {.seed = 1, .changes_only = true});
  const auto two_crashes = [](const Trace& run) { return replay(run, {}).state.crashes >= 2; };
  EXPECT_EQ(to_text(must(minimize(trace, two_crashes))),
            "2 events on 1 vertex, source 0\n"
            "  1. t = 1: A_1 crashes on its way to vertex 0\n"
            "  2. t = 2: A_2 crashes on its way to vertex 0");
  const Trace kept =
      must(minimize(trace, two_crashes, {.keep_graph = true, .c = 0.5, .adversary = "eager"}));
  EXPECT_EQ(kept.header.setting.graph->edges(), setting.graph->edges());
  EXPECT_THAT(kept.events,
              ElementsAre(testing::Field(&Event::time, 8), testing::Field(&Event::time, 16)));

  EXPECT_FALSE(minimize(trace, [](const Trace&) { return false; }));
  EXPECT_EQ(must(minimize(trace, two_crashes, {.time_limit = 0})).events, trace.events);
  EXPECT_THAT(error_of([&] { minimize(trace, two_crashes, {.c = 0.1}); }),
              HasSubstr("not one that -c 0.1 allows"));
  EXPECT_THAT(error_of([&] {
                minimize({trace.header, {{1, 1}}}, two_crashes);
              }),
              HasSubstr("event 1 of the trace is illegal"));
}

TEST_F(LibraryDoor, CheckHasEveryOptionOfTheCommand) {
  const std::vector<Claim> claims{claim_named("tree"), claim_named("capacity")};
  write("two.g6", "Bw\nCF\n");
  const std::vector<std::pair<std::string, CheckOptions>> variants{
      {"--adversary settling --ties first --clock sync --max-vertices 5 --max-sources 3",
       {.adversary = "settling",
        .ties = Ties::first,
        .clock = Clock::sync,
        .max_vertices = 5,
        .max_sources = 3}},
      {"two.g6 --entry first-come --shard 2/3",
       {.entry = Entry::first_come,
        .graphs = {{{share(complete_graph(3))}}, {{share(Graph(4, {{0, 3}, {1, 3}, {2, 3}}))}}},
        .shard = 2,
        .shards = 3}}};
  for (auto [flags, options] : variants) {
    options.seed = 5;
    options.cases = 40;
    const Finished printed =
        ok("dispersal check --claim tree --claim capacity --seed 5 --cases 40 --json " + flags);
    const std::vector<Result> results = check_all(claims, options);
    for (std::size_t k = 0; k < claims.size(); ++k) {
      EXPECT_EQ(results.at(k).checks, printed.claim(claims[k].id).at("checks")) << flags;
    }
  }

  const Result found = check(claim_named("same-entries"), {.seed = 1, .out = path("out")});
  EXPECT_EQ(sh("dispersal check --claim same-entries --seed 1 --cases 10000 --out cli").code, 1);
  for (const std::string ending : {".jsonl", ".found.jsonl", ".svg"}) {
    EXPECT_EQ(read("out/same-entries-1" + ending), read("cli/same-entries-1" + ending)) << ending;
  }
  EXPECT_THAT(found.explanation, HasSubstr(path("out/same-entries-1.svg")));
  EXPECT_THAT(error_of([&] { check(claims[0], {.shard = 2}); }),
              HasSubstr("`shard` must be from 1 to 1"));
}

}  // namespace
}  // namespace dispersal
