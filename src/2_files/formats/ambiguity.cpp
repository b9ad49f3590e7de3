#include "src/2_files/formats/ambiguity.hpp"

#include <set>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

ReadOptions combined(ReadOptions options, const ReadOptions& more) {
  if (more.format) options.format = more.format;
  if (more.delimiter) options.delimiter = more.delimiter;
  if (more.comments) options.comments = more.comments;
  if (more.header) options.header = more.header;
  if (more.columns) options.columns = more.columns;
  if (more.walls) options.walls = more.walls;
  return options;
}

std::string flags_of(const ReadOptions& options) {
  std::vector<std::string> words;
  if (options.format) words.push_back("--format " + shell_word(*options.format));
  if (options.delimiter) words.push_back("--delimiter " + shell_word({&*options.delimiter, 1}));
  if (options.comments) words.emplace_back(*options.comments ? "--comments yes" : "--comments no");
  if (options.header) words.emplace_back(*options.header ? "--header yes" : "--header no");
  if (options.columns) words.push_back("--columns " + shell_word(*options.columns));
  if (options.walls) words.push_back("--walls " + shell_word(*options.walls));
  return printable(join(words, " "));
}

// Equal for graphs with the same named edges, in whatever order.
std::pair<Vertex, std::size_t> fingerprint(const NamedGraph& named) {
  const auto hash = [&](Vertex v) {
    return std::hash<std::string>()(vertex_name(named.labels, v));
  };
  std::size_t sum = 0;
  for (const auto& [u, v] : named.graph->edges()) sum += (hash(u) | 1U) * (hash(v) | 1U);
  return {named.graph->size(), sum};
}

std::string size_and_sample(const NamedGraph& named) {
  const std::vector<Edge> edges = named.graph->edges();
  std::string text = fmt::format("{}, {}", counted(named.graph->size(), "vertex", "vertices"),
                                 counted(std::ssize(edges), "edge"));
  if (edges.empty() || named.labels.names.empty()) return text;
  return fmt::format("{}, such as {} -- {}", text, excerpt(named.labels.names[edges[0].first]),
                     excerpt(named.labels.names[edges[0].second]));
}

// Tries the choices, and keeps a row of advice for each different graph.
class AmbiguityResolver {
 public:
  AmbiguityResolver(std::string_view file, const ReadOptions& given,
                    const std::function<GraphFile(const ReadOptions&)>& read)
      : file_(file), given_(given), read_(read) {}

  // `outer` is what has been chosen for earlier ambiguities.
  void try_each(const AmbiguousInput& ambiguity, const Interpretation& outer) {
    int useful = 0;  // The choices that gave a new graph.
    for (const Interpretation& choice : ambiguity.choices) {
      const std::size_t earlier = rows_.size();
      attempt({combined(outer.options, choice.options),
               choice.description.empty() ? outer.description : choice.description});
      if (rows_.size() > earlier && ++useful > 1) {
        cause_ = Where{file_, ambiguity.line}.text() + ": " + ambiguity.cause;
      }
    }
  }

  GraphFile result() {
    if (default_ && rows_.size() == 1) return std::move(*default_);
    if (rows_.empty()) throw Error(default_error_.value_or(""));
    const std::string table = format_table(rows_, "ll");
    fail("{}:\n{}",
         default_error_ ? *default_error_ + ". It can be read with" : cause_ + ". Say which",
         std::string_view(table).substr(0, table.size() - 1));
  }

 private:
  void attempt(const Interpretation& choice) {
    const bool first = rows_.empty() && !default_error_;
    try {
      GraphFile file = read_(combined(given_, choice.options));
      const NamedGraph& graph = file.graphs.front();
      if (!seen_.insert(fingerprint(graph)).second) return;
      const std::string title = choice.description.empty() ? "" : choice.description + ": ";
      rows_.push_back({"  " + flags_of(choice.options), title + size_and_sample(graph)});
      if (first) default_ = std::move(file);
    } catch (const AmbiguousInput& ambiguity) {
      try_each(ambiguity, choice);
    } catch (const Error& error) {
      if (first) default_error_ = error.what();
    }
  }

  std::string_view file_;
  const ReadOptions& given_;
  const std::function<GraphFile(const ReadOptions&)>& read_;
  std::optional<GraphFile> default_;
  std::optional<std::string> default_error_;
  std::string cause_;  // Of the outermost ambiguity whose choices give different graphs.
  std::set<std::pair<Vertex, std::size_t>> seen_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace

GraphFile read_unambiguous(std::string_view file, const ReadOptions& options,
                           const std::function<GraphFile(const ReadOptions&)>& read) {
  try {
    return read(options);
  } catch (const AmbiguousInput& ambiguity) {
    AmbiguityResolver resolver(file, options, read);
    resolver.try_each(ambiguity, {});
    return resolver.result();
  }
}

}  // namespace dispersal
