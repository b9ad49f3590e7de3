#pragma once

// The library: the model, and the tools applied to your own claims. docs/library.md describes it.
// Functions throw dispersal::Error for input that they cannot use.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "conveniences.hpp"
#include "error.hpp"
#include "guarantee.hpp"
#include "oracle.hpp"
#include "properties/claim.hpp"
#include "spec/legality.hpp"
#include "spec/rule.hpp"
#include "strategy.hpp"
#include "trace.hpp"
#include "transitions.hpp"
#include "verdict.hpp"

namespace dispersal {

// The whole `dispersal` program, knowing your claims as well. Returns its exit code.
int command_line(int argc, const char* const* argv, const std::vector<Claim>& own_claims = {});

// A claim from a formula, such as "inside(G, i) -> depth(G, i) <= 5". Leave its fields as they are,
// but for the id, the place and the statement.
Claim parse_claim(const std::string& formula, const std::string& id = "conjecture");
// The formulas of a claims file.
std::vector<Claim> load_claims(const std::string& path);

struct LoadOptions {
  std::vector<std::string> sources{};  // By name, or "x,y" on a map. By default the first vertex.
  bool component = false;              // Keep the sources' components, or else the largest.
  std::uint64_t seed = 0;              // For a random family.
  // What the flags of these names say about a file.
  std::optional<std::string> format{};
  std::optional<char> delimiter{};
  std::optional<bool> header{};
  std::optional<std::string> columns{};
  std::optional<bool> comments{};
  std::optional<std::string> walls{};
  std::optional<std::string> cell{};
};

// A file, or a family such as "grid:5x5": a setting with that graph, and the vertices' labels.
Header load_graph(const std::string& name, const LoadOptions& options = {});

struct RecordOptions {
  std::uint64_t seed = 0;
  std::string adversary = "eager";
  Ties ties = Ties::uniform;
  bool changes_only = false;  // As `--events changes`: only the events that change G.
  Strategy strategy{};
  std::optional<Time>
      until{};  // The run ends then at the latest. The default is as for simulate().
};

// One run with fair clocks, until G and P(n) are all slow. Without the setting's c, our adversaries
// crash nothing, and your own has no budget.
Trace record(const Setting& setting, const RecordOptions& options = {});

struct ReplayOptions {
  bool plain = false;  // Take no shortcut: see docs/trust.md.
};

ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims = paper_claims());
ReplayResult replay(const Trace& trace, const std::vector<Claim>& claims,
                    const ReplayOptions& options);

struct CheckOptions {
  std::uint64_t seed = 0;
  std::uint64_t cases = 10'000;
  unsigned jobs = 0;  // All cores, so the claim's test is called from several threads.
  Variant variant = Variant::standard;
  std::shared_ptr<const Graph> graph{};  // By default graphs are drawn.
  std::vector<Vertex> sources{0};
  Rule rule = Rule::paper;
  std::optional<double> c{};  // By default drawn; for your own adversary there is then no budget.
  Strategy strategy{};
  bool plain = false;  // Take no shortcut: see docs/trust.md.
  // Each is the flag of that name. What is left empty is drawn.
  std::string adversary{};
  std::optional<Ties> ties{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  std::optional<Vertex> max_vertices{};
  std::optional<RobotId> max_sources{};
  std::vector<Header> graphs{};  // In place of `graph`. Each gets all the cases.
  std::uint64_t shard = 1;       // Play only this part of the cases,
  std::uint64_t shards = 1;      // of so many.
  std::string out{};             // The folder in which failures are saved. Empty for none.
};

// Random search. The counterexample is minimized. With a strategy it is the smallest that was
// found among the runs of that strategy.
Result check(const Claim& claim, const CheckOptions& options = {});
// Several claims on the same runs, which is faster than one by one.
std::vector<Result> check_all(const std::vector<Claim>& claims, const CheckOptions& options = {});

// Nothing if the trace does not break the claim.
std::optional<Trace> minimize(const Trace& trace, const Claim& claim, double seconds = 60);

// Each is the flag of `dispersal minimize` with that name.
struct ShrinkOptions {
  double time_limit = 60;
  bool keep_graph = false;
  std::optional<double> c{};
  std::string adversary{};
  std::optional<Ties> ties{};
};

// A small legal run of which `fails` is still true. Nothing if it is false of the trace.
std::optional<Trace> minimize(const Trace& trace, const std::function<bool(const Trace&)>& fails,
                              const ShrinkOptions& options = {});

struct ExploreOptions {
  Variant variant = Variant::standard;
  Count events = 12;  // How far to search unless the claim's `reads` makes its states finite.
  double seconds = 600;
  double megabytes = 7000;
  unsigned jobs = 0;
  Rule rule = Rule::paper;
  std::optional<double> c{};  // 0 for runs without crashes. No other budget can be searched.
};

// Exhaustive search of every connected graph on this many vertices, or of one graph.
Result explore(const Claim& claim, Vertex vertices, const ExploreOptions& options = {});
Result explore(const Claim& claim, const Graph& graph, Vertex source,
               const ExploreOptions& options = {});

struct SimulateOptions {
  std::uint64_t seed = 0;
  std::uint64_t runs = 1000;
  unsigned jobs = 0;
  Strategy strategy{};  // Of the state that it sees, only G is kept up.
  // A run that is not all slow by then ends. With a strategy or idle crashes, the default is about
  // four times the theorem's bound.
  std::optional<Time> until{};
};

struct SimulatedRun {
  std::optional<Time> makespan{};
  std::optional<Time> slow_makespan{};
  Count crashes = 0;
  Count moves = 0;
};

struct SimulateResult {
  std::vector<SimulatedRun> runs{};
  // Nothing unless every run got there.
  std::optional<double> mean_makespan{};
  std::optional<double> mean_slow_makespan{};
};

// By default with fair clocks, uniform ties and the eager adversary. Without the setting's c, that
// adversary crashes nothing, and your own has no budget.
SimulateResult simulate(const Setting& setting, const SimulateOptions& options = {});

// The path ends in .dot, .svg, .png, .pdf or .html.
void render(const Trace& trace, const std::vector<Claim>& claims, const std::string& path);

}  // namespace dispersal
