// cgraph's parser keeps state between files, is not thread-safe and does not survive a failed
// allocation. So it runs in a child process, which sends back what it read.
#include <graphviz/cgraph.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/readers.hpp"

namespace dispersal {
namespace {

// The child's answer is a list of fields, each ended by NUL, with a letter for its kind in front:
// G or D a graph or digraph, V a vertex, E an edge, ! an error, and . the end.
struct DotChild {
  int pipe = -1;
  std::string answer;
  std::string messages;
  std::uint64_t edges = 0;
  std::uint64_t vertices = 0;

  void send(char kind, std::string_view field) {
    answer.append(1, kind).append(field).append(1, '\0');
  }

  [[noreturn]] void leave(char kind, std::string_view field) {
    send(kind, field);
    for (std::string_view rest = answer; !rest.empty();) {
      const ssize_t written = write(pipe, rest.data(), rest.size());
      if (written <= 0) break;
      rest.remove_prefix(static_cast<std::size_t>(written));
    }
    _exit(0);
  }
};
DotChild dot_child;  // cgraph's callbacks carry no context.

// "{a b c} -- {d e f}" multiplies, so a small file can hold any number of edges.
long count_objects(void* state, int kind, char* name, IDTYPE* id, int create) {
  if (create != 0 && kind == AGEDGE) check_edge_limit(Where{}, ++dot_child.edges);
  if (create != 0 && kind == AGNODE) check_vertex_limit(Where{}, ++dot_child.vertices);
  return AgIdDisc.map(state, kind, name, id, create);
}

long count_or_leave(void* state, int kind, char* name, IDTYPE* id, int create) {
  try {
    return count_objects(state, kind, name, id, create);
  } catch (const Error& error) {
    dot_child.leave('!', std::string_view(error.what()).substr(2));
  }
}

void send_graph(Agraph_t* graph) {
  dot_child.send(agisdirected(graph) != 0 ? 'D' : 'G', "");
  std::unordered_map<const Agnode_t*, Vertex> number;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    number.emplace(node, static_cast<Vertex>(number.size()));
    dot_child.send('V', replace_all(agnameof(node), "\x01", "%"));
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      dot_child.send('E', fmt::format("{} {}", number[node], number[aghead(edge)]));
    }
  }
}

[[noreturn]] void parse_in_child(std::string_view original, int pipe) {
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
  dot_child.pipe = pipe;
  try {
    // cgraph renames a vertex whose name starts with '%'.
    std::string text = replace_all(std::string(original), "\"%", "\"\x01");
    FILE* file = fmemopen(text.data(), text.size(), "r");
    Agiddisc_t ids = AgIdDisc;
    ids.map = count_or_leave;
    Agdisc_t discipline{&AgMemDisc, &ids, &AgIoDisc};
    agseterr(AGWARN);  // "1a--b" only warns, and adds a vertex.
    agseterrf([](char* fragment) {
      dot_child.messages += fragment;
      return 0;
    });
    agreadline(1);
    while (Agraph_t* graph = agread(file, &discipline)) send_graph(graph);
    dot_child.leave(dot_child.messages.empty() ? '.' : '!', dot_child.messages);
  } catch (...) {
    _exit(1);
  }
}

std::string parse_with_cgraph(const Reading& reading) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) fail(reading.at(0), "cannot start the DOT parser: {}", std::strerror(errno));
  if (child == 0) parse_in_child(reading.text(), ends[1]);
  close(ends[1]);
  std::string answer;
  std::array<char, 1U << 16U> chunk{};
  for (ssize_t got = 1; got > 0 && !interrupted();) {
    got = read(ends[0], chunk.data(), chunk.size());
    if (got > 0) answer.append(chunk.data(), static_cast<std::size_t>(got));
  }
  close(ends[0]);
  kill(child, SIGKILL);
  waitpid(child, nullptr, 0);
  throw_if_interrupted();
  return answer;
}

[[noreturn]] void refuse_dot(const Reading& reading, std::string_view message) {
  std::string_view cause = trim(message.substr(0, message.find('\n')));
  for (const std::string_view level : {"Error: ", "Warning: "}) {
    if (cause.starts_with(level)) cause.remove_prefix(level.size());
  }
  const std::size_t line = cause.find("line ");
  const std::int64_t number =
      line == std::string_view::npos ? 0 : std::atoll(std::string(cause.substr(line + 5)).c_str());
  fail(reading.at(number), "not read as DOT: {}", printable(cause.substr(0, 200)));
}

// Calls visit(offset) for each character outside comments and quoted strings, while it says true.
template <class Visit>
void scan_dot(std::string_view text, Visit visit) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    const std::string_view rest = text.substr(k);
    if (rest.starts_with("//") || rest.starts_with('#')) {
      k = std::min(text.find('\n', k), text.size());
    } else if (rest.starts_with("/*")) {
      k = std::min(text.find("*/", k + 2), text.size()) + 1;
    } else if (rest.starts_with('"')) {
      for (++k; k < text.size() && text[k] != '"'; ++k) k += text[k] == '\\' ? 1U : 0U;
    } else if (!visit(k)) {
      return;
    }
  }
}

void check_dot_nesting(const Reading& reading) {
  const std::string_view text = reading.text();
  std::size_t depth = 0;
  scan_dot(text, [&](std::size_t k) {
    if (text[k] == '}' && depth > 0) --depth;
    if (text[k] == '{' && ++depth > limits::nesting) {
      fail(reading.at(1 + std::count(text.begin(), text.begin() + k, '\n')),
           "subgraphs are nested deeper than the limit of {}", limits::nesting);
    }
    return true;
  });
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

void read_dot(Reading& reading) {
  check_dot_nesting(reading);
  const std::string answer = parse_with_cgraph(reading);
  if (!answer.ends_with('\0')) fail(reading.at(0), "the DOT parser ran out of memory or crashed");
  const auto fields = split(std::string_view(answer).substr(0, answer.size() - 1), '\0');
  if (fields.back().starts_with('!')) refuse_dot(reading, fields.back().substr(1));

  for (std::size_t k = 0; k + 1 < fields.size();) {
    const bool directed = fields[k++].starts_with('D');
    Labels labels;
    std::vector<Edge> edges;
    for (; fields.at(k).starts_with('V'); ++k) labels.names.emplace_back(fields[k].substr(1));
    for (; fields.at(k).starts_with('E'); ++k) {
      const auto ends = split(fields[k].substr(1), ' ');
      edges.emplace_back(parse_whole(ends.at(0)).value(), parse_whole(ends.at(1)).value());
    }
    const auto size = static_cast<Vertex>(labels.names.size());
    reading.add(size, edges, std::move(labels), directed);
  }
}

}  // namespace dispersal
