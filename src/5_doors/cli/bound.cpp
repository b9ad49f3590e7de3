#include "src/3_runs/theory/bound.hpp"

#include "src/2_files/trace/words.hpp"
#include "src/3_runs/engine/job.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

// What Coq proves alone, and why that is less. Without `wanted`, the user has given the time.
std::string proved_text(const Mission& mission, const Guarantee& found,
                        std::optional<double> wanted) {
  if (mission.clock == Clock::sync || found.failure >= 1) return "";
  const ProvedGuarantee& proved = found.proved;
  std::string answer;
  if (wanted) {
    answer = proved.failure <= 1 - *wanted ? "the time " + time_rounded_up(proved.time)
                                           : "no time up to 10^15";
  } else {
    answer = proved.failure < 1 ? "a probability of at most " + chance_rounded_up(proved.failure)
                                : "nothing for so early a time";
  }
  return paragraph_of(
      fmt::format("Coq alone proves {}: {} uses a simpler, weaker bound for the TASEP.", answer,
                  proved.theorem));
}

// `chance` is the end of the first sentence.
std::string guarantee_text(const Mission& mission, const Guarantee& found, const std::string& time,
                           const std::string& chance) {
  const bool rounds = mission.clock == Clock::sync;
  const std::string graph =
      fmt::format("connected graph of {} with {}", counted(mission.vertices, "vertex", "vertices"),
                  counted(mission.sources, "source"));
  const std::string goal = fmt::format("{} by {} {}", mission.slow ? "all slow" : "covered",
                                       rounds ? "round" : "time", time);
  if (found.failure >= 1) {
    return paragraph_of(
        fmt::format("It is too early to guarantee that every {} is {}. Leave out --time to learn "
                    "how long to wait.",
                    graph, goal));
  }
  const std::string scope =
      mission.c > 0
          ? fmt::format("That is against any adversary with at most {}t/{} crashes by time t.",
                        mission.c, rounds ? 2 : 4)
          : "That is without crashes; -c allows some.";
  return paragraph_of(fmt::format("Every {} is {}, {}.", graph, goal, chance)) +
         paragraph_of(scope + (rounds ? "" : " The unit of time is a robot's mean wait.")) +
         paragraph_of(found.basis);
}

class BoundCommand final : public Command {
 public:
  BoundCommand()
      : Command(
            {"bound",
             "Say by when any graph of this size is covered, and how surely.",
             "The guarantee holds against any adversary, and for any ties, rule and entry. Of a "
             "GRAPH it uses only the numbers of vertices and sources.",
             {"dispersal bound floor.map -c 0.25 --confidence 0.999",
              "dispersal bound --vertices 300 --sources 3 --time 2450",
              "dispersal bound --vertices 300 -c 0.5 --clock sync"}}) {
    declare_graph(Options::Times::optional);
    options.whole<Vertex>("--vertices", vertices_, 1, 1'000'000'000, "In place of a GRAPH.");
    options.whole<Count>(
        "--sources", sources_, 1, 1'000'000'000,
        "How many there are, wherever they lie (default: 1, or one for each --source).");
    options.add("-c", "C", "At most ct/4 crashes by time t, in rounds ct/2 (default: 0).",
                [this](const std::string& text) { c_ = parse_c(text); });
    declare_confidence();
    options.add("--time", "T", "Give the probability for this time instead.",
                [this](const std::string& text) {
                  const double value = parse_real(text).value_or(-1);
                  if (value < 0) {
                    fail("--time takes a number that is at least 0, not {}", excerpt(text));
                  }
                  time_ = std::abs(value);  // Not -0.
                });
    options.choice("--until", until_, until_words,
                   "Bound the makespan, or the slow makespan (default: covered).");
    options.choice("--clock", question.clock, clock_words,
                   "Continuous time, or rounds, where it is certain (default: async).");
    declare_variant();
    declare_seed();
  }

  Exit run() override {
    if (time_ && confidence) {
      fail("give --confidence to get a time, or --time to get a probability, not both");
    }
    const Mission mission = read_mission();
    const double wanted = confidence.value_or(usual_confidence);
    const Guarantee found = time_ ? guarantee_at(mission, *time_) : guarantee(mission, wanted);
    const std::string chance =
        found.failure == 0 ? "for certain"
        : time_            ? "except with probability at most " + chance_rounded_up(found.failure)
                           : "with probability at least " + percent_text(wanted);
    print_result(
        {{"time", found.time},
         {"failure", found.failure},
         {"vertices", mission.vertices},
         {"sources", mission.sources},
         {"c", mission.c},
         {"basis", found.basis},
         {"proved",
          {{"time", found.proved.time},
           {"failure", found.proved.failure},
           {"theorem", found.proved.theorem}}}},
        guarantee_text(mission, found,
                       time_ ? fmt::format("{}", *time_) : time_rounded_up(found.time), chance) +
            proved_text(mission, found, time_ ? std::nullopt : std::optional(wanted)));
    return Exit::holds;
  }

 private:
  Mission read_mission() {
    if (has_graph == vertices_.has_value()) {
      fail("give either a GRAPH or --vertices N{}", vertices_ ? ", not both" : "");
    }
    const auto named = std::ssize(graph.source_names);
    if (named > 0 && !has_graph) {
      fail("--source names a vertex of a GRAPH; with --vertices, give their number as --sources K");
    }
    if (named > 0 && sources_.value_or(named) != named) {
      fail("--sources is {}, but --source names {}", sources_.value_or(0), named);
    }
    if (!has_graph) refuse_stray_graph_flags();
    return {vertices_ ? *vertices_ : graph.load_one(graph_seed()).setting.graph->size(),
            c_,
            sources_.value_or(std::max<Count>(named, 1)),
            question.clock.value_or(Clock::async),
            question.variant.value_or(Variant::standard),
            until_ == Until::slow};
  }

  std::optional<Vertex> vertices_;
  std::optional<Count> sources_;
  double c_ = 0;
  std::optional<Time> time_;
  std::optional<Until> until_;
};

}  // namespace

std::unique_ptr<Command> bound_command() { return std::make_unique<BoundCommand>(); }

}  // namespace dispersal
