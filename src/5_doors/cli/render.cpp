#include "src/4_tools/render/picture_file.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class RenderCommand final : public Command {
 public:
  RenderCommand()
      : Command(
            {"render",
             "Draw a trace as a picture, or as a page that steps through it.",
             "The picture shows the environments that the claim reads, a column for each depth, "
             "before "
             "and after the event that breaks it, and the run as a space-time diagram. Without a "
             "violation or an illegal event it shows G and P(n) at the end.",
             {"dispersal render small.jsonl -o small.svg",
              "dispersal render small.jsonl --part before --part after -o figure.pdf",
              "dispersal render small.jsonl --part graph -o small.dot",
              "dispersal render run.jsonl --at 40 -o run.png",
              "dispersal render run.jsonl -o run.html"}}) {
    declare_trace(
        "Point out this claim's violation (default: the one that the trace names, and "
        "the paper's). May repeat.");
    options.text("-o,--output", "FILE", path_,
                 "Ends in .dot, .svg, .png, .pdf or .html; - writes DOT.",
                 Options::Times::required);
    options.whole<Count>("--at", view_.at, 0, Count{1} << 53U,
                         "Show the state after this event; 0 is the start.");
    options.choice(
        "--part", {part_words.begin(), part_words.end()},
        "Draw only this part; graph is G as an ordinary Graphviz graph. May repeat",
        [this](std::size_t k) { view_.parts.insert(static_cast<Part>(k)); }, Options::Times::any);
    options.flag("--wide", view_.wide, "Put the parts two abreast, for both columns of a paper.");
    options.flag("--all-environments", view_.all_environments,
                 "Draw all five, whatever the claim reads.");
    options.choice(
        "--layout", view_.layout, std::array{"tree", "positions"},
        "Place G by its tree, or as its file says (default: positions for a map, else tree).");
  }

  Exit run() override {
    PictureFile picture(path_);
    require_one_output(picture.file());
    if (picture.is_page() && (view_.wide || !view_.parts.empty())) {
      fail("--part and --wide are for pictures: a page has every part, and fits its window");
    }
    if (view_.parts.contains(Part::graph) &&
        (view_.parts.size() > 1 || view_.wide || view_.layout || view_.all_environments)) {
      fail(
          "--part graph is G alone, and Graphviz places it: it goes with no other --part, nor with "
          "--wide, --layout or --all-environments");
    }
    const Trace trace = load_counterexample();
    if (view_.all_environments && trace.header.setting.queues() > 1) {
      note("note: the paper couples one source only, so G is drawn alone");
    }
    const AnnotatedTrace annotated = annotate(trace, question.claims);
    if (annotated.replay.illegal_event) {
      note(fmt::format("note: event {} is illegal, so only those before it are drawn",
                       *annotated.replay.illegal_event));
    }
    picture.save(annotated, view_);
    if (!picture.file().is_standard_output()) {
      print_result({{"file", path_}}, fmt::format("Wrote {}.\n", path_));
    }
    return Exit::holds;
  }

 private:
  std::string path_;
  View view_;
};

}  // namespace

std::unique_ptr<Command> render_command() { return std::make_unique<RenderCommand>(); }

}  // namespace dispersal
