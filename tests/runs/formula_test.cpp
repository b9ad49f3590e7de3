#include <set>

#include "src/3_runs/formula/formula.hpp"

#include "dispersal/dispersal.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/search/random_search.hpp"
#include "tests/common/faults.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

// On star:4, A_1, A_2 and A_5 are settled on 0, 1 and 2, A_3 is slow on 1, A_4 has crashed, and
// A_6 has just entered, at the 12th event.
Finding asked_at_the_end(const std::string& formula) {
  const Trace trace = script(setting_of("star:4"), "1 2 2 3 3 3 4x 1 5 5>2 9 6");
  Coupling before = start(trace.header.setting);
  for (const Event& event : std::span(trace.events).first(11)) step(before, event);
  Coupling after = before;
  step(after, trace.events.back());
  const Claim claim = parse_claim(formula);
  Finding all;
  for (RobotId i = 1; i <= 9; ++i) {
    all = all & claim.test({trace.header.setting, before, trace.events.back(), after}, i);
  }
  return all;
}

TEST(Formula, EachNameMeansWhatTheManualSays) {
  for (const std::string formula :
       {"n == 4 and crashes == 1 and time == 12 and before(time) == 11",
        "robots(G) == 5 and before(robots(G)) == 4 and passed(G) == 6 and not covered(G) and not "
        "all_slow(P)",
        "settled(G, 2) and mobile(G, 3) and slow(G, 2) and slow(G, 3) and not slow(G, 1) and "
        "outside(G, 7)",
        "crashed(4) and not outside(G, 4) and not inside(G, 4) and not crashed(5)",
        "depth(G, 5) == 2 and depth(P, 3) == 3 and depth(B, 1) == 2 and position(B, 9) == -8 and "
        "crossed == 1",
        "activated(6) and before(activated(6)) and not activated(5) and before(outside(G, 6))",
        "source(at(G, 6)) and full(at(G, 1)) and child(at(G, 5), at(G, 1)) and not child(at(G, 1), "
        "at(G, 5))",
        "at(G, 2) == at(G, 3) and at(G, 2) != at(G, 5) and slow(G, at(G, 2)) and not "
        "adjacent(at(G, 2), at(G, 5))",
        "count(vertex v: empty(v)) == 1 and max(vertex v: count(vertex u: adjacent(u, v))) == 3",
        "max(robot j: depth(G, j)) == 2 and count(robot j: j < 6) == 4 and max(vertex v: 0 - n) == "
        "-4",
        "sum(robot j: depth(G, j)) == 8 and sum(vertex v: depth(G, v)) == 5 and sum(vertex v: "
        "degree(v)) == 6",
        "min(robot j: depth(G, j)) == 0 and min(robot j where inside(G, j): depth(G, j)) == 1",
        "max(robot j where mobile(G, j): j) == 6 and min(vertex v where not source(v): "
        "distance(v)) == 1",
        "count(robot j where j > 2: inside(G, j)) == 3 and (forall robot j where mobile(G, j): j > "
        "2) and not exists vertex v where empty(v): source(v)",
        "count(crashed robot j: j == 4) == 1 and sum(crashed robot j: j) == 4 and forall crashed "
        "robot j: crashed(j)",
        "parent(at(G, 5)) == at(G, 1) and ancestor(at(G, 1), at(G, 5)) and not ancestor(at(G, 5), "
        "at(G, 1)) and not ancestor(at(G, 1), at(G, 1))",
        "distance(at(G, 1)) == 0 and degree(at(G, 1)) == 3 and depth(G, at(G, 3)) == 2",
        "can_move(G, 6) and not can_move(G, 3) and not can_move(G, 7) and before(can_move(G, 6)) "
        "and count(robot j: can_move(G, j)) == 1",
        "\u2200 robot j: (\u00acinside(G, j) \u2228 j \u2264 6) \u2227 (j \u2260 4 \u2194 j \u2265 "
        "1) \u2192 \u2203vertex v: empty(v)",
        "forall vertex parent: child(at(G, 5), parent) -> parent == parent(at(G, 5))",
        // What does not exist.
        "sum(robot j where j < 0: j) == 0 and min(vertex v where n < 0: 5) == 0 and max(robot j "
        "where n < 0: -5) == 0",
        "parent(at(G, 1)) != parent(at(G, 1)) and degree(at(G, 7)) == 0 and depth(G, parent(at(G, "
        "1))) == 0",
        "not outside(G, 0) and depth(G, -1) == 0 and position(B, 0) == 0 and time > 11.5",
        "not empty(at(G, 7)) and not full(at(G, 4)) and at(G, 7) != at(G, 8) and not exists vertex "
        "v: v == at(G, 7)",
        "not exists robot j: crashed(j)",
        // The queue has no end.
        "forall robot j: exists robot k: k > j and exists robot m: m > k and outside(G, m)",
        "(exists robot j: j == 5000) and exists robot j: crashed(j - 9)",
        "(exists robot j: j == 300 * n) and forall robot j: exists robot k: k > j + 40",
        "count(robot j: j <= 100 * n) == 399 and count(robot j: position(B, j) > -50) == 49",
        "count(robot j: inside(G, j - 1000)) == 5 and count(robot j: activated(2 * j - 100)) == 1",
        "count(robot j: outside(G, j)) > 1000000000 and max(robot j: j) > 1000000000 and max(robot "
        "j: 9 - j) == 8",
        "not forall robot j: j > 6 -> exists robot k: k > j and k < 5000",
        "sum(robot j where j <= 1000: j) == 500496 and sum(robot j where j > 100 and j < 300: 2) "
        "== 398",
        "sum(robot j: 1) > 1000000000 and sum(robot j: 5000 - j) < -1000000000 and min(robot j: "
        "-j) < -1000000000",
        "min(robot j where j > 700: j) == 701 and max(robot j where j < 100 * n: j) == 399 and "
        "min(robot j: j) == 1",
        "count(robot j: j * 0.1 <= time + 600) == 6119 and exists robot j: j * 0.7 > time + 700 "
        "and j * 0.7 < time + 701",
        "outside(G, 1000000 * 5000) and position(B, 1000000 * 5000) == 1 - 1000000 * 5000",
        // Precedence.
        "1 + 2 * 3 == 7 and 5 - 2 - 1 == 2 and not 1 > 2", "1 < 2 or 1 < 2 and 1 > 2",
        "(1 > 2 -> 1 > 2 -> 1 > 2) and (1 > 2 -> 1 < 2 <-> 1 < 2)",
        "not (1 < 2 and forall vertex v: 1 < 2 -> empty(v))"}) {
    EXPECT_EQ(asked_at_the_end("n > 0 and (" + formula + ")").why, "");
    EXPECT_EQ(asked_at_the_end("not (" + formula + ")").kind, Finding::Kind::violated) << formula;
  }
}

