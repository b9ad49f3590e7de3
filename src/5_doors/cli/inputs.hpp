#pragma once

#include "src/1_ground/support/parallel.hpp"
#include "src/2_files/formats/request.hpp"
#include "src/3_runs/run/adversary.hpp"
#include "src/5_doors/cli/command.hpp"

// The groups of options that several commands share.
namespace dispersal {

class SeedOption {
 public:
  void declare(Options& options);
  // Draws one if none was given, and prints it.
  Seed announce();
  [[nodiscard]] bool given() const { return seed_.has_value(); }

 private:
  std::optional<Seed> seed_;
  bool announced_ = false;
};

void declare_jobs(Options& options, unsigned& jobs);

// The folder for counterexamples. It is created only when one is found.
class OutOption {
 public:
  void declare(Options& options);
  // Call it before the work. A folder that the user named must be writable.
  void require_writable() const;
  [[nodiscard]] std::string stem(std::string_view name) const;

 private:
  std::string folder_ = "counterexamples";
  bool given_ = false;
};

struct ShardOption {
  std::optional<Shard> shard{};
  void declare(Options& options);
  void require_seed(const SeedOption& seed) const;
};

class GraphOptions {
 public:
  void declare(Options& options, Options::Times times);
  // The options that say how to read a graph, for a command that names its graphs another way.
  void declare_reading(Options& options);
  void declare_skipping(Options& options);

  [[nodiscard]] bool given() const { return given_; }
  [[nodiscard]] const GraphRequest& request() const { return request_; }
  // Announces the seed if the graph needs one.
  Seed seed_for(SeedOption& seed) const;
  // None without GRAPH.
  std::vector<Header> load_all(SeedOption& seed) const;
  Header load_one(SeedOption& seed) const { return request_.load_one(seed_for(seed)); }

 private:
  GraphRequest request_;
  bool given_ = false;
};

// --rule, and its older spelling --no-preference.
class RuleOption {
 public:
  void declare(Options& options);
  [[nodiscard]] Rule rule() const;

 private:
  std::optional<Rule> rule_;
  bool no_preference_ = false;
};

struct RunOptions {
  std::optional<double> c{};
  const Adversary* adversary = nullptr;
  std::optional<Ties> ties{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  std::optional<Variant> variant{};
  RuleOption rule{};
  // Set this before declare(), and -c may repeat. `c` is then the last of these.
  std::vector<double>* sweep = nullptr;

  // With `drawn`, the help says that what is not given is drawn at random.
  void declare(Options& options, bool drawn = false);
  void validate() const;
  void note_harmless_adversary() const;
  // With the defaults for what was not given.
  void apply(Setting& setting) const;
  [[nodiscard]] Policy policy() const;
};

void declare_variant(Options& options, std::optional<Variant>& variant);
// The value of -c.
double parse_c(const std::string& given);
void declare_confidence(Options& options, std::optional<double>& confidence);

}  // namespace dispersal
