#include "src/3_runs/engine/job.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {
namespace {

class Serve final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"serve",
            "Answer oracle jobs with the fast engine.",
            "It reads a job from each line of standard input, and writes that run's changes to "
            "standard output. It takes every setting that a job can ask for.",
            {"dispersal oracle -- dispersal serve", "dispersal serve < job.jsonl"}};
  }

  void declare(Options& /*options*/) override {}

  Exit run(const Context& /*context*/) override {
    LineReader jobs("-");
    OutputFile traces("-");
    serve_jobs(jobs, traces);
    return Exit::holds;
  }
};

}  // namespace

std::unique_ptr<Command> serve_command() { return std::make_unique<Serve>(); }

}  // namespace dispersal
