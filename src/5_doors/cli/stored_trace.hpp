#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/5_doors/cli/inputs.hpp"

namespace dispersal {

// A trace that is read into memory, and the claims to ask about it.
class StoredTrace {
 public:
  void declare(Options& options, std::string claim_help) {
    options.text("TRACE", "TRACE", path_, "A trace, or - for standard input.",
                 Options::Times::required);
    claims_.declare(options, std::move(claim_help));
  }

  [[nodiscard]] Trace read() const {
    LineReader input(path_);
    TraceReader reader(input);
    Trace trace = read_trace(reader);
    for (const std::string& text : input.notes()) note("note: " + text);
    if (!reader.end_line()) {
      note(fmt::format("note: {} has no end line, so it may be cut short", input.where().file));
    }
    return trace;
  }

  // Without --claim, the one that the trace says it breaks comes first.
  [[nodiscard]] Claims claims(const Context& context, const Trace& trace) const {
    Claims claims = claims_.chosen(context);
    if (claims_.named()) return claims;
    const Claims stated = claims_named(context, {trace.header.claim}, true);
    std::erase_if(claims, [&](const Claim& claim) { return claim.id == trace.header.claim; });
    claims.insert(claims.begin(), stated.begin(), stated.end());
    return claims;
  }

 private:
  std::string path_;
  ClaimOption claims_;
};

}  // namespace dispersal
