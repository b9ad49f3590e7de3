#include "src/2_files/formats/rivals.hpp"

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

class Readings {
 public:
  Readings(std::string_view file, const ReadOptions& given,
           const std::function<GraphFile(const ReadOptions&)>& read)
      : file_(file), given_(given), read_(read) {}

  void follow(const Doubt& doubt, const std::string& meaning = "") {
    const std::size_t before = rows_.size();
    for (const Reply& answer : doubt.answers) {
      const std::size_t earlier = rows_.size();
      attempt(answer.options, answer.meaning.empty() ? meaning : answer.meaning);
      if (earlier > before && rows_.size() > earlier) {  // The outermost such doubt stays.
        cause_ = Where{file_, doubt.line}.text() + ": " + doubt.cause;
      }
    }
  }

  GraphFile verdict() {
    if (plainest_ && rows_.size() == 1) return std::move(*plainest_);
    if (rows_.empty()) throw Error(failure_.value_or(""));
    const std::string table = format_table(rows_, "ll");
    fail("{}:\n{}", failure_ ? *failure_ + ". It can be read with" : cause_ + ". Say which",
         std::string_view(table).substr(0, table.size() - 1));
  }

 private:
  void attempt(const ReadOptions& options, const std::string& meaning) {
    const bool first = rows_.empty() && !failure_;
    try {
      GraphFile file = read_(options);
      const NamedGraph& graph = file.graphs.front();
      if (!seen_.insert(fingerprint(graph)).second) return;
      rows_.push_back({"  " + flags_beyond(given_, options),
                       (meaning.empty() ? "" : meaning + ": ") + size_and_sample(graph)});
      if (first) plainest_ = std::move(file);
    } catch (const Doubt& doubt) {
      follow(doubt, meaning);
    } catch (const Error& error) {
      if (first) failure_ = error.what();
    }
  }

  std::string_view file_;
  const ReadOptions& given_;
  const std::function<GraphFile(const ReadOptions&)>& read_;
  std::optional<GraphFile> plainest_;
  std::optional<std::string> failure_;  // Of the plainest.
  std::string cause_;
  std::set<std::pair<Vertex, std::size_t>> seen_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace

GraphFile read_unrivalled(std::string_view file, const ReadOptions& options,
                          const std::function<GraphFile(const ReadOptions&)>& read) {
  try {
    return read(options);
  } catch (const Doubt& doubt) {
    Readings readings(file, options, read);
    readings.follow(doubt);
    return readings.verdict();
  }
}

}  // namespace dispersal
