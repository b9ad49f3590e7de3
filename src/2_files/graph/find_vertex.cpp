#include <algorithm>
#include <cmath>
#include <set>

#include "src/1_ground/support/decoder.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

// Larger whole numbers are ids that a double cannot tell apart.
std::optional<double> exact_number(std::string_view text) {
  const auto value = parse_real(text.substr(text.starts_with('+') ? 1 : 0));
  return value && std::abs(*value) < 0x1p53 ? value : std::nullopt;
}

// "3,4" or "(3, 4)", and with the unit "1.5,-2m" or "1.5m,-2m".
std::optional<Position> typed_place(std::string_view text, std::string_view unit) {
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  auto parts = split(text, ',');
  if (parts.size() != 2 || !text.ends_with(unit)) return std::nullopt;
  for (std::string_view& part : parts) {
    if (part.ends_with(unit)) part.remove_suffix(unit.size());
  }
  const auto x = exact_number(trim(parts[0]));
  const auto y = exact_number(trim(parts[1]));
  return x && y ? std::optional(Position{*x, *y}) : std::nullopt;
}

Position cell_at(const MapFrame& frame, Position world) {
  const double east = world.x - frame.origin.x;
  const double north = world.y - frame.origin.y;
  const double x = east * std::cos(frame.yaw) + north * std::sin(frame.yaw);
  const double y = north * std::cos(frame.yaw) - east * std::sin(frame.yaw);
  // A place on a pixel's edge belongs to that pixel, however 0.05 is rounded.
  const auto pixel = [&](double metres) { return std::floor(metres / frame.resolution + 1e-6); };
  const auto size = static_cast<double>(frame.pixels_a_cell);
  return {std::floor(pixel(x) / size),
          std::floor((static_cast<double>(frame.rows) - 1 - pixel(y)) / size)};
}

// Tries the text as a name, a number, an alias and a place. The first of these that fits any vertex
// gives the result.
std::set<Vertex> matches(const NamedGraph& named, const std::string& text) {
  const std::vector<std::string>& names = named.labels.names;
  std::set<Vertex> found;
  const auto try_names = [&](const auto& fits) {
    if (!found.empty()) return;
    for (Vertex v = 0; v < names.size(); ++v) {
      if (fits(names[v])) found.insert(v);
    }
  };
  const std::string spelled = composed(text);
  const auto number = exact_number(text);
  try_names([&](const std::string& name) { return name == text; });
  try_names([&](const std::string& name) { return composed(name) == spelled; });
  if (number) try_names([&](const std::string& name) { return exact_number(name) == number; });
  if (names.empty() && number && *number >= 0 && *number < named.graph->size() &&
      *number == std::floor(*number)) {
    found.insert(static_cast<Vertex>(*number));
  }
  if (!found.empty()) return found;
  for (const auto& [alias, v] : named.aliases) {
    if (composed(alias) == spelled || (number && exact_number(alias) == number)) found.insert(v);
  }
  if (const auto place = typed_place(text, "")) {
    try_names([&](const std::string& name) { return typed_place(name, "") == place; });
  }
  return found;
}

Vertex find_cell(const NamedGraph& named, std::string_view text) {
  const std::vector<Position>& cells = named.labels.positions;
  std::optional<Position> wanted = typed_place(text, "");
  if (const auto world = typed_place(text, "m")) {
    if (!named.frame) fail("{} is in metres, which only a ROS map has", excerpt(text));
    wanted = cell_at(*named.frame, *world);
  }
  const auto distance = [to = wanted.value_or(cells[0])](Position cell) {
    return std::hypot(cell.x - to.x, cell.y - to.y);
  };
  const auto nearest =
      static_cast<Vertex>(std::ranges::min_element(cells, {}, distance) - cells.begin());
  if (wanted == cells[nearest]) return nearest;
  fail("{} is not a free cell; give x,y from the top left corner, such as {}{}{}", excerpt(text),
       vertex_name(named.labels, nearest), wanted ? ", which is the nearest" : "",
       named.frame && !text.ends_with('m') ? ", or metres as in 1.5,-2m" : "");
}

}  // namespace

Vertex find_vertex(const NamedGraph& named, std::string_view name) {
  const Labels& labels = named.labels;
  const std::set<Vertex> found = matches(named, std::string(name));
  if (found.size() == 1) return *found.begin();
  if (!found.empty()) {
    fail("{} fits {} vertices, such as {} and {}; name one", excerpt(name), found.size(),
         excerpt(vertex_name(labels, *found.begin())),
         excerpt(vertex_name(labels, *found.rbegin())));
  }
  if (!labels.names.empty()) {
    fail("no vertex is named {}; the first is {}", excerpt(name), excerpt(labels.names.front()));
  }
  if (labels.positions.empty()) {
    fail("there is no vertex {}; the vertices are 0 to {}", excerpt(name), named.graph->size() - 1);
  }
  return find_cell(named, name);
}

}  // namespace dispersal
