// Any bytes must give a verdict or an Error, and no legal run may break one of the paper's claims.
#include <cstdlib>

#include "src/3_runs/run/replay.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace dispersal;
  try {
    LineReader input(bytes_of({bytes, size}), "trace");
    TraceReader reader(input);
    for (const Result& result : replay_trace(reader, {with_traits(paper_claims())}).claims) {
      const Setting& setting = reader.header().setting;
      if (result.violation && setting.variant == Variant::standard && setting.rule == Rule::paper) {
        std::abort();
      }
    }
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("trace")) std::abort();
  }
  return 0;
}
