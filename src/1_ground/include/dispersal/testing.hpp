#pragma once

// Test your own simulator with RapidCheck and GoogleTest. Link dispersal::testing.
// docs/testing.md describes it.

#include <gtest/gtest.h>
// GoogleTest must come first.
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <utility>

#include "dispersal.hpp"
#include "generation.hpp"
#include "printing.hpp"

namespace dispersal {

// Where a failing test saves its run and the picture. Empty for nowhere.
inline std::string failure_folder = "counterexamples";

namespace detail {

// Saves the run under the name of the current test.
inline std::string save_for_test(const Trace& run, const char* ending, const char* caption) {
  if (failure_folder.empty()) return "";
  const ::testing::TestInfo* test = ::testing::UnitTest::GetInstance()->current_test_info();
  std::string name =
      test == nullptr ? "run" : std::string(test->test_suite_name()) + "." + test->name();
  std::replace(name.begin(), name.end(), '/', '.');
  return save_failure(run, failure_folder + "/" + name + ending, caption);
}

inline rc::Shrinkable<Trace> shrinkable(const ShrinkableRun& run, bool as_found) {
  const auto smaller = [run, as_found] {
    // RapidCheck asks only once the run has failed, and the simulator may not survive shrinking.
    if (as_found && !run.trace().events.empty()) save_for_test(run.trace(), ".found", "");
    return rc::Seq<rc::Shrinkable<Trace>>(
        [rest = ShrinkableRun(run)]() mutable -> rc::Maybe<rc::Shrinkable<Trace>> {
          const std::optional<ShrinkableRun> next = rest.next_smaller();
          if (!next) return rc::Nothing;
          return shrinkable(*next, false);
        });
  };
  return rc::shrinkable::lambda([run] { return run.trace(); }, smaller);
}

}  // namespace detail

// Legal runs, which shrink through legal runs. RapidCheck's size is not used.
inline rc::Gen<Trace> runs(const RunOptions& options = {}) {
  return [generator = RunGenerator(options)](rc::Random random, int /*size*/) {
    return detail::shrinkable(generator.draw(random.next()), true);
  };
}

// The settings of those runs.
inline rc::Gen<Setting> settings(RunOptions options = {}) {
  options.max_events = 0;
  return rc::gen::map(runs(options), [](const Trace& run) { return run.header.setting; });
}

// Their graphs, which are connected.
inline rc::Gen<Graph> graphs(const RunOptions& options = {}) {
  return rc::gen::map(settings(options), [](const Setting& setting) { return *setting.graph; });
}

// Succeeds if the oracle's verdict is `holds`. It takes either kind of simulator.
template <class AnySimulator>
::testing::AssertionResult conforms(const AnySimulator& simulator, OracleOptions options = {}) {
  if (options.out.empty()) options.out = failure_folder;
  const OracleResult result = oracle(simulator, options);
  return ::testing::AssertionResult(result.verdict == Verdict::holds) << "\n" << result;
}

// RapidCheck shows a counterexample with this, so it also saves the run. operator<< does not.
// NOLINTNEXTLINE(readability-identifier-naming)
inline void showValue(const Trace& run, std::ostream& out) {
  out << run << "\n" << detail::save_for_test(run, "", "The test fails on this run.");
}

template <HasText T>
// NOLINTNEXTLINE(readability-identifier-naming)
void showValue(const std::optional<T>& value, std::ostream& out) {
  out << (value ? to_text(*value) : "nothing");
}

}  // namespace dispersal

template <>
struct rc::Arbitrary<dispersal::Trace> {
  static Gen<dispersal::Trace> arbitrary() { return dispersal::runs(); }
};

template <>
struct rc::Arbitrary<dispersal::Setting> {
  static Gen<dispersal::Setting> arbitrary() { return dispersal::settings(); }
};

template <>
struct rc::Arbitrary<dispersal::Graph> {
  static Gen<dispersal::Graph> arbitrary() { return dispersal::graphs(); }
};
