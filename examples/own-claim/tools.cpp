// The model and each tool, called as a library. It exits with 0 if all answer as they should.
#include <dispersal/dispersal.hpp>
#include <iostream>

using namespace dispersal;

int main() try {
  // False, since a fork lets a later robot settle nearer to the source.
  const Claim claim{.id = "depth-first",
                    .statement = "A robot settles at least as deep as every earlier settled one.",
                    .test =
                        [](const Transition& t, RobotId i) {
                          if (t.event.act != Act::settle) return vacuous();
                          Finding all;
                          for (RobotId j = 1; j < i; ++j) {
                            if (!t.after.g.settled(j)) continue;
                            all = all & at_least({"d(A_i^G)", t.after.g.depth(i)},
                                                 {"d(A_j^G)", t.after.g.depth(j)});
                          }
                          return all;
                        },
                    .over = Over::activated_robot,
                    .about = in::g,
                    .reads = Reads::ranks};

  // The model by hand: sweep over the robots until a tree is covered.
  Trace trace;
  Setting& setting = trace.header.setting;
  setting.graph = std::make_shared<const Graph>(Graph(5, {{0, 1}, {1, 2}, {2, 3}, {0, 4}}));
  Coupling state = start(setting);
  for (RobotId i = 1; !state.g.covered(); i = i % 10 + 1) {
    Event event{.time = state.last.time + 1, .robot = i};
    if (const std::vector<Vertex> to = targets(state.g, i); !to.empty()) {
      event = {event.time, i, act_for(state.g, to.front()), to.front()};
    }
    step(state, trace.events.emplace_back(event));
  }

  const ReplayResult replayed = replay(trace, {claim});
  const std::optional<Trace> small = minimize(trace, claim);
  const Result searched = check(claim, {.seed = 1});
  const Result on_three = explore(claim, 3);
  const Result on_four = explore(claim, 4);
  if (replayed.illegal_event || !small || !searched.counterexample || !on_four.counterexample) {
    return 1;
  }

  save_trace(*small, "depth-first.jsonl");
  render(load_trace("depth-first.jsonl"), {claim}, "depth-first.svg");
  std::cout << searched.explanation;
  const std::size_t shortest = on_four.counterexample->events.size();
  const bool agree =
      small->events.size() == shortest && searched.counterexample->events.size() == shortest;
  return agree && on_three.verdict == Verdict::holds &&
                 replayed.claims[0].verdict == Verdict::violated
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
