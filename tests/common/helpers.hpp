#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "dispersal/printing.hpp"
#include "src/2_files/graph/families.hpp"
#include "src/3_runs/run/checker_for.hpp"
#include "src/3_runs/run/event_generator.hpp"
#include "src/3_runs/run/replay.hpp"
#include "src/4_tools/explore/explore.hpp"

namespace dispersal {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// For a family such as "path:3".
Setting setting_of(std::string_view family, std::vector<Vertex> sources = {0});

// A test that fails shows the latest run that script() or recorded() made for it.

// A trace from words such as "1 2 2 3>1 3x 4!": the robot activated, with '>' the target that it
// picks (by default the lowest), with 'x' a crash on its way, and with '!' an idle crash.
Trace script(const Setting& setting, std::string_view words);

// The state after a script, which must be legal.
Coupling after(const Setting& setting, std::string_view words);

Trace recorded(Setting setting, Seed seed, Robots robots = Robots::awake, Policy policy = {});

const ClaimWithTraits& claim_named(std::string_view id);
Claims all_claims();

// Of every connected graph on this many vertices.
ExhaustiveSearch all_graphs_of(Vertex vertices, Claims claims, Variant variant = Variant::standard,
                               Rule rule = Rule::paper);

// Throws an exception that quotes this line of a test.
[[noreturn]] void fail_for_lack_of_value(const char* file, int line);

// The value, or an exception that fails the test.
template <class T>
T must(std::optional<T> value, const char* file = __builtin_FILE(), int line = __builtin_LINE()) {
  if (!value) fail_for_lack_of_value(file, line);
  return std::move(*value);
}

// The message of the Error that `work` throws.
std::string error_of(const std::function<void()>& work);

// For a parameterized test, whose name takes letters, digits and '_'.
std::string test_name(std::string_view text);

std::string contents_of(const std::filesystem::path& path);

// A folder of its own for one test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name = "") const {
    return (folder_ / name).string();
  }
  [[nodiscard]] std::string read(const std::string& name) const {
    return contents_of(folder_ / name);
  }
  [[nodiscard]] std::vector<std::string> files() const;

 private:
  std::filesystem::path folder_;
};

}  // namespace dispersal
