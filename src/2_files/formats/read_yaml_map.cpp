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

constexpr int unknown_grey = 205;  // What the map saver paints where nothing was seen.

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

struct YamlKeys {
  const ReadContext& context;
  const YAML::Node root;

  [[nodiscard]] bool has(const char* key) const { return root.IsMap() && root[key].IsDefined(); }
  [[nodiscard]] Where at(const char* key) const { return context.at(root[key].Mark().line + 1); }

  template <class T>
  [[nodiscard]] T get(const char* key, std::string_view expected,
                      bool (*fits)(const T&) = nullptr) const {
    if (!has(key)) fail(context.at(0), "YAML is read as a map, and this one has no '{}'", key);
    try {
      if (T value = root[key].as<T>(); fits == nullptr || fits(value)) return value;
    } catch (const YAML::Exception&) {
      // The same fault as a value that does not fit.
    }
    fail(at(key), "'{}' must be {}", key, expected);
  }
};

Thresholds thresholds_in(const YamlKeys& file) {
  const auto is_mode = [](const std::string& mode) {
    return is_one_of(lower_case(mode), {"trinary", "scale", "raw"});
  };
  const auto share = [&](const char* key) {
    return file.get<float>(key, "a number",
                           [](const float& value) { return std::isfinite(value); });
  };
  int number = 0;
  const bool numeric =
      file.has("negate") && YAML::convert<int>::decode(file.root["negate"], number);
  return {file.has("mode")
              ? lower_case(file.get<std::string>("mode", "one of trinary, scale, raw", is_mode))
              : "trinary",
          numeric ? number != 0 : file.get<bool>("negate", "0 or 1, or true or false"),
          share("occupied_thresh"), share("free_thresh")};
}

std::string image_path(ReadContext& context, const YamlKeys& file) {
  namespace fs = std::filesystem;
  const fs::path named = file.get<std::string>("image", "a file's name");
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

bool looks_like_ros_map(std::string_view text) {
  return line_starting(text, {"image:"}) > 0 && line_starting(text, {"resolution:"}) > 0;
}

void read_ros_map(ReadContext& context) {
  const YamlKeys file{context, parse_yaml(context)};
  if (!file.has("image")) fail(context.at(0), "this YAML is no map. {}", edge_list_advice);
  const std::string path = image_path(context, file);
  const auto resolution =
      file.get<double>("resolution", "a number above 0",
                       [](const double& value) { return value > 0 && std::isfinite(value); });
  using Nodes = std::vector<YAML::Node>;
  const auto origin = file.get<Nodes>("origin", "three numbers: [x, y, yaw]", [](const Nodes& at) {
    // The saver of ROS 1 may write -nan for the yaw.
    return at.size() == 3 && std::isfinite(at[0].as<double>() + at[1].as<double>()) &&
           (at[2].Scalar().ends_with("nan") || std::isfinite(at[2].as<double>()));
  });
  const Thresholds thresholds = thresholds_in(file);
  std::int64_t freed_grey = 0;
  std::int64_t coloured = 0;
  const auto is_free = [&](const Pixel& pixel) {
    const double grey =
        std::round(255 * (0.299 * pixel.red + 0.587 * pixel.green + 0.114 * pixel.blue));
    const bool free = thresholds.frees(static_cast<float>(grey), pixel.opacity);
    freed_grey += free && grey == unknown_grey ? 1 : 0;
    coloured += !free && pixel.is_coloured() ? 1 : 0;
    return free;
  };
  CellMap map{free_pixels(LineReader(path).all_bytes(limits::graph_file_bytes), {path}, is_free)};
  if (freed_grey > 0) {
    context.note(
        file.at("free_thresh").line,
        fmt::format(
            "the grey 205 usually stands for unknown space, but here {} of it count as free, as "
            "for the map server. In trinary mode, free_thresh: 0.196 makes them walls",
            counted(freed_grey, "pixel")));
  }
  if (coloured > 0) {
    context.note(0, "took " + counted(coloured, "coloured pixel") + " as wall, as Nav2 does");
  }
  const double yaw = origin[2].Scalar().ends_with("nan") ? 0 : origin[2].as<double>();
  map.frame =
      MapFrame{{origin[0].as<double>(), origin[1].as<double>()}, yaw, resolution, map.free.size()};
  add_map(context, std::move(map));
}

bool looks_like_mapf(std::string_view text) {
  return occurrences(text, "dimensions:") > 0 && occurrences(text, "obstacles:") > 0;
}

void read_mapf(ReadContext& context) {
  const YamlKeys file{context, parse_yaml(context)};
  const YamlKeys grid{context, file.has("map") ? file.root["map"] : file.root};
  using Cell = std::array<std::int64_t, 2>;
  const auto [width, height] =
      grid.get<Cell>("dimensions", "two whole numbers above 0: [width, height]",
                     [](const Cell& size) { return size[0] > 0 && size[1] > 0; });
  check_map_rows(grid.at("dimensions"), static_cast<std::uint64_t>(std::max(width, height)));
  if (static_cast<std::size_t>(width * height) > limits::graph_file_bytes) {
    fail(grid.at("dimensions"), "more cells than the limit of {}",
         with_commas(limits::graph_file_bytes));
  }
  CellMap map{FreeCells(static_cast<std::size_t>(height),
                        std::vector(static_cast<std::size_t>(width), true))};
  const bool open = grid.has("obstacles") && grid.root["obstacles"].IsNull();
  for (const auto& [x, y] :
       open ? std::vector<Cell>()
            : grid.get<std::vector<Cell>>("obstacles", "a list of cells [x, y]")) {
    if (x < 0 || y < 0 || x >= width || y >= height) {
      context.note(grid.at("obstacles").line, fmt::format("[{}, {}] is outside the map", x, y));
    } else {
      map.free[static_cast<std::size_t>(y)][static_cast<std::size_t>(x)] = false;
    }
  }
  add_map(context, std::move(map));
}

}  // namespace dispersal
