#include "src/1_ground/support/compression.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <exception>
#include <utility>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

// With one wrong bit it is still that format, and must be refused as damaged, not read as text.
bool starts_nearly_with(std::string_view bytes, std::string_view mark) {
  if (bytes.size() < mark.size()) return false;
  int wrong = 0;
  for (std::size_t k = 0; k < mark.size(); ++k) {
    wrong += std::popcount(static_cast<unsigned char>(bytes[k] ^ mark[k]));
  }
  return wrong <= 1;
}

constexpr std::size_t longest_mark = 10;

bool starts_as_gzip(std::string_view bytes) { return starts_nearly_with(bytes, "\x1f\x8b\x08"); }
bool starts_as_xz(std::string_view bytes) { return starts_nearly_with(bytes, "\xfd\x37zX"); }

// The first mark is too much like text to allow for a wrong bit, so the first block's counts too.
bool starts_as_bzip2(std::string_view bytes) {
  return bytes.starts_with("BZh") || (bytes.size() > 4 && bytes.substr(4).starts_with("1AY&SY"));
}

// pzstd starts with a frame that is to be skipped.
bool starts_as_zstd(std::string_view bytes) {
  return starts_nearly_with(bytes, "\x28\xb5\x2f\xfd") ||
         (bytes.size() > 3 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1, 3) == "\x2a\x4d\x18");
}

// What a format's own tool accepts after the last part, besides what its library does.
enum class Trailer : std::uint8_t { nothing, zeros, anything };

struct Compression {
  std::string_view name;
  std::string_view ending;
  bool (*starts)(std::string_view bytes);
  Codec (*codec)(CodecJob job);
  Trailer trailer;
};

constexpr std::array<Compression, 4> compressions = {{
    {"gzip", ".gz", starts_as_gzip, gzip_codec, Trailer::zeros},
    {"bzip2", ".bz2", starts_as_bzip2, bzip2_codec, Trailer::anything},
    {"xz", ".xz", starts_as_xz, xz_codec, Trailer::nothing},
    {"zstd", ".zst", starts_as_zstd, zstd_codec, Trailer::nothing},
}};

const Compression* compression_of(std::string_view start) {
  const auto* found = std::ranges::find_if(
      compressions, [&](const Compression& each) { return each.starts(start); });
  return found == compressions.end() ? nullptr : found;
}

// A source whose next bytes can be looked at.
class BufferedBytes {
 public:
  explicit BufferedBytes(ByteSource source) : source_(std::move(source)) {}

  // `least` bytes or more, unless the source ends first.
  std::string_view peek(std::size_t least) {
    while (!ended_ && end_ - begin_ < least) {
      std::memmove(chunk_.data(), chunk_.data() + begin_, end_ - begin_);
      end_ -= std::exchange(begin_, 0);
      const std::size_t got = source_(std::span(chunk_).subspan(end_));
      ended_ = got == 0;
      end_ += got;
    }
    return {chunk_.data() + begin_, end_ - begin_};
  }

  void skip(std::size_t count) { begin_ += count; }

  // Valid until the next call. Empty at the end.
  std::string_view take() {
    const std::string_view bytes = peek(1);
    skip(bytes.size());
    return bytes;
  }

 private:
  ByteSource source_;
  std::vector<char> chunk_ = std::vector<char>(std::size_t{1} << 16U);
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

// The content of a compressed file, which may have several parts, one after the other.
class Decompressor {
 public:
  Decompressor(BufferedBytes packed, const Compression& format, std::string name,
               std::vector<std::string>& notes)
      : packed_(std::move(packed)), format_(format), name_(std::move(name)), notes_(notes) {}

  std::size_t operator()(std::span<char> buffer) {
    std::span<char> room = buffer;
    while (room.size() == buffer.size() && (part_ || start_part())) {
      throw_if_interrupted();  // A few bytes may unpack to gigabytes, with no read between.
      std::string_view input = packed_.peek(1);
      const std::size_t offered = input.size();
      const CodecStatus status = part_(input, room, offered == 0);
      packed_.skip(offered - input.size());
      if (status == CodecStatus::failed) refuse("is damaged");
      if (status == CodecStatus::ended) {
        part_ = nullptr;
      } else if (offered == 0 && room.size() == buffer.size()) {
        refuse("is cut short");
      }
    }
    return buffer.size() - room.size();
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    fail(Where{name_}, "cannot unpack it: its {} data {}", format_.name, cause);
  }

  // False after the last.
  bool start_part() {
    const std::string_view next = packed_.peek(longest_mark);
    if (next.empty()) return false;
    const bool cut_mark = std::string_view("BZh").starts_with(next);
    if (format_.starts(next) || cut_mark || format_.trailer == Trailer::nothing) {
      part_ = format_.codec(CodecJob::unpack);
      return true;
    }
    bool zeros = true;
    for (std::string_view rest; !(rest = packed_.take()).empty();) {
      zeros = zeros && rest.find_first_not_of('\0') == std::string_view::npos;
    }
    if (zeros) return false;
    if (format_.trailer == Trailer::zeros) refuse("is followed by a damaged part, or other bytes");
    notes_.push_back(fmt::format("{}: ignored the bytes after its {} data", name_, format_.name));
    return false;
  }

