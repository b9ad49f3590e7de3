#pragma once

#include "dispersal/strategy.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/3_runs/question/question.hpp"

// From the library's options to a question. `function` names the caller in an Error.
namespace dispersal {

inline const Strategy* unless_empty(const Strategy& strategy) {
  return strategy.choose || strategy.adversary || strategy.schedule ? &strategy : nullptr;
}

inline void require_range(std::string_view function, std::string_view field,
                          std::optional<std::uint64_t> value, std::uint64_t most) {
  if (value && (*value < 1 || *value > most)) {
    fail(Where{function}, "`{}` must be from 1 to {}, not {}", field, most, *value);
  }
}

// What the options fix about a run, apart from its graph.
template <class Given>
Question question_from(const Given& options, std::string_view function) {
  Question question{.c = options.c, .ties = options.ties};
  if (!options.adversary.empty()) question.adversary = &adversary_named(options.adversary);
  if constexpr (requires { options.clock; }) {
    question.clock = options.clock;
    question.entry = options.entry;
    question.variant = options.variant;
    question.rule = options.rule;
  }
  validate(Header{question.applied_to({std::make_shared<const Graph>(Graph::path(1))})},
           Where{function});
  return question;
}

// Only the graph, the sources and the labels of each count.
inline void add_graphs(const std::vector<Header>& graphs, std::string_view function,
                       Question& question) {
  for (const auto& given : graphs) {
    const Header header{{given.setting.graph, given.setting.sources}, given.labels};
    validate(question.graphs.emplace_back(header), Where{function});
  }
}

// The fields `graph` and `sources`, or else the limits of the graphs that are drawn.
template <class Given>
void add_graph_from(const Given& options, std::string_view function, Question& question) {
  constexpr std::uint64_t most_drawn = 1000;
  if (options.graph) {
    add_graphs({{{options.graph, options.sources}}}, function, question);
  } else if (options.sources != Given().sources) {
    fail(Where{function}, "`sources` are vertices of `graph`, and there is no graph");
  }
  require_range(function, "max_vertices", options.max_vertices, most_drawn);
  require_range(function, "max_sources", options.max_sources, most_drawn);
  if (question.graphs.empty()) {
    question.most_vertices = options.max_vertices;
    question.most_sources = options.max_sources;
  } else if (options.max_sources != Given().max_sources) {
    fail(Where{function}, "`max_sources` is for drawn graphs; yours has its own sources");
  }
}

}  // namespace dispersal
