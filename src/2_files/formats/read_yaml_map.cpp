// Maps in YAML: those of ROS, which name an image, and the grids of multi-agent path finding.
#include <yaml-cpp/yaml.h>

#include <cmath>
#include <filesystem>

#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/map.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// How Nav2's map server reads an image since Jazzy: as 256 greys, and in single precision.
struct Thresholds {
  std::string mode;
  bool negate;
  float occupied;
  float free;

  // Whether it gives the pixel the occupancy 0.
  [[nodiscard]] bool frees(float grey, double opacity) const {
    if (mode == "raw") return grey == 0;
    const float occupancy = negate ? grey / 255 : 1 - grey / 255;
    const bool rounds_to_0 = mode == "scale" && occupancy < occupied &&
                             std::round((occupancy - free) / (occupied - free) * 100) == 0;
    return std::round(opacity * 255) == 255 && (occupancy <= free || rounds_to_0);
  }
};

YAML::Node parse_yaml(const ReadContext& context) {
  if (context.text().size() > limits::yaml_bytes) {
    fail(context.at(0), "the YAML file is larger than the limit of {} MiB",
         limits::yaml_bytes >> 20U);
  }
  try {
    return YAML::Load(std::string(context.text()));
  } catch (const YAML::Exception& error) {
    fail(context.at(error.mark.line + 1), "not read as YAML: {}", printable(error.msg));
  }
}

// NaN unless it is one. yaml-cpp's own conversion depends on the locale.
double yaml_number(const YAML::Node& node) {
  const std::string text = replace_all(node.Scalar(), "_", "");
  return parse_real(text.substr(text.starts_with('+') ? 1 : 0)).value_or(NAN);
}

struct YamlKeys {
  const ReadContext& context;
  const YAML::Node root;

  [[nodiscard]] bool has(const char* key) const { return root.IsMap() && root[key].IsDefined(); }
  [[nodiscard]] Where at(const char* key) const { return context.at(get(key).Mark().line + 1); }

  [[nodiscard]] YAML::Node get(const char* key) const {
    if (!has(key)) fail(context.at(0), "YAML is read as a map, and this one has no '{}'", key);
    return root[key];
  }

  [[nodiscard]] double number(const char* key) const {
    if (std::isnan(yaml_number(get(key)))) fail(at(key), "'{}' must be a number", key);
    return yaml_number(get(key));
  }
};

Thresholds thresholds_in(const YamlKeys& file) {
  const std::string mode = file.has("mode") ? lower_case(file.get("mode").Scalar()) : "trinary";
  if (!is_one_of(mode, {"trinary", "scale", "raw"})) {
    fail(file.at("mode"), "'mode' must be one of trinary, scale, raw");
  }
  bool negate = false;
  if (!YAML::convert<bool>::decode(file.get("negate"), negate)) negate = file.number("negate") != 0;
  return {mode, negate, static_cast<float>(file.number("occupied_thresh")),
          static_cast<float>(file.number("free_thresh"))};
}

MapFrame frame_in(const YamlKeys& file) {
  const double resolution = file.number("resolution");
  if (resolution <= 0) fail(file.at("resolution"), "'resolution' must be a number above 0");
  if (const YAML::Node origin = file.get("origin"); origin.IsSequence() && origin.size() == 3) {
    const Position corner{yaml_number(origin[0]), yaml_number(origin[1])};
    // The saver of ROS 1 may write -nan for the yaw.
    const double yaw = lower_case(origin[2].Scalar()).ends_with("nan") ? 0 : yaml_number(origin[2]);
    if (!std::isnan(corner.x + corner.y + yaw)) return {corner, yaw, resolution};
  }
  fail(file.at("origin"), "'origin' must be three numbers: [x, y, yaw]");
}

std::pair<std::uint64_t, std::uint64_t> yaml_cell(const ReadContext& context,
                                                  const YAML::Node& node) {
  const bool pair = node.IsSequence() && node.size() == 2;
  const auto x = pair ? parse_whole(node[0].Scalar()) : std::nullopt;
  const auto y = pair ? parse_whole(node[1].Scalar()) : std::nullopt;
  if (!x || !y) fail(context.at(node.Mark().line + 1), "expected two whole numbers: [x, y]");
  return {*x, *y};
}

std::string image_path(ReadContext& context, const YamlKeys& file) {
  namespace fs = std::filesystem;
  const fs::path named = file.get("image").Scalar();
  const fs::path folder = fs::path(context.at(0).file).parent_path();
  std::error_code error;
  // With "./", an image named "-" is not standard input.
  const auto in_folder = [&](const fs::path& path) {
    return ((folder.empty() && path == "-" ? "." : folder) / path).string();
  };
  if (fs::is_regular_file(in_folder(named), error)) return in_folder(named);
  // The saver of ROS 1 writes the path that the image had on the robot.
  if (!fs::is_regular_file(in_folder(named.filename()), error)) {
    fail(file.at("image"), "there is no image {}", excerpt(in_folder(named)));
  }
  context.note(file.at("image").line,
               "that path does not exist, so the image is the one of its name beside this file");
  return in_folder(named.filename());
}

}  // namespace

void read_ros_map(ReadContext& context) {
  const YamlKeys file{context, parse_yaml(context)};
  if (!file.has("image")) fail(context.at(0), "this YAML is no map. {}", edge_list_advice);
  const std::string path = image_path(context, file);
  const MapFrame frame = frame_in(file);
  const Thresholds thresholds = thresholds_in(file);
  bool freed_grey = false;
  std::int64_t coloured = 0;
  const auto is_free = [&](const Pixel& pixel) {
    const double grey =
        std::round(255 * (0.299 * pixel.red + 0.587 * pixel.green + 0.114 * pixel.blue));
    const bool free = thresholds.frees(static_cast<float>(grey), pixel.opacity);
    freed_grey |= free && grey == 205;  // The saver paints it where nothing was seen.
    coloured += !free && pixel.is_coloured() ? 1 : 0;
    return free;
  };
  CellMap map{free_pixels(LineReader(path).all_bytes(limits::graph_file_bytes), {path}, is_free)};
  if (freed_grey) {
    context.note(file.at("free_thresh").line,
                 "the grey 205 usually means unknown, but here it is free, as it is for Nav2. In "
                 "trinary mode, free_thresh: 0.196 makes it a wall");
  }
  if (coloured > 0) {
    context.note(0, "took " + counted(coloured, "coloured pixel") + " as wall, as Nav2 does");
  }
  map.frame = frame;
  add_map(context, std::move(map));
}

void read_mapf(ReadContext& context) {
  const YamlKeys file{context, parse_yaml(context)};
  const YamlKeys grid{context, file.has("map") ? file.get("map") : file.root};
  const auto [width, height] = yaml_cell(context, grid.get("dimensions"));
  check_map_size(grid.at("dimensions"), width, height);
  CellMap map{FreeCells(height, std::vector(width, true))};
  const YAML::Node obstacles = grid.get("obstacles");
  if (obstacles.IsScalar() || obstacles.IsMap()) fail(grid.at("obstacles"), "expected a list");
  for (const YAML::Node& obstacle : obstacles) {
    if (const auto [x, y] = yaml_cell(context, obstacle); x < width && y < height) {
      map.free[y][x] = false;
    } else {
      context.note(obstacle.Mark().line + 1, "ignored an obstacle outside the map");
    }
  }
  add_map(context, std::move(map));
}

}  // namespace dispersal
