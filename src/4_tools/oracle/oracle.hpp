#pragma once

#include "src/4_tools/oracle/jobs.hpp"
#include "src/4_tools/oracle/session.hpp"

namespace dispersal {

struct Trial {
  std::vector<std::string> command{};
  Order order{};
  Seed seed = 0;
  unsigned threads = 0;
  double timeout = 10;  // Seconds of silence.
  double shrink_seconds = 10;

  // The engine's runs must not be those of a client that was given this seed.
  [[nodiscard]] Judge new_judge() const {
    return {order.model.results_only, derive(seed, 2), threads};
  }
};

struct Judgement {
  Grounds grounds{};
  std::optional<Failure> failure{};
  std::size_t failing_job = 0;  // Its place in the plan.
  double slowest_job = 0;       // In seconds, among those that it finished.
  double patience = 0;          // What the failing job was allowed.
};

Judgement judge_client(const Trial& trial, const Plan& plan);

// The smallest job within the order on which the client fails in the same way, in the time allowed.
Failure shrink_failure(const Trial& trial, const Plan& plan, Judgement judgement);

// "clocks: the rate of A_3: 1,105 where the model gives 1,000, so ... Likely cause: ..."
Breach breach_of(const Rejection& rejection);

}  // namespace dispersal
