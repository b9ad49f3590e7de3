// The Graph Modelling Language: keys with values, and a value may be a list of those in brackets.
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

  // Reads the rest of a list, and returns the values of the keys that matter here, in their order.
  template <class... Keys>
  auto values_of(Keys... keys) {
    const std::array wanted{std::string_view(keys)...};
    std::array<std::string, sizeof...(keys)> values;
    bool drawing = false;  // In the list "graphics", which holds a node's x and y.
    for (std::size_t depth = 1; depth > 0;) {
      const std::string key = lower_case(next());
      std::string_view value = key == "]" ? "" : value_after(key);
      if (value == "[" && ++depth == 2) drawing = key == "graphics";
      if (key == "]") --depth;
      if (value.starts_with('"')) value = value.substr(1, value.size() - 2);
      const auto found = std::ranges::find(wanted, key);
      if (found != wanted.end() && value != "[" && (depth == 1 || (drawing && key.size() == 1))) {
        values.at(static_cast<std::size_t>(found - wanted.begin())) = value;
      }
    }
    return values;
  }

  std::string_view value_after(std::string_view key) {
    const std::string_view value = next();
    if (value.empty()) fail(where, "not read as GML: it ends inside a list or a string");
    if (value == "]" || key.find_first_of("[\"") == 0) {
      fail(where, "not read as GML: expected a key and its value, not {}", excerpt(key));
    }
    return value;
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
  for (std::string key; (key = lower_case(input.next())) != "]";) {
    const std::string_view value = input.value_after(key);
    const Where where = input.where;
    graph.directed |= key == "directed" && value == "1";
    if (value != "[") continue;
    const auto [id, label, x, y, east, north, source, target] =
        input.values_of("id", "label", "x", "y", "longitude", "latitude", "source", "target");
    if (key != kind) continue;
    if (kind == "edge") {
      graph.link(source, target, where);
    } else if (id.empty()) {
      fail(where, "this node has no id");
    } else {
      const auto place = position_from(x, y, false);
      graph.declare(id, label, place ? place : position_from(east, north, true), where);
    }
  }
  return input;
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
