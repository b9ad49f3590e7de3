#pragma once

#include <string>

#include "dispersal/error.hpp"
#include "dispersal/guarantee.hpp"

namespace dispersal {

// The proof's t_n = 8 (1/(1-c) + n^(-1/3)) n.
double proof_bound(double n, double c);

// Far later than any run of the paper's model ends.
Time generous_time(const Setting& setting);

// Idle crashes can reopen slow vertices for ever, so such a run ends here at the latest.
Time horizon(const Setting& setting);

// What guarantee() throws for a valid mission for which no bound is proved.
class NoGuarantee : public Error {
 public:
  using Error::Error;
};

// The setting must have a budget.
Mission mission_of(const Setting& setting);
void require_confidence(double confidence, Clock clock);

// Few digits, rounded up so that the printed guarantee still holds.
std::string time_rounded_up(Time time);
std::string chance_rounded_up(double chance);
// "99%"
std::string percent_text(double confidence);

}  // namespace dispersal
