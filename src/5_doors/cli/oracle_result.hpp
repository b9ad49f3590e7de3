#pragma once

#include "src/4_tools/oracle/stored.hpp"
#include "src/5_doors/cli/inputs.hpp"

// What the oracle prints and saves.
namespace dispersal {

// A failure is saved as it was found, and again once it is shrunk.
Exit report_client(const Context& context, const Trial& trial, const Plan& plan,
                   Judgement judgement, const OutOption& out);

Exit report_stored(const Context& context, const Trial& trial, std::optional<Seed> seed,
                   const StoredJudgement& judgement, const OutOption& out);

}  // namespace dispersal
