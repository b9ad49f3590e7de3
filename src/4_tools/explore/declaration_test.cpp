#include "src/4_tools/explore/declaration_test.hpp"

#include <bit>
#include <numeric>

#include "src/1_ground/model/environments.hpp"
#include "src/2_files/graph/enumeration.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/fast/fast_checker.hpp"
#include "src/4_tools/explore/hidden_changes.hpp"
#include "src/4_tools/search/generators.hpp"

namespace dispersal {
namespace {

// Of every density, with any source and any names. Those of the list come in turn.
Header graph_to_test(Vertex n, const std::vector<Graph>& listed, std::uint64_t k, Random& random) {
  std::vector<Edge> edges =
      listed.empty() ? random_tree(n, random).edges() : listed[k % listed.size()].edges();
  if (listed.empty()) {
    for (const Edge& edge : gnp_graph(n, random.below(5) / 4.0, random).edges()) {
      edges.push_back(edge);
    }
  }
  std::vector<Vertex> name(n);
  std::iota(name.begin(), name.end(), 0);
  random.shuffle(name);
  for (Edge& edge : edges) edge = {name[edge.first], name[edge.second]};
  return {{share(Graph(n, edges)), {name[0]}}};
}

class DeclarationTester {
 public:
  DeclarationTester(const ExhaustiveSearch& search, ClaimWithTraits& claim)
      : search_(search), claim_(claim) {}

  DeclarationTest run() {
    for (Vertex n = search_.fewest_vertices(); n <= search_.most_vertices(); ++n) {
      if (!result_.counterexample && claim_.traits.reads != Reads::anything) follow_runs_on(n);
    }
    return std::move(result_);
  }

 private:
  void follow_runs_on(Vertex n) {
    const std::vector<Graph> listed =
        search_.all_graphs() && n <= 6 ? graphs_with_source(n) : std::vector<Graph>();
    Question runs = search_.question.about(claim_);
    runs.many_crashes = false;
    const Count most_events = result_.events + 200'000;
    exaggerations_ = 0;
    for (std::uint64_t k = 0; (result_.events < most_events || k < listed.size()) && !over(); ++k) {
      if (search_.all_graphs()) runs.graphs = {graph_to_test(n, listed, k, random_)};
      runs.claims = {claim_};
      follow(nth_case(runs, 0, k), runs);
    }
  }

  [[nodiscard]] bool over() const { return search_.limits.deadline.passed(); }

  void follow(const Case& c, const Question& question) {
    FastChecker run(question, c.header.setting);
    Trace trace{c.header};
    Coupling before = start(c.header.setting);
    play(c, run, [&](bool broken) {
      const Event& event = trace.events.emplace_back(run.state().last);
      const Transition transition{c.header.setting, before, event, run.state()};
      // Most events change nothing, and a few of those will do.
      const bool telling = broken || random_.chance(event.act == Act::stay ? 0.02 : 0.25);
      if (telling && (claim_.about & dropped_out(run.state())) == 0) probe(transition);
      question.stepper(before, event, step);
      return !broken && (++result_.events % 4096 != 0 || !over());
    });
    const Tally& tally = run.tallies().front();
    if (tally.undeclared != 0) widen(tally.undeclared);
    if (!tally.violation) return;
    result_.events += 1000;  // There is little more to learn.
    if (!result_.counterexample || trace.events.size() < result_.counterexample->events.size()) {
      result_.counterexample = std::move(trace);
    }
  }

  void probe(const Transition& transition) {
    Traits& traits = claim_.traits;
    if (traits.reads == Reads::anything) return;
    const RobotId activated = transition.event.robot;
    std::vector<RobotId> robots;
    answers_.assign(last_active(transition.after) + 2, Finding::Kind::vacuous);
    for (RobotId i = 1; i < answers_.size(); ++i) {
      if (transition.before.g.deleted(i) ||
          (claim_.over == Over::activated_robot && i != activated)) {
        continue;
      }
      const std::optional<Finding> answer = answer_of(claim_, transition, i);
      if (answer) answers_[robots.emplace_back(i)] = answer->kind;
    }
    if (robots.empty()) return;
    // One that breaks it, or to which it applies, has the most to tell.
    random_.shuffle(robots);
    const RobotId telling =
        *std::max_element(robots.begin(), robots.end(),
                          [&](RobotId i, RobotId j) { return answers_[i] < answers_[j]; });
    const bool thorough = answers_[telling] == Finding::Kind::violated || random_.chance(0.2);
    if (thorough) {
      widen(environments_read(claim_, transition, telling, in::all & ~(claim_.about | in::g)));
    }
    if (traits.reads == Reads::anything || transition.before.g.deleted(activated)) return;

    RenumberedTransition real(transition);
    for (const RobotId i : robots) real.robots.emplace_back(i, i);
    for (const HiddenChange& change : hidden_changes()) {
      const bool harmless =
          change.kind != HiddenChange::Kind::history &&
          (!search_.all_graphs() || (change.kind == HiddenChange::Kind::edges && traits.edges));
      if (harmless) continue;
      RenumberedTransition searched = real;
      change.as_searched(searched);
      bool noticed = notices(searched);
      if (thorough && !noticed) {
        exaggerated_ = real;
        change.exaggerated(*exaggerated_, amount(answers_[telling]));
        noticed = notices(*exaggerated_);
      }
      if (noticed) contradict_reads(change);
    }
  }

  // Mostly small, since that many robots may have to be made.
  RobotId amount(Finding::Kind answer) {
    if (answer != Finding::Kind::vacuous && std::has_single_bit(++exaggerations_ / 5 + 1) &&
        exaggerations_ < 1000) {
      return (1U << 20U) + random_.below(2);
    }
    return 1 + random_.below(std::size_t{2} << random_.below(10));
  }

  [[nodiscard]] bool notices(const RenumberedTransition& edited) const {
    return std::any_of(edited.robots.begin(), edited.robots.end(), [&](const auto& robot) {
      const std::optional<Finding> answer = answer_of(claim_, edited.transition(), robot.second);
      return !answer || answer->kind != answers_[robot.first];
    });
  }

  void contradict_reads(const HiddenChange& change) {
    Traits& traits = claim_.traits;
    result_.contradictions.push_back(
        fmt::format("the field `reads` is wrong: it reads {}", change.what));
    traits.edges = true;
    traits.reads = change.kind == HiddenChange::Kind::edges ? std::min(traits.reads, Reads::ranks)
                                                            : Reads::anything;
  }

  void widen(unsigned environments) {
    if (environments == 0) return;
    Traits& traits = claim_.traits;
    result_.contradictions.push_back(wrong_about(environments));
    traits.about = claim_.about |= environments;
    if ((environments & ~in::path) == 0) return;
    result_.contradictions.emplace_back("so is `reads`, which allows only G and P(n)");
    traits.reads = Reads::anything;
    traits.edges = true;
  }

  const ExhaustiveSearch& search_;
  DeclarationTest result_;
  ClaimWithTraits& claim_;
  Random random_{0};
  std::vector<Finding::Kind> answers_;  // For each robot, in the real run.
  unsigned exaggerations_ = 0;
  std::optional<RenumberedTransition>
      exaggerated_;  // Kept for its memory: it may have a million robots.
};

}  // namespace

DeclarationTest test_declarations(const ExhaustiveSearch& search, ClaimWithTraits& claim) {
  return DeclarationTester(search, claim).run();
}

}  // namespace dispersal
