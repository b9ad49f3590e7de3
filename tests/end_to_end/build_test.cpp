#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using Build = Shell;

TEST_F(Build, LongFailsOnAnIncludeThatPointsUp) {
  ok("cp -r \"$SOURCE\"/{CMakeLists.txt,cmake,spec,properties,src} . && cmake -B b -G Ninja");
  for (const auto& [file, header, message] :
       {std::array{"src/2_files/trace/words.cpp", "\"src/3_runs/run/replay.hpp\"", "points up"},
        {"src/2_files/trace/words.hpp", "\"../../5_doors/cli/options.hpp\"", "points up"},
        {"spec/rule.cpp", "\"../properties/claim.hpp\"", "points up"},
        {"properties/claim.cpp", "<dispersal/error.hpp>", "points up"},
        {"src/5_doors/cli/main.cpp", "\"src/1_ground/support/text.hpp\"", ""},
        {"src/2_files/graph/components.cpp", "\"src/2_files/trace/words.hpp\"", "each other"}}) {
    // The check comes before the compiler, so a plain build stops at once. Else only it is run.
    const bool fails = *message != '\0';
    const Finished built = sh(fmt::format(
        "echo '#include {1}' >> {0}; timeout 60 ninja -C b {2} | xargs -0 echo | tr -s ' \\n' ' '; "
        "status=$?; sed -i '$d' {0}; exit $status",
        file, header, fails ? "" : "floors.checked"));
    EXPECT_EQ(built.code, fails ? 1 : 0) << file;
    EXPECT_THAT(built.out, HasSubstr(message)) << file;
  }
  EXPECT_THAT(sh("printf 'struct Mover {};\\n' >> src/2_files/graph/components.hpp; ninja -C b "
                 "floors.checked | tr -s ' \\n' ' '")
                  .out,
              HasSubstr("both define"));
}

TEST_F(Build, TheInstalledManualHasNoBrokenLink) {
  ok("cmake --install \"$(dirname \"$(which dispersal)\")\" --component manual --prefix installed");
  const std::string links = "\"$SOURCE\"/tests/links.py installed/share/doc/dispersal";
  ok(links);
  EXPECT_THAT(sh("rm installed/share/doc/dispersal/spec/proof/Probability.v; " + links).out,
              HasSubstr("README.md: spec/proof/Probability.v"));
}

}  // namespace
}  // namespace dispersal
