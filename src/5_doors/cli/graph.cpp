#include <algorithm>

#include "src/2_files/graph/components.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class GraphCommand final : public Command {
 public:
  GraphCommand()
      : Command(
            {"graph",
             "Say what was read from a graph file.",
             "It does not refuse a disconnected graph. Of a file with many graphs it describes the "
             "first, and counts the rest.",
             {"dispersal graph network.graphml", "dispersal graph city.map --component",
              "dispersal graph trails.csv --edges"}}) {
    declare_graph(Options::Times::required);
    options.flag("--edges", list_edges_, "Also list the edges by name.");
    declare_seed();
  }

  Exit run() override {
    const GraphFile file = graph.read(graph_seed());
    const Header first = graph.prepare(file.graphs.front());
    const Graph& read = *first.setting.graph;
    const auto parts = components(read);
    const std::vector<Edge> edges = read.edges();
    const auto connected =
        std::count_if(file.graphs.begin(), file.graphs.end(),
                      [](const NamedGraph& named) { return reaches_all(*named.graph, {0}); });
    std::vector<std::size_t> sizes;
    std::vector<std::string> sources;
    sizes.reserve(parts.size());
    for (const auto& part : parts) sizes.push_back(part.size());
    for (const Vertex v : first.setting.sources) sources.push_back(vertex_name(first.labels, v));

    Json result = {{"vertices", read.size()},      {"edges", edges.size()},
                   {"components", parts.size()},   {"component_sizes", sizes},
                   {"sources", sources},           {"format", file.format},
                   {"graphs", file.graphs.size()}, {"connected_graphs", connected}};
    std::string text = file.graphs.size() == 1
                           ? ""
                           : fmt::format("{}, {} of them connected. The first:\n",
                                         counted(std::ssize(file.graphs), "graph"), connected);
    text +=
        fmt::format("{}, {}, {}; source {}; read as {}.\n",
                    counted(read.size(), "vertex", "vertices"), counted(std::ssize(edges), "edge"),
                    parts.size() == 1 ? "connected" : describe_components(parts),
                    printable(join(sources, " and ")), file.format);
    if (list_edges_) result["edge_list"] = Json::array();
    for (std::size_t k = 0; list_edges_ && k < edges.size(); ++k) {
      const std::string u = vertex_name(first.labels, edges[k].first);
      const std::string v = vertex_name(first.labels, edges[k].second);
      result["edge_list"].push_back(Json::array({u, v}));
      text += fmt::format("{} -- {}\n", printable(u), printable(v));
    }
    print_result(result, text);
    return Exit::holds;
  }

 private:
  bool list_edges_ = false;
};

}  // namespace

std::unique_ptr<Command> graph_command() { return std::make_unique<GraphCommand>(); }

}  // namespace dispersal
