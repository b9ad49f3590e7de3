// The Coq model, extracted by tests/prove, against spec/ and properties/. Both get the same events,
// and must write the same line after each. spec/proof/checker/states.ml is the other side.
#include <charconv>
#include <fstream>
#include <iostream>
#include <map>
#include <set>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/2_files/trace/writer.hpp"
#include "src/4_tools/search/generators.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

// In the order of the enumeration.
constexpr std::array<std::string_view, 9> refusal_names{
    "time_runs_backwards", "must_move",    "cannot_move",  "not_a_target",       "wrong_act",
    "over_budget",         "not_its_turn", "skipped_turn", "entry_not_immediate"};

std::string checker() {
  if (!std::filesystem::exists(CHECKER)) throw std::runtime_error("no checker: run tests/prove");
  return shell_word(CHECKER);
}

void put(std::string& line, Count number) {
  std::array<char, 24> text{};
  line.append(text.data(), std::to_chars(text.begin(), text.end(), number).ptr) += ' ';
}

void put_flag(std::string& line, bool flag) { line += flag ? "1 " : "0 "; }

void put_robot(std::string& line, RobotId i) {
  if (i == nobody) {
    line += "- ";
  } else {
    put(line, i == dummy ? 0 : i);
  }
}

void put(std::string& line, const Environment& env) {
  put_flag(line, env.dropped);
  for (const RobotId i : env.entrants) put(line, i);
  const auto& [inside, entered, deleted_outside, settled, slow] = env.census;
  for (const Count count : {inside, entered, deleted_outside, settled, slow}) put(line, count);
  line += '|';
  for (const auto& [phase, at, depth] : env.robots) {
    line += std::string_view("omsx").at(static_cast<std::size_t>(phase));
    put(line, at);
    put(line, depth);
  }
  line += '|';
  for (const auto& [resident, mobile, mark, is_slow] : env.sites) {
    line += is_slow ? 'S' : 'v';
    put_robot(line, resident);
    put_robot(line, mobile);
    if (mark) {
      put(line, *mark);
    } else {
      line += "- ";
    }
  }
  line += '|';
}

void put(std::string& line, const Tasep& b) {
  put_flag(line, b.dropped);
  put(line, b.crossed);
  for (const std::uint32_t moves : b.moves) put(line, moves);
}

void put(std::string& line, const Coupling& state) {
  for (const NamedEnvironment& named : named_environments) put(line, state.*named.member);
  put(line, state.b);
  line += '|';
  for (const auto& [queue, b, taken, numbers] : state.source_bs) {
    put(line, queue);
    put(line, taken);
    put(line, b);
    line += ':';
    for (const auto& [robot, number] : numbers) {
      put(line, robot);
      put(line, number);
    }
    line += ';';
  }
  line += '|';
  put(line, state.crashes);
  put(line, state.meaningful_times);
  put_flag(line, state.path_slow_makespan.has_value());
  line += '|';
}

std::string input_text(const Trace& run, std::size_t events) {
  std::string text = header_line(run.header);
  const RobotId queues = run.header.setting.queues();
  for (const Event& e : std::span(run.events).first(events)) {
    text += fmt::format(R"({{"t":{},"robot":{},"source":{},"act":"{}","to":{}}})"
                        "\n",
                        e.time, index_of(e.robot, queues), queue_of(e.robot, queues),
                        word_for(e.act, act_words), e.to ? std::to_string(*e.to) : "null");
  }
  return text;
}

// The lines of the Coq model for one run: for its start, and for each event.
using Answers = std::vector<std::string>;

class Tie {
 public:
  Count legal = 0;
  std::map<std::string_view, Count> refused;
  std::map<std::string, std::set<char>> findings;

  // Until `visit` says false.
  void ask_coq(const std::vector<Trace>& runs,
               const std::function<bool(const Trace&, const Answers&)>& visit) {
    const Scratch scratch;
    {
      std::ofstream input(scratch.path("runs"));
      for (const Trace& run : runs) input << input_text(run, run.events.size());
    }
    const std::string command =
        fmt::format("{} --states {} >{}", checker(), shell_word(scratch.path("runs")),
                    shell_word(scratch.path("answers")));
    ASSERT_EQ(std::system(command.c_str()), 0) << command;
    std::ifstream output(scratch.path("answers"));
    std::string ids;
    std::getline(output, ids);
    claims_.clear();
    for (const std::string_view id : split(ids, '|')) claims_.push_back(&claim_named(id));
    for (const Claim& claim : all_claims()) {
      ASSERT_TRUE(claim.in_rounds || std::ranges::count(claims_, &claim_named(claim.id)) == 1)
          << "the checker does not know " << claim.id;
    }
    Answers answers;
    for (const Trace& run : runs) {
      answers.resize(run.events.size() + 1);
      for (std::string& line : answers) ASSERT_TRUE(std::getline(output, line));
      if (!visit(run, answers)) return;
    }
  }

