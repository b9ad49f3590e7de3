#include "src/5_doors/cli/inputs.hpp"

#include <algorithm>
#include <filesystem>
#include <random>

#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {

void SeedOption::declare(Options& options) {
  options.whole<Seed>("--seed", seed_, 0, ~Seed{0},
                      "Fixes every random choice. By default one is drawn and printed.");
}

Seed SeedOption::announce() {
  const Seed seed = seed_ ? *seed_ : std::random_device()();
  seed_ = seed;
  if (!std::exchange(announced_, true)) note(fmt::format("seed {}", seed));
  return seed;
}

void declare_jobs(Options& options, unsigned& jobs) {
  options.whole<unsigned>("-j,--jobs", jobs, 1, 1024,
                          "Threads (default: all cores). The result does not depend on it.");
}

void OutOption::declare(Options& options) {
  options.add("--out", "DIR", "Where failures are saved (default: counterexamples).",
              [this](const std::string& given) {
                if (given.empty() || given == "-") {
                  fail("--out takes a folder, not {}", excerpt(given));
                }
                folder_ = given;
                given_ = true;
              });
}

void OutOption::require_writable() const {
  try {
    require_writable_folder(folder_);
  } catch (const Error& error) {
    if (given_) throw;
    note(fmt::format("note: {}. To save a failure, name another with --out", error.what()));
  }
}

std::string OutOption::stem(std::string_view name) const {
  return (std::filesystem::path(folder_) / name).string();
}

void ShardOption::declare(Options& options) {
  options.add(
      "--shard", "I/N", "Run part I of N, counted from 1, and print JSON for merge. Needs --seed.",
      [this](const std::string& given) {
        const auto parts = split(given, '/');
        const Shard part{parse_whole(parts.front()).value_or(0),
                         parse_whole(parts.back()).value_or(0)};
        if (parts.size() != 2 || part.index < 1 || part.index > part.of || part.of > 1'000'000) {
          fail("--shard takes I/N with I from 1 to N, not {}", excerpt(given));
        }
        shard = part;
      });
}

void ShardOption::require_seed(const SeedOption& seed) const {
  if (shard && !seed.given()) fail("--shard needs --seed, the same for every shard");
}

void declare_variant(Options& options, std::optional<Variant>& variant) {
  options.choice("--variant", variant, variant_words,
                 "With idle-crash, a mobile robot may also crash while it stays put.");
}

double parse_c(const std::string& given) {
  const double value = parse_real(given).value_or(-1);
  if (value < 0 || value >= 1) {
    fail("-c takes a number that is at least 0 and below 1, not {}", excerpt(given));
  }
  return std::abs(value);  // Not -0.
}

void declare_confidence(Options& options, std::optional<double>& confidence) {
  options.add("--confidence", "P",
              "The probability with which the guarantee holds (default: 0.99).",
              [&confidence](const std::string& given) {
                const double value = parse_real(given).value_or(0);
                if (value <= 0 || value > 1) {
                  fail("--confidence takes a probability, such as 0.99, not {}", excerpt(given));
                }
                confidence = value;
              });
}

void RuleOption::declare(Options& options) {
  options.choice("--rule", rule_, rule_words,
                 "A robot prefers a free child (the default), has no preference, or prefers an "
                 "empty neighbour.");
  options.flag("--no-preference", no_preference_, "The same as --rule any.");
}

Rule RuleOption::rule() const {
  if (!no_preference_) return rule_.value_or(Rule::paper);
  if (rule_.value_or(Rule::any) != Rule::any) fail("--no-preference is --rule any; give one rule");
  return Rule::any;
}

void RunOptions::declare(Options& options, bool drawn) {
  const auto by_default = [&](std::string_view value) {
    return fmt::format(" (default: {})", drawn ? "drawn for each case" : value);
  };
  options.add(
      "-c", "C",
      "At most ct/4 crashes by time t, in rounds ct/2" + by_default("0") +
          (sweep != nullptr ? ". Repeat it for a sweep." : "."),
      [this](const std::string& given) {
        c = parse_c(given);
        if (sweep == nullptr) return;
        if (std::count(sweep->begin(), sweep->end(), *c) > 0) fail("-c {} is given twice", *c);
        sweep->push_back(*c);
      },
      sweep != nullptr ? Options::Times::any : Options::Times::optional);
  options.choice("--adversary", names_in(adversaries()), "Who crashes" + by_default("eager"),
                 [this](std::size_t k) { adversary = &adversaries()[k]; });
  options.choice("--ties", ties, ties_words,
                 "Which of several targets is taken" + by_default("uniform") + ".");
  options.choice("--clock", clock, clock_words,
                 "Continuous time or rounds" + by_default("async") + ".");
  options.choice(
      "--entry", entry, entry_words,
      "With first-come, a robot enters as soon as there is room" + by_default("ordered") + ".");
  declare_variant(options, variant);
  rule.declare(options);
}

void RunOptions::validate() const {
  if (clock == Clock::sync && entry == Entry::first_come) {
    fail("--clock sync and --entry first-come are two schedules; choose one");
  }
}

void RunOptions::note_harmless_adversary() const {
  if (adversary == &adversary_named("reopening") && variant != Variant::idle_crash) {
    note("note: without --variant idle-crash this adversary crashes nothing");
  }
}

void RunOptions::apply(Setting& setting) const {
  validate();
  if (adversary != nullptr && !c) {
    note("note: without -c the adversary has no budget, and nothing crashes");
  }
  note_harmless_adversary();
  setting.c = c.value_or(0);
  setting.clock = clock.value_or(Clock::async);
  setting.entry = entry.value_or(Entry::ordered);
  setting.variant = variant.value_or(Variant::standard);
  setting.rule = rule.rule();
}

Policy RunOptions::policy() const {
  return {adversary != nullptr ? adversary : adversaries().data(), ties.value_or(Ties::uniform)};
}

}  // namespace dispersal
