#include <numeric>

#include "src/1_ground/support/compression.hpp"
#include "src/1_ground/support/output.hpp"
#include "tests/files/reading.hpp"

namespace dispersal {
namespace {

std::string widened(std::string_view latin1, bool little_endian) {
  std::string wide;
  for (const char c : latin1) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

TEST(Encodings, EverySampleReadsTheSameHoweverItIsSaved) {
  for (const auto& file : std::filesystem::directory_iterator(SOURCE_DIR "/tests/samples")) {
    const std::string clean = contents_of(file);
    const std::string latin1 = replace_all(clean, "\u00e9", "\xe9");
    const std::string expected = spelled(read_text(clean, file.path().string()).graphs.front());
    EXPECT_EQ(split(expected, ' ').size(), 4) << file;
    for (const std::string& saved :
         {clean, "\ufeff" + clean, latin1, replace_all(clean, "\n", "\r\n"),
          replace_all(clean, "\n", "\r"), "\xff\xfe" + widened(latin1, true),
          "\xfe\xff" + widened(latin1, false), widened(latin1, true),
          clean.substr(0, clean.size() - 1), clean + "\n\n\x1a"}) {
      expect_read({{saved, expected}});
    }
  }
}

TEST(Encodings, ALineEndOrCharacterMayStraddleTwoReads) {
  const std::string bytes = "\xff\xfe" + widened("a\r\n\xe9\r\r\nb", true);
  LineReader input(
      [&, k = std::size_t{0}](std::span<char> buffer) mutable {
        return bytes.copy(buffer.data(), 1, std::min(k++, bytes.size()));
      },
      "g");
  EXPECT_EQ(input.rest(100), "a\n\u00e9\n\nb\n");
}

TEST(Encodings, WhatIsNoTextIsNamed) {
  using namespace std::string_literals;
  expect_refused("g", {{"\x1f\x8b\x08\0\0\0\0\0\0\3"s, "cannot unpack"},
                       {"1 2\n2 \0003\n"s, "g: this is not a text file"},
                       {std::string(200, '\n') + "2 \0003\n"s, "g:201: a NUL byte"},
                       {"\xff\xfe"
                        "1\0 "s,
                        "UTF-16LE"},
                       {"a \xe9\na \u00e9\n", "g:1: not UTF-8, though line 2 is"},
                       {"a \x81\n", "g:1: neither UTF-8 nor Latin-1"}});
}

TEST(Encodings, LongAnEndlessLineIsRefused) {
  LineReader input(
      [](std::span<char> buffer) {
        return std::fill(buffer.begin(), buffer.end(), 'x'), buffer.size();
      },
      "g");
  EXPECT_THAT(error_of([&] { input.next(); }), HasSubstr("g:1: the line is longer than the limit"));
}

TEST(Encodings, XmlDeclaresItsOwn) {
  const auto declared = [](const char* encoding, const char* id) {
    return fmt::format(
        "<?xml version='1.0' encoding='{}'?>\n<graphml><graph><node id='{}'/></graph></graphml>",
        encoding, id);
  };
  expect_read({{declared("ISO-8859-2", "\xa3\xf3"), "\u0141\u00f3"},
               {declared("Shift_JIS", "\x93\x8c"), "\u6771"},
               {declared("ISO-8859-2", "\u0141"), "\u0141"},
               {declared("no-such", "\xe9"), "\u00e9"}});
}

std::string tar_of(const std::string& text) {
  std::string tar(2048, '\0');
  const auto put = [&](std::size_t at, const std::string& field) {
    tar.replace(at, field.size(), field);
  };
  put(0, "g");
  put(124, fmt::format("{:011o}", text.size()));
  put(148, "        0");  // The sum counts its own place as blanks. Then comes the type of file.
  put(148, fmt::format("{:07o}", std::accumulate(tar.begin(), tar.end(), 0)));
  put(512, text);
  return tar;
}

class Compression : public testing::TestWithParam<const char*>, public Scratch {};

TEST_P(Compression, WhatIsWrittenReadsBackAndDamageShows) {
  std::string text;
  for (int v = 0; v < 9000; ++v) text += fmt::format("vertex{},vertex{}\n", v / 3, v + 1);
  const std::string name = fmt::format("g.csv.{}", GetParam());
  write_file(path(name), text);
  const std::string packed = read(name);
  EXPECT_LT(packed.size(), text.size() / 3);
  EXPECT_EQ(LineReader(path(name)).rest(text.size()), text);
  EXPECT_EQ(LineReader(bytes_of(packed + packed), "g").rest(2 * text.size()), text + text);
  EXPECT_THAT(error_of([&] { LineReader(path(name)).rest(text.size() / 2); }),
              HasSubstr("once it is unpacked"));
  expect_refused("g", {{packed.substr(0, packed.size() / 2), "g: cannot unpack it"}});
}

// A file of one part, and one of two. A cut between the parts leaves a whole file.
TEST_P(Compression, NoWrongBitAndNoCutGivesAnotherGraph) {
  const auto packed = [](std::string_view text) {
    return Compressor::for_name(fmt::format("g.{}", GetParam()))->pack(text, true);
  };
  const std::string first = packed("1 2\n2 3\n");
  for (const std::string& whole :
       {packed("1 2\n2 3\n3 4\n"), first + packed("3 4\n"), packed(tar_of("1 2\n2 3\n3 4\n"))}) {
    const auto expect_harmless = [&](const std::string& bytes) {
      std::string graph = "1-2 2-3 3-4";
      error_of([&] { graph = spelled(read_text(bytes).graphs.front()); });
      EXPECT_EQ(graph, bytes == first ? "1-2 2-3" : "1-2 2-3 3-4") << testing::PrintToString(bytes);
    };
    expect_read({{whole, "1-2 2-3 3-4"}});
    for (std::size_t k = 0; k < whole.size(); ++k) {
      expect_harmless(whole.substr(0, k));
      for (int bit = 0; bit < 8; ++bit) {
        std::string damaged = whole;
        damaged[k] = static_cast<char>(damaged[k] ^ 1 << bit);
        expect_harmless(damaged);
      }
    }
  }
}

TEST(Compressions, WhatTheirToolsAcceptIsRead) {
  using namespace std::string_literals;
  const auto packed = [](const char* name, std::string_view text = "1 2\n") {
    return Compressor::for_name(name)->pack(text, true);
  };
  const std::string skipped = "\x50\x2a\x4d\x18\1\0\0\0x"s;
  const std::string zeros(512, '\0');
  expect_read({{packed(".gz") + zeros, "1-2"},
               {packed(".bz2") + zeros, "1-2"},
               {packed(".xz") + zeros, "1-2"},
               {skipped + packed(".zst") + skipped, "1-2"},
               {packed(".gz", "") + packed(".gz"), "1-2"},
               {packed(".xz", packed(".gz")), "1-2"}});
  EXPECT_THAT(read_text(packed(".bz2") + "more").notes,
              ElementsAre("g: ignored the bytes after its bzip2 data"));
  expect_refused("g", {{packed(".gz") + zeros + "more", "other bytes"}});
}

INSTANTIATE_TEST_SUITE_P(Each, Compression, testing::Values("gz", "bz2", "xz", "zst"));

}  // namespace
}  // namespace dispersal
