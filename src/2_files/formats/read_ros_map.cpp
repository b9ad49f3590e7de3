// The maps of ROS: an image, and a YAML file that says how Nav2's map server reads it.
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

// The defaults are the saver's.
struct Thresholds {
  std::string mode = "trinary";
  bool negate = false;
  double occupied = 0.65;
  double free = 0.196;

  // Whether the server gives the pixel the occupancy 0.
  [[nodiscard]] bool frees(const Pixel& pixel) const {
    if (mode == "raw") return std::round(pixel.shade * 255) == 0;
    const bool blended = mode == "trinary" && pixel.opacity;
    const double shade = blended ? (3 * pixel.shade + *pixel.opacity) / 4 : pixel.shade;
    const double occupancy = negate ? shade : 1 - shade;
    if (occupancy > occupied || (mode == "scale" && pixel.opacity.value_or(1) < 1)) return false;
    return occupancy < free ||
           (mode == "scale" && std::rint((occupancy - free) / (occupied - free) * 100) == 0);
  }
};

class RosYaml {
 public:
  explicit RosYaml(const ReadContext& context) : context_(context) {
    if (context.text().size() > limits::yaml_bytes) {
      fail(context.at(0), "the YAML file is larger than the limit of {} KiB",
           limits::yaml_bytes >> 10U);
    }
    try {
      root_ = YAML::Load(std::string(context.text()));
    } catch (const YAML::Exception& error) {
      fail(context.at(error.mark.line + 1), "not read as YAML: {}", printable(error.msg));
    }
  }

  [[nodiscard]] bool has(const char* key) const { return root_.IsMap() && root_[key].IsDefined(); }
  [[nodiscard]] Where at(const char* key) const { return context_.at(node(key).Mark().line + 1); }

  template <class T>
  [[nodiscard]] T get(const char* key, std::string_view expected,
                      const std::function<bool(const T&)>& fits) const {
    try {
      if (T value = node(key).as<T>(); fits(value)) return value;
    } catch (const YAML::Exception&) {
      // The same fault as a value that does not fit.
    }
    fail(at(key), "'{}' must be {}", key, expected);
  }

 private:
  [[nodiscard]] YAML::Node node(const char* key) const {
    if (!has(key)) fail(context_.at(0), "YAML is read as a ROS map, and this one has no '{}'", key);
    return root_[key];
  }

  const ReadContext& context_;
  YAML::Node root_;
};

Thresholds thresholds_in(const RosYaml& file) {
  const auto word = [&](const char* key, const std::vector<std::string>& words) {
    return lower_case(
        file.get<std::string>(key, "one of " + join(words, ", "), [&](const std::string& given) {
          return std::ranges::count(words, lower_case(given)) > 0;
        }));
  };
  const auto share = [&](const char* key) {
    return file.get<double>(key, "a number", [](double value) { return std::isfinite(value); });
  };
  const std::string negate = word("negate", {"0", "1", "false", "true"});
  return {file.has("mode") ? word("mode", {"trinary", "scale", "raw"}) : "trinary",
          negate == "1" || negate == "true", share("occupied_thresh"), share("free_thresh")};
}

std::string image_path(ReadContext& context, const RosYaml& file) {
  namespace fs = std::filesystem;
  const fs::path named = file.get<std::string>(
      "image", "a file's name", [](const std::string& name) { return !name.empty(); });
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
  const std::string start = "\n" + std::string(text.substr(0, 4096));
  return start.find("\nimage:") != std::string::npos &&
         start.find("\nresolution:") != std::string::npos;
}

void read_ros_map(ReadContext& context) {
  const RosYaml file(context);
  const std::string path = image_path(context, file);
  const auto resolution = file.get<double>("resolution", "a number above 0", [](double value) {
    return value > 0 && std::isfinite(value);
  });
  // The saver of ROS 1 may write -nan for the yaw.
  const auto coordinate = [](const std::string& text) {
    return text.ends_with("nan") ? 0 : parse_real(text);
  };
  const auto origin = file.get<std::vector<std::string>>(
      "origin", "three numbers: [x, y, yaw]", [&](const std::vector<std::string>& values) {
        return values.size() == 3 && parse_real(values[0]) && parse_real(values[1]) &&
               coordinate(values[2]);
      });
  const Thresholds thresholds = thresholds_in(file);
  std::int64_t freed_grey = 0;
  CellMap map{free_pixels(
      LineReader(path).all_bytes(limits::graph_file_bytes), Where{path}, [&](const Pixel& pixel) {
        const bool free = thresholds.frees(pixel);
        freed_grey += free && std::round(pixel.shade * 255) == unknown_grey ? 1 : 0;
        return free;
      })};
  if (freed_grey > 0) {
    context.note(
        file.at("free_thresh").line,
        fmt::format(
            "the grey {} usually stands for unknown space, but here {} of it count as free, as "
            "they do for the map server. In trinary mode, an image without opacity and "
            "free_thresh: 0.196 make them walls",
            unknown_grey, counted(freed_grey, "pixel")));
  }
  map.frame = MapFrame{position_from(origin[0], origin[1], false).value(),
                       coordinate(origin[2]).value(), resolution, map.free.size()};
  add_map(context, std::move(map));
}

void read_bare_image(ReadContext& context) {
  const Thresholds usual;
  context.note(
      0, fmt::format(
             "pixels lighter than the grey {} are free; a ROS map's YAML file can say otherwise",
             unknown_grey));
  add_map(context, {free_pixels(context.text(), context.at(0), [&](const Pixel& pixel) {
            return pixel.opacity.value_or(1) == 1 && usual.frees({pixel.shade});
          })});
}

}  // namespace dispersal
