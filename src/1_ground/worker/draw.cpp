#include <graphviz/gvc.h>

#include <array>
#include <charconv>
#include <vector>

#include "src/1_ground/worker/tasks.hpp"

namespace dispersal::worker {
namespace {

// The process ends before this need be freed.
class Drawing {
 public:
  Drawing(std::string_view fields, std::string engine) : engine_(std::move(engine)) {
    const auto next = [&] {
      std::string field(fields.substr(0, fields.find('\0')));
      fields = fields.substr(field.size() + 1);
      return field;
    };
    std::string first = next();
    graph_ = agopen(first.data() + 1, first.at(0) == 'D' ? Agdirected : Agundirected, nullptr);
    Agraph_t* subgraph = graph_;
    std::string unset;
    for (void* object = graph_; !fields.empty();) {
      std::string field = next();
      const char kind = field.at(0);
      char* name = field.data() + 1;
      if (kind == 'G') object = graph_;
      if (kind == 'S') object = subgraph = agsubg(graph_, name, 1);
      if (kind == 'N') object = nodes_.emplace_back(agnode(subgraph, name, 1));
      if (kind == 'E') {
        object = agedge(graph_, nodes_.at(std::stoul(name)),
                        nodes_.at(std::stoul(field.substr(field.find(' ')))), nullptr, 1);
      }
      if (kind == 'A') agsafeset(object, name, next().data(), unset.data());
      if (kind == 'F') agattr(graph_, AGNODE, name, next().data());
    }
  }

  std::string output(const std::string& format) {
    if (format != "dot") lay_out();
    char* bytes = nullptr;
    std::size_t size = 0;
    FILE* stream = open_memstream(&bytes, &size);
    if (stream == nullptr) throw std::bad_alloc();
    const int status = format == "dot" ? agwrite(graph_, stream)
                                       : gvRender(context_, graph_, format.c_str(), stream);
    std::fclose(stream);
    if (status != 0 || size == 0) answer("Graphviz cannot write " + format, true);
    return {bytes, size};
  }

  std::string label_widths() {
    lay_out();
    std::string widths;
    for (Agnode_t* node : nodes_) {
      std::array<char, 32> digits{};
      widths.append(digits.begin(),
                    std::to_chars(digits.begin(), digits.end(), ND_label(node)->dimen.x).ptr);
      widths += ' ';
    }
    return widths;
  }

 private:
  void lay_out() {
    context_ = gvContext();
    agseterr(AGERR);
    if (gvLayout(context_, graph_, engine_.c_str()) != 0) {
      answer("Graphviz cannot lay out with " + engine_, true);
    }
  }

  std::string engine_;
  Agraph_t* graph_ = nullptr;
  GVC_t* context_ = nullptr;
  std::vector<Agnode_t*> nodes_;
};

}  // namespace

std::string draw(std::string_view drawing, const std::string& engine, const std::string& format) {
  return Drawing(drawing, engine).output(format);
}

std::string measure_labels(std::string_view drawing, const std::string& engine) {
  return Drawing(drawing, engine).label_widths();
}

}  // namespace dispersal::worker