  // The input and both answers, at the first event where they differ. Both sides pass over an
  // event that they refuse.
  std::optional<std::string> disagreement(const Trace& run, const Answers& coq, Stepper stepper) {
    const Setting& setting = run.header.setting;
    Coupling before = start(setting);
    Coupling after = before;
    std::string line;
    put(line, after);
    if (line != coq[0]) return report(run, 0, line, coq[0]);
    std::vector<std::array<bool, 3>> seen(claims_.size());
    for (std::size_t k = 1; k <= run.events.size(); ++k) {
      const Event& event = run.events[k - 1];
      line.clear();
      if (const auto why = refusal(setting, before, event)) {
        line = word_for(*why, refusal_names);
        ++refused[word_for(*why, refusal_names)];
      } else {
        stepper(after, event, step);
        put(line, after);
        put_findings(line, {setting, before, event, after}, seen);
        stepper(before, event, step);
        ++legal;
      }
      if (line != coq[k]) return report(run, k, line, coq[k]);
    }
    for (std::size_t c = 0; c < claims_.size(); ++c) {
      for (std::size_t kind = 0; kind < signs.size(); ++kind) {
        if (seen[c][kind]) findings[claims_[c]->id].insert(signs[kind]);
      }
    }
    return std::nullopt;
  }

  void expect_agreement(const std::vector<Trace>& runs) {
    ask_coq(runs, [&](const Trace& run, const Answers& coq) {
      const auto difference = disagreement(run, coq, without_fault);
      if (difference) ADD_FAILURE() << *difference;
      return !difference;
    });
  }

 private:
  static constexpr std::string_view signs = ".+!";  // Vacuous, holds, violated.

  void put_findings(std::string& line, const Transition& t,
                    std::vector<std::array<bool, 3>>& seen) const {
    const RobotId last = last_active(t.after) + t.setting.queues();
    for (std::size_t c = 0; c < claims_.size(); ++c) {
      const Claim& claim = *claims_[c];
      const unsigned out = dropped_out(claim.sees_drop_out ? t.before : t.after);
      if (applicable(claim, t.setting) && (claim.about & out) == 0) {
        for (RobotId i = 0; i <= last; ++i) {
          const auto kind =
              static_cast<std::size_t>(claim.test(t, i == 0 ? t.event.robot : i).kind);
          seen[c][kind] = true;
          line += signs[kind];
        }
      }
      line += '|';
    }
  }

  [[nodiscard]] std::string report(const Trace& run, std::size_t events, const std::string& ours,
                                   const std::string& coq) const {
    std::vector<std::string> parts;
    for (const NamedEnvironment& named : named_environments) {
      for (const char* part : {"census", "robots", "sites"}) {
        parts.push_back(fmt::format("the {} of {}", part, named.name));
      }
    }
    parts.insert(parts.end(), {"B", "the sources", "the crashes and meaningful times"});
    for (const Claim* claim : claims_) parts.push_back(claim->id);
    const auto bars = std::count(ours.begin(), std::ranges::mismatch(ours, coq).in1, '|');
    const bool both_legal = ours.ends_with('|') && coq.ends_with('|');
    return fmt::format(
        "After this input to `replay --states`\n{}they differ in {}.\nC++: {}\nCoq: {}",
        input_text(run, events),
        both_legal ? parts.at(static_cast<std::size_t>(bars)) : "the refusal", ours, coq);
  }

  std::vector<const Claim*> claims_;
};

Event tampered(Event e, const Setting& setting, Random& random) {
  do {
    switch (random.below(7)) {
      case 0:
        e.robot = 1 + random.below(e.robot + 3);
        break;
      case 1:
        e.act = static_cast<Act>(random.below(4));
        break;
      case 2:
        e.to = random.below(setting.graph->size() + 1);
        break;
      case 3:
        e.to.reset();
        break;
      case 4:
        e.act = Act::crash;
        break;
      case 5:
        e = {e.time, 1 + random.below(e.robot + 3)};
        break;
      default:
        e.time += 0.5 * random.below(7) - 1;
    }
  } while (random.chance(0.3));
  return e;
}

