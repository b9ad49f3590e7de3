#include "src/4_tools/oracle/independent_sets.hpp"

#include <algorithm>
#include <bit>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

constexpr std::size_t most_sets = 1000;
constexpr char seeded_set = '#';  // How their names begin.

std::string setting_line(const OracleJob& job) {
  OracleJob bare = job;
  bare.header = {job.setting()};
  return job_line(bare);
}

std::vector<Time> times_in(const EndLine& end) {
  std::vector<Time> times;
  for (const EndLine::Stated& stated : {end.makespan, end.slow_makespan}) {
    if (stated && *stated) times.push_back(**stated);
  }
  return times;
}

// Stays are left out, since a trace need not have them.
std::uint64_t digest_of_run(const OracleJob& job, const std::vector<Event>& events,
                            const EndLine& end) {
  std::uint64_t digest =
      derive(std::hash<std::string>()(setting_line(job)), job.header.seed.value_or(0));
  const auto add = [&](auto value) { digest = derive(digest, static_cast<std::uint64_t>(value)); };
  for (const Event& event : events) {
    if (event.act == Act::stay) continue;
    add(std::bit_cast<std::uint64_t>(event.time));
    add(event.robot);
    add(event.act == Act::crash ? 0 : event.to.value_or(0) + 1);
  }
  for (const Time time : events.empty() ? times_in(end) : std::vector<Time>()) {
    add(std::bit_cast<std::uint64_t>(time));
  }
  return digest;
}

// Two runs agree in such a time only if one is a copy.
bool has_exact_time(const std::vector<Event>& events, const EndLine& end) {
  return std::ranges::any_of(events, std::not_fn(is_rounded), &Event::time) ||
         std::ranges::any_of(times_in(end), std::not_fn(is_rounded));
}

// The length of the shortest list of which this one is a repetition, perhaps cut short.
std::size_t period_of(const std::vector<std::uint64_t>& list) {
  std::vector<std::size_t> border(list.size() + 1);  // The longest end that is also a beginning.
  for (std::size_t k = 1; k < list.size(); ++k) {
    std::size_t length = border[k];
    while (length > 0 && list[k] != list[length]) length = border[length];
    border[k + 1] = length + (list[k] == list[length] ? 1 : 0);
  }
  return list.size() - border.back();
}

}  // namespace

ConformanceTests* IndependentSets::set_named(const std::string& name) {
  if (closed_.contains(name)) return nullptr;
  if (others_.size() == most_sets && !others_.contains(name)) return nullptr;
  return &others_.try_emplace(name, request_, others_.size() + 2).first->second;
}

void IndependentSets::add_run(const OracleJob& job, TraceReader& reader, bool counts) {
  const std::optional<Seed> seed = job.header.seed;
  const bool new_seed = counts && seed && uses_.try_emplace(*seed, 0).second;
  ConformanceTests& tests = seed ? first_ : unseeded_;
  reading_ = &tests;
  tests.add_run(job, reader, seed ? new_seed : counts);
  if (!counts) return;

  const EndLine end = reader.end_line().value_or(EndLine{});
  const std::uint64_t digest = digest_of_run(job, played(), end);
  const bool known = !digests_.insert(digest).second;
  if (new_seed) return;
  if (!seed) unseeded_digests_.push_back(digest);
  if (known && (seed || has_exact_time(played(), end))) {
    ++copies_;
    return;
  }
  const std::string name = seed ? seeded_set + std::to_string(++uses_[*seed]) : setting_line(job);
  // To leave out just the runs that came before would bias the rest. To stop there does not.
  ConformanceTests* set = set_named(name);
  if (known) closed_.insert(name);
  if (set != nullptr && std::ssize(played()) == (job.results_only ? 0 : end.events)) {
    set->add_played(job, played(), end);
  } else {
    in_no_set_.at(seed ? 1 : 0) += tests.latest();
  }
}

std::vector<const ConformanceTests*> IndependentSets::sets() const {
  std::vector<const ConformanceTests*> all;
  if (first_.sample().runs > 0) all.push_back(&first_);
  for (const auto& [name, set] : others_) all.push_back(&set);
  return all;
}

std::optional<Failure> IndependentSets::rejection() const {
  const std::vector<const ConformanceTests*> all = sets();
  std::optional<Failure> worst;
  const ConformanceTests* rejecting = nullptr;
  for (const ConformanceTests* set : all) {
    std::optional<Failure> found = set->rejection("", all.size());
    if (!found || (worst && found->strength <= worst->strength)) continue;
    worst = std::move(found);
    rejecting = set;
  }
  if (worst) rejecting->diagnose(*worst);
  return worst;
}

std::string IndependentSets::doubt() const {
  // The runs that are in no set, or in one too small to show anything.
  auto [unseeded, seeded] = in_no_set_;
  bool judged = first_.sample().suffices();
  for (const auto& [name, set] : others_) {
    judged = judged || set.sample().suffices();
    if (!set.sample().suffices()) (name.front() == seeded_set ? seeded : unseeded) += set.sample();
  }
  if (seeded.suffices()) {
    return fmt::format("{} share too few seeds to be tested; give each run a seed of its own",
                       counted(seeded.runs, "trace"));
  }
  if (!unseeded.suffices()) return judged ? "" : coverage().sample.lack();
  const std::string advice = "; give each run a \"seed\"";
  if (const std::optional<Failure> failure = unseeded_.rejection()) {
    return fmt::format("the traces without a seed fail, unless they share random numbers ({}){}",
                       failure->reason, advice);
  }
  const std::size_t period = period_of(unseeded_digests_);
  const bool repeats = period < std::min<std::size_t>(least_runs, unseeded_digests_.size() / 2 + 1);
  return repeats ? "the traces without a seed repeat, and may be copies" + advice : "";
}

Coverage IndependentSets::coverage() const {
  Coverage all = first_.coverage();
  all.include(unseeded_.coverage());
  all.clock_error.reset();
  const std::vector<const ConformanceTests*> tested = sets();
  for (const ConformanceTests* set : tested) {
    const Coverage own = set->coverage(tested.size());
    if (set != &first_) all.include_tests(own);
    if (own.clock_error) {
      all.clock_error = std::min(all.clock_error.value_or(HUGE_VAL), *own.clock_error);
    }
  }
  all.copies = copies_;
  all.sets = tested.size();
  return all;
}

}  // namespace dispersal
