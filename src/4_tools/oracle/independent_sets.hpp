#pragma once

#include <map>
#include <set>

#include "src/4_tools/oracle/conformance_tests.hpp"

namespace dispersal {

// The tests of distribution need independent runs, and stored runs often share their seeds or are
// copies. This deals them into sets, each of which is independent within itself, and tests each
// set. The sets share the false-alarm rate, so they need not be independent of one another.
class IndependentSets {
 public:
  explicit IndependentSets(const OracleRequest& request)
      : request_(request), first_(request, 0), unseeded_(request, 1) {}

  // Reads the rest of the trace, and throws Failure if the run is wrong by itself. Without
  // `counts`, that is all.
  void add_run(const OracleJob& job, TraceReader& reader, bool counts);
  [[nodiscard]] const std::vector<Event>& played() const { return reading_->played(); }

  [[nodiscard]] std::optional<Failure> rejection() const;
  // Why a pass would say too little. Empty if it would not.
  [[nodiscard]] std::string doubt() const;
  [[nodiscard]] Coverage coverage() const;

 private:
  ConformanceTests* set_named(const std::string& name);
  [[nodiscard]] std::vector<const ConformanceTests*> sets() const;

  const OracleRequest& request_;
  ConformanceTests first_;  // The first run with each seed.
  // All runs without a seed, as if they were independent. So it cannot reject, only leave a doubt.
  ConformanceTests unseeded_;
  const ConformanceTests* reading_ = &first_;
  // The second run with each seed, the third, and so on; and for each setting, its runs without
  // one.
  std::map<std::string, ConformanceTests> others_;
  std::set<std::string> closed_;  // Where a run has come twice, and may or may not be a copy.
  std::map<Seed, Count> uses_;
  std::set<std::uint64_t> digests_;
  std::vector<std::uint64_t> unseeded_digests_;
  Count copies_ = 0;
  std::array<SampleSize, 2> in_no_set_{};  // Without a seed, and with one.
};

}  // namespace dispersal
