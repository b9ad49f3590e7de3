// GraphML and GEXF. Both have nodes with an id, and edges with a source and a target.
#define XML_DTD  // So that Expat declares its limit on entities.
#include <expat.h>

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

// The document with the entities of its DOCTYPE written out, which pugixml does not do. Lines keep
// their numbers.
std::string with_entities_expanded(std::string_view text, Where start) {
  const std::shared_ptr<XML_ParserStruct> owner(XML_ParserCreate("UTF-8"), XML_ParserFree);
  if (!owner) throw std::bad_alloc();
  struct Copy {
    XML_Parser parser;
    Where where;
    std::string text{};

    void add(std::string_view part) {
      const auto line = static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser));
      for (; where.line < line; ++where.line) text += '\n';
      text += replace_all(std::string(part), "\n", "&#10;");
    }
  } copy{owner.get(), start};
  XML_SetUserData(copy.parser, &copy);
  const auto growth = std::clamp<std::size_t>(limits::graph_file_bytes / text.size(), 1, 11);
  XML_SetBillionLaughsAttackProtectionMaximumAmplification(copy.parser, static_cast<float>(growth));
  XML_SetStartElementHandler(copy.parser, [](void* to, const char* name, const char** pairs) {
    std::string tag = fmt::format("<{}", name);
    for (; *pairs != nullptr; pairs += 2) {
      tag += fmt::format(" {}=\"{}\"", pairs[0], escape_html(pairs[1]));
    }
    static_cast<Copy*>(to)->add(tag + ">");
  });
  XML_SetEndElementHandler(copy.parser, [](void* to, const char* name) {
    static_cast<Copy*>(to)->add(fmt::format("</{}>", name));
  });
  XML_SetCharacterDataHandler(copy.parser, [](void* to, const char* data, int size) {
    static_cast<Copy*>(to)->add(escape_html({data, static_cast<std::size_t>(size)}));
  });
  XML_SetExternalEntityRefHandler(copy.parser, [](auto... /*entity*/) { return 0; });
  if (XML_Parse(copy.parser, text.data(), static_cast<int>(text.size()), 1) != XML_STATUS_OK) {
    copy.add("");
    fail(copy.where, "not read as XML: {}", XML_ErrorString(XML_GetErrorCode(copy.parser)));
  }
  return std::move(copy.text);
}

// One top-level graph with all that is nested in it. A group is a vertex like any other.
class XmlGraphReader {
 public:
  explicit XmlGraphReader(ReadContext& context) : context_(context) {}

  void read(const pugi::xml_node& graph) {
    for (const pugi::xml_node& key : graph.parent().children()) {
      if (local_name(key) != "key") continue;
      key_names_[key.attribute("id").value()] = lower_case(key.attribute("attr.name").value());
    }
    visit(graph, 1);
    // An edge may come before its ends.
    for (const pugi::xml_node& edge : edges_) {
      const std::string source = edge.attribute("source").value();
      const std::string target = edge.attribute("target").value();
      // Finding the line takes a pass over the text, so it waits for a fault.
      builder_.link(source, target,
                    builder_.has(source) && builder_.has(target) ? context_.at(0) : at(edge));
      const char* gexf =
          edge.attribute("type").as_string(graph.attribute("defaultedgetype").value());
      const std::string_view kind = edge.parent().attribute("edgedefault").as_string(gexf);
      builder_.directed |= edge.attribute("directed").as_bool(kind == "directed");
    }
    context_.add(std::move(builder_));
  }

 private:
  using Values = std::unordered_map<std::string_view, std::string_view>;

  [[nodiscard]] Where at(const pugi::xml_node& node) const {
    return context_.at_offset(static_cast<std::size_t>(node.offset_debug()));
  }

  void add_node(const pugi::xml_node& node) {
    Values values = {{"label", node.attribute("label").value()}};
    pugi::xml_node box;
    for (const pugi::xml_node& data : node.children()) {
      if (local_name(data) == "position") {
        for (const char* axis : {"x", "y"}) values[axis] = data.attribute(axis).value();
      }
      if (local_name(data) != "data") continue;
      const auto name = key_names_.find(data.attribute("key").value());
      if (name != key_names_.end()) values[name->second] = data.child_value();
      if (!box) box = data.find_node([](auto inner) { return local_name(inner) == "Geometry"; });
      const auto label =
          data.find_node([](auto inner) { return local_name(inner) == "NodeLabel"; });
      if (label) values["label"] = label.child_value();
    }
    if (node.attribute("id").empty()) fail(at(node), "this node has no id");
    const std::string id = node.attribute("id").value();
    builder_.declare(id, values["label"], position_of(values, box),
                     builder_.has(id) ? at(node) : context_.at(0));
    const std::string_view name = trim(values["name"]);
    if (!name.empty()) builder_.aliases.emplace_back(name, builder_.size() - 1);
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
      if (name == "node") add_node(child);
      if (is_one_of(name, {"node", "edge", "graph", "nodes", "edges"})) visit(child, depth + 1);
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

void read_xml(ReadContext& context) {
  const std::string_view prolog = context.text().substr(0, context.text().find("<graph"));
  const std::string expanded = occurrences(prolog, "<!ENTITY") > 0
                                   ? with_entities_expanded(trim(context.text()), context.at(1))
                                   : "";
  if (!expanded.empty()) context.replace_text(expanded);
  // The parsed document takes many times the size of the text, so the limits come first.
  const auto count = [&](std::string_view tag) { return occurrences(context.text(), tag); };
  const std::size_t graphs = std::max<std::size_t>(1, count("</graph>"));
  check_vertex_limit(context.at(0), count("<node ") / graphs);
  check_edge_limit(context.at(0), count("<edge ") / graphs);
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      context.text().data(), context.text().size(), pugi::parse_default, pugi::encoding_utf8);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed) {
    fail(context.at_offset(static_cast<std::size_t>(parsed.offset)), "not read as XML: {}",
         parsed.description());
  }
  for (const pugi::xml_node& root : document.children()) {
    if (!is_one_of(local_name(root), {"graphml", "gexf"})) {
      fail(context.at_offset(static_cast<std::size_t>(root.offset_debug())),
           "expected <graphml> or <gexf>, found {}. {}", excerpt(root.name()), edge_list_advice);
    }
    for (const pugi::xml_node& child : root.children()) {
      if (local_name(child) == "graph") XmlGraphReader(context).read(child);
    }
  }
}

}  // namespace dispersal
