#pragma once

#include "src/2_files/formats/read_context.hpp"

// One reader for each format. formats.cpp lists them.
namespace dispersal {

bool looks_like_dot(std::string_view text);
void read_dot(ReadContext& context);

bool looks_like_graphml(std::string_view text);
void read_xml(ReadContext& context);  // GraphML and GEXF.

void read_node_link(ReadContext& context);
void read_route_graph(ReadContext& context);

bool looks_like_gml(std::string_view text);
void read_gml(ReadContext& context);

bool looks_like_pajek(std::string_view text);
void read_pajek(ReadContext& context);

bool looks_like_graph6(std::string_view text);
void read_graph6(ReadContext& context);

bool looks_like_matrix_market(std::string_view text);
void read_matrix_market(ReadContext& context);

bool looks_like_dimacs(std::string_view text);
void read_dimacs(ReadContext& context);

bool looks_like_movingai(std::string_view text);
void read_movingai(ReadContext& context);

bool looks_like_grid(std::string_view text);
void read_grid(ReadContext& context);

void read_ros_map(ReadContext& context);
void read_mapf(ReadContext& context);

// These two take bytes, not text.
bool looks_like_image(std::string_view start);
void read_bare_image(ReadContext& context);

// Decides which of the following a table is, or asks.
void read_table(ReadContext& context);
void read_edge_list(ReadContext& context);
void read_matrix(ReadContext& context);
void read_biadjacency(ReadContext& context);
void read_adjacency_list(ReadContext& context);
void read_metis(ReadContext& context);
void read_edge_index(ReadContext& context);

void refuse_unsupported_text(std::string_view text, std::string_view file);
inline constexpr std::string_view edge_list_advice =
    "Save the graph as an edge list, with two names a line: see docs/graphs.md#formats";

}  // namespace dispersal
