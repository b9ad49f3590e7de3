#pragma once

#include "src/1_ground/support/output.hpp"
#include "src/2_files/trace/reader.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/3_runs/question/adversary.hpp"

// The oracle's protocol: a job asks for one run.
namespace dispersal {

inline constexpr std::array<std::string_view, 2> until_words{"covered", "slow"};

struct OracleJob {
  Header header{};
  Policy policy{};  // For a stored run the adversary may be null: unknown.
  Until until = Until::covered;
  std::optional<Time> horizon{};  // With idle crashes, the run may stop here.
  bool results_only = false;

  [[nodiscard]] const Setting& setting() const { return header.setting; }
  [[nodiscard]] Vertex vertices() const { return header.setting.graph->size(); }
  // Whether the run depends on which vertices are slow, so that its trace needs those stays.
  [[nodiscard]] bool needs_stays() const;
};

// A trace header with a key for whatever differs from the defaults, and its line end.
std::string job_line(const OracleJob& job);
// The same with the default adversary and ties named, for a run that will be stored.
std::string stored_job_line(const OracleJob& job);

// Starts the trace of a run of the job. Its header names the defaults too, since nothing else
// says what they were once it is stored.
TraceWriter writer_for(const OracleJob& job, OutputFile& file);

// The job that a header states; `job` has the defaults. The keys are free for other uses in a
// trace, so a value that is none of ours is passed over, and listed in `unknown`.
OracleJob job_in(const TraceReader& reader, OracleJob job,
                 std::vector<std::string>* unknown = nullptr);

// Answers each job with the fast engine, until the input ends.
void serve_jobs(LineReader& jobs, OutputFile& traces);

}  // namespace dispersal
