#pragma once

#include <string>
#include <string_view>

// Requests and answers are lists of fields, each ended by NUL.
namespace dispersal::worker {

// Ends the process with this answer. C callbacks may call it.
[[noreturn]] void answer(std::string_view text, bool failed = false);

// The answer has cgraph's messages, and the numbers of vertices and of edges. Within the limits,
// more fields follow, with a letter for their kind in front: G or D a graph or digraph, V a vertex,
// P its `pos`, L its `label`, N its exact name, E an edge.
std::string read_dot(std::string text);

// Each field of a drawing starts with a letter. The first field is D or U and the name of a
// directed or undirected graph. Then G chooses that graph, N adds a node of this name, E adds an
// edge between two nodes by their numbers, and S puts later nodes in a subgraph of this name. A
// names an attribute of the latest of these, and F a default for nodes; the next field is its
// value.
std::string draw(std::string_view drawing, const std::string& engine, const std::string& format);
// The width of each node's label, with a blank after it.
std::string measure_labels(std::string_view drawing, const std::string& engine);

// Of these numbers with blanks between them, the first that no font has. Empty if there is none.
std::string first_without_font(const std::string& code_points);

// Runs a program on our standard streams. When the socket closes, it kills that program and every
// process that it started.
void supervise(int socket, char* const* command);

}  // namespace dispersal::worker
