#pragma once

// Random legal runs, and smaller ones, for any testing framework. testing.hpp hands them to
// RapidCheck.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "job.hpp"

namespace dispersal {

// What has a value here is fixed, in every run and while one shrinks. The rest is drawn as `check`
// draws it. Set one of the last four to std::nullopt to have it drawn too.
struct RunOptions {
  Vertex max_vertices = 24;  // Of a graph that is drawn,
  RobotId max_sources = 1;   // and of its sources.
  std::shared_ptr<const Graph> graph{};
  std::vector<Vertex> sources{0};  // Of `graph`.
  std::optional<double> c{};       // If it is drawn, some runs have none, and so no budget.
  std::string adversary{};
  std::optional<Ties> ties{};
  std::optional<Clock> clock = Clock::async;
  std::optional<Entry> entry = Entry::ordered;
  std::optional<Variant> variant = Variant::standard;
  std::optional<Rule> rule = Rule::paper;
  std::size_t max_events = 10'000'000;  // A longer run is cut off. With 0, there is only a header.
};

// A legal run, and a place in the list of edits that make it smaller.
class ShrinkableRun {
 public:
  struct Limits;
  ShrinkableRun(Trace trace, std::shared_ptr<const Limits> limits);

  [[nodiscard]] const Trace& trace() const { return *trace_; }
  // Another legal run that is smaller than this one, until the edits run out. It has an event if
  // this one has. To shrink a failure, go on from the first that fails too.
  std::optional<ShrinkableRun> next_smaller();

 private:
  std::shared_ptr<const Trace> trace_;
  std::shared_ptr<const Limits> limits_;
  std::size_t kind_ = 0;    // Of the next edit,
  std::size_t number_ = 0;  // and its number within that kind.
  std::size_t tried_ = 0;
  Count work_ = 0;  // Events played since the first run.
};

class RunGenerator {
 public:
  // Throws Error if no run fits the options.
  explicit RunGenerator(const RunOptions& options = {});
  [[nodiscard]] ShrinkableRun draw(std::uint64_t seed) const;

 private:
  std::shared_ptr<const ShrinkableRun::Limits> limits_;
};

// Writes the trace and its picture as STEM.jsonl and STEM.svg, or as STEM.2.jsonl and so on if a
// different run has that name. Returns lines that name the files, or say why there are none.
// Without a caption it draws no picture.
std::string save_failure(const Trace& trace, const std::string& stem, const std::string& caption);

}  // namespace dispersal
