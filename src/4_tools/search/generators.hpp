#pragma once

#include <optional>
#include <vector>

#include "src/4_tools/search/case.hpp"

namespace rc {
template <typename T>
class Gen;
}  // namespace rc

namespace dispersal {

// What the user has fixed. Everything else is drawn.
struct Scope {
  std::vector<Header> graphs{};  // With their sources. Cases take them in turn.
  Vertex most_vertices = 24;     // Of a drawn graph.
  std::optional<double> c{};
  std::optional<Clock> clock{};
  std::optional<Entry> entry{};
  Variant variant = Variant::standard;
  const Adversary* adversary = nullptr;
  std::optional<Ties> ties{};
};

// The scope must outlive the generator. A plain case has one source, continuous time and ordered
// entry, unless the scope says otherwise.
rc::Gen<Case> case_generator(const Scope& scope, std::size_t graph = 0, bool plain = false);

// Case number `index` of the campaign with this seed. Safe to call from several threads.
Case nth_case(const Scope& scope, Seed seed, std::uint64_t index);

}  // namespace dispersal
