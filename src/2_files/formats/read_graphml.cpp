#include <algorithm>
#include <pugixml.hpp>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

std::string_view local_name(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

// One top-level graph with all that is nested in it. A group is a vertex like any other.
class GraphmlReader {
 public:
  explicit GraphmlReader(ReadContext& context) : context_(context) {}

  void read(const pugi::xml_node& graph) {
    for (const pugi::xml_node& key : graph.parent().children()) {
      if (local_name(key) != "key") continue;
      key_names_[key.attribute("id").value()] = lower_case(key.attribute("attr.name").value());
    }
    visit(graph, 1);
    // An edge may come before its ends.
    for (const pugi::xml_node& edge : edges_) {
      const Vertex source = end_of(edge, "source");
      builder_.edge(source, end_of(edge, "target"), context_.at(0));
      const bool by_default =
          std::string_view(edge.parent().attribute("edgedefault").value()) == "directed";
      builder_.directed |= edge.attribute("directed").as_bool(by_default);
    }
    context_.add(std::move(builder_));
  }

 private:
  using Values = std::unordered_map<std::string_view, std::string_view>;

  [[nodiscard]] Where at(const pugi::xml_node& node) const {
    return context_.at_offset(static_cast<std::size_t>(node.offset_debug()));
  }

  std::string required(const pugi::xml_node& node, const char* attribute) const {
    if (node.attribute(attribute).empty()) {
      fail(at(node), "this <{}> has no {}", local_name(node), attribute);
    }
    return node.attribute(attribute).value();
  }

  Vertex end_of(const pugi::xml_node& edge, const char* attribute) {
    const std::string id = required(edge, attribute);
    if (!builder_.has(id)) fail(at(edge), "the edge's {} {} is no node", attribute, excerpt(id));
    return builder_.vertex(id);
  }

  void describe(const pugi::xml_node& node, Vertex v) {
    Values values;
    pugi::xml_node box;
    for (const pugi::xml_node& data : node.children()) {
      if (local_name(data) != "data") continue;
      const auto name = key_names_.find(data.attribute("key").value());
      if (name != key_names_.end()) values[name->second] = data.child_value();
      if (!box) box = data.find_node([](auto inner) { return local_name(inner) == "Geometry"; });
      const auto label =
          data.find_node([](auto inner) { return local_name(inner) == "NodeLabel"; });
      if (label) values["label"] = label.child_value();
    }
    for (const char* key : {"label", "name"}) {
      if (!trim(values[key]).empty()) builder_.aliases.emplace_back(trim(values[key]), v);
    }
    if (const auto position = position_of(values, box)) {
      builder_.labels.positions.push_back(*position);
    }
  }

  // From the data x and y, or longitude and latitude, or else from yEd's box.
  static std::optional<Position> position_of(Values& values, const pugi::xml_node& box) {
    if (const auto at = position_from(values["x"], values["y"], true)) return at;
    if (const auto at = position_from(values["longitude"], values["latitude"], true)) return at;
    const auto corner =
        position_from(box.attribute("x").value(), box.attribute("y").value(), false);
    const auto size =
        position_from(box.attribute("width").value(), box.attribute("height").value(), false);
    if (!corner || !size) return corner;
    return Position{corner->x + size->x / 2, corner->y + size->y / 2};
  }

  void visit(const pugi::xml_node& parent, std::size_t depth) {
    if (depth > limits::nesting) {
      fail(at(parent), "graphs are nested deeper than the limit of {}", limits::nesting);
    }
    for (const pugi::xml_node& child : parent.children()) {
      const std::string_view name = local_name(child);
      if (name == "hyperedge") fail(at(child), "a hyperedge has no meaning in this model");
      if (name == "locator") fail(at(child), "the graph is in another file; read that one");
      if (name == "edge") edges_.push_back(child);
      if (name == "node") {
        const std::string id = required(child, "id");
        if (builder_.has(id)) fail(at(child), "a second node with the id {}", excerpt(id));
        describe(child, builder_.vertex(id, context_.at(0)));
      }
      if (name == "node" || name == "edge" || name == "graph") visit(child, depth + 1);
    }
  }

  ReadContext& context_;
  GraphBuilder builder_;
  std::vector<pugi::xml_node> edges_;
  std::unordered_map<std::string, std::string> key_names_;
};

}  // namespace

bool looks_like_graphml(std::string_view text) {
  const std::string_view start = trim(text.substr(0, 4096));
  return start.starts_with("<?xml") || start.starts_with("<!") ||
         start.find("<graphml") != std::string_view::npos;
}

void read_graphml(ReadContext& context) {
  const std::optional<std::string> expanded = with_entities_expanded(context);
  if (expanded) context.replace_text(*expanded);
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      context.text().data(), context.text().size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    fail(context.at_offset(static_cast<std::size_t>(parsed.offset)), "not read as XML: {}",
         parsed.description());
  }
  for (const pugi::xml_node& root : document.children()) {
    if (local_name(root) != "graphml") {
      fail(context.at_offset(static_cast<std::size_t>(root.offset_debug())),
           "expected <graphml>, found {}", excerpt(root.name()));
    }
    for (const pugi::xml_node& child : root.children()) {
      if (local_name(child) == "graph") GraphmlReader(context).read(child);
    }
  }
}

}  // namespace dispersal
