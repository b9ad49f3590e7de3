#pragma once

#include <optional>
#include <string>

#include "dispersal/trace.hpp"
#include "src/3_runs/statistics/evidence.hpp"
#include "src/4_tools/exact/exact.hpp"

namespace dispersal {

inline constexpr double false_alarm_rate = 1e-4;

struct Rejection {
  std::string test{};
  std::string finding{};
};

// Tests legal runs against the law that the model implies: while k robots have a target, the next
// attempt comes after an exponential time of rate k, from a uniform one of them, to a uniform
// target. It uses attempts up to the makespan only, since a client may leave out all the rest.
class DistributionJudge {
 public:
  DistributionJudge();

  // With the state before the event.
  void observe(const Coupling& state, const Event& event);
  void finish_run(const Setting& setting, const Coupling& state);

  // The test with the most evidence, if it is enough. The tests share the false-alarm rate equally.
  [[nodiscard]] std::optional<Rejection> rejection(const std::string& only = "") const;
  [[nodiscard]] std::size_t tests() const { return rates_.size() + odds_.size() + 1; }

 private:
  void observe_wait(double scaled, bool first);
  void observe_rank(std::size_t choice, std::size_t rank, std::size_t among);
  void observe_tie(const Environment& g, const Event& event, Vertex to);

  std::vector<std::pair<std::string, RateTest>> rates_;
  std::vector<std::pair<std::string, OddsTest>> odds_;
  MeanTest makespans_;
  std::vector<std::pair<Setting, ExactTime>> references_;
  Time last_attempt_ = 0;
  bool started_ = false;
  bool last_wait_short_ = false;
  bool last_first_wait_short_ = false;
};

}  // namespace dispersal
