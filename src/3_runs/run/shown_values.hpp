#pragma once

#include "dispersal/trace.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/3_runs/formula/evaluator.hpp"

namespace dispersal {

// Writes CSV with a row for each event of a run, and in it the value of each expression.
class ShownValues {
 public:
  // Throws Error for an expression that cannot be read. The header and the file must outlive it.
  ShownValues(const std::vector<std::string>& expressions, const Header& header, OutputFile& file);

  // With the state after each event.
  void observe(const Coupling& state);

 private:
  [[nodiscard]] std::string value_of(const Formula& expression, const Transition& transition) const;

  const Header& header_;
  OutputFile& file_;
  std::vector<Formula> expressions_;
  Coupling before_;
};

}  // namespace dispersal
