#pragma once

#include <string_view>

#include "src/2_files/formats/formats.hpp"

// One reader for each format. formats.cpp lists them.
namespace dispersal {

// A decoded file, and what a reader makes of it.
class Reading {
 public:
  Reading(std::string_view text, std::string_view file, const ReadOptions& options)
      : text_(text), file_(file), options_(options) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] Where at(std::int64_t line) const { return {file_, line}; }

  void add(NamedGraph graph);
  // Counts the directions, loops and repeated edges that it drops. Positions count only if every
  // vertex has one.
  void add(Vertex size, const std::vector<Edge>& edges, Labels labels, bool directed);
  void note(std::int64_t line, std::string_view text);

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

// Nothing unless both are numbers. `upwards` says that the file's y grows that way.
std::optional<Position> position_from(std::string_view x, std::string_view y, bool upwards);

// Calls visit(line, number) until it returns false.
template <class Visit>
void for_each_line(std::string_view text, Visit visit) {
  for (std::int64_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    if (!visit(text.substr(0, end), number)) return;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

bool looks_like_dot(std::string_view text);
void read_dot(Reading& reading);

bool looks_like_graphml(std::string_view text);
void read_graphml(Reading& reading);

bool looks_like_graph6(std::string_view text);
void read_graph6(Reading& reading);

bool looks_like_movingai(std::string_view text);
void read_movingai(Reading& reading);

bool looks_like_grid(std::string_view text);
void read_grid(Reading& reading);

void read_edge_list(Reading& reading);

}  // namespace dispersal
