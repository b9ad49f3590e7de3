#include "src/4_tools/oracle/diagnosis.hpp"

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/theory/bound.hpp"
#include "src/4_tools/oracle/jobs.hpp"

namespace dispersal {
namespace {

// What a simulator may compute in place of its job. An edit that does not apply changes nothing.
struct KnownVariant {
  std::string name;
  std::string description;
  std::function<void(OracleJob&)> edit;
};

constexpr Adversary spares_entrants{"", "", [](const CrashOpportunity& opportunity) {
                                      return !opportunity.entering &&
                                             adversaries().front().wants(opportunity);
                                    }};

std::vector<KnownVariant> known_variants() {
  std::vector<KnownVariant> variants;
  const auto ties = [&](Ties value, const char* description) {
    variants.push_back({fmt::format("--ties {}", word_for(value, ties_words)), description,
                        [=](OracleJob& job) { job.policy.ties = value; }});
  };
  ties(Ties::first, "always takes the target with the lowest number");
  ties(Ties::last, "always takes the target with the highest number");
  ties(Ties::uniform, "takes a target at random");
  const auto rule = [&](Rule value, const char* description) {
    variants.push_back({fmt::format("--rule {}", word_for(value, rule_words)), description,
                        [=](OracleJob& job) { job.header.setting.rule = value; }});
  };
  rule(Rule::any, "chooses among free children and empty neighbours alike");
  rule(Rule::empty_first, "prefers empty neighbours to free children");
  rule(Rule::paper, "prefers free children to empty neighbours");
  for (const char* name : {"none", "eager", "settling", "entrance"}) {
    const Adversary* adversary = &adversary_named(name);
    variants.push_back({fmt::format("--adversary {}", name), std::string(adversary->description),
                        [=](OracleJob& job) { job.policy.adversary = adversary; }});
  }
  variants.push_back({"spared entrants", "never crashes a robot that is entering",
                      [](OracleJob& job) { job.policy.adversary = &spares_entrants; }});
  for (const double factor : {2.0, 0.5}) {
    variants.push_back({factor > 1 ? "double budget" : "half budget",
                        fmt::format("has {} the budget", factor > 1 ? "twice" : "half"),
                        [=](OracleJob& job) {
                          // A budget beyond c = 1 may never let the run end.
                          job.horizon = job.horizon.value_or(generous_time(job.setting()));
                          job.header.setting.c = factor * job.setting().c.value_or(0);
                        }});
  }
  const auto schedule = [&](const char* name, const char* description, Clock clock, Entry entry) {
    variants.push_back({name, description, [=](OracleJob& job) {
                          job.header.setting.clock = clock;
                          job.header.setting.entry = entry;
                        }});
  };
  schedule("--entry first-come", "lets a robot enter as soon as the source is free", Clock::async,
           Entry::first_come);
  schedule("--clock sync", "moves in rounds", Clock::sync, Entry::ordered);
  schedule("--clock async --entry ordered", "gives every robot a clock of its own", Clock::async,
           Entry::ordered);
  variants.push_back({"source 0", "always starts from vertex 0", [](OracleJob& job) {
                        if (job.setting().queues() == 1) job.header.setting.sources = {0};
                      }});
  return variants;
}

// Whether the tests find nothing against the edited jobs. The worst jobs come first, so most
// variants are ruled out at once. This much evidence is rare by chance, even in a thousand tests.
bool fits(MakespanTests tests, const std::vector<MakespanTests::RepeatedJob>& jobs,
          const std::function<void(OracleJob&)>& edit) {
  constexpr double enough_evidence = 13;
  constexpr Count most_moves = 100'000'000;
  Count moves = 0;
  for (const MakespanTests::RepeatedJob& repeated : jobs) {
    OracleJob job = repeated.job;
    edit(job);
    for (std::size_t k = 1; k <= repeated.ends.size(); ++k) {
      moves += tests.observe(job, repeated.ends[k - 1]);
      if ((k % 16 == 0 || k == repeated.ends.size()) && tests.evidence() > enough_evidence) {
        return false;
      }
    }
    if (moves > most_moves) break;
  }
  return true;
}

}  // namespace

void diagnose_results(const MakespanTests& tests, Failure& failure) {
  std::vector<MakespanTests::RepeatedJob> jobs = tests.repeated_jobs();
  if (jobs.empty() || jobs.front().evidence <= 0) return;
  failure.worst = jobs.front().job;
  failure.reason +=
      fmt::format(". The worst job is {}: there {}", jobs.front().name, jobs.front().finding);
  constexpr double most_work = 300'000;  // Each variant takes a hundred such runs.
  std::erase_if(jobs, [&](const auto& repeated) { return !work_of(repeated.job, most_work); });
  // Results that do not even rule out the model cannot speak for a variant.
  if (fits(tests.afresh(), jobs, [](OracleJob&) {})) return;
  std::vector<std::string> descriptions;
  for (const auto& [name, description, edit] : known_variants()) {
    if (!fits(tests.afresh(), jobs, edit)) continue;
    failure.fits.push_back(name);
    descriptions.push_back(name.starts_with('-') ? fmt::format("{} ({})", description, name)
                                                 : description);
  }
  failure.reason += descriptions.empty()
                        ? ". No known variant of the model fits the results"
                        : ". The results fit a simulator that " + join(descriptions, ", or that ");
}

}  // namespace dispersal
