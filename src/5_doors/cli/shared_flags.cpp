// The flags that several commands have.
#include <algorithm>
#include <cmath>

#include "src/2_files/trace/words.hpp"
#include "src/5_doors/cli/command.hpp"

namespace dispersal {

double parse_c(const std::string& given) {
  const double value = parse_real(given).value_or(-1);
  if (value < 0 || value >= 1) {
    fail("-c takes a number that is at least 0 and below 1, not {}", excerpt(given));
  }
  return std::abs(value);  // Not -0.
}

void Command::declare_graph(Options::Times times) {
  options.add(
      "GRAPH", "GRAPH", "A file or a family; see below.",
      [this](const std::string& text) {
        graph.name = text;
        has_graph = true;
      },
      times);
  declare_graph_reading();
}

void Command::declare_graph_reading() {
  options.texts("--source", "VERTEX", graph.source_names,
                "A vertex's name or label, x,y on a map, or metres such as 1.5,-2m on a ROS map "
                "(default: the first vertex). Repeat it for several sources.");
  options.flag("--component", graph.component,
               "Keep the sources' components, or with no --source the largest.");
  options.choice("--format", format_names(), "Overrides the extension and the content",
                 [this](std::size_t k) { graph.options.format = format_names().at(k); });
  options.add("--delimiter", "CHAR",
              "Of an edge list, if it is unclear: one character, tab or space.",
              [this](const std::string& text) {
                const std::string one = text == "tab" ? "\t" : text == "space" ? " " : text;
                if (one.size() != 1 || one == "\"" || one == "\n") {
                  fail("--delimiter takes one character, tab or space, not {}", excerpt(text));
                }
                graph.options.delimiter = one.front();
              });
  options.choice("--header", {"yes", "no"}, "Whether an edge list has a header, if it is unclear.",
                 [this](std::size_t k) { graph.options.header = k == 0; });
  options.text("--columns", "A,B", graph.options.columns,
               "The columns of an edge list that hold the ends: headings, or numbers from 1.");
  options.choice("--comments", {"yes", "no"},
                 "Whether a row such as #cats,bob is a comment, if it is unclear.",
                 [this](std::size_t k) { graph.options.comments = k == 0; });
  options.text("--walls", "CHARS", graph.options.walls,
               "The walls of a text map. Every other character is then free.");
  options.text("--cell", "SIZE", graph.options.cell,
               "Coarsen a map to cells of this size: 4 of its own, or 0.3m on a ROS map.");
}

void Command::declare_claims(std::string claim_help) {
  options.texts("--claim", "ID", claims.ids, std::move(claim_help));
  options.texts("--conjecture", "FORMULA", claims.formulas,
                "Your own claim, such as 'inside(G, i) -> depth(G, i) <= 5'. May repeat.");
  options.texts("--claims", "FILE", claims.files,
                "A file of such claims, each an id, a colon and a formula. May repeat.");
}

void Command::declare_trace(std::string claim_help) {
  options.text("TRACE", "TRACE", trace_path, "A trace, or - for standard input.",
               Options::Times::required);
  declare_claims(std::move(claim_help));
}

void Command::declare_run(bool drawn, Options::Times times_of_c) {
  const auto by_default = [&](std::string_view value) {
    return fmt::format(" (default: {})", drawn ? "drawn for each case" : value);
  };
  options.add(
      "-c", "C",
      "At most ct/4 crashes by time t, in rounds ct/2" + by_default("0") +
          (times_of_c == Options::Times::any ? ". Repeat it for a sweep." : "."),
      [this](const std::string& text) {
        const double c = parse_c(text);
        if (std::ranges::count(values_of_c, c) > 0) fail("-c {} is given twice", c);
        question.c = values_of_c.emplace_back(c);
      },
      times_of_c);
  options.choice("--adversary", names_in(adversaries()), "Who crashes" + by_default("eager"),
                 [this](std::size_t k) { question.adversary = &adversaries()[k]; });
  options.choice("--ties", question.ties, ties_words,
                 "Which of several targets is taken" + by_default("uniform") + ".");
  options.choice("--clock", question.clock, clock_words,
                 "Continuous time or rounds" + by_default("async") + ".");
  options.choice(
      "--entry", question.entry, entry_words,
      "With first-come, a robot enters as soon as there is room" + by_default("ordered") + ".");
  declare_variant();
  declare_rule();
}

void Command::declare_variant() {
  options.choice("--variant", question.variant, variant_words,
                 "With idle-crash, a mobile robot may also crash while it stays put.");
}

void Command::declare_rule() {
  const auto take = [this](Rule rule) {
    if (question.rule.value_or(rule) != rule) fail("--no-preference is --rule any; give one rule");
    question.rule = rule;
  };
  options.choice("--rule", {rule_words.begin(), rule_words.end()},
                 "A robot prefers a free child (the default), has no preference, or prefers an "
                 "empty neighbour.",
                 [take](std::size_t k) { take(static_cast<Rule>(k)); });
  options.add("--no-preference", "", "The same as --rule any.",
              [take](const std::string&) { take(Rule::any); });
}

void Command::declare_plain() {
  options.flag("--plain", question.plain,
               "Judge by the model and the claims alone, with no shortcut. It is far slower.");
}

void Command::declare_confidence() {
  options.add("--confidence", "P",
              "The probability with which the guarantee holds (default: 0.99).",
              [this](const std::string& text) {
                const double value = parse_real(text).value_or(0);
                if (value <= 0 || value > 1) {
                  fail("--confidence takes a probability, such as 0.99, not {}", excerpt(text));
                }
                confidence = value;
              });
}

void Command::declare_seed() {
  options.whole<Seed>("--seed", seed, 0, ~Seed{0},
                      "Fixes every random choice. By default one is drawn and printed.");
}

void Command::declare_jobs() {
  options.whole<unsigned>("-j,--jobs", jobs, 1, 1024,
                          "Threads (default: all cores). The result does not depend on it.");
}

void Command::declare_shard() {
  options.add(
      "--shard", "I/N", "Run part I of N, counted from 1, and print JSON for merge. Needs --seed.",
      [this](const std::string& text) {
        const auto parts = split(text, '/');
        const Shard part{parse_whole(parts.front()).value_or(0),
                         parse_whole(parts.back()).value_or(0)};
        if (parts.size() != 2 || part.index < 1 || part.index > part.of || part.of > 1'000'000) {
          fail("--shard takes I/N with I from 1 to N, not {}", excerpt(text));
        }
        shard = part;
      });
}

void Command::declare_out() {
  options.add("--out", "DIR", "Where failures are saved (default: counterexamples).",
              [this](const std::string& text) {
                if (text.empty() || text == "-") {
                  fail("--out takes a folder, not {}", excerpt(text));
                }
                out = text;
              });
}

}  // namespace dispersal