// A case of `check`, with altered copies among its events. In three cases of four only copies that
// are refused are kept, so that the run still gets to its end.
Trace mixed_run(std::uint64_t k, Vertex most_vertices, Count most_events) {
  Question question{.most_vertices = most_vertices};
  question.variant = static_cast<Variant>(k % 2);
  question.rule = static_cast<Rule>(k / 2 % 3);
  const Case c = nth_case(question, 12, k);
  const Setting& setting = c.header.setting;
  Random random(c.seed);
  const bool derails = random.chance(0.25);
  const Question no_claims;
  FastChecker checker(no_claims, setting);
  Coupling state = start(setting);
  Trace run{c.header};
  play(c, checker, [&](bool /*broken*/) {
    const Event& event = checker.state().last;
    if (random.chance(0.1)) {
      const Event other = tampered(event, setting, random);
      if (derails || refusal(setting, state, other)) run.events.push_back(other);
    }
    step(state, run.events.emplace_back(event));
    return state.events < (derails ? 150 : most_events);
  });
  return run;
}

std::vector<std::string> stored_traces() {
  std::vector<std::string> paths;
  for (const char* folder : {"legal", "illegal", "counterexamples"}) {
    for (const auto& file : std::filesystem::directory_iterator(std::filesystem::path(SOURCE_DIR) /
                                                                "traces" / folder)) {
      paths.push_back(file.path().string());
    }
  }
  return paths;
}

TEST(LongTie, AMillionEventsAgree) {
  Tie tie;
  std::set<std::tuple<Variant, Rule, Clock, Entry, bool>> settings;
  std::set<RobotId> sources;
  std::uint64_t cases = 0;
  while (tie.legal < 1'000'000) {
    std::vector<Trace> runs;
    while (runs.size() < 60) {
      // An event costs the model about the square of its robots, so most runs are small.
      runs.push_back(cases % 13 == 0 ? mixed_run(cases, 14, 1000) : mixed_run(cases, 5, 200));
      ++cases;
      const Setting& s = runs.back().header.setting;
      settings.emplace(s.variant, s.rule, s.clock, s.entry, s.queues() > 1);
      sources.insert(s.queues());
    }
    tie.expect_agreement(runs);
    if (HasFailure()) return;
  }
  // Rounds exclude first-come entry.
  EXPECT_EQ(settings.size(), 2 * 3 * 3 * 2);
  EXPECT_THAT(sources, testing::IsSupersetOf({1U, 2U, 3U, 4U}));
  Count refused = 0;
  for (const std::string_view name : refusal_names) {
    EXPECT_GT(tie.refused[name], 0) << name;
    refused += tie.refused[name];
  }
  for (const Claim& claim : paper_claims()) {
    EXPECT_TRUE(claim.in_rounds || tie.findings[claim.id].contains('+')) << claim.id;
  }
  for (const Claim& claim : conjectures()) {
    EXPECT_TRUE(tie.findings[claim.id].contains('!')) << claim.id;
  }
  std::cout << fmt::format("{} legal and {} refused events agree, in {} runs\n", tie.legal, refused,
                           cases);
}

TEST(LongTie, StoredTracesAgree) {
  std::vector<Trace> runs;
  for (const std::string& path : stored_traces()) runs.push_back(load_trace(path));
  Tie tie;
  tie.expect_agreement(runs);
  EXPECT_EQ(tie.refused.size(), refusal_names.size());
}

TEST(LongTie, EachPlantedFaultDisagrees) {
  std::vector<Trace> runs;
  for (std::uint64_t k = 0; k < 100; ++k) runs.push_back(mixed_run(k, 6, 200));
  std::vector<Fault> unseen(planted_faults().begin(), planted_faults().end());
  Tie tie;
  tie.ask_coq(runs, [&](const Trace& run, const Answers& coq) {
    EXPECT_EQ(tie.disagreement(run, coq, without_fault), std::nullopt);
    std::erase_if(
        unseen, [&](const Fault& f) { return tie.disagreement(run, coq, f.stepper).has_value(); });
    return !unseen.empty();
  });
  for (const Fault& fault : unseen) ADD_FAILURE() << "the models agree although " << fault.what;
}

TEST(LongTie, AFailureShowsTheInputAndBothAnswers) {
  Tie tie;
  std::optional<std::string> report;
  tie.ask_coq({script(setting_of("path:2"), "1 2")}, [&](const Trace& run, const Answers& coq) {
    report = tie.disagreement(run, coq, [](Coupling& s, const Event& e, Step take) {
      take(s, e);
      ++s.b.crossed;
    });
    return true;
  });
  EXPECT_THAT(must(report),
              testing::AllOf(HasSubstr(R"("act":"settle")"), HasSubstr("differ in B."),
                             HasSubstr("|0 2 1 |"), HasSubstr("|0 1 1 |")));
}

