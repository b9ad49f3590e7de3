#include "src/1_ground/support/text.hpp"
#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using StoredTraces = Shell;

TEST_F(StoredTraces, EachHasItsExpectedVerdict) {
  const std::filesystem::path folder = SOURCE_DIR "/traces";
  const std::string table = contents_of(folder / "expected.jsonl");
  std::vector<std::string> listed;
  for (const std::string_view line : split(trim(table), '\n')) {
    const Json expected = Json::parse(line);
    const std::string name = listed.emplace_back(expected.at("trace"));
    SCOPED_TRACE(name);
    const std::string claim = expected.value("claim", "");
    const Finished replayed = sh("dispersal replay --json " + shell_word((folder / name).string()) +
                                 (claim.empty() ? "" : " --claim " + claim));
    EXPECT_EQ(replayed.code, expected.at("exit"));
    const Json json = replayed.json();
    for (const auto& item : expected.at("result").items()) {
      EXPECT_EQ(json.at(item.key()), item.value()) << item.key();
    }
    if (expected.contains("reason")) {
      EXPECT_THAT(json.at("reason"), HasSubstr(expected.at("reason").get<std::string>()));
    }
    if (!claim.empty()) {
      EXPECT_EQ(replayed.claim(claim).at("event"), json.at("events"));
    }
  }
  EXPECT_THAT(split(trim(ok("cd \"$SOURCE\"/traces && ls */*.jsonl").out), '\n'),
              testing::UnorderedElementsAreArray(listed));
}

TEST_F(StoredTraces, LongTheGeneratedOnesAreCurrent) {
  EXPECT_EQ(ok("DISPERSAL=dispersal \"$SOURCE\"/traces/regenerate fresh && diff -r fresh "
               "\"$SOURCE\"/traces/counterexamples")
                .out,
            "");
}

}  // namespace
}  // namespace dispersal