TEST(Formula, AFreeRobotIsAnyInTheEndlessQueue) {
  for (const auto& [formula, robot] : {std::pair{"i <= 300 * n", 1201U},
                                       {"i != 100 + 100", 200U},
                                       {"position(B, i) > -10 * n", 41U},
                                       {"not crashed(i - 70 * n)", 284U}}) {
    EXPECT_EQ(asked_at_the_end(formula).robot, robot) << formula;
  }
  // These tie it to another robot in a way that leaves only a sample, which the verdict says.
  EXPECT_EQ(asked_at_the_end("count(robot j: j < i) <= 100000").kind, Finding::Kind::violated);
  for (const char* formula :
       {"exists robot j: j >= 2 * i", "i > 4 -> count(robot j: j > i and j <= i + 2) == 2"}) {
    EXPECT_EQ(asked_at_the_end(formula).kind, Finding::Kind::holds) << formula;
    EXPECT_THAT(replay(script(setting_of("path:2"), "1"), {parse_claim(formula)}).claims[0].basis,
                HasSubstr("only a sample"));
  }
}

TEST(Formula, ThePremiseIsTheLeftOfEachArrowInAChain) {
  EXPECT_EQ(asked_at_the_end("covered(G) -> n == 0").kind, Finding::Kind::vacuous);
  EXPECT_EQ(asked_at_the_end("forall vertex v: slow(G, i) and empty(at(G, i)) -> n == 0").kind,
            Finding::Kind::vacuous);
  EXPECT_EQ(asked_at_the_end("n > 0 -> covered(G) -> n == 0").kind, Finding::Kind::vacuous);
  EXPECT_EQ(asked_at_the_end("not covered(G) or n == 0").kind, Finding::Kind::holds);
  EXPECT_EQ(asked_at_the_end("outside(G, i) and outside(Pinf, i) -> n > 0").kind,
            Finding::Kind::holds);
}

