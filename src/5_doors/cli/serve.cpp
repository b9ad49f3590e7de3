#include "src/3_runs/engine/job.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {
namespace {

class ServeCommand final : public Command {
 public:
  ServeCommand()
      : Command(
            {"serve",
             "Answer oracle jobs with the fast engine.",
             "It reads a job from each line of standard input, and writes that run's changes to "
             "standard output. It takes every setting that a job can ask for.",
             {"dispersal oracle -- dispersal serve", "dispersal serve < job.jsonl"}}) {}

  Exit run() override {
    LineReader input("-");
    OutputFile traces("-");
    serve_jobs(input, traces);
    return Exit::holds;
  }
};

}  // namespace

std::unique_ptr<Command> serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace dispersal
