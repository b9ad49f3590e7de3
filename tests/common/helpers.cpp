#include "tests/common/helpers.hpp"

#include <fstream>
#include <iostream>
#include <mutex>
#include <sstream>

#include "spec/rule.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

class LatestRun final : public testing::EmptyTestEventListener {
 public:
  const Trace& keep(const Trace& trace) {
    const std::lock_guard lock(mutex_);
    trace_ = trace;
    return trace;
  }

  void OnTestEnd(const testing::TestInfo& test) override {
    const std::lock_guard lock(mutex_);
    if (trace_ && test.result()->Failed()) std::cout << "The latest run had " << *trace_ << '\n';
    trace_.reset();
  }

 private:
  std::mutex mutex_;
  std::optional<Trace> trace_;
};

LatestRun* const latest_run = [] {
  auto* listener = new LatestRun;  // GoogleTest owns it.
  testing::UnitTest::GetInstance()->listeners().Append(listener);
  return listener;
}();

}  // namespace

void fail_for_lack_of_value(const char* file, int line) {
  std::ifstream source(file);
  std::string text;
  for (int k = 0; k < line; ++k) std::getline(source, text);
  throw std::logic_error(fmt::format("{}:{}: must() has no value in: {}", file, line, trim(text)));
}

Setting setting_of(std::string_view family, std::vector<Vertex> sources) {
  return {must(family_graph(family, 1)).graph, std::move(sources)};
}

Trace script(const Setting& setting, std::string_view words) {
  Trace trace{{setting}};
  Coupling state = start(setting);
  for (const std::string_view word : split(words, ' ')) {
    const std::string text(word);
    Event event{static_cast<Time>(state.events + 1), static_cast<RobotId>(std::stoul(text))};
    if (const auto allowed = targets(state.g, event.robot);
        !allowed.empty() && !word.ends_with('!')) {
      const std::size_t arrow = text.find('>');
      const Vertex to = arrow == std::string::npos
                            ? allowed.front()
                            : static_cast<Vertex>(std::stoul(text.substr(arrow + 1)));
      event = {event.time, event.robot, act_for(state.g, to), to};
    }
    if (word.ends_with('x') || word.ends_with('!')) event.act = Act::crash;
    if (const std::optional<Refusal> refused = refusal(setting, state, event)) {
      latest_run->keep(trace);
      throw std::logic_error("the script is illegal: " +
                             describe_refusal(trace.header, state, event, *refused));
    }
    step(state, trace.events.emplace_back(event));
  }
  return latest_run->keep(trace);
}

Coupling after(const Setting& setting, std::string_view words) {
  return replay_trace(script(setting, words), {}).state;
}

Trace recorded(Setting setting, Seed seed, Robots robots, Policy policy) {
  setting.c = setting.c.value_or(0);  // Without a budget the eager adversary lets nobody in.
  Trace trace{{setting}};
  record_run(setting, policy, robots, seed,
             [&](const Event& event) { trace.events.push_back(event); });
  return latest_run->keep(trace);
}

Claims all_claims() {
  Claims claims = with_traits(paper_claims());
  claims.insert(claims.end(), conjectures().begin(), conjectures().end());
  return claims;
}

const ClaimWithTraits& claim_named(std::string_view id) {
  static const Claims claims = all_claims();
  for (const ClaimWithTraits& claim : claims) {
    if (claim.id == id) return claim;
  }
  throw std::logic_error("no such claim");
}

ExhaustiveSearch all_graphs_of(Vertex vertices, Claims claims, Variant variant, Rule rule) {
  return {
      {.claims = std::move(claims), .most_vertices = vertices, .variant = variant, .rule = rule}};
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "(no error)";
}

std::string test_name(std::string_view text) {
  std::string name(text);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

std::string contents_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "dispersal-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("no temporary folder");
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::vector<std::string> Scratch::files() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(folder_).string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace dispersal