class LongChecker : public Shell {
 protected:
  void expect_same_verdict(const std::string& path) const {
    SCOPED_TRACE(path);
    const Finished ours = sh("dispersal replay --json --claim tree " + shell_word(path));
    const Finished coq = sh(checker() + " " + shell_word(path));
    const Json expected = ours.json();
    for (const char* key : {"legal", "event", "robots", "crossed", "cut_short"}) {
      EXPECT_EQ(coq.json().value(key, Json()), expected.value(key, Json())) << key;
    }
    EXPECT_EQ(coq.code, expected.at("legal") == false      ? 1
                        : expected.at("cut_short") == true ? 3
                                                           : 0);
  }

  static constexpr std::string_view header =
      R"({"format":"dispersal-trace","version":1,"vertices":2,"edges":[[0,1]],"sources":[0]})"
      "\n";
};

TEST_F(LongChecker, JudgesStoredTracesAsReplayDoes) {
  const std::vector<std::string> paths = stored_traces();
  ASSERT_THAT(paths, Not(IsEmpty()));
  for (const std::string& path : paths) expect_same_verdict(path);
}

TEST_F(LongChecker, JudgesRecordedTracesAsReplayDoes) {
  for (const char* options :
       {"path:30 -c 0.25", "grid:4x4 -c 0.5 --clock sync --events changes",
        "cycle:6 -c 0.5 --rule empty-first --entry first-come --source 0 --source 3"}) {
    ok(fmt::format("dispersal record {} --seed 1 -o run.jsonl", options));
    expect_same_verdict("run.jsonl");
  }
  ok("head -c -20 run.jsonl >cut.jsonl");
  expect_same_verdict("cut.jsonl");
}

TEST_F(LongChecker, ReadsOddTracesAsReplayDoes) {
  for (const char* line : {R"({"robot":1,"act":"settle","to":4294967295})",
                           R"({"robot":100000,"act":"stay","to":null,"note":1})",
                           "# A comment\r\n\r\n{\"robot\":1.0,\"act\":\"settle\",\"to\":0}\r"}) {
    write("odd.jsonl", fmt::format("{}{}\n", header, line));
    expect_same_verdict("odd.jsonl");
  }
  // Version 1 has no rule.
  ok(R"(sed '1s/{/{"rule":"any",/' "$SOURCE/traces/illegal/ignores-free-child.jsonl" >one.jsonl)");
  ok(R"(sed '1s/"version":1/"version":2/' one.jsonl >two.jsonl)");
  expect_same_verdict("one.jsonl");
  expect_same_verdict("two.jsonl");
}

TEST_F(LongChecker, NamesTheLineAndCauseOfBadInput) {
  const auto expect_refused = [&](const std::string& text, const std::string& message) {
    write("bad", text);
    const Finished finished = sh(checker() + " bad");
    EXPECT_EQ(finished.code, 2) << text;
    EXPECT_THAT(finished.err, HasSubstr(message));
    EXPECT_THAT(finished.out, IsEmpty());
  };
  const auto in_header = [](std::string_view from, std::string_view to) {
    return std::string(header).replace(header.find(from), from.size(), to);
  };
  const std::string head(header);
  expect_refused("", "bad:1: it ends before the header");
  expect_refused(in_header(":2,", ":1000000000,"), R"(bad:1: "vertices" must be a whole number)");
  expect_refused(in_header("[[0,1]]", "[]"), "bad:1: the graph is not connected");
  expect_refused(in_header("[0]", "[0,0]"), R"(bad:1: "sources" must be)");
  expect_refused(head + "settle 1\n", "bad:2: each line must be one whole JSON object");
  expect_refused(head + std::string(2'000'000, '[') + "\n", "bad:2: each line must be");
  expect_refused(head + R"({"robot":1000000000,"act":"stay"})",
                 "from 1 to 100000 for this checker");
  expect_refused(head + R"({"robot":0,"act":"stay"})", R"(bad:2: "robot" must be)");
  expect_refused(head + R"({"robot":2,"act":"fly"})", R"(bad:2: "act" must be one of)");
  expect_refused(head + R"({"robot":2,"act":"stay","t":NaN})", R"(bad:2: "t" must be a number)");
  expect_refused(head + R"({"robot":2,"robot":3,"act":"stay"})", "is given twice");
  expect_refused(head + "{\"end\":true,\"events\":0}\n" + head, "bad:3: this follows the end line");
  EXPECT_EQ(sh(checker() + " absent").code, 2);
}

}  // namespace
}  // namespace dispersal
