#pragma once

// The library: the model, and the tools applied to your own claims. docs/library.md describes it.
// Functions throw dispersal::Error for input that they cannot use.

#include <optional>
#include <string>
#include <vector>

#include "error.hpp"
#include "properties/claim.hpp"
#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "trace.hpp"
#include "verdict.hpp"

namespace dispersal {

// The whole `dispersal` program, knowing your claims as well. Returns its exit code.
int command_line(int argc, const char* const* argv, const std::vector<Claim>& own_claims = {});

struct Result {
  Verdict verdict = Verdict::inconclusive;
  Count checks = 0;  // Events at which the claim's premise applied.
  // If it is violated:
  std::string explanation{};
  std::optional<Trace> counterexample{};
};

struct ReplayResult {
  std::optional<Count> illegal_event{};  // From 1.
  std::string reason{};
  Coupling state{};              // After the last legal event.
  std::vector<Result> claims{};  // Without counterexamples: you have the trace.
};

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims = paper_claims());

struct CheckOptions {
  std::uint64_t seed = 0;
  std::uint64_t cases = 10'000;
  unsigned jobs = 0;  // All cores, so the claim's test is called from several threads.
  Variant variant = Variant::standard;
  std::shared_ptr<const Graph> graph{};  // By default graphs are drawn.
  std::vector<Vertex> sources{0};
};

// Random search. The counterexample is minimized.
Result check(const Claim& claim, const CheckOptions& options = {});

// Nothing if the trace does not break the claim.
std::optional<Trace> minimize(const Trace& trace, const Claim& claim, double seconds = 60);

struct ExploreOptions {
  Variant variant = Variant::standard;
  Count events = 12;  // How far to search unless the claim's `reads` makes its states finite.
  double seconds = 600;
  double megabytes = 7000;
  unsigned jobs = 0;
};

// Exhaustive search of every connected graph on this many vertices, or of one graph.
Result explore(const Claim& claim, Vertex vertices, const ExploreOptions& options = {});
Result explore(const Claim& claim, const Graph& graph, Vertex source,
               const ExploreOptions& options = {});

// The path ends in .dot, .svg, .png, .pdf or .html.
void render(const Trace& trace, const std::vector<Claim>& claims, const std::string& path);

}  // namespace dispersal
