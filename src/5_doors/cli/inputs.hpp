#pragma once

#include "src/1_ground/support/parallel.hpp"
#include "src/2_files/graph/formats.hpp"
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
void declare_out(Options& options, std::string& folder);

struct ShardOption {
  std::optional<Shard> shard{};
  void declare(Options& options);
  void require_seed(const SeedOption& seed) const;
};

class GraphOptions {
 public:
  void declare(Options& options, Options::Times times);
  void declare_skipping(Options& options);

  [[nodiscard]] bool given() const { return graph_.has_value(); }
  // As read, connected or not. It prints the notes.
  GraphFile read(SeedOption& seed) const;
  // With --component, the part that stays. Also finds the sources.
  [[nodiscard]] Header prepare(NamedGraph named) const;
  // Ready to run; none without GRAPH.
  std::vector<Header> load_all(SeedOption& seed) const;
  Header load_one(SeedOption& seed) const;

 private:
  std::optional<std::string> graph_;
  std::vector<std::string> sources_;
  ReadOptions read_;
  bool component_ = false;
  bool skip_disconnected_ = false;
};

struct RunOptions {
  std::optional<double> c{};
  const Adversary* adversary = nullptr;
  std::optional<Ties> ties{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  std::optional<Variant> variant{};

  // With `drawn`, the help says that what is not given is drawn at random.
  void declare(Options& options, bool drawn = false);
  void validate() const;
  // With the defaults for what was not given.
  void apply(Setting& setting) const;
  [[nodiscard]] Policy policy() const;
};

void declare_variant(Options& options, std::optional<Variant>& variant);

class ClaimOption {
 public:
  void declare(Options& options, std::string help);
  // Those named, or else the paper's and the program's own.
  [[nodiscard]] Claims chosen(const Context& context) const;
  [[nodiscard]] bool named() const { return !ids_.empty(); }

 private:
  std::vector<std::string> ids_;
};

// The paper's claims, the conjectures and the program's own.
Claims known_claims(const Context& context);
// A claim that is not known is an Error, unless `if_known` says to leave it out.
Claims claims_named(const Context& context, const std::vector<std::string>& ids,
                    bool if_known = false);

}  // namespace dispersal
