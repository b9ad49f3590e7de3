#pragma once

#include "dispersal/verdict.hpp"
#include "src/1_ground/model/outcome.hpp"
#include "src/3_runs/verify/result.hpp"
#include "src/5_doors/cli/command.hpp"

// What several commands print and save.
namespace dispersal {

struct AnnotatedTrace;

// In lines of 100 characters, each with its end.
std::string paragraph_of(const std::string& text);
// "12.5", or "not reached".
std::string time_text(const std::optional<Time>& time);
Json reached_json(const Reached& reached);

// The files of a failure: as JSON keys, and as rows of a table.
struct SavedFiles {
  Json json = Json::object();
  std::vector<std::vector<std::string>> rows{};

  // Writes stem.dot, stem.svg and stem.graph.dot. One that fails is left out, with a note.
  void add_pictures(const AnnotatedTrace& annotated, const std::string& stem);
  // For a counterexample on the user's graph: the command that looks for a smaller one on any
  // graph.
  void offer_minimize(const Command& command, const ClaimWithTraits& claim, std::string_view flags);
  void add(const char* key, const char* heading, const std::string& value);
};

// Writes the trace and its pictures.
SavedFiles save_counterexample(const Command& command, const ClaimWithTraits& claim,
                               const Trace& trace, const std::string& stem);

// The results of a question's claims. `saved` is empty, or has an entry for each.
Json claims_json(const Claims& claims, const std::vector<Result>& results,
                 const std::vector<SavedFiles>& saved = {});
// The table, each violation, and last a sentence such as "All 19 claims hold."
std::string claims_text(const Claims& claims, const std::vector<Result>& results,
                        const std::vector<SavedFiles>& saved = {});

// A claim whose test throws is bad input.
Exit exit_for(Verdict verdict, const std::vector<Result>& results = {});

}  // namespace dispersal
