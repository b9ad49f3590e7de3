// cgraph's parser keeps state between files, is not thread-safe and does not survive a failed
// allocation. So it runs in the worker, which sends back what it read.
#include <algorithm>
#include <cctype>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/process.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/dot_names.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// cgraph renames a vertex whose name starts with '%', so it never sees that character.
std::string without_percent(std::string_view text) {
  return replace_all(std::string(text), "%", "\x01");
}
std::string with_percent(std::string_view text) {
  return replace_all(std::string(text), "\x01", "%");
}

// "x,y", perhaps with a z or a '!'. In DOT y grows upwards.
std::optional<Position> dot_position(std::string_view pos) {
  const auto parts = split(pos.substr(0, pos.find('!')), ',');
  if (parts.size() < 2) return std::nullopt;
  return position_from(parts[0], parts[1], true);
}

[[noreturn]] void refuse_dot(const ReadContext& context, std::string_view message) {
  std::string_view cause = trim(message.substr(0, message.find('\n')));
  for (const std::string_view level : {"Error: ", "Warning: "}) {
    if (cause.starts_with(level)) cause.remove_prefix(level.size());
  }
  const std::size_t line = cause.find("line ");
  const std::int64_t number =
      line == std::string_view::npos ? 0 : std::atoll(std::string(cause.substr(line + 5)).c_str());
  fail(context.at(number), "not read as DOT: {}", printable(cause.substr(0, 200)));
}

// The offset of the last character of the comment or string that starts at k, or k if none does.
// npos if it is never closed.
std::size_t end_of_literal(std::string_view text, std::size_t k) {
  const std::string_view rest = text.substr(k);
  if (rest.starts_with("//") || rest.starts_with('#')) {
    return std::min(text.find('\n', k), text.size());
  }
  if (rest.starts_with("/*")) {
    const std::size_t close = text.find("*/", k + 2);
    return close == std::string_view::npos ? close : close + 1;
  }
  if (rest.starts_with('"')) {
    for (++k; k < text.size() && text[k] != '"'; ++k) k += text[k] == '\\' ? 1U : 0U;
  } else if (rest.starts_with('<')) {
    for (std::size_t depth = 1; depth > 0 && ++k < text.size();) {
      depth = depth + (text[k] == '<' ? 1 : 0) - (text[k] == '>' ? 1 : 0);
    }
  }
  return k < text.size() ? k : std::string_view::npos;
}

// Calls visit(offset) for each character outside comments and strings, while it says true. Returns
// the offset of one that is never closed.
template <class Visit>
std::optional<std::size_t> scan_dot(std::string_view text, Visit visit) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    const std::size_t end = end_of_literal(text, k);
    if (end == std::string_view::npos) return k;
    if (end == k && !visit(k)) break;
    k = end;
  }
  return std::nullopt;
}

// cgraph recurses on subgraphs, and says nothing of what is left open after the last graph.
void check_dot_brackets(const ReadContext& context) {
  const std::string_view text = context.text();
  std::size_t depth = 0;
  const auto open = scan_dot(text, [&](std::size_t k) {
    if (text[k] == '}' && depth > 0) --depth;
    if (text[k] == '{' && ++depth > limits::nesting) {
      fail(context.at_offset(k), "subgraphs are nested deeper than the limit of {}",
           limits::nesting);
    }
    return true;
  });
  if (open) {
    fail(context.at_offset(*open), "not read as DOT: the {} that starts here is never closed",
         text[*open] == '/' ? "comment" : "string");
  }
}

}  // namespace

bool looks_like_dot(std::string_view text) {
  std::vector<std::string> words(1);
  bool opens = false;
  scan_dot(text, [&](std::size_t k) {
    opens = text[k] == '{';
    if (std::isspace(static_cast<unsigned char>(text[k])) == 0 && !opens) {
      words.back() += text[k];
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
    return !opens && words.size() < 40;
  });
  // A title above the graph is for cgraph to refuse, so only the words before the brace count.
  const auto keyword = [&](std::size_t back) {
    const std::string word = back <= words.size() ? lower_case(words[words.size() - back]) : "";
    return word == "graph" || word == "digraph";
  };
  return opens && (keyword(2) || keyword(3));
}

void read_dot(ReadContext& context) {
  check_dot_brackets(context);
  const std::string answer = with_percent(ask_worker(
      context.at(0).text() + ": the DOT parser", {"read-dot"}, without_percent(context.text())));
  const auto fields = split(answer, '\0');
  check_vertex_limit(context.at(0), parse_whole(fields.at(1)).value());
  check_edge_limit(context.at(0), parse_whole(fields.at(2)).value());
  if (!fields[0].empty()) refuse_dot(context, fields[0]);
  for (std::size_t k = 3; k + 1 < fields.size();) {
    const bool directed = fields[k++].starts_with('D');
    Labels labels;
    Aliases aliases;
    std::vector<Edge> edges;
    for (; fields.at(k).starts_with('V'); k += 4) {
      const std::string_view label = fields.at(k + 2).substr(1);
      if (!label.empty() && label != "\\N") aliases.emplace_back(label, labels.names.size());
      labels.names.push_back(
          name_of_node(fields[k].substr(1), fields.at(k + 3).substr(1), context.at(0)));
      if (const auto at = dot_position(fields.at(k + 1).substr(1))) labels.positions.push_back(*at);
    }
    for (; fields.at(k).starts_with('E'); ++k) {
      const auto ends = split(fields[k].substr(1), ' ');
      edges.emplace_back(parse_whole(ends.at(0)).value(), parse_whole(ends.at(1)).value());
    }
    const auto size = static_cast<Vertex>(labels.names.size());
    context.add(size, edges, std::move(labels), directed, std::move(aliases));
  }
}

}  // namespace dispersal
