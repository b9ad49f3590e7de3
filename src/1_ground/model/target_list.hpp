#pragma once

#include <algorithm>
#include <span>

#include "spec/graph.hpp"
#include "src/1_ground/model/ranked_set.hpp"

namespace dispersal {

// The place that v has, or would have, in an ascending list.
inline std::size_t place_among(std::span<const Vertex> vertices, Vertex v) {
  return static_cast<std::size_t>(std::ranges::lower_bound(vertices, v) - vertices.begin());
}

// A view of a robot's targets, in ascending order like spec's list of them. On a vertex with
// thousands of neighbours, it saves making that list.
struct TargetList {
  std::span<const Vertex> candidates{};
  const RankedSet* places = nullptr;  // Of the targets among the candidates, unless all are.

  [[nodiscard]] std::size_t size() const {
    return places != nullptr ? places->size() : candidates.size();
  }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] Vertex operator[](std::size_t k) const {
    return candidates[places != nullptr ? places->nth(k) : k];
  }
  // The number of targets below v.
  [[nodiscard]] std::size_t rank_of(Vertex v) const {
    const std::size_t place = place_among(candidates, v);
    return places != nullptr ? places->count_below(place) : place;
  }
  [[nodiscard]] bool contains(Vertex v) const {
    const std::size_t place = place_among(candidates, v);
    return place < candidates.size() && candidates[place] == v &&
           (places == nullptr || places->contains(place));
  }
};

}  // namespace dispersal
