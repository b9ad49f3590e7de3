#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spec/legality.hpp"
#include "trace.hpp"

namespace dispersal {

enum class Verdict : std::uint8_t {
  holds,  // Its premise applied, and it never failed.
  violated,
  inconclusive,   // Its premise never applied, or a limit was reached.
  not_applicable  // It does not speak of this kind of run.
};

// Where a claim first failed in a run.
struct Violation {
  Count event = 0;  // From 1.
  RobotId robot = nobody;
  std::string why{};
  bool threw = false;  // Its test threw an exception, so the claim is neither true nor false here.
};

// What any tool says of one claim.
struct Result {
  Verdict verdict = Verdict::inconclusive;
  Count checks = 0;  // Events at which the claim's premise applied.
  // If it is violated, or its test threw an exception, which is inconclusive:
  std::string explanation{};
  std::optional<Trace> counterexample{};
  std::string basis{};   // What the verdict rests on, and which declaration was found wrong.
  std::string remark{};  // What the verdict covers, or why there is none.
  std::optional<Violation> violation{};
  // For a `sometimes` formula that holds. Then `violation` and `explanation` say where it is true.
  std::optional<Trace> example{};
};

struct ReplayResult {
  std::optional<Count> illegal_event{};  // From 1. A wrong end line is the one after the last.
  std::string reason{};
  Coupling state{};                  // After the last legal event.
  std::vector<Result> claims{};      // Without counterexamples: you have the trace.
  std::optional<Refusal> refusal{};  // Of the illegal event. Nothing for a wrong end line.
  bool cut_short = false;            // The file has no end line.
  Verdict verdict = Verdict::holds;  // Of the trace and the claims together.
};

}  // namespace dispersal
