// The JSON of NetworkX's node_link_data(), and of D3.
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

class NodeLinkReader {
 public:
  explicit NodeLinkReader(ReadContext& context) : context_(context), where_(context.at(0)) {}

  void read(JsonValue root) {
    const auto nodes = member(root, {"nodes"});
    const auto links = member(root, {"links", "edges"});
    if (!nodes || !links || !nodes->is_array() || !links->is_array()) {
      fail(where_, R"(node-link JSON needs the lists "nodes" and "links" (or "edges"))");
    }
    for (const JsonValue node : simdjson::dom::array(*nodes)) add_node(node);
    for (const JsonValue link : simdjson::dom::array(*links)) {
      const Vertex source = end_of(link, 0, {"source", "from"});
      builder_.edge(source, end_of(link, 1, {"target", "to"}), where_);
    }
    const auto directed = member(root, {"directed"});
    builder_.directed = directed && directed->is_bool() && directed->get_bool().value_unsafe();
    context_.add(std::move(builder_));
  }

 private:
  void add_node(JsonValue node) {
    const auto id = node.is_object() ? member(node, {"id", "key"}) : node;
    const std::size_t place = builder_.size();
    const std::string name = id ? name_from(*id) : std::to_string(place);
    if (builder_.has(name)) fail(where_, "node {} has the id {} again", place + 1, excerpt(name));
    const Vertex v = builder_.vertex(name, where_);
    numbered_ = numbered_ || (id && parse_whole(name));
    if (const auto label = member(node, {"label", "name"})) {
      builder_.aliases.emplace_back(name_from(*label), v);
      if (!id) by_label_.emplace(name_from(*label), v);
    }
    const auto x = member(node, {"x"});
    const auto y = member(node, {"y"});
    if (const auto at = x && y ? position_from(name_from(*x), name_from(*y), true) : std::nullopt) {
      builder_.labels.positions.push_back(*at);
    }
  }

  Vertex end_of(JsonValue link, std::size_t side, std::initializer_list<std::string_view> keys) {
    std::optional<JsonValue> end = member(link, keys);
    if (JsonValue item; link.at(side).get(item) == simdjson::SUCCESS) end = item;
    const std::size_t number = builder_.edges.size() + 1;
    if (!end) fail(where_, "link {} has no \"{}\"", number, *keys.begin());
    const std::string name = name_from(member(*end, {"id"}).value_or(*end));
    if (end->is_string() && by_label_.contains(name)) return by_label_[name];
    if (builder_.has(name)) return builder_.vertex(name);
    // D3 and NetworkX 1 give a node's place in the list.
    const std::uint64_t place = parse_whole(name).value_or(limits::vertices);
    if (!numbered_ && end->is_number() && place < builder_.size()) {
      return static_cast<Vertex>(place);
    }
    fail(where_, "the {} {} of link {} is no node", *keys.begin(), excerpt(name), number);
  }

  ReadContext& context_;
  Where where_;
  GraphBuilder builder_;
  std::unordered_map<std::string, Vertex> by_label_;  // Of nodes without an id.
  bool numbered_ = false;
};

}  // namespace

bool looks_like_node_link(std::string_view text) {
  const std::string_view start = trim(text.substr(0, 4096));
  return start.starts_with('{') && text.find("\"nodes\"") != std::string_view::npos;
}

void read_node_link(ReadContext& context) {
  const std::string text = as_strict_json(context.text());
  simdjson::dom::parser parser;
  JsonValue root;
  simdjson::error_code error = parser.allocate(text.size(), limits::nesting);
  if (error == simdjson::SUCCESS) error = parser.parse(text).get(root);
  if (error == simdjson::MEMALLOC) throw std::bad_alloc();
  if (error == simdjson::DEPTH_ERROR) {
    fail(context.at(0), "it is nested deeper than the limit of {}", limits::nesting);
  }
  if (error != simdjson::SUCCESS) refuse_json(text, context.at(0).file);
  NodeLinkReader(context).read(root);
}

}  // namespace dispersal
