#pragma once

#include <optional>
#include <vector>

#include "src/4_tools/search/case.hpp"

namespace dispersal {

// What the user has fixed. Everything else is drawn.
struct Scope {
  std::vector<Header> graphs{};           // With their sources. Cases take them in turn.
  std::optional<Vertex> most_vertices{};  // Of a drawn graph. Without it, sizes have a heavy tail.
  std::optional<double> c{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  Variant variant = Variant::standard;
  const Adversary* adversary = nullptr;
  std::optional<Ties> ties{};
  Rule rule = Rule::paper;
  std::optional<RobotId> most_sources{};  // Of a drawn graph. Without it, formulas get only one.
  bool many_crashes = true;               // Whether their number has a heavy tail.
  const Strategy* own = nullptr;
};

// Most drawn graphs have at most this many vertices.
inline constexpr Vertex usual_vertices = 24;

// Where a case's choices come from: a seed, or in the tests RapidCheck, which can shrink them.
struct Draw {
  std::function<Vertex(Vertex, Vertex)> between;  // Uniform, with both ends included.
  std::function<Seed()> seed;

  Vertex operator()(std::size_t low, std::size_t high) const {
    return between(static_cast<Vertex>(low), static_cast<Vertex>(high));
  }
};

// A plain case has one source, continuous time and ordered entry, unless the scope says otherwise.
// On a large graph its schedule and ties are uniform too.
Case draw_case(const Draw& draw, const Scope& scope, std::size_t graph = 0, bool plain = false);

// Case number `index` of the campaign with this seed. Safe to call from several threads.
Case nth_case(const Scope& scope, Seed seed, std::uint64_t index);

}  // namespace dispersal
