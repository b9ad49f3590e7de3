#include "src/1_ground/support/codec.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <memory>
#include <new>

namespace dispersal {
namespace {

// A zeroed stream of zlib, libbz2 or liblzma, which `end` releases.
template <class Stream, class Result>
std::shared_ptr<Stream> new_stream(Result (*end)(Stream*)) {
  return {new Stream{}, [end](Stream* stream) {
            end(stream);
            delete stream;
          }};
}

void require_memory(bool enough) {
  if (!enough) throw std::bad_alloc();
}

// Those three libraries name the fields of their streams alike. `step` is told whether the stream
// has been given the last of the input.
template <class Stream, class Step>
Codec stream_codec(std::shared_ptr<Stream> stream, Step step) {
  return [stream, step](std::string_view& in, std::span<char>& out, bool last) {
    constexpr std::size_t most = 1U << 30U;  // Two of them count in 32 bits.
    const auto offered = static_cast<unsigned>(std::min(in.size(), most));
    const auto room = static_cast<unsigned>(std::min(out.size(), most));
    stream->next_in = reinterpret_cast<decltype(stream->next_in)>(const_cast<char*>(in.data()));
    stream->next_out = reinterpret_cast<decltype(stream->next_out)>(out.data());
    stream->avail_in = offered;
    stream->avail_out = room;
    const CodecStatus status = step(stream.get(), last && offered == in.size());
    in.remove_prefix(offered - stream->avail_in);
    out = out.subspan(room - stream->avail_out);
    return status;
  };
}

CodecStatus codec_status(bool ended, bool going) {
  return ended ? CodecStatus::ended : going ? CodecStatus::going : CodecStatus::failed;
}

}  // namespace

Codec gzip_codec(CodecJob job) {
  constexpr int with_gzip_header = MAX_WBITS + 16;
  const bool pack = job == CodecJob::pack;
  const auto stream = new_stream(pack ? deflateEnd : inflateEnd);
  require_memory((pack ? deflateInit2(stream.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                      with_gzip_header, 8, Z_DEFAULT_STRATEGY)
                       : inflateInit2(stream.get(), with_gzip_header)) == Z_OK);
  return stream_codec(stream, [pack](z_stream* state, bool last) {
    const int code =
        pack ? deflate(state, last ? Z_FINISH : Z_NO_FLUSH) : inflate(state, Z_NO_FLUSH);
    require_memory(code != Z_MEM_ERROR);
    return codec_status(code == Z_STREAM_END, code == Z_OK || code == Z_BUF_ERROR);
  });
}

Codec bzip2_codec(CodecJob job) {
  const bool pack = job == CodecJob::pack;
  const auto stream = new_stream(pack ? BZ2_bzCompressEnd : BZ2_bzDecompressEnd);
  require_memory((pack ? BZ2_bzCompressInit(stream.get(), 9, 0, 0)
                       : BZ2_bzDecompressInit(stream.get(), 0, 0)) == BZ_OK);
  return stream_codec(stream, [pack](bz_stream* state, bool last) {
    const int code =
        pack ? BZ2_bzCompress(state, last ? BZ_FINISH : BZ_RUN) : BZ2_bzDecompress(state);
    require_memory(code != BZ_MEM_ERROR);
    return codec_status(code == BZ_STREAM_END, code >= 0);
  });
}

Codec xz_codec(CodecJob job) {
  const auto stream = new_stream(lzma_end);
  require_memory((job == CodecJob::pack
                      ? lzma_easy_encoder(stream.get(), LZMA_PRESET_DEFAULT, LZMA_CHECK_CRC64)
                      : lzma_stream_decoder(stream.get(), UINT64_MAX, LZMA_CONCATENATED)) ==
                 LZMA_OK);
  return stream_codec(stream, [](lzma_stream* state, bool last) {
    const lzma_ret code = lzma_code(state, last ? LZMA_FINISH : LZMA_RUN);
    require_memory(code != LZMA_MEM_ERROR);
    return codec_status(code == LZMA_STREAM_END, code == LZMA_OK || code == LZMA_BUF_ERROR);
  });
}

Codec zstd_codec(CodecJob job) {
  const bool pack = job == CodecJob::pack;
  const std::shared_ptr<ZSTD_CCtx> packer(pack ? ZSTD_createCCtx() : nullptr, ZSTD_freeCCtx);
  const std::shared_ptr<ZSTD_DCtx> unpacker(pack ? nullptr : ZSTD_createDCtx(), ZSTD_freeDCtx);
  require_memory(packer || unpacker);
  if (pack) ZSTD_CCtx_setParameter(packer.get(), ZSTD_c_checksumFlag, 1);
  return [packer, unpacker](std::string_view& in, std::span<char>& out, bool last) {
    ZSTD_inBuffer from{in.data(), in.size(), 0};
    ZSTD_outBuffer to{out.data(), out.size(), 0};
    const std::size_t left =
        packer ? ZSTD_compressStream2(packer.get(), &to, &from, last ? ZSTD_e_end : ZSTD_e_continue)
               : ZSTD_decompressStream(unpacker.get(), &to, &from);
    require_memory(ZSTD_getErrorCode(left) != ZSTD_error_memory_allocation);
    in.remove_prefix(from.pos);
    out = out.subspan(to.pos);
    return codec_status(left == 0 && (last || unpacker), ZSTD_isError(left) == 0);
  };
}

}  // namespace dispersal
