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
  explicit Drawing(std::string_view fields)
      : graph_(agopen(std::string("dispersal").data(), Agdirected, nullptr)) {
    for (auto [name, value] : std::vector<std::pair<std::string, std::string>>{
             {"shape", "plaintext"},
             {"label", "\\N"},  // As in `dot`, so that an empty one is written.
             {"fixedsize", "true"},
             {"margin", "0"},
             {"labelloc", "t"}}) {
      agattr(graph_, AGNODE, name.data(), value.data());
    }
    const auto next = [&] {
      std::string field(fields.substr(0, fields.find('\0')));
      fields = fields.substr(field.size() + 1);
      return field;
    };
    std::string unset;
    for (void* object = graph_; !fields.empty();) {
      std::string field = next();
      if (field == "G") {
        object = graph_;
      } else if (field == "N") {
        object =
            nodes_.emplace_back(agnode(graph_, ("n" + std::to_string(nodes_.size())).data(), 1));
      } else if (field.starts_with('E')) {
        Agnode_t* node = nodes_.at(std::stoul(field.substr(1)));
        object = agedge(graph_, node, node, nullptr, 1);
      } else {
        agsafeset(object, &field.at(1), next().data(), unset.data());
      }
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
    if (gvLayout(context_, graph_, "nop2") != 0) answer("Graphviz cannot lay out with nop2", true);
  }

  Agraph_t* graph_;
  GVC_t* context_ = nullptr;
  std::vector<Agnode_t*> nodes_;
};

}  // namespace

std::string draw(std::string_view drawing, const std::string& format) {
  return Drawing(drawing).output(format);
}

std::string measure_labels(std::string_view drawing) { return Drawing(drawing).label_widths(); }

}  // namespace dispersal::worker
