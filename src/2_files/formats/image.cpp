// PNG and Netpbm images as maps.
#include <png.h>

#include <cctype>
#include <cstring>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/map.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

constexpr std::string_view png_start = "\x89PNG";

struct ImageLayout {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  unsigned channels = 1;  // An even number ends with the opacity.
  unsigned white = 255;

  [[nodiscard]] unsigned pixel_bytes() const { return channels * (white > 255 ? 2 : 1); }

  // `sample(x)` gives the next one, which belongs to that column.
  template <class Sample>
  FreeCells cells(const std::function<bool(const Pixel&)>& is_free, Sample sample) const {
    FreeCells free(height, std::vector<bool>(width));
    for (std::vector<bool>& row : free) {
      throw_if_interrupted();
      for (std::size_t x = 0; x < width; ++x) {
        const auto share = [&] { return sample(x) / static_cast<double>(white); };
        const double first = share();
        Pixel pixel = channels > 2 ? Pixel{first, share(), share()} : Pixel{first, first, first};
        if (channels % 2 == 0) pixel.opacity = share();
        row[x] = is_free(pixel);
      }
    }
    return free;
  }
};

struct ImageBytes {
  std::string_view bytes;
  Where where;

  std::string_view take(std::size_t count) {
    if (bytes.size() < count) fail(where, "the image is cut short");
    return std::exchange(bytes, bytes.substr(count)).substr(0, count);
  }

  // The high byte comes first.
  unsigned binary(bool wide) {
    unsigned value = 0;
    for (const char byte : take(wide ? 2 : 1)) {
      value = value << 8U | static_cast<unsigned char>(byte);
    }
    return value;
  }

  unsigned decimal(std::size_t most_digits = 9) {
    while (!bytes.empty() &&
           (std::isspace(static_cast<unsigned char>(bytes[0])) != 0 || bytes[0] == '#')) {
      take(bytes[0] == '#' ? std::min(bytes.find_first_of("\r\n"), bytes.size()) : 1);
    }
    const std::string_view start = bytes.substr(0, most_digits);
    const auto number = parse_whole(take(
        std::max<std::size_t>(1, std::min(start.find_first_not_of("0123456789"), start.size()))));
    if (!number) {
      fail(where, "expected a number in the image, not {}", excerpt(start.substr(0, 1)));
    }
    return static_cast<unsigned>(*number);
  }

  // By the standard one blank ends the header, but editors leave CRLF or comments there. Those are
  // skipped as long as `pixel_bytes` are left, since a pixel may have the value of a blank.
  void end_header(std::size_t pixel_bytes) {
    char last = 0;
    do {
      const std::size_t length = bytes.starts_with('#') ? bytes.find('\n') + 1 : 1;
      if (last != 0 && (length == 0 || bytes.size() < length + pixel_bytes)) return;
      last = take(std::max<std::size_t>(length, 1)).back();
    } while (bytes.substr(0, 1).find_first_of(last == '\n' ? "#" : "# \t\r\n") == 0);
  }
};

FreeCells netpbm_cells(ImageBytes input, const std::function<bool(const Pixel&)>& is_free) {
  const int kind = input.take(2)[1] - '1';
  const bool plain = kind < 3;
  const bool bits = kind % 3 == 0;
  ImageLayout layout{input.decimal(), input.decimal(), kind % 3 == 2 ? 3U : 1U,
                     bits ? 1 : input.decimal()};
  if (layout.white == 0 || layout.white > 65535) {
    fail(input.where, "the image's white must be from 1 to 65535");
  }
  check_map_size(input.where, layout.width, layout.height, layout.pixel_bytes());
  const std::size_t row_bytes = bits ? (layout.width + 7) / 8 : layout.width * layout.pixel_bytes();
  if (!plain) input.end_header(row_bytes * layout.height);
  unsigned eight = 0;
  return layout.cells(is_free, [&](std::size_t x) {
    if (bits && !plain && x % 8 == 0) eight = input.binary(false);
    const unsigned value = plain  ? input.decimal(bits ? 1 : 9)
                           : bits ? eight >> (7 - x % 8) & 1U
                                  : input.binary(layout.white > 255);
    if (value > layout.white) {
      fail(input.where, "the image has the value {}, and its white is {}", value, layout.white);
    }
    return bits ? 1 - value : value;  // In a bitmap 1 is black.
  });
}

