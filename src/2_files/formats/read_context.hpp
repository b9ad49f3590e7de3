#pragma once

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "src/2_files/formats/ambiguity.hpp"

namespace dispersal {

// Collects a graph whose vertices come by name, numbered as they first appear.
class GraphBuilder {
 public:
  // `where` is for the message if a limit is exceeded.
  Vertex vertex(const std::string& name, Where where = {});
  void edge(Vertex u, Vertex v, Where where = {});
  // For a format that lists its vertices: each comes once, and an edge names two of them.
  void declare(const std::string& id, std::string_view label, std::optional<Position> place,
               Where where);
  void link(const std::string& source, const std::string& target, Where where);
  [[nodiscard]] bool has(const std::string& name) const { return numbers_.contains(name); }
  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(labels.names.size()); }

  Labels labels;
  std::vector<Edge> edges;
  Aliases aliases;
  bool directed = false;

 private:
  std::unordered_map<std::string, Vertex> numbers_;
};

// What every reader gets: the text of one file, the user's options, and a place for the result.
class ReadContext {
 public:
  ReadContext(std::string_view text, std::string_view file, const ReadOptions& options)
      : text_(text), file_(file), options_(options) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  // The new text must have the same line numbers, and outlive its use here.
  void replace_text(std::string_view text) { text_ = text; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] Where at(std::int64_t line) const { return {file_, line}; }
  [[nodiscard]] Where at_offset(std::size_t offset) const;

  void add(NamedGraph graph);
  // Counts the directions, loops and repeated edges that it drops. Positions count only if every
  // vertex has one.
  void add(Vertex size, const std::vector<Edge>& edges, Labels labels, bool directed = false,
           Aliases aliases = {});
  void add(GraphBuilder graph);
  // For a matrix or a list of neighbours, which has an undirected edge both ways.
  void add_arcs(std::vector<std::string> names, std::vector<Edge> arcs);
  void note(std::int64_t line, std::string_view text);
  // For a reader that hands the file to another.
  void name_format(std::string_view name) { result_.format = name; }

  GraphFile finish();

 private:
  std::string_view text_;
  std::string_view file_;
  const ReadOptions& options_;
  GraphFile result_;
  std::uint64_t vertices_ = 0;
  std::int64_t loops_ = 0;
  std::int64_t repeats_ = 0;
  bool directed_ = false;
};

// "1" to "n", or from another first number, with a prefix.
std::vector<std::string> numbered_names(std::uint64_t n, std::uint64_t first = 1,
                                        std::string_view prefix = "");

// Nothing unless both are numbers. `upwards` says that the file's y grows that way.
std::optional<Position> position_from(std::string_view x, std::string_view y, bool upwards);

// The words between blanks, but at most `most`.
std::vector<std::string_view> words_of(std::string_view line, std::size_t most = 8);

// Word k as a whole number. 0 if it is missing or is none.
std::uint64_t whole_at(const std::vector<std::string_view>& words, std::size_t k);

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

// The number of the first line that starts with one of these, in any case. 0 if none of 100 does.
std::int64_t line_starting(std::string_view text, std::initializer_list<std::string_view> marks);

// Goes through the lines of a text. At the end, it stays on the last line that it gave.
struct LineCursor {
  std::string_view rest;
  std::string_view line{};
  std::int64_t number = 0;

  bool next();
  // Skips blank lines, and those that start with one of the marks.
  bool next_data(std::string_view comment_marks);
};

}  // namespace dispersal
