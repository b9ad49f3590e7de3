// Any bytes must give claims or an Error that names the file, and a claim must be safe to ask.
#include <cstdlib>

#include "src/2_files/graph/named_graph.hpp"
#include "src/3_runs/formula/formula.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/run/replay.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace dispersal;
  static const Trace run = [] {
    Trace trace{{{.graph = share(Graph::path(2)), .c = 0.9}}};
    record_run(trace.header.setting, {}, Robots::live, 1,
               [&](const Event& event) { trace.events.push_back(event); });
    return trace;
  }();
  std::vector<Claim> claims;
  try {
    LineReader input(bytes_of({bytes, size}), "claims");
    claims = read_claims(input);
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("claims")) std::abort();
  }
  for (const Claim& claim : claims) {
    // A counterexample carries this text. An Error here is a finding.
    if (claim_of("again", {.text = formula_of(claim)}).statement != claim.statement) std::abort();
    // Deep binders are only slow.
    if (std::count(claim.statement.begin(), claim.statement.end(), ':') <= 2) {
      replay_trace(run, {{claim}});
    }
  }
  return 0;
}
