#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/1_ground/support/random.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {

Graph cycle_graph(Vertex n);
Graph star_graph(Vertex n);  // Vertex 0 is the centre.
Graph complete_graph(Vertex n);
Graph broom_graph(Vertex n, Vertex handle);  // A path of `handle` vertices, the rest at its end.
Graph comb_graph(Vertex n);  // Covered nearly as late as the bound allows: see spec/findings.md.
Graph random_tree(Vertex n, Random& random);  // Each vertex joins a uniform earlier one.
Graph gnp_graph(Vertex n, double p, Random& random);
NamedGraph grid_graph(Vertex width, Vertex height);
// The largest component that is left when each cell is a wall with probability p.
NamedGraph grid_with_holes(Vertex width, Vertex height, double p, Random& random);

// The graph that `text` names, such as "path:10". Nothing if it names no family.
std::optional<NamedGraph> family_graph(std::string_view text, Seed seed);
bool is_random_family(std::string_view text);

std::vector<std::string> family_names();
// "path:N  cycle:N  ..."
std::string family_forms();

}  // namespace dispersal
