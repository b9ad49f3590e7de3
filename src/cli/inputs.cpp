#include "src/cli/inputs.hpp"

#include <algorithm>
#include <filesystem>
#include <random>
#include <set>

#include "src/graph/components.hpp"
#include "src/graph/families.hpp"
#include "src/support/limits.hpp"
#include "src/support/output.hpp"
#include "src/trace/words.hpp"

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

void declare_out(Options& options, std::string& folder) {
  folder = "counterexamples";
  options.add("--out", "DIR", "Where failures are saved (default: counterexamples).",
              [&folder](const std::string& given) {
                if (given.empty() || given == "-")
                  fail("--out takes a folder, not {}", excerpt(given));
                folder = given;
              });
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

void GraphOptions::declare(Options& options, Options::Times times) {
  options.text("GRAPH", "GRAPH", graph_, "A file or a family; see below.", times);
  options.texts(
      "--source", "VERTEX", sources_,
      "A vertex name, or x,y on a map (default: the first vertex). Repeat it for several sources.");
  options.flag("--component", component_,
               "Keep the sources' components, or with no --source the largest.");
  options.choice("--format", format_names(), "Overrides the extension and the content",
                 [this](std::size_t k) { read_.format = format_names().at(k); });
  options.add("--delimiter", "CHAR",
              "Of an edge list, if it is unclear: one character, tab or space.",
              [this](const std::string& given) {
                const std::string one = given == "tab" ? "\t" : given == "space" ? " " : given;
                if (one.size() != 1 || one == "\"" || one == "\n")
                  fail("--delimiter takes one character, tab or space, not {}", excerpt(given));
                read_.delimiter = one.front();
              });
  options.choice("--header", {"yes", "no"}, "Whether an edge list has a header, if it is unclear.",
                 [this](std::size_t k) { read_.header = k == 0; });
}

void GraphOptions::declare_skipping(Options& options) {
  options.flag("--skip-disconnected", skip_disconnected_,
               "Of a file with many graphs, take only the connected ones.");
}

GraphFile GraphOptions::read(SeedOption& seed) const {
  const std::string name = graph_.value_or("-");
  if (auto family = family_graph(name, is_random_family(name) ? seed.announce() : 0))
    return {"family", {std::move(*family)}};
  if (std::error_code ignored;
      name.find(':') != std::string::npos && !std::filesystem::exists(name, ignored)) {
    fail("{} is neither a file nor a family; the families are {}", excerpt(name), family_forms());
  }
  LineReader input(name);
  GraphFile file = read_graph_file(input, read_);
  for (const std::string& text : file.notes) note("note: " + text);
  return file;
}

Header GraphOptions::prepare(NamedGraph named) const {
  if (sources_.size() > limits::sources) fail("more sources than the limit of {}", limits::sources);
  std::vector<Vertex> sources;
  for (const std::string& name : sources_) {
    const Vertex v = find_vertex(named, name);
    if (std::count(sources.begin(), sources.end(), v) > 0)
      fail("the source {} is given twice", excerpt(name));
    sources.push_back(v);
  }
  if (component_) {
    std::vector<Vertex> kept =
        sources.empty() ? components(*named.graph).front() : breadth_first(*named.graph, sources);
    std::sort(kept.begin(), kept.end());
    for (Vertex& v : sources)
      v = static_cast<Vertex>(std::lower_bound(kept.begin(), kept.end(), v) - kept.begin());
    if (kept.size() < named.graph->size()) named = induced(named, kept);
  }
  if (sources.empty()) sources = {0};
  return {{named.graph, sources}, std::move(named.labels)};
}

std::vector<Header> GraphOptions::load_all(SeedOption& seed) const {
  if (!graph_) {
    if (!sources_.empty() || component_ || read_.format)
      fail("--source, --component and --format need a GRAPH");
    return {};
  }
  GraphFile file = read(seed);
  const bool many = file.graphs.size() > 1;
  std::vector<Header> headers;
  for (std::size_t k = 0; k < file.graphs.size(); ++k) {
    const std::string place = (*graph_ == "-" ? "standard input" : *graph_) +
                              (many ? fmt::format(", graph {}", k + 1) : "");
    const auto parts = components(*file.graphs[k].graph);
    if (parts.size() > 1 && skip_disconnected_) continue;
    if (parts.size() > 1 && !component_) {
      fail(Where{place},
           "the graph is not connected: it has {}. --component keeps the largest, or the sources' "
           "own{}",
           describe_components(parts), many ? "; --skip-disconnected leaves such graphs out" : "");
    }
    try {
      headers.push_back(prepare(std::move(file.graphs[k])));
    } catch (const Error& error) {
      fail(Where{place}, "{}", error.what());
    }
  }
  if (headers.empty()) fail(Where{*graph_}, "none of its graphs is connected");
  if (headers.size() < file.graphs.size()) {
    note("note: left out " +
         counted(std::ssize(file.graphs) - std::ssize(headers), "disconnected graph"));
  }
  return headers;
}

Header GraphOptions::load_one(SeedOption& seed) const {
  std::vector<Header> headers = load_all(seed);
  if (headers.size() != 1)
    fail(Where{graph_.value_or("")}, "it holds {} graphs, and only check takes more than one",
         headers.size());
  return std::move(headers.front());
}

void declare_variant(Options& options, std::optional<Variant>& variant) {
  options.choice("--variant", variant, variant_words,
                 "With idle-crash, a mobile robot may also crash while it stays put.");
}

void RunOptions::declare(Options& options, bool drawn) {
  const auto by_default = [&](std::string_view value) {
    return fmt::format(" (default: {})", drawn ? "drawn for each case" : value);
  };
  options.add("-c", "C", "At most ct/4 crashes by time t, in rounds ct/2" + by_default("0") + ".",
              [this](const std::string& given) {
                const double value = parse_real(given).value_or(-1);
                if (value < 0 || value >= 1)
                  fail("-c takes a number that is at least 0 and below 1, not {}", excerpt(given));
                c = std::abs(value);  // Not -0.
              });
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
}

void RunOptions::validate() const {
  if (clock == Clock::sync && entry == Entry::first_come)
    fail("--clock sync and --entry first-come are two schedules; choose one");
}

void RunOptions::apply(Setting& setting) const {
  validate();
  if (adversary != nullptr && !c)
    note("note: without -c the adversary has no budget, and nothing crashes");
  if (adversary == &adversary_named("reopening") && variant != Variant::idle_crash) {
    note("note: without --variant idle-crash this adversary crashes nothing");
  }
  setting.c = c.value_or(0);
  setting.clock = clock.value_or(Clock::async);
  setting.entry = entry.value_or(Entry::ordered);
  setting.variant = variant.value_or(Variant::standard);
}

Policy RunOptions::policy() const {
  return {adversary != nullptr ? adversary : adversaries().data(), ties.value_or(Ties::uniform)};
}

void ClaimOption::declare(Options& options, std::string help) {
  options.texts("--claim", "ID", ids_, std::move(help));
}

Claims ClaimOption::chosen(const Context& context) const {
  if (named()) return claims_named(context, ids_);
  Claims claims = known_claims(context);
  const auto first = claims.begin() + std::ssize(paper_claims());
  claims.erase(first, first + std::ssize(conjectures()));
  return claims;
}

Claims known_claims(const Context& context) {
  Claims claims = paper_claims();
  claims.insert(claims.end(), conjectures().begin(), conjectures().end());
  claims.insert(claims.end(), context.own_claims.begin(), context.own_claims.end());
  std::set<std::string> ids;
  for (const Claim& claim : claims) {
    // An id becomes a file name.
    if (claim.id.empty() || claim.id.find('/') != std::string::npos ||
        !ids.insert(claim.id).second || !claim.test) {
      fail("the claim {} needs a test, and an id of its own without a slash", excerpt(claim.id));
    }
  }
  return claims;
}

Claims claims_named(const Context& context, const std::vector<std::string>& ids, bool if_known) {
  const Claims known = known_claims(context);
  Claims claims;
  for (const std::string& id : ids) {
    const auto has_id = [&](const Claim& claim) { return claim.id == id; };
    const auto found = std::find_if(known.begin(), known.end(), has_id);
    if (found == known.end() && !if_known)
      fail("there is no claim {}; {} claims lists them", excerpt(id), context.program);
    if (found != known.end() && std::none_of(claims.begin(), claims.end(), has_id))
      claims.push_back(*found);
  }
  return claims;
}

}  // namespace dispersal
