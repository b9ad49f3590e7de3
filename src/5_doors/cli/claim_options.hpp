#pragma once

#include "dispersal/trace.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {

// --claim, --conjecture and --claims.
class ClaimOptions {
 public:
  void declare(Options& options, std::string claim_help);

  // Those given, or else the paper's and the program's own. A trace may bring a formula of its own,
  // which then comes first among those.
  [[nodiscard]] Claims chosen(const Context& context, const Header& trace = {}) const;
  [[nodiscard]] bool named() const {
    return !ids_.empty() || !formulas_.empty() || !files_.empty();
  }

 private:
  [[nodiscard]] Claims written(const Context& context) const;

  std::vector<std::string> ids_;
  std::vector<std::string> formulas_;
  std::vector<std::string> files_;
};

// The paper's claims, the conjectures and the program's own.
Claims known_claims(const Context& context);
std::vector<std::string> ids_of(const Claims& claims);
// Null if there is none.
const Claim* find_claim(const Claims& claims, std::string_view id);
// Throws Error if there is none.
const Claim& claim_with_id(const Context& context, const Claims& claims, std::string_view id);

}  // namespace dispersal
