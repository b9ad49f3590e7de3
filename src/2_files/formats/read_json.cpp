// Graphs in JSON: the nodes and links of NetworkX and D3, and Nav2's route graphs.
#include <simdjson.h>

#include "src/1_ground/support/json_input.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

using JsonValue = simdjson::dom::element;

// A tuple is spelled as Python prints it, so that it has one name in every format.
std::string name_from(JsonValue id) {
  if (id.is_string()) return std::string(id.get_string().value_unsafe());
  if (id.is_double()) return fmt::format("{}", id.get_double().value_unsafe());  // 1.0 is 1.
  if (!id.is_array()) return simdjson::minify(id);
  std::vector<std::string> parts;
  for (const JsonValue part : simdjson::dom::array(id)) parts.push_back(name_from(part));
  return "(" + join(parts, ", ") + ")";
}

std::optional<JsonValue> member(JsonValue value, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (JsonValue found; value[key].get(found) == simdjson::SUCCESS && !found.is_null()) {
      return found;
    }
  }
  return std::nullopt;
}

// Empty if there is none. The path is a JSON pointer.
std::string name_at(JsonValue value, std::string_view path) {
  JsonValue found;
  return value.at_pointer(path).get(found) == simdjson::SUCCESS ? name_from(found) : "";
}

// The result lives as long as the parser.
JsonValue parse_json(const ReadContext& context, simdjson::dom::parser& parser) {
  const std::string text = as_strict_json(context.text());
  JsonValue root;
  simdjson::error_code error = parser.allocate(text.size(), limits::nesting);
  if (error == simdjson::SUCCESS) error = parser.parse(text).get(root);
  if (error == simdjson::MEMALLOC) throw std::bad_alloc();
  if (error == simdjson::DEPTH_ERROR) {
    fail(context.at(0), "it is nested deeper than the limit of {}", limits::nesting);
  }
  if (error != simdjson::SUCCESS) refuse_json(text, context.at(0).file);
  return root;
}

simdjson::dom::array list_in(JsonValue root, std::initializer_list<std::string_view> keys,
                             Where where) {
  const auto list = member(root, keys);
  if (list && list->is_array()) return list->get_array().value_unsafe();
  fail(where, "this JSON has no list \"{}\". {}", *keys.begin(), edge_list_advice);
}

std::optional<JsonValue> end_of(JsonValue link, std::size_t side) {
  if (JsonValue item; link.at(side).get(item) == simdjson::SUCCESS) return item;
  const auto end = side == 0 ? member(link, {"source", "from"}) : member(link, {"target", "to"});
  return end ? member(*end, {"id"}).value_or(*end) : end;
}

// D3 and NetworkX 1 give each end as a place in the list of nodes, and others give the id. Among
// ids such as "2", only NetworkX's files give places. They show it by an end that is no id, or by
// the graph's attributes, which were a list until version 1.9.
bool ends_are_places(JsonValue root, simdjson::dom::array links, const GraphBuilder& graph) {
  const auto is_whole = [](const std::string& name) { return parse_whole(name).has_value(); };
  const bool networkx = member(root, {"multigraph"}).has_value();
  if (!networkx && std::ranges::any_of(graph.labels.names, is_whole)) return false;
  bool no_id = root["graph"].is_array() || root.at_pointer("/nodes/0/id").is_string();
  for (const JsonValue link : links) {
    for (const std::size_t side : {0U, 1U}) {
      const auto end = end_of(link, side);
      const std::string place = end && end->is_number() ? name_from(*end) : "";
      if (parse_whole(place).value_or(graph.size()) >= graph.size()) return false;
      no_id = no_id || !graph.has(place);
    }
  }
  return no_id;
}

}  // namespace

void read_node_link(ReadContext& context) {
  const Where where = context.at(0);
  check_vertex_limit(where, json_list_length(context.text(), "nodes"));
  check_edge_limit(where, json_list_length(context.text(), "links"));
  check_edge_limit(where, json_list_length(context.text(), "edges"));
  simdjson::dom::parser parser;
  const JsonValue root = parse_json(context, parser);
  const simdjson::dom::array links = list_in(root, {"links", "edges"}, where);
  GraphBuilder graph;
  graph.directed = name_at(root, "/directed") == "true";
  std::unordered_map<std::string, std::string> by_label;  // The names of nodes without an id.
  for (const JsonValue node : list_in(root, {"nodes"}, where)) {
    const auto id = node.is_object() ? member(node, {"id", "key"}) : node;
    const auto label = member(node, {"label", "name"});
    const std::string name = id ? name_from(*id) : std::to_string(graph.size());
    if (label && !id) by_label.emplace(name_from(*label), name);
    graph.declare(name, label ? name_from(*label) : "",
                  position_from(name_at(node, "/x"), name_at(node, "/y"), true), where);
  }
  const bool places = ends_are_places(root, links, graph);
  for (const JsonValue link : links) {
    const auto name_of = [&](std::size_t side) {
      const auto end = end_of(link, side);
      if (!end) fail(where, "link {} needs a source and a target", graph.edges.size() + 1);
      const std::string name = name_from(*end);
      if (places) return graph.labels.names.at(parse_whole(name).value());
      return end->is_string() && by_label.contains(name) ? by_label[name] : name;
    };
    graph.link(name_of(0), name_of(1), where);
  }
  context.add(std::move(graph));
}

// GeoJSON in which each point is a node, and each line an edge that names the ids of two.
void read_route_graph(ReadContext& context) {
  const Where where = context.at(0);
  const std::size_t points = occurrences(context.text(), "\"Point\"");
  check_vertex_limit(where, points);
  check_edge_limit(where, std::max(points, json_list_length(context.text(), "features")) - points);
  simdjson::dom::parser parser;
  const simdjson::dom::array features = list_in(parse_json(context, parser), {"features"}, where);
  GraphBuilder graph;
  graph.directed = true;
  for (const JsonValue node : features) {
    if (name_at(node, "/geometry/type") != "Point") continue;
    const std::string id = name_at(node, "/properties/id");
    if (id.empty()) fail(where, "point {} has no id", graph.size() + 1);
    const std::string x = name_at(node, "/geometry/coordinates/0");
    graph.declare(id, "", position_from(x, name_at(node, "/geometry/coordinates/1"), true), where);
  }
  for (const JsonValue edge : features) {
    if (!name_at(edge, "/geometry/type").ends_with("LineString")) continue;
    graph.link(name_at(edge, "/properties/startid"), name_at(edge, "/properties/endid"), where);
  }
  context.add(std::move(graph));
}

}  // namespace dispersal
