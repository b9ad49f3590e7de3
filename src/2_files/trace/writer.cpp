#include "src/2_files/trace/writer.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

template <class Items, class Format>
std::string json_list(const Items& items, Format format) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? "," : "").append(format(item));
  return text + "]";
}

std::string json_time(const std::optional<Time>& time) {
  return time ? fmt::format("{}", *time) : "null";
}

using EventBuffer = std::array<char, 160>;

std::string_view format_event(EventBuffer& line, const Event& event, RobotId queues) {
  char* end =
      fmt::format_to(line.data(), FMT_COMPILE(R"({{"t":{},"robot":{},"act":"{}")"), event.time,
                     index_of(event.robot, queues), word_for(event.act, act_words));
  if (event.to) end = fmt::format_to(end, FMT_COMPILE(R"(,"to":{})"), *event.to);
  if (queues > 1) {
    end = fmt::format_to(end, FMT_COMPILE(R"(,"source":{})"), queue_of(event.robot, queues));
  }
  *end++ = '}';
  *end++ = '\n';
  return {line.data(), end};
}

}  // namespace

std::string event_line(const Event& event, RobotId queues) {
  EventBuffer line{};
  return std::string(format_event(line, event, queues));
}

std::string header_line(const Header& header, std::string_view more) {
  const Setting& setting = header.setting;
  std::string line = fmt::format(
      R"({{"format":"dispersal-trace","version":{},"vertices":{},"edges":{},"sources":{})",
      setting.rule == Rule::paper ? 1 : 2, setting.graph->size(),
      json_list(setting.graph->edges(),
                [](Edge edge) { return fmt::format("[{},{}]", edge.first, edge.second); }),
      json_list(setting.sources, [](Vertex v) { return std::to_string(v); }));
  const auto add = [&](std::string_view key, const auto& value) {
    line += fmt::format(R"(,"{}":{})", key, value);
  };
  const auto add_word = [&](std::string_view key, auto value, const auto& words) {
    if (value != decltype(value){}) add(key, fmt::format(R"("{}")", word_for(value, words)));
  };
  if (setting.c) add("c", *setting.c);
  add_word("clock", setting.clock, clock_words);
  add_word("entry", setting.entry, entry_words);
  add_word("variant", setting.variant, variant_words);
  add_word("rule", setting.rule, rule_words);
  if (!header.adversary.empty()) add("adversary", json_text(header.adversary));
  if (!header.ties.empty()) add("ties", json_text(header.ties));
  line += more;
  if (header.seed) add("seed", *header.seed);
  if (!header.claim.empty()) add("claim", json_text(header.claim));
  if (!header.formula.empty()) add("dispersal-formula", json_text(header.formula));
  if (!header.labels.names.empty()) add("names", json_text(header.labels.names));
  if (!header.labels.positions.empty()) {
    add("positions", json_list(header.labels.positions,
                               [](Position at) { return fmt::format("[{},{}]", at.x, at.y); }));
  }
  return line + "}\n";
}

TraceWriter::TraceWriter(OutputFile& file, const Header& header, std::string_view more)
    : file_(file), queues_(header.setting.queues()) {
  file_.write(header_line(header, more));
}

void TraceWriter::write(const Event& event) {
  EventBuffer line{};
  file_.write(format_event(line, event, queues_));
  ++events_;
}

void TraceWriter::finish(const Outcome& outcome) {
  file_.write(fmt::format(
      R"({{"end":true,"events":{},"crashes":{},"makespan":{},"slow_makespan":{}}})"
      "\n",
      events_, outcome.crashes, json_time(outcome.makespan), json_time(outcome.slow_makespan)));
}

}  // namespace dispersal
