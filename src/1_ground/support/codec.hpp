#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

// gzip, bzip2, xz and zstd behind one interface. Each format's own library does the work, and
// verifies the checksums.
namespace dispersal {

enum class CodecStatus : std::uint8_t { going, ended, failed };

// Packs or unpacks one stream, a step at a time. A step removes what it has used from the front of
// `in`, and what it has filled from the front of `out`. `last` says that no input follows `in`.
using Codec = std::function<CodecStatus(std::string_view& in, std::span<char>& out, bool last)>;

enum class CodecJob : std::uint8_t { pack, unpack };

Codec gzip_codec(CodecJob job);
Codec bzip2_codec(CodecJob job);
Codec xz_codec(CodecJob job);
Codec zstd_codec(CodecJob job);

}  // namespace dispersal