TEST(Formula, AViolationNamesTheWitnessesThePartAndBothSides) {
  const Finding finding = asked_at_the_end(
      "mobile(G, i) -> n > 0 and forall vertex v: source(v) -> depth(G, i) < depth(P, i) - 1");
  EXPECT_EQ(finding.why,
            "for i = A_3, for v = vertex 0, depth(G, i) < depth(P, i) - 1 is false, with depth(G, "
            "i) = 2 and depth(P, i) - 1 = 2");
  EXPECT_EQ(finding.robot, 3);
  EXPECT_THAT(asked_at_the_end("count(robot j: mobile(G, j)) < 2").why,
              HasSubstr("= 2 (A_3, A_6)"));
  for (const auto& [formula, list] : std::vector<std::pair<std::string, std::string>>{
           {"count(robot j: j > 100 and j < 107) == 0",
            "6 (A_101, A_102, A_103, A_104, A_105, A_106)"},
           {"count(robot j: j > 100 and j < 121) == 0", "A_107, A_108 and 12 more)"},
           {"count(robot j: j > 100) == 0", "A_107, A_108 and infinitely many more)"},
           {"max(robot j: depth(G, j)) == 0", "(reached by A_"}}) {
    EXPECT_THAT(asked_at_the_end(formula).why, HasSubstr(list));
  }
  EXPECT_EQ(asked_at_the_end("before(exists vertex v: full(v) and source(v)) or covered(G)").why,
            "before the event, full(v) and source(v) is false for every vertex v, and covered(G) "
            "is false");
}

TEST(Formula, AnErrorPointsAtItsColumn) {
  for (const auto& [formula, message] : std::vector<std::pair<std::string, std::string>>{
           {"n > 0 and setled(G, i)",
            "column 11: there is no name 'setled'; did you mean 'settled'?\n  n > 0 and setled(G, "
            "i)\n            ^"},
           {"slow(P(n), i)",
            "column 6: slow takes an environment (G, P, Pinf, Pstar); did you mean 'P'?"},
           {"settled(B, i)", "column 9: settled takes an environment"},
           {"slow(G, j)", "column 9: only i may be free"},
           {"n = 3", "column 3: expected an operator, or the end; did you mean '=='?"},
           {"(covered(G)", "column 12: expected ')', but the formula ends"},
           {"forall j: n > 0", "column 8: expected 'robot' or 'vertex'"},
           {"forall robot n: n > 0", "column 14: 'n' has a meaning already"},
           {"depth(G, i)", "column 1: expected a statement"},
           {"at(G, i) < 2", "column 1: expected a number, but 'at(G, i)' is a vertex"},
           {"1 < n < 3", "column 7: comparisons do not chain"},
           {"depth(i) > 0", "column 1: write depth(E, i)"},
           {"count(n > 0) > 0", "column 1: write count(robot j: ...)"},
           {"before(before(n)) > 0", "column 1: before looks one event back"},
           {"n < 10000000000", "column 5: a number is at most"},
           {"n * 0.1 > 0.3", "column 5: only a comparison with time takes a fraction"},
           {"exists robot j: j * j == 49", "cannot be decided for every robot j"},
           {"eventually covered(G)", "with 'sometimes F'"},
           {"eventually(covered(G))", "with 'sometimes F'"},
           {"n > 0 -> sometimes covered(G)", "only at the very start"},
           {"depth(G, i) <= n / 2",
            "column 18: expected an operator, or the end; a division would not be exact"},
           {"abs(n - 3) < 2", "write 'X <= K and -X <= K'"},
           {"round < 4 * n", "'time' is the number of the round"},
           {"n > 0 \u21d2 n > 1",
            "the character '\u21d2' (U+21D2) means nothing here; did you mean '->'?"},
           {"n > \u200b0", "(U+200B)"},
           {"n % 2 == 0", "the character '%'"},
           {"let f(j) = f(j); f(i)", "column 5: a definition cannot use itself"},
           {"let f(j) = g(j); let g(j) = j > 0; f(i)", "column 12: only i may be free"},
           {"let slow(j) = j > 0; n > 0", "'slow' has a meaning already"},
           {"let odd(j) = j > 0; odd(i, i)", "odd takes 1 argument"},
           {"let odd(j) = n > 0; odd(tim)", "there is no name 'tim'"},
           {"let odd(j) = j; odd(n > 0)", "an argument is an environment, a robot"},
           {"let in(E) = robots(E) > 0; in(B)", "column 31: robots takes an environment"},
           {"let was(v) = before(full(v)); was(at(G, i))", "column 35: the definition would read"},
           {"sum(robot j: j * j) > 0", "cannot be decided for every robot j"},
           {"", "column 1: expected a name"}}) {
    EXPECT_THAT(error_of([&, &formula = formula] { parse_claim(formula); }), HasSubstr(message));
  }
}