  BufferedBytes packed_;
  const Compression& format_;
  std::string name_;
  std::vector<std::string>& notes_;
  Codec part_;
};

std::string trouble_in(archive* handle) {
  const char* cause = archive_error_string(handle);
  return cause == nullptr ? "no cause is given" : printable(trim(cause));
}

// The only file of a zip or tar archive. Other content passes through.
class ArchiveReader {
 public:
  ArchiveReader(BufferedBytes bytes, std::string name)
      : bytes_(std::move(bytes)), name_(std::move(name)) {
    if (!reader_) throw std::bad_alloc();
    archive_read_support_format_zip_streamable(reader_.get());
    archive_read_support_format_tar(reader_.get());
    archive_read_support_format_raw(reader_.get());
    archive_read_support_format_empty(reader_.get());
    require(archive_read_open(reader_.get(), this, nullptr, supply, nullptr));
    member_ = next_member();
    for (const std::string_view office :
         {"[Content_Types]", "_rels/", "docProps/", "xl/", "mimetype"}) {
      if (member_ && member_->starts_with(office)) {
        fail(Where{name_}, "this is a spreadsheet. To convert it, save the sheet as CSV");
      }
    }
  }

  std::size_t read(std::span<char> buffer) {
    if (!member_) return 0;
    const la_ssize_t got = archive_read_data(reader_.get(), buffer.data(), buffer.size());
    require(got);
    if (got > 0) return static_cast<std::size_t>(got);
    if (const auto second = next_member()) {
      fail(Where{name_}, "the archive holds {} and {}; unpack it, and name one file",
           excerpt(*member_), excerpt(*second));
    }
    member_.reset();
    // A tar archive ends before the checksum of the compression around it.
    while (!bytes_.take().empty()) throw_if_interrupted();
    return 0;
  }

 private:
  static la_ssize_t supply(archive* /*reader*/, void* self, const void** bytes) {
    ArchiveReader& reader = *static_cast<ArchiveReader*>(self);
    try {
      const std::string_view got = reader.bytes_.take();
      *bytes = got.data();
      return std::ssize(got);
    } catch (...) {  // It cannot pass through C.
      reader.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  void require(la_ssize_t status) const {
    if (thrown_) std::rethrow_exception(thrown_);
    if (status < 0) {
      fail(Where{name_}, "cannot unpack it; it is damaged or cut short ({})",
           trouble_in(reader_.get()));
    }
  }

  // Without folders, and the hidden twins that macOS adds.
  std::optional<std::string> next_member() {
    while (true) {
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(reader_.get(), &entry);
      require(status == ARCHIVE_WARN ? 0 : status);  // Such as a name in another encoding.
      if (status == ARCHIVE_EOF) return std::nullopt;
      const char* known = archive_entry_pathname(entry);
      const std::string path = known == nullptr ? "" : known;
      if (archive_entry_filetype(entry) == AE_IFREG && !split(path, '/').back().starts_with("._")) {
        return path;
      }
    }
  }

  BufferedBytes bytes_;
  std::string name_;
  std::exception_ptr thrown_;
  std::optional<std::string> member_;
  std::unique_ptr<archive, decltype(&archive_read_free)> reader_{archive_read_new(),
                                                                 archive_read_free};
};

}  // namespace

bool starts_packed(std::string_view start) {
  const bool tar = start.size() > 262 && start.substr(257, 5) == "ustar" && start.find('\0') < 257;
  return tar || start.starts_with("PK\3\4") || compression_of(start) != nullptr;
}

ByteSource unpacked(ByteSource packed, const std::string& name, std::vector<std::string>& notes) {
  constexpr int most_layers = 25;  // A file can be made to unpack to itself.
  BufferedBytes bytes(std::move(packed));
  for (int layers = 0; const Compression* format = compression_of(bytes.peek(longest_mark));) {
    if (++layers > most_layers) {
      fail(Where{name}, "it is compressed more than {} times over", most_layers);
    }
    bytes = BufferedBytes(Decompressor(std::move(bytes), *format, name, notes));
  }
  return [reader = std::make_shared<ArchiveReader>(std::move(bytes), name)](
             std::span<char> buffer) { return reader->read(buffer); };
}

std::string_view without_packing(std::string_view name) {
  for (const Compression& each : compressions) {
    if (name.ends_with(each.ending)) return name.substr(0, name.size() - each.ending.size());
  }
  return name;
}

std::unique_ptr<Compressor> Compressor::for_name(const std::string& name) {
  for (const Compression& each : compressions) {
    if (lower_case(name).ends_with(each.ending)) {
      return std::make_unique<Compressor>(name, each.codec(CodecJob::pack));
    }
  }
  return nullptr;
}

std::string Compressor::pack(std::string_view text, bool last) {
  std::string packed;
  std::array<char, 1U << 14U> chunk{};
  for (CodecStatus status{}; status != CodecStatus::ended && (last || !text.empty());) {
    std::span<char> room = chunk;
    status = codec_(text, room, last);
    if (status == CodecStatus::failed) fail(Where{name_}, "cannot compress it");
    packed.append(chunk.data(), room.data());
  }
  return packed;
}

}  // namespace dispersal
