#pragma once

#include <memory>
#include <optional>
#include <string>

#include "dispersal/trace.hpp"
#include "src/1_ground/support/line_reader.hpp"

namespace dispersal {

// What a trace says of itself in its last line.
struct EndLine {
  using Stated = std::optional<std::optional<Time>>;  // Absent, null or a time.
  Count events = 0;
  std::optional<Count> crashes{};
  Stated makespan{};
  Stated slow_makespan{};
};

// A file holds one trace and a collection many; both may carry titles and comments. A program that
// speaks the oracle protocol may not, and its next trace follows in the same stream.
enum class TraceContainer : std::uint8_t { file, collection, protocol };

class JsonObjectSplitter;

// Reads one trace, an event at a time. Malformed text throws Error; legality is not its job.
class TraceReader {
 public:
  explicit TraceReader(LineReader& input, TraceContainer container = TraceContainer::file);
  TraceReader(const TraceReader&) = delete;
  TraceReader& operator=(const TraceReader&) = delete;
  ~TraceReader();

  [[nodiscard]] const Header& header() const { return header_; }
  // The JSON under any key of the header, such as another program's. Call it before next().
  [[nodiscard]] std::optional<std::string> header_value(std::string_view key) const;
  // A quicker way to read some lines. Where it gives nothing, the JSON parser decides.
  using Shortcut = std::optional<Event> (*)(std::string_view line, RobotId queues);
  std::optional<Event> next(Shortcut shortcut = nullptr);
  // In place of next(). The end line then need not count the events.
  void skip_events();
  // After the end line, in a collection.
  bool another_follows();
  // Once next() is exhausted. Nothing if the trace is cut short.
  [[nodiscard]] const std::optional<EndLine>& end_line() const { return end_line_; }

 private:
  class Parser;
  void note_missing_time(bool timed);
  std::optional<std::string_view> next_line();

  LineReader& input_;
  TraceContainer container_;
  std::unique_ptr<Parser> parser_;
  std::unique_ptr<JsonObjectSplitter> objects_;  // Null if each line is an object.
  Header header_;
  std::optional<EndLine> end_line_;
  Count events_ = 0;
  bool counted_ = true;
  std::optional<std::size_t> time_note_;  // The index of the note on a missing time.
  bool any_timed_ = false;
};

// The rest of the trace, in memory.
Trace read_trace(TraceReader& reader, TraceReader::Shortcut shortcut = nullptr);

}  // namespace dispersal
