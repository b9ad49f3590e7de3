#include "src/2_files/formats/ambiguity.hpp"

#include <set>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::string flags_beyond(const ReadOptions& given, const ReadOptions& options) {
  std::vector<std::string> words;
  const auto add = [&](std::string_view flag, auto option, const auto& spell) {
    const auto& value = options.*option;
    if (value && value != given.*option) words.push_back(fmt::format("{} {}", flag, spell(*value)));
  };
  const auto yes_or_no = [](bool yes) { return yes ? "yes" : "no"; };
  add("--format", &ReadOptions::format, shell_word);
  add("--delimiter", &ReadOptions::delimiter, [](char c) { return shell_word({&c, 1}); });
  add("--comments", &ReadOptions::comments, yes_or_no);
  add("--header", &ReadOptions::header, yes_or_no);
  add("--columns", &ReadOptions::columns, shell_word);
  add("--walls", &ReadOptions::walls, shell_word);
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

  void try_each(const AmbiguousInput& ambiguity, const std::string& description = "") {
    const std::size_t before = rows_.size();
    for (const Interpretation& choice : ambiguity.choices) {
      const std::size_t earlier = rows_.size();
      attempt(choice.options, choice.description.empty() ? description : choice.description);
      if (earlier > before &&
          rows_.size() > earlier) {  // The outermost such ambiguity is the one to report.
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
  void attempt(const ReadOptions& options, const std::string& description) {
    const bool first = rows_.empty() && !default_error_;
    try {
      GraphFile file = read_(options);
      const NamedGraph& graph = file.graphs.front();
      if (!seen_.insert(fingerprint(graph)).second) return;
      rows_.push_back({"  " + flags_beyond(given_, options),
                       (description.empty() ? "" : description + ": ") + size_and_sample(graph)});
      if (first) default_ = std::move(file);
    } catch (const AmbiguousInput& ambiguity) {
      try_each(ambiguity, description);
    } catch (const Error& error) {
      if (first) default_error_ = error.what();
    }
  }

  std::string_view file_;
  const ReadOptions& given_;
  const std::function<GraphFile(const ReadOptions&)>& read_;
  std::optional<GraphFile> default_;
  std::optional<std::string> default_error_;
  std::string cause_;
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
    resolver.try_each(ambiguity);
    return resolver.result();
  }
}

}  // namespace dispersal