// libpng's handlers must not return. They throw, and its frames hold nothing that needs a
// destructor.
FreeCells png_cells(ImageBytes input, const std::function<bool(const Pixel&)>& is_free) {
  const auto refuse = [](png_structp png, const char* cause) {
    fail(static_cast<ImageBytes*>(png_get_error_ptr(png))->where, "not read as PNG: {}",
         printable(cause));
  };
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &input, refuse,
                                           [](png_structp, const char*) {});
  png_infop info = png_create_info_struct(png);
  const std::shared_ptr<void> owner(
      nullptr, [&](void* /*unused*/) { png_destroy_read_struct(&png, &info, nullptr); });
  if (info == nullptr) throw std::bad_alloc();
  png_set_read_fn(png, &input, [](png_structp reader, png_bytep into, std::size_t count) {
    std::memcpy(into, static_cast<ImageBytes*>(png_get_io_ptr(reader))->take(count).data(), count);
  });
  // Text may unpack to any size.
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
  png_read_info(png, info);
  png_set_expand(png);
  png_set_interlace_handling(png);
  png_read_update_info(png, info);
  const bool wide = png_get_bit_depth(png, info) == 16;
  const ImageLayout layout{png_get_image_width(png, info), png_get_image_height(png, info),
                           png_get_channels(png, info), wide ? 65535U : 255U};
  check_map_size(input.where, layout.width, layout.height, layout.pixel_bytes());
  const std::size_t row_bytes = png_get_rowbytes(png, info);
  std::string samples(row_bytes * layout.height, '\0');
  std::vector<png_bytep> rows(layout.height);
  for (std::size_t y = 0; y < rows.size(); ++y) {
    rows[y] = reinterpret_cast<png_bytep>(&samples[y * row_bytes]);
  }
  png_read_image(png, rows.data());
  ImageBytes unpacked{samples, input.where};
  return layout.cells(is_free, [&](std::size_t /*x*/) { return unpacked.binary(wide); });
}

bool starts_as_netpbm(std::string_view bytes) {
  return bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
}

}  // namespace

// "P1 5" may be an edge.
bool looks_like_image(std::string_view start) {
  return start.starts_with(png_start) ||
         (starts_as_netpbm(start) && (start[2] == '\n' || start[2] == '\r') &&
          start.find_first_not_of("\r\n", 2) == start.find_first_of("#0123456789", 2));
}

FreeCells free_pixels(std::string_view bytes, Where where,
                      const std::function<bool(const Pixel&)>& is_free) {
  if (bytes.starts_with(png_start)) return png_cells({bytes, where}, is_free);
  if (starts_as_netpbm(bytes)) return netpbm_cells({bytes, where}, is_free);
  fail(where, "the image is neither PGM nor PNG; save it as one of those");
}

// Colours mark doors and goals, as letters do in a text maze, if fewer pixels have them than are
// black or grey walls. Otherwise the walls themselves are coloured.
void read_bare_image(ReadContext& context) {
  std::array<std::int64_t, 2> walls{};  // Without colour, and with.
  bool marks = false;
  const auto is_free = [&](const Pixel& pixel) {
    const bool light = 1 - (pixel.red + pixel.green + pixel.blue) / 3 < 0.196;
    if (!light && pixel.opacity == 1) ++walls.at(pixel.is_coloured() ? 1 : 0);
    return pixel.opacity == 1 && (light || (marks && pixel.is_coloured()));
  };
  CellMap map{free_pixels(context.text(), context.at(0), is_free)};
  context.note(
      0, "pixels lighter than the grey 205 are free; a ROS map's YAML file can say otherwise");
  marks = walls[1] < walls[0];
  if (walls[1] > 0) {
    context.note(0,
                 "took " + counted(walls[1], "coloured pixel") + (marks ? " as free" : " as wall"));
    if (marks) map.free = free_pixels(context.text(), context.at(0), is_free);
  }
  add_map(context, std::move(map));
}

}  // namespace dispersal