TEST(Formula, NestingIsLimited) {
  const auto repeated = [](std::string_view part, int times) {
    std::string text;
    while (times-- > 0) text += part;
    return text;
  };
  for (const char* part : {"(", "not ", "-", "n+", "n>0->", "before(", "forall robot j:"}) {
    for (const int times : {1000, 100'000}) {
      EXPECT_THAT(error_of([&] { parse_claim(repeated(part, times) + "n>0"); }),
                  HasSubstr("than the limit"))
          << part;
    }
  }
  EXPECT_EQ(
      asked_at_the_end(repeated("(", 50) + repeated("n>0 and ", 1000) + "n>0" + repeated(")", 50))
          .kind,
      Finding::Kind::holds);
}

TEST(Formula, ADefinitionStandsForItsBody) {
  for (const char* formula :
       {"let done(E, j) = slow(E, j) or settled(E, j); done(G, 3) and not slow(P, 3) and not "
        "done(G, 6)",
        "let twice(x) = 2 * x; let more(x) = twice(x + 1); more(n - 1) == 8",
        "let mine = inside(G, i); let near(v) = mine -> distance(v) <= 1; near(at(G, i))",
        // The argument's j is not the definition's.
        "let below(x) = count(robot j: inside(G, j) and j < x); forall robot j where j == 6: "
        "below(j) == 4 and below(count(robot k: inside(G, k))) == 3",
        "let late(x) = time > x; late(11.5)"}) {
    const Finding finding = asked_at_the_end(formula);
    EXPECT_EQ(finding.kind, Finding::Kind::holds) << formula << ": " << finding.why;
  }
  EXPECT_EQ(asked_at_the_end("let done(E, j) = slow(E, j) or settled(E, j); done(G, 2 + 4)").why,
            "slow(G, (2 + 4)) is false, with (2 + 4) = 6, and settled(G, (2 + 4)) is false, with "
            "(2 + 4) = 6");
}

TEST(Formula, DefinitionsCannotGrowWithoutLimit) {
  const auto built_up = [](std::string_view body) {
    std::string text = "let d0(x) = x;";
    for (int k = 1; k < 600; ++k) {
      text += fmt::format("let d{}(x) = {};", k,
                          replace_all(std::string(body), "D", fmt::format("d{}", k - 1)));
    }
    return text + "d599(n) > 0";
  };
  for (const char* body : {"D(x)", "D(x)+D(x)", "D(x+x)", "D(D(x))"}) {
    EXPECT_THAT(error_of([&] { parse_claim(built_up(body)); }), HasSubstr("than the limit"))
        << body;
  }
}

TEST(Formula, AClaimCarriesTheDefinitionsThatItUses) {
  LineReader input(
      bytes_of(
          "let big = n > 5\nlet unused = n > 6\nlet deep(j) =  # why\n  big and depth(G, j) > 2\n"
          "let: deep(i) \u2192 \u00acslow(G, i)\n"),
      "f");
  const ClaimWithTraits claim = read_claims(input).at(0);
  EXPECT_EQ(claim.id, "let");
  EXPECT_EQ(claim.statement, "deep(i) -> not slow(G, i)");
  EXPECT_EQ(claim.formula,
            "let big = n > 5; let deep(j) = big and depth(G, j) > 2; " + claim.statement);
  EXPECT_EQ(formula_of(parse_claim(claim.formula)), claim.formula);
}

TEST(Formula, AClaimsFileHasIdsCommentsAndContinuedLines) {
  const auto read = [](const std::string& text) {
    LineReader input(bytes_of(text), "f");
    return read_claims(input);
  };
  const std::vector<Claim> claims = read(
      "\ufeff# mine\r\na: n > 0  # why\r\n\r\n# more\r\n\tand n < 9\r\nb.2 : forall robot j: j > "
      "0");
  ASSERT_EQ(claims.size(), 2);
  EXPECT_EQ(claims[0].statement, "n > 0 and n < 9");
  EXPECT_EQ(claims[1].id, "b.2");
  for (const auto& [text, message] :
       {std::pair{"a: n > 0\n\nb: n > 0\n  and tim > 1", "f:4: column 7: there is no name 'tim'"},
        {"a: n > 0\nand n < 9", "f:2: expected an id"},
        {"../a: n > 0", "f:1: expected an id"},
        {"a: n > 0\na: n > 1", "f:2: the id 'a' is given twice"},
        {"let bad(j) = j >\na: n > 0", "f:1: column 17"},
        {"let bad(j) = n > 0\n  and tim > j\na: bad(i)", "f:2: column 7: there is no name 'tim'"},
        {"a:\nb: n > 0", "f:1: column 3"},
        {"# nothing", "f: it holds no claim"}}) {
    EXPECT_THAT(error_of([&, text = text] { read(text); }), HasSubstr(message));
  }
}

// The first event that breaks a built-in claim, or any of the formulas that restate it.
void expect_restated(const Question& question, Stepper stepper, std::uint64_t cases,
                     std::set<std::string>& broken) {
  static const Claims claims = [] {
    Claims all = with_traits(paper_claims());
    for (const Claim& claim : load_claims(SOURCE_DIR "/examples/paper.claims")) {
      all.emplace_back(claim);
    }
    return all;
  }();
  const Question asked{.claims = claims, .stepper = stepper};
  for (std::uint64_t k = 0; k < cases; ++k) {
    const Case c = nth_case(question, 3, k);
    FastChecker checker(asked, c.header.setting);
    play(c, checker, [&](bool /*broken*/) { return checker.state().events < 2000; });
    const std::vector<Tally>& tallies = checker.tallies();
    // Once `capacity`, the first claim, has fallen, a vertex no longer knows who is on it.
    const auto when = [&](std::size_t j) {
      return std::min(tallies[j].violation.value_or(Violation{9999}).event,
                      tallies[0].violation.value_or(Violation{9998}).event + 1);
    };
    for (std::size_t ours = 0; ours < paper_claims().size(); ++ours) {
      const std::string& id = claims[ours].id;
      std::vector<Count> events;
      for (std::size_t j = 0; j < claims.size(); ++j) {
        if (claims[j].id == "my-" + id || claims[j].id == "my-" + id + ".crash") {
          events.push_back(when(j));
        }
        if (claims[j].id == "my-" + id && stepper == without_fault && !question.variant &&
            id != "capacity" && id != "tree") {
          ASSERT_EQ(tallies[j].checks, tallies[ours].checks) << id << " in " << c;
        }
      }
      if (events.empty()) continue;
      ASSERT_EQ(*std::min_element(events.begin(), events.end()), when(ours)) << id << " in " << c;
      if (tallies[ours].violation) broken.insert(id);
    }
  }
}

TEST(Formula, LongThePapersClaimsRestatedAgreeEventByEvent) {
  std::set<std::string> broken;
  expect_restated({.most_vertices = 12}, without_fault, 300, broken);
  EXPECT_THAT(broken, IsEmpty());
  expect_restated({.most_vertices = 6, .variant = Variant::idle_crash}, without_fault, 300, broken);
  for (const Fault& fault : planted_faults()) {
    SCOPED_TRACE(fault.what);
    expect_restated({.most_vertices = 10}, fault.stepper, 100, broken);
  }
  EXPECT_EQ(broken.size(), 18);  // Every claim that is restated.
}

}  // namespace
}  // namespace dispersal
