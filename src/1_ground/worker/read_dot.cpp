#include <graphviz/cgraph.h>

#include <cstdint>
#include <unordered_map>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/worker_protocol.hpp"
#include "src/1_ground/worker/tasks.hpp"

namespace dispersal::worker {
namespace {

// cgraph's callbacks carry no context.
std::string messages;
std::uint64_t vertices = 0;
std::uint64_t edges = 0;

std::string first_fields() {
  return messages + '\0' + std::to_string(vertices) + '\0' + std::to_string(edges) + '\0';
}

// "{a b c} -- {d e f}" multiplies, so a small file can hold any number of edges.
long count_objects(void* state, int kind, char* name, IDTYPE* id, int create) {
  if (create != 0 && kind == AGEDGE && ++edges > limits::edges) answer(first_fields());
  if (create != 0 && kind == AGNODE && ++vertices > limits::vertices) answer(first_fields());
  return AgIdDisc.map(state, kind, name, id, create);
}

void add_fields(Agraph_t* graph, std::string& fields) {
  const auto add = [&](char kind, std::string_view field) {
    fields.append(1, kind).append(field).append(1, '\0');
  };
  add(agisdirected(graph) != 0 ? 'D' : 'G', "");
  std::unordered_map<const Agnode_t*, std::size_t> number;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    number.emplace(node, number.size());
    add('V', agnameof(node));
    for (const auto& [kind, attribute] :
         {std::pair{'P', "pos"}, {'L', "label"}, {'N', exact_name_attribute}}) {
      const char* value = agget(node, std::string(attribute).data());
      add(kind, value == nullptr ? "" : value);
    }
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      add('E', std::to_string(number[node]) + ' ' + std::to_string(number[aghead(edge)]));
    }
  }
}

}  // namespace

std::string read_dot(std::string text) {
  FILE* file = fmemopen(text.data(), text.size(), "r");
  Agiddisc_t ids = AgIdDisc;
  ids.map = count_objects;
  Agdisc_t discipline = AgDefaultDisc;
  discipline.id = &ids;
  agseterr(AGWARN);  // "1a--b" only warns, and adds a vertex.
  agseterrf([](char* fragment) {
    messages += fragment;
    return 0;
  });
  std::string fields;
  while (Agraph_t* graph = agread(file, &discipline)) add_fields(graph, fields);
  return fields.insert(0, first_fields());
}

}  // namespace dispersal::worker
