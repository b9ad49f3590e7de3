#pragma once

#include "src/3_runs/question/question.hpp"

namespace dispersal {

// Claims as a user asks for them: by id, as formulas, or in files.
struct ClaimRequest {
  std::vector<std::string> ids{};
  std::vector<std::string> formulas{};
  std::vector<std::string> files{};
  std::vector<Claim> own{};  // Those that a program built on the library adds.
  std::string program{};     // Its name, for a message.

  [[nodiscard]] bool named() const { return !ids.empty() || !formulas.empty() || !files.empty(); }
  // The paper's claims, the conjectures and the program's own.
  [[nodiscard]] Claims known() const;
  // Those named, or else the paper's and the program's own. A trace may bring a formula of its own,
  // which then comes first among those.
  [[nodiscard]] Claims chosen(const Header& trace = {}) const;
  // The same, but the claim that the trace is said to break leads, even if it is a conjecture.
  [[nodiscard]] Claims chosen_for_counterexample(const Header& trace) const;
  // Throws Error if there is none.
  [[nodiscard]] const ClaimWithTraits& with_id(const Claims& claims, std::string_view id) const;
};

std::vector<std::string> ids_of(const Claims& claims);

}  // namespace dispersal
