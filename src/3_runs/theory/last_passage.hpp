#pragma once

#include "spec/coupling.hpp"

// L_N is the time of crossing N in B: the last-passage time of an N by N square of exponential
// weights. docs/bound.md explains both bounds on P(L_N > t).
namespace dispersal {

// The determinant's time and its rounding errors grow with N, while the closed form's loss shrinks.
inline constexpr Count most_crossings_by_determinant = 4'200'000;

// No chance is reported as 0, which would say that it is certain.
inline constexpr double least_chance = 1e-300;

// exp(-ut + 4(N - 1) artanh u) with u = sqrt(1 - 4(N - 1)/t), or 1 up to t = 4(N - 1).
double closed_form_tail(Count crossings, Time t);

struct TailBound {
  double chance = 1;
  bool closed_form = false;  // Otherwise it is P(L_N > t) itself, to six digits.
};

// Never less than P(L_N > t).
TailBound last_passage_tail(Count crossings, Time t);

}  // namespace dispersal
