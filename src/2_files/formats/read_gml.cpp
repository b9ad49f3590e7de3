// The Graph Modelling Language: keys with values, and a value may be a list of those in brackets.
#include <map>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

struct GmlCursor {
  std::string_view rest;
  Where where;

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest.substr(0, count);
    where.line += std::ranges::count(taken, '\n');
    rest.remove_prefix(taken.size());
    return taken;
  }

  // A word, a bracket, or a string with its quotes. Empty at the end.
  std::string_view next() {
    throw_if_interrupted();
    take(rest.find_first_not_of(" \t\n"));
    while (rest.starts_with('#')) take(rest.find_first_not_of(" \t\n", rest.find('\n')));
    if (rest.starts_with('"')) return take(std::min(rest.find('"', 1), rest.size()) + 1);
    return take(std::max<std::size_t>(1, rest.find_first_of(" \t\n[]")));
  }

  // The key is "]" at the end of a list, and the value "[" at the start of one.
  std::pair<std::string, std::string_view> next_pair() {
    const std::string key = lower_case(next());
    if (key == "]") return {key, ""};
    const std::string_view value = next();
    if (value.empty()) fail(where, "not read as GML: it ends inside a list or a string");
    if (value == "]" || key.find_first_of("[\"") == 0) {
      fail(where, "not read as GML: expected a key and its value, not {}", excerpt(key));
    }
    return {key, value};
  }

  // Reads the rest of a list. A node's x and y may be in a list of their own.
  std::map<std::string, std::string> values() {
    std::map<std::string, std::string> found;
    for (std::size_t depth = 1; depth > 0;) {
      const auto [key, value] = next_pair();
      depth = depth + (value == "[" ? 1 : 0) - (key == "]" ? 1 : 0);
      if (is_one_of(key, {"x", "y"}) ||
          (depth == 1 && is_one_of(key, {"id", "label", "source", "target"}))) {
        found.emplace(key, replace_all(std::string(value), "\"", ""));
      }
    }
    return found;
  }

  // Goes on to the inside of the next graph. False if there is none.
  bool find_graph() {
    for (std::string_view last, word; !(word = next()).empty(); last = word) {
      if (word == "[" && lower_case(last) == "graph") return true;
    }
    return false;
  }
};

// An edge may come before its ends, so one pass takes the nodes and another the edges.
GmlCursor read_gml_items(GmlCursor input, std::string_view kind, GraphBuilder& graph) {
  while (true) {
    const auto [key, value] = input.next_pair();
    if (key == "]") return input;
    graph.directed |= key == "directed" && value == "1";
    if (value != "[") continue;
    const Where where = input.where;
    auto item = input.values();
    if (key != kind) continue;
    if (kind == "edge") {
      graph.link(item["source"], item["target"], where);
    } else {
      if (!item.contains("id")) fail(where, "this node has no id");
      graph.declare(item["id"], item["label"], position_from(item["x"], item["y"], false), where);
    }
  }
}

}  // namespace

bool looks_like_gml(std::string_view text) {
  return line_starting(text, {"graph", "creator"}) > 0 &&
         GmlCursor{text.substr(0, 1U << 16U), {}}.find_graph();
}

void read_gml(ReadContext& context) {
  for (GmlCursor input{context.text(), context.at(1)}; input.find_graph();) {
    GraphBuilder graph;
    read_gml_items(input, "node", graph);
    input = read_gml_items(input, "edge", graph);
    context.add(std::move(graph));
  }
}

}  // namespace dispersal
