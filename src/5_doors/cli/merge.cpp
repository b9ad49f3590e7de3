#include "src/4_tools/shards/shards.hpp"
#include "src/5_doors/cli/check_result.hpp"
#include "src/5_doors/cli/simulate_result.hpp"

namespace dispersal {
namespace {

class MergeCommand final : public Command {
 public:
  MergeCommand()
      : Command(
            {"merge",
             "Join the shards of a check or simulate campaign.",
             "The output and the exit code are exactly those of the unsharded command. A missing, "
             "repeated or mismatched shard is named.",
             {"parallel dispersal check --seed 7 --cases 1000000 --shard {}/4 ::: 1 2 3 4 > "
              "shards.jsonl",
              "dispersal merge shards.jsonl"}}) {
    options.texts("SHARD", "SHARD", paths_,
                  "Files with the shards' output, or - for standard input.",
                  Options::Times::at_least_once);
    declare_out();
    options.text("--csv", "FILE", csv_, "For simulate: also write a line for each run.");
    options.text("--plot", "FILE", plot_, "For simulate: also draw the result, as SVG.");
  }

  Exit run() override {
    const std::variant<PlayedSearch, Sweep> merged = merge_shards(paths_, claims);
    if (const auto* sweep = std::get_if<Sweep>(&merged)) {
      SweepFiles files(*this, csv_, plot_);
      return report_sweep(*this, *sweep, files);
    }
    if (plot_) fail("--plot is for the shards of simulate, and these are of check");
    if (csv_) fail("--csv is for the shards of simulate");
    require_writable_out();
    const auto& [search, blocks, arguments] = std::get<PlayedSearch>(merged);
    CheckOutput output(*this, search, arguments);
    const std::vector<Tally> tallies = sum_blocks(blocks, search.question.claims.size()).tallies;
    for (std::size_t k = 0; k < tallies.size(); ++k) {
      if (const auto failing_case = tallies[k].failing_case) output.save_as_found(k, *failing_case);
    }
    return output.print(conclude_check(search, blocks));
  }

 private:
  std::vector<std::string> paths_;
  std::optional<std::string> csv_;
  std::optional<std::string> plot_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace dispersal
