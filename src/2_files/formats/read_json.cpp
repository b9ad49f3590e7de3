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

class NodeLinkReader {
 public:
  explicit NodeLinkReader(ReadContext& context) : context_(context), where_(context.at(0)) {}

  void read(JsonValue root) {
    const simdjson::dom::array links = list_in(root, {"links", "edges"}, where_);
    for (const JsonValue node : list_in(root, {"nodes"}, where_)) add_node(node);
    by_place_ = member(root, {"multigraph"}) && is_networkx_1(root, links);
    for (const JsonValue link : links) {
      const Vertex source = end_of(link, 0, {"source", "from"});
      builder_.edge(source, end_of(link, 1, {"target", "to"}), where_);
    }
    builder_.directed = name_at(root, "/directed") == "true";
    context_.add(std::move(builder_));
  }

 private:
  // It gives each end as a place in the list of nodes, where later versions give the id. The two
  // differ only if some end is no id, or by the graph's attributes, which were a list until 1.9.
  [[nodiscard]] bool is_networkx_1(JsonValue root, simdjson::dom::array links) const {
    bool no_id = !numeric_ids_ || root["graph"].is_array();
    for (const JsonValue link : links) {
      for (const char* side : {"source", "target"}) {
        std::uint64_t end = 0;
        if (link[side].get(end) != simdjson::SUCCESS || end >= builder_.size()) return false;
        no_id = no_id || !builder_.has(std::to_string(end));
      }
    }
    return no_id;
  }

  void add_node(JsonValue node) {
    const auto id = node.is_object() ? member(node, {"id", "key"}) : node;
    const auto label = member(node, {"label", "name"});
    const std::string name = id ? name_from(*id) : std::to_string(builder_.size());
    if (label && !id) by_label_.emplace(name_from(*label), builder_.size());
    builder_.declare(name, label ? name_from(*label) : "",
                     position_from(name_at(node, "/x"), name_at(node, "/y"), true), where_);
    numbered_ = numbered_ || (id && parse_whole(name));
    numeric_ids_ = numeric_ids_ || (id && id->is_number());
  }

  Vertex end_of(JsonValue link, std::size_t side, std::initializer_list<std::string_view> keys) {
    std::optional<JsonValue> end = member(link, keys);
    if (JsonValue item; link.at(side).get(item) == simdjson::SUCCESS) end = item;
    const std::size_t number = builder_.edges.size() + 1;
    if (!end) fail(where_, "link {} has no \"{}\"", number, *keys.begin());
    const std::string name = name_from(member(*end, {"id"}).value_or(*end));
    if (end->is_string() && by_label_.contains(name)) return by_label_[name];
    if (builder_.has(name) && !by_place_) return builder_.vertex(name);
    // D3 may give a place too.
    const std::uint64_t place = parse_whole(name).value_or(limits::vertices);
    if (by_place_ || (!numbered_ && end->is_number() && place < builder_.size())) {
      return static_cast<Vertex>(place);
    }
    fail(where_, "the {} {} of link {} is no node", *keys.begin(), excerpt(name), number);
  }

  ReadContext& context_;
  Where where_;
  GraphBuilder builder_;
  std::unordered_map<std::string, Vertex> by_label_;  // Of nodes without an id.
  bool numbered_ = false;                             // Some id reads as a number.
  bool numeric_ids_ = false;                          // Some id is one in JSON.
  bool by_place_ = false;
};

}  // namespace

bool looks_like_node_link(std::string_view text) {
  return trim(text).starts_with('{') && occurrences(text, "\"nodes\"") > 0;
}

void read_node_link(ReadContext& context) {
  check_vertex_limit(context.at(0), json_list_length(context.text(), "nodes"));
  for (const char* key : {"links", "edges"}) {
    check_edge_limit(context.at(0), json_list_length(context.text(), key));
  }
  simdjson::dom::parser parser;
  NodeLinkReader(context).read(parse_json(context, parser));
}

bool looks_like_route_graph(std::string_view text) {
  return trim(text).starts_with('{') && occurrences(text, "\"startid\"") > 0 &&
         json_list_length(text, "nodes") == 0;
}

// GeoJSON in which each point is a node, and each line an edge that names the ids of two.
void read_route_graph(ReadContext& context) {
  const Where where = context.at(0);
  check_vertex_limit(where, occurrences(context.text(), "\"Point\""));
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
