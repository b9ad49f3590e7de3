#include "src/1_ground/support/compression.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <exception>
#include <utility>

#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

struct Compression {
  std::string_view ending;
  std::string_view start;
  int filter;
};

constexpr std::array<Compression, 4> compressions = {{
    {".gz", "\x1f\x8b", ARCHIVE_FILTER_GZIP},
    {".bz2", "BZh", ARCHIVE_FILTER_BZIP2},
    {".xz", "\xfd\x37\x7aX", ARCHIVE_FILTER_XZ},
    {".zst", "\x28\xb5\x2f\xfd", ARCHIVE_FILTER_ZSTD},
}};

std::string trouble_in(archive* handle) {
  const char* cause = archive_error_string(handle);
  return cause == nullptr ? "no cause is given" : printable(trim(cause));
}

// libarchive 3.6 skips gzip's checksum, so damage would come out as other text.
class GzipChecksum {
 public:
  void add_packed(std::string_view bytes) {
    constexpr std::string_view member = "\x1f\x8b\x08";
    tail_ += bytes;
    const std::size_t seen = tail_.size() - bytes.size();
    for (std::size_t at = seen - std::min<std::size_t>(seen, 2);
         (at = tail_.find(member, at)) != std::string::npos; ++at) {
      ++members_;
    }
    tail_.erase(0, tail_.size() - std::min<std::size_t>(tail_.size(), 8));
  }

  void add_unpacked(std::span<const char> bytes) {
    sum_ = crc32_z(sum_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    size_ += static_cast<std::uint32_t>(bytes.size());
  }

  // The last eight bytes give the sum and size of the last member, which is usually the only one.
  [[nodiscard]] bool fails() const {
    std::uint64_t stated = 0;
    for (std::size_t k = 0; k < tail_.size(); ++k) {
      stated |= std::uint64_t{static_cast<unsigned char>(tail_[k])} << (8 * k);
    }
    return (members_ == 1 || stated >> 32U == size_) && static_cast<std::uint32_t>(stated) != sum_;
  }

 private:
  std::string tail_;
  std::uint64_t members_ = 0;  // Or more: the mark of one may occur by chance.
  uLong sum_ = 0;
  std::uint32_t size_ = 0;
};

class Unpacker {
 public:
  Unpacker(ByteSource packed, std::string name)
      : packed_(std::move(packed)), name_(std::move(name)) {
    if (!reader_) throw std::bad_alloc();
    for (const Compression& compression : compressions) {
      archive_read_support_filter_by_code(reader_.get(), compression.filter);
    }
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
    const bool gzip = archive_format(reader_.get()) == ARCHIVE_FORMAT_RAW &&
                      archive_filter_count(reader_.get()) == 2 &&
                      archive_filter_code(reader_.get(), 0) == ARCHIVE_FILTER_GZIP;
    if (gzip) checksum_.add_unpacked(buffer.first(static_cast<std::size_t>(got)));
    if (got > 0) return static_cast<std::size_t>(got);
    if (gzip && checksum_.fails()) fail(Where{name_}, "cannot unpack it: its checksum is wrong");
    if (const auto second = next_member()) {
      fail(Where{name_}, "the archive holds {} and {}; unpack it, and name one file",
           excerpt(*member_), excerpt(*second));
    }
    member_.reset();
    return 0;
  }

 private:
  static la_ssize_t supply(archive* /*reader*/, void* self, const void** bytes) {
    Unpacker& unpacker = *static_cast<Unpacker*>(self);
    try {
      const std::size_t got = unpacker.packed_(unpacker.chunk_);
      unpacker.checksum_.add_packed({unpacker.chunk_.data(), got});
      *bytes = unpacker.chunk_.data();
      return static_cast<la_ssize_t>(got);
    } catch (...) {  // It cannot pass through C.
      unpacker.thrown_ = std::current_exception();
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

  ByteSource packed_;
  std::string name_;
  std::array<char, 1U << 16U> chunk_{};
  std::exception_ptr thrown_;
  GzipChecksum checksum_;
  std::optional<std::string> member_;
  std::unique_ptr<archive, decltype(&archive_read_free)> reader_{archive_read_new(),
                                                                 archive_read_free};
};

}  // namespace

bool starts_packed(std::string_view start) {
  const bool tar = start.size() > 262 && start.substr(257, 5) == "ustar" && start.find('\0') < 257;
  return tar || start.starts_with("PK\3\4") ||
         std::any_of(compressions.begin(), compressions.end(),
                     [&](const Compression& each) { return start.starts_with(each.start); });
}

ByteSource unpacked(ByteSource packed, const std::string& name) {
  return [unpacker = std::make_shared<Unpacker>(std::move(packed), name)](std::span<char> buffer) {
    return unpacker->read(buffer);
  };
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
      return std::make_unique<Compressor>(name, each.filter);
    }
  }
  return nullptr;
}

Compressor::Compressor(std::string name, int filter)
    : name_(std::move(name)), writer_(archive_write_new(), archive_write_free) {
  const std::shared_ptr<archive_entry> entry(archive_entry_new(), archive_entry_free);
  if (!writer_ || !entry) throw std::bad_alloc();
  archive_entry_set_filetype(entry.get(), AE_IFREG);
  const auto collect = [](archive* /*writer*/, void* packed, const void* bytes, std::size_t size) {
    static_cast<std::string*>(packed)->append(static_cast<const char*>(bytes), size);
    return static_cast<la_ssize_t>(size);
  };
  archive* const writer = writer_.get();
  // Without a time stamp, one run gives one file. Without blocks, nothing pads it.
  if (archive_write_add_filter(writer, filter) != ARCHIVE_OK ||
      (filter == ARCHIVE_FILTER_GZIP &&
       archive_write_set_options(writer, "!timestamp") != ARCHIVE_OK) ||
      archive_write_set_format_raw(writer) != ARCHIVE_OK ||
      archive_write_set_bytes_per_block(writer, 0) != ARCHIVE_OK ||
      archive_write_open(writer, &packed_, nullptr, collect, nullptr) != ARCHIVE_OK ||
      archive_write_header(writer, entry.get()) != ARCHIVE_OK) {
    fail(Where{name_}, "cannot compress: {}", trouble_in(writer));
  }
}

std::string Compressor::pack(std::string_view text, bool last) {
  if ((!text.empty() && archive_write_data(writer_.get(), text.data(), text.size()) < 0) ||
      (last && archive_write_close(writer_.get()) != ARCHIVE_OK)) {
    fail(Where{name_}, "cannot compress: {}", trouble_in(writer_.get()));
  }
  return std::exchange(packed_, {});
}

}  // namespace dispersal
