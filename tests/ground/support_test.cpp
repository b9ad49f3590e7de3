#include <cmath>

#include "src/1_ground/support/process.hpp"
#include "src/1_ground/support/random.hpp"
#include "src/1_ground/support/result_file.hpp"
#include "src/1_ground/support/text.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(Logarithm, AgreesWithTheCLibrary) {
  Random random(1);
  EXPECT_EQ(portable_log(1), 0);
  for (int k = 0; k < 100'000; ++k) {
    const double x = std::ldexp(1 - random.uniform(), k % 2 == 0 ? 0 : k % 200 - 100);
    ASSERT_NEAR(portable_log(x), std::log(x), 5e-16 * std::abs(std::log(x))) << x;
    ASSERT_NEAR(portable_log1p(x), std::log1p(x), 1e-15 * std::log1p(x)) << x;
  }
}

TEST(Worker, PassesOnAResultAnErrorOrACrash) {
  const auto drawn = [](const std::string& fields, const char* engine) {
    return ask_worker("it", {"draw", engine, engine == std::string("dot") ? "dot" : "svg"},
                      replace_all(fields, ";", std::string(1, '\0')));
  };
  const std::string large(1'000'000, 'x');
  const std::string dot = drawn("Ug;Sboth;Na;Nb;Aid;" + large + ";E0 1;", "dot");
  EXPECT_GT(dot.size(), large.size());
  EXPECT_THAT(dot, testing::AllOf(HasSubstr("subgraph both"), HasSubstr("a -- b")));
  EXPECT_EQ(error_of([&] { drawn("Ug;", "none"); }), "Graphviz cannot lay out with none");
  EXPECT_EQ(error_of([&] { ask_worker("The library", {"no task"}, large); }),
            "The library ran out of memory or crashed: it exited with status 1");
}

TEST(ResultFile, ReplacesOnlyItsOwnEarlierVersion) {
  const Scratch folder;
  const auto saved = [](ResultFile& result, const char* text) {
    result.save({[&](OutputFile& file) { file.write(text); }});
    return std::filesystem::path(result.path()).filename().string();
  };
  write_file(folder.path("x.svg"), "someone's picture");
  ResultFile first(folder.path("x"), {".txt", ".svg"});
  EXPECT_EQ(saved(first, "draft"), "x.2.txt");
  EXPECT_EQ(saved(first, "final"), "x.2.txt");
  ResultFile second(folder.path("x"), {".txt", ".svg"});
  EXPECT_EQ(saved(second, "draft"), "x.3.txt");
  EXPECT_EQ(saved(second, "final"), "x.2.txt");
  EXPECT_THAT(folder.files(), ElementsAre("x.2.txt", "x.svg"));
  EXPECT_EQ(saved(second, "other"), "x.3.txt");
  EXPECT_EQ(folder.read("x.2.txt"), "final");
}

}  // namespace
}  // namespace dispersal
