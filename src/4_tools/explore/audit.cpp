#include "src/4_tools/explore/audit.hpp"

#include <bit>
#include <numeric>

#include "src/1_ground/model/swarms.hpp"
#include "src/2_files/graph/enumeration.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/4_tools/explore/disguise.hpp"
#include "src/4_tools/search/generators.hpp"

namespace dispersal {
namespace {

// Of every density, with any source and any names. Those of the list come in turn.
Header audited_graph(Vertex n, const std::vector<Graph>& listed, std::uint64_t k, Random& random) {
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

class Auditor {
 public:
  Auditor(const Expedition& expedition, const Question& question)
      : expedition_(expedition), result_{question}, claim_(result_.question.claim) {}

  Audit run(Vertex fewest) {
    for (Vertex n = fewest; n <= expedition_.setting.graph->size(); ++n) {
      if (!result_.counterexample && result_.question.traits.reads != Reads::anything) {
        follow_runs_on(n);
      }
    }
    return std::move(result_);
  }

 private:
  void follow_runs_on(Vertex n) {
    const Setting& setting = expedition_.setting;
    const std::vector<Graph> listed =
        expedition_.all_graphs && n <= 6 ? graphs_with_source(n) : std::vector<Graph>();
    const Count most_events = result_.events + 200'000;
    blow_ups_ = 0;
    for (std::uint64_t k = 0; (result_.events < most_events || k < listed.size()) && !over(); ++k) {
      Scope scope{.variant = setting.variant, .rule = setting.rule, .many_crashes = false};
      scope.graphs = {expedition_.all_graphs ? audited_graph(n, listed, k, random_)
                                             : Header{setting}};
      follow(nth_case(scope, 0, k));
    }
  }

  [[nodiscard]] bool over() const { return expedition_.limits.deadline.passed(); }

  void follow(const Case& c) {
    const Claims claims{claim_};
    Monitor monitor(claims, c.header.setting, expedition_.stepper);
    Trace trace{c.header};
    Coupling before = start(c.header.setting);
    play(c, monitor, [&](bool broken) {
      const Event& event = trace.events.emplace_back(monitor.state().last);
      const Transition transition{c.header.setting, before, event, monitor.state()};
      // Most events change nothing, and a few of those will do.
      const bool telling = broken || random_.chance(event.act == Act::stay ? 0.02 : 0.25);
      if (telling && (claim_.about & dropped_out(monitor.state())) == 0) probe(transition);
      expedition_.stepper(before, event);
      return !broken && (++result_.events % 4096 != 0 || !over());
    });
    const Tally& tally = monitor.tallies().front();
    if (tally.undeclared != 0) widen(tally.undeclared);
    if (!tally.violation) return;
    result_.events += 1000;  // There is little more to learn.
    if (!result_.counterexample || trace.events.size() < result_.counterexample->events.size()) {
      result_.counterexample = std::move(trace);
    }
  }

  void probe(const Transition& transition) {
    Traits& traits = result_.question.traits;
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

    Disguised real(transition);
    for (const RobotId i : robots) real.robots.emplace_back(i, i);
    for (const Disguise& disguise : disguises()) {
      const bool harmless =
          disguise.kind != Disguise::Kind::history &&
          (!expedition_.all_graphs || (disguise.kind == Disguise::Kind::edges && traits.edges));
      if (harmless) continue;
      Disguised searched = real;
      disguise.as_searched(searched);
      bool noticed = notices(searched);
      if (thorough && !noticed) {
        blown_up_ = real;
        disguise.blown_up(*blown_up_, amount(answers_[telling]));
        noticed = notices(*blown_up_);
      }
      if (noticed) contradict_reads(disguise);
    }
  }

  // Mostly small, since that many robots may have to be made.
  RobotId amount(Finding::Kind answer) {
    if (answer != Finding::Kind::vacuous && std::has_single_bit(++blow_ups_ / 5 + 1) &&
        blow_ups_ < 1000) {
      return (1U << 20U) + random_.below(2);
    }
    return 1 + random_.below(std::size_t{2} << random_.below(10));
  }

  [[nodiscard]] bool notices(const Disguised& disguised) const {
    return std::any_of(disguised.robots.begin(), disguised.robots.end(), [&](const auto& robot) {
      const std::optional<Finding> answer = answer_of(claim_, disguised.transition(), robot.second);
      return !answer || answer->kind != answers_[robot.first];
    });
  }

  void contradict_reads(const Disguise& disguise) {
    Traits& traits = result_.question.traits;
    result_.contradictions.push_back(
        fmt::format("the field `reads` is wrong: it reads {}", disguise.what));
    traits.edges = true;
    traits.reads = disguise.kind == Disguise::Kind::edges ? std::min(traits.reads, Reads::ranks)
                                                          : Reads::anything;
  }

  void widen(unsigned environments) {
    if (environments == 0) return;
    Traits& traits = result_.question.traits;
    result_.contradictions.push_back(wrong_about(environments));
    traits.about = claim_.about |= environments;
    if ((environments & ~in::path) == 0) return;
    result_.contradictions.emplace_back("so is `reads`, which allows only G and P(n)");
    traits.reads = Reads::anything;
    traits.edges = true;
  }

  const Expedition& expedition_;
  Audit result_;
  Claim& claim_;
  Random random_{0};
  std::vector<Finding::Kind> answers_;  // For each robot, in the real run.
  unsigned blow_ups_ = 0;
  std::optional<Disguised> blown_up_;  // Kept for its memory: it may have a million robots.
};

}  // namespace

Audit audit(const Expedition& expedition, const Question& question, Vertex fewest) {
  return Auditor(expedition, question).run(fewest);
}

}  // namespace dispersal
