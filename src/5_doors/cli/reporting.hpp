#pragma once

#include <nlohmann/json_fwd.hpp>

#include "dispersal/trace.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {

// To standard output. Throws Error if that is closed or full.
void print(std::string_view text);
// The JSON with --json, or else the text.
void print_result(const Context& context, const nlohmann::ordered_json& json,
                  std::string_view text);

// Standard output cannot take both the JSON and a file.
void require_one_output(const Context& context, const OutputFile& file);

// In lines of 100 characters, each with its end.
std::string paragraph_of(const std::string& text);

// "12.5", or "not reached".
std::string time_text(const std::optional<Time>& time);

struct AnnotatedTrace;

// Writes stem.dot and stem.svg. A picture that fails costs only itself: it is left out, with a
// note.
struct Pictures {
  std::optional<std::string> dot{};
  std::optional<std::string> svg{};
  [[nodiscard]] std::string text() const { return svg ? *svg + " and .dot" : "not drawn"; }
};
Pictures save_pictures(const AnnotatedTrace& run, const std::string& stem);

struct SavedCounterexample {
  std::string trace{};
  Pictures pictures{};
  Count vertices = 0;
  Count events = 0;
  std::string found{};      // The run as it was found, if it was then shrunk.
  std::string reproduce{};  // The command that finds it again.
};

// One line of a report.
struct ClaimReport {
  const Claim* claim = nullptr;
  Verdict verdict = Verdict::inconclusive;
  Count checks = 0;
  std::string remark{};  // By default, why the verdict is neither holds nor violated.
  std::optional<Violation> violation{};
  std::string explanation{};
  std::optional<SavedCounterexample> counterexample{};
  std::string basis{};  // For a user's claim: how it was asked, and what the verdict rests on.
};

// What a pass does not cover, if the claim speaks of an environment among these bits.
std::string drop_out_remark(const Claim& claim, unsigned dropped);
// The same for a search, in any of whose runs an idle crash may have dropped P(n) or P(inf).
std::string drop_out_remark(const Claim& claim, Variant variant);

// Writes the trace and its pictures, and puts them in the report with the explanation.
SavedCounterexample& save_counterexample(const Trace& trace, const std::string& stem,
                                         ClaimReport& report);

nlohmann::ordered_json claims_json(const std::vector<ClaimReport>& reports);
// The table, and below it each violation.
std::string claims_text(const Context& context, const std::vector<ClaimReport>& reports);
// "All 19 claims hold.", or how many had which verdict.
std::string verdict_line(const std::vector<ClaimReport>& reports);

// A claim that was asked for by name must have been put to the test. One that throws is bad input.
Exit exit_for(const std::vector<ClaimReport>& reports, bool named);

}  // namespace dispersal
