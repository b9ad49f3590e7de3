#include "src/1_ground/support/json.hpp"
#include "src/4_tools/render/story.hpp"
#include "src/5_doors/cli/reporting.hpp"
#include "src/5_doors/cli/stored_trace.hpp"

namespace dispersal {
namespace {

class Render final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"render",
            "Draw a trace as a picture, or as a page that steps through it.",
            "The picture shows G above the four coupled processes, at the first violation or "
            "illegal event, or else at the end.",
            {"dispersal render small.jsonl -o small.svg",
             "dispersal render run.jsonl --at 40 -o run.png",
             "dispersal render run.jsonl -o run.html"}};
  }

  void declare(Options& options) override {
    trace_.declare(options,
                   "Point out this claim's violation (default: the one that the trace names, and "
                   "the paper's). May repeat.");
    options.text("-o,--output", "FILE", path_,
                 "Ends in .dot, .svg, .png, .pdf or .html; - writes DOT.",
                 Options::Times::required);
    options.whole<Count>("--at", at_, 0, Count{1} << 53U,
                         "Show the state after this event; 0 is the start.");
  }

  Exit run(const Context& context) override {
    PictureFile picture(path_);
    require_one_output(context, picture.file());
    const Trace trace = trace_.read();
    const Claims claims = trace_.claims(context, trace);
    const Story story = tell(trace, claims);
    if (story.replay.illegal) {
      note(fmt::format("note: event {} is illegal, so only those before it are drawn",
                       story.replay.illegal->event));
    }
    picture.save(story, at_);
    if (!picture.file().is_standard_output()) {
      print_result(context, {{"file", path_}}, fmt::format("Wrote {}.\n", path_));
    }
    return Exit::holds;
  }

 private:
  StoredTrace trace_;
  std::string path_;
  std::optional<Count> at_;
};

}  // namespace

std::unique_ptr<Command> render_command() { return std::make_unique<Render>(); }

}  // namespace dispersal
