#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/5_doors/cli/claim_options.hpp"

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
    Claims claims = claims_.chosen(context, trace.header);
    const Claims known = known_claims(context);
    const Claim* stated = find_claim(known, trace.header.claim);
    if (claims_.named() || stated == nullptr || !trace.header.formula.empty()) return claims;
    std::erase_if(claims, [&](const Claim& claim) { return claim.id == stated->id; });
    claims.insert(claims.begin(), *stated);
    return claims;
  }

 private:
  std::string path_;
  ClaimOptions claims_;
};

}  // namespace dispersal
