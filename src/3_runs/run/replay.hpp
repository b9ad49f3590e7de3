#pragma once

#include "src/2_files/trace/reader.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/verify/result.hpp"

namespace dispersal {

// Hears of the state after each event.
using StateListener = std::function<void(const Coupling&)>;

// Streams: memory follows the graph and the robots, not the events.
ReplayResult replay_trace(TraceReader& reader, const Question& question,
                          const StateListener& listener = {});
ReplayResult replay_trace(const Trace& trace, const Question& question);

// How many events full rounds have, up to and with this turn.
double turns_up_to(const Event& turn, RobotId queues);

// Where the end line disagrees with the run, if it does.
std::optional<std::string> wrong_end_line(const EndLine& end, const Coupling& state);

// Throws Error unless the trace is legal. The caller commits the file.
void write_trace(const Trace& trace, OutputFile& file);

// Makes the header that of a counterexample to the claim.
void name_claim(Header& header, const ClaimWithTraits& claim);

// However a counterexample was found, the verdict comes from a replay of it. False, with the result
// left as it was, if the trace does not break the question's one claim.
bool accept_counterexample(Trace trace, const Question& question, Result& result);

}  // namespace dispersal
