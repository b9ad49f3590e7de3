#pragma once

#include "src/2_files/formats/reading.hpp"

// One reader for each format. formats.cpp lists them.
namespace dispersal {

bool looks_like_dot(std::string_view text);
void read_dot(Reading& reading);

bool looks_like_graphml(std::string_view text);
void read_graphml(Reading& reading);

bool looks_like_node_link(std::string_view text);
void read_node_link(Reading& reading);

bool looks_like_graph6(std::string_view text);
void read_graph6(Reading& reading);

bool looks_like_matrix_market(std::string_view text);
void read_matrix_market(Reading& reading);

bool looks_like_dimacs(std::string_view text);
void read_dimacs(Reading& reading);

bool looks_like_movingai(std::string_view text);
void read_movingai(Reading& reading);

bool looks_like_grid(std::string_view text);
void read_grid(Reading& reading);

bool looks_like_ros_map(std::string_view text);
void read_ros_map(Reading& reading);

// These two take bytes, not text.
bool looks_like_image(std::string_view start);
void read_bare_image(Reading& reading);

// Decides which of the following a table is, or asks.
void read_table(Reading& reading);
void read_edge_list(Reading& reading);
void read_matrix(Reading& reading);
void read_biadjacency(Reading& reading);
void read_adjacency_list(Reading& reading);
void read_metis(Reading& reading);
void read_edge_index(Reading& reading);

// Name a format that is not read, and a way to convert it.
void refuse_foreign_bytes(std::string_view start, Where where);
void refuse_foreign_text(std::string_view text, Where where, bool packed);

}  // namespace dispersal
