#include "src/2_files/trace/reader.hpp"

#include <simdjson.h>

#include <cmath>
#include <utility>

#include "src/1_ground/support/json_input.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/2_files/graph/named_graph.hpp"
#include "src/2_files/trace/json_objects.hpp"
#include "src/2_files/trace/validate.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {

using simdjson::dom::element;
static_assert(LineReader::padding >= simdjson::SIMDJSON_PADDING);

// Turns one line into a header, an event or an end line.
class TraceReader::Parser {
 public:
  explicit Parser(const LineReader& input) : input_(input) {
    if (json_.allocate(1024, limits::nesting) != simdjson::SUCCESS) throw std::bad_alloc();
  }

  // False if the line is no JSON object; refuse() then says why.
  bool parse(std::string_view line) {
    line_ = line;
    error_ = json_.parse(line.data(), line.size(), false).get(object_);
    // An unknown key may hold anything, and a known one gets a better message.
    if (error_ != simdjson::SUCCESS) error_ = json_.parse(as_strict_json(line)).get(object_);
    if (error_ == simdjson::MEMALLOC) throw std::bad_alloc();
    return error_ == simdjson::SUCCESS;
  }

  [[noreturn]] void refuse() const {
    std::string cause = "expected one whole JSON object";
    if (error_ == simdjson::DEPTH_ERROR) {
      cause = fmt::format("it is nested deeper than the limit of {}", limits::nesting);
    } else if (line_.find('\'') != std::string_view::npos ||
               line_.find("\u201c") != std::string_view::npos) {
      cause = "JSON needs plain double quotes";
    } else if (error_ == simdjson::NUMBER_ERROR) {
      cause = "a number in it is malformed";
    }
    fail(input_.where(), "cannot read {}: {}", excerpt(line_), cause);
  }

  Header header() {
    const auto [format, version, vertices, edges, sources, c, clock, entry, variant, names,
                positions, seed, claim] =
        fields<13>({"format", "version", "vertices", "edges", "sources", "c", "clock", "entry",
                    "variant", "names", "positions", "seed", "claim"});
    if (!format.given() || text(format) != "dispersal-trace") {
      fail(input_.where(), R"(a trace starts with a header that has "format":"dispersal-trace")");
    }
    if (const auto number = whole(version, 0, most_exact); number < 1 || number > 2) {
      fail(input_.where(), "trace version {} is unknown; this release reads versions 1 and 2",
           number);
    }
    Header header;
    Setting& setting = header.setting;
    const auto n = static_cast<Vertex>(whole(vertices, 1, limits::vertices));
    setting.graph = share(Graph(n, edge_list(edges, n)));
    setting.sources.clear();
    for (const element item : list(sources)) {
      setting.sources.push_back(vertex(sources.item(item), n));
    }
    if (c.given()) setting.c = real(c);
    if (clock.given()) setting.clock = word<Clock>(clock, clock_words);
    if (entry.given()) setting.entry = word<Entry>(entry, entry_words);
    if (variant.given()) setting.variant = word<Variant>(variant, variant_words);
    // In version 1 this key is unknown, and so may hold anything.
    if (whole(version, 1, 2) == 2) {
      if (const auto [rule] = fields<1>({"rule"}); rule.given()) {
        setting.rule = word<Rule>(rule, rule_words);
      }
    }
    header.labels = labels(names, positions);
    // These do not change the run, so another program may use the keys in its own way.
    if (seed.given() && seed.value.is_uint64()) header.seed = whole(seed, 0, ~std::uint64_t{0});
    if (claim.given() && claim.value.is_string()) header.claim = text(claim);
    for (const auto& [key, value] : {std::pair{"dispersal-formula", &header.formula},
                                     {"adversary", &header.adversary},
                                     {"ties", &header.ties}}) {
      if (std::string_view word; object_[key].get(word) == simdjson::SUCCESS) *value = word;
    }
    validate(header, input_.where());
    return header;
  }

  // Nothing for the end line.
  std::optional<Event> event(RobotId queues, Count number) {
    const auto [t, robot, act, to, source, end] =
        fields<6>({"t", "robot", "act", "to", "source", "end"});
    if (end.given() && !robot.given()) {
      if (bool value = false; end.value.get(value) != simdjson::SUCCESS || !value) {
        mistyped(end, "true");
      }
      return std::nullopt;
    }
    if (!robot.given() && object_["format"].error() == simdjson::SUCCESS) {
      fail(input_.where(), "a second header, before the end line of the first trace");
    }
    const auto index = static_cast<RobotId>(whole(robot, 1, limits::robot_index / queues));
    const auto queue = static_cast<RobotId>(source.given() ? whole(source, 0, queues - 1) : 0);
    Event event{t.given() ? real(t) : static_cast<Time>(number), robot_id(index, queue, queues),
                word<Act>(act, act_words)};
    timed_ = t.given();
    if (to.given()) event.to = static_cast<Vertex>(whole(to, 0, ~Vertex{0}));
    return event;
  }

  [[nodiscard]] std::optional<std::string> value(std::string_view key) const {
    const auto [field] = fields<1>({key});
    return field.given() ? std::optional(simdjson::minify(field.value)) : std::nullopt;
  }

  [[nodiscard]] bool has_list(std::string_view key) const { return object_[key].is_array(); }
  [[nodiscard]] bool timed() const { return timed_; }

  EndLine end_line(bool counted) {
    const auto [events, crashes, makespan, slow_makespan] =
        fields<4>({"events", "crashes", "makespan", "slow_makespan"});
    const auto stated = [&](const Field& field) -> EndLine::Stated {
      if (!field.present) return std::nullopt;
      return field.given() ? std::optional(real(field)) : std::optional<Time>();
    };
    EndLine end{counted ? static_cast<Count>(whole(events, 0, most_exact)) : 0, std::nullopt,
                stated(makespan), stated(slow_makespan)};
    if (crashes.given()) end.crashes = whole(crashes, 0, most_exact);
    return end;
  }

 private:
  static constexpr std::uint64_t most_exact = std::uint64_t{1} << 53U;

  struct Field {
    std::string_view key{};
    element value{};
    bool present = false;
    [[nodiscard]] bool given() const { return present && !value.is_null(); }
    [[nodiscard]] Field item(element inner) const { return {key, inner, true}; }
  };

  template <std::size_t N>
  [[nodiscard]] std::array<Field, N> fields(const std::array<std::string_view, N>& keys) const {
    std::array<Field, N> found;
    for (std::size_t k = 0; k < N; ++k) found[k].key = keys[k];
    for (const auto [key, value] : object_) {
      for (std::size_t k = 0; k < N; ++k) {
        if (key.size() != keys[k].size() || key != keys[k]) continue;
        if (found[k].present) fail(input_.where(), "\"{}\" is given twice", key);
        found[k] = {keys[k], value, true};
        break;
      }
    }
    return found;
  }

  [[noreturn]] void mistyped(const Field& field, std::string_view expected) const {
    if (!field.present) fail(input_.where(), "\"{}\" is missing in {}", field.key, excerpt(line_));
    const std::string word =
        field.value.is_string() ? lower_case(field.value.get_string().value_unsafe()) : "";
    if (word.ends_with("nan") || word.ends_with("inf") || word.ends_with("infinity")) {
      fail(input_.where(), "\"{}\" must be {}, not {}; for a value that does not exist, write null",
           field.key, expected, printable(field.value.get_string().value_unsafe().substr(0, 20)));
    }
    fail(input_.where(), "\"{}\" must be {}, not {}", field.key, expected,
         excerpt(simdjson::minify(field.value)));
  }

  template <class T>
  [[nodiscard]] T as(const Field& field, std::string_view expected) const {
    T value{};
    if (!field.present || field.value.get(value) != simdjson::SUCCESS) mistyped(field, expected);
    return value;
  }
  [[nodiscard]] double real(const Field& field) const { return as<double>(field, "a number"); }
  [[nodiscard]] std::string_view text(const Field& field) const {
    return as<std::string_view>(field, "a string");
  }
  [[nodiscard]] simdjson::dom::array list(const Field& field) const {
    return as<simdjson::dom::array>(field, "a list");
  }

  [[nodiscard]] std::uint64_t whole(const Field& field, std::uint64_t least,
                                    std::uint64_t most) const {
    std::uint64_t value = 0;
    bool read = field.present && field.value.get(value) == simdjson::SUCCESS;
    if (double number = 0; !read && field.present && field.value.get(number) == simdjson::SUCCESS) {
      read = number >= 0 && number <= most_exact && number == std::floor(number);  // 3.0
      value = read ? static_cast<std::uint64_t>(number) : 0;
    }
    if (!read || value < least || value > most) {
      mistyped(field, fmt::format("a whole number from {} to {}", least, most));
    }
    return value;
  }

  template <class Enum, std::size_t N>
  [[nodiscard]] Enum word(const Field& field, const std::array<std::string_view, N>& words) const {
    const auto value = from_word<Enum>(text(field), words);
    if (!value) mistyped(field, "one of " + join({words.begin(), words.end()}, ", "));
    return *value;
  }

  [[nodiscard]] std::pair<Field, Field> pair(const Field& field) const {
    const auto items = as<simdjson::dom::array>(field, "a list of pairs");
    if (items.size() != 2) mistyped(field, "a list of pairs");
    return {field.item(items.at(0).value_unsafe()), field.item(items.at(1).value_unsafe())};
  }

  [[nodiscard]] Vertex vertex(const Field& field, Vertex n) const {
    const std::uint64_t v = whole(field, 0, most_exact);
    if (v >= n) {
      fail(input_.where(), "\"{}\" has the vertex {}, but vertices count from 0 to {}", field.key,
           v, n - 1);
    }
    return static_cast<Vertex>(v);
  }

  [[nodiscard]] std::vector<Edge> edge_list(const Field& field, Vertex n) const {
    std::vector<Edge> edges;
    for (const element item : list(field)) {
      const auto [u, v] = pair(field.item(item));
      edges.emplace_back(vertex(u, n), vertex(v, n));
      check_edge_limit(input_.where(), edges.size());
    }
    return edges;
  }

  [[nodiscard]] Labels labels(const Field& names, const Field& positions) const {
    Labels labels;
    if (names.given()) {
      for (const element item : list(names)) {
        labels.names.push_back(item.is_number() ? simdjson::minify(item)
                                                : std::string(text(names.item(item))));
      }
    }
    if (positions.given()) {
      for (const element item : list(positions)) {
        const auto [x, y] = pair(positions.item(item));
        labels.positions.push_back({real(x), real(y)});
      }
    }
    return labels;
  }

  const LineReader& input_;
  simdjson::dom::parser json_;
  simdjson::dom::object object_;
  simdjson::error_code error_ = simdjson::SUCCESS;
  std::string_view line_;
  bool timed_ = true;  // The last event.
};

TraceReader::TraceReader(LineReader& input, TraceContainer container)
    : input_(input), container_(container), parser_(std::make_unique<Parser>(input)) {
  std::optional<std::string_view> line = next_line();
  constexpr int most_titles = 5;
  for (int k = 0;
       line && container != TraceContainer::protocol && line->find('{') == std::string_view::npos;
       ++k) {
    if (*line == "[") break;
    if (k == most_titles) fail(Where{input.where().file, 1}, "this is no trace: it has no header");
    input.notes().push_back(input.where().text() + ": skipped the title " + excerpt(*line));
    line = next_line();
  }
  if (!line) fail(input.where(), "it ends before the header of a trace");
  // A program that speaks the protocol keeps to lines, so that we need not wait for the next one.
  if (container != TraceContainer::protocol && !parser_->parse(*line)) {
    objects_ = std::make_unique<JsonObjectSplitter>(input, *line);
    line = next_line();
    if (!line) fail(input.where(), "it ends before the header of a trace");
  }
  if ((objects_ || container == TraceContainer::protocol) && !parser_->parse(*line)) {
    parser_->refuse();
  }
  header_ = parser_->header();
  if (parser_->has_list("events")) {
    input.notes().push_back(
        input.where().text() +
        R"(: the header's "events" is not read; events follow the header, as objects of their own)");
  }
}

TraceReader::~TraceReader() = default;

std::optional<std::string_view> TraceReader::next_line() {
  if (objects_) return objects_->next();
  while (const auto line = input_.next()) {
    if (line->starts_with('{')) return line;
    const std::string_view text = trim(*line);
    const bool comment =
        container_ != TraceContainer::protocol && (text.starts_with('#') || text.starts_with("//"));
    if (!text.empty() && !comment) return text;
  }
  return std::nullopt;
}

std::optional<Event> TraceReader::next(Shortcut shortcut) {
  const std::optional<std::string_view> line = end_line_ ? std::nullopt : next_line();
  if (!line) return std::nullopt;
  if (const auto event = any_timed_ && shortcut != nullptr
                             ? shortcut(*line, header_.setting.queues())
                             : std::nullopt) {
    ++events_;
    return event;
  }
  if (!parser_->parse(*line)) {
    const bool cut =
        objects_ ? objects_->unterminated()
                 : input_.unterminated() && line->starts_with('{') && !trim(*line).ends_with('}');
    if (cut) return std::nullopt;
    parser_->refuse();
  }
  if (auto event = parser_->event(header_.setting.queues(), ++events_)) {
    note_missing_time(parser_->timed());
    return event;
  }
  end_line_ = parser_->end_line(counted_);
  if (const auto more = container_ == TraceContainer::file ? next_line() : std::nullopt) {
    fail(input_.where(), "{} follows the end line; a file holds one trace", excerpt(*more));
  }
  return std::nullopt;
}

void TraceReader::note_missing_time(bool timed) {
  std::vector<std::string>& notes = input_.notes();
  constexpr std::string_view none = R"(no event has "t", so each one's number stands for its time)";
  constexpr std::string_view some = R"(this event has no "t", so its number stands for its time)";
  if (!timed && !time_note_ && container_ == TraceContainer::file) {
    time_note_ = notes.size();
    notes.push_back(fmt::format("{}: {}", input_.where().text(), any_timed_ ? some : none));
  }
  if (timed && !std::exchange(any_timed_, true) && time_note_) {
    notes[*time_note_] = replace_all(notes[*time_note_], none, some);
  }
}

std::optional<std::string> TraceReader::header_value(std::string_view key) const {
  return parser_->value(key);
}

void TraceReader::skip_events() {
  counted_ = false;
  while (next()) {
  }
}

bool TraceReader::another_follows() {
  const std::optional<std::string_view> line = objects_ ? objects_->left() : next_line();
  if (line) input_.put_back(*line);
  return line.has_value();
}

Trace read_trace(TraceReader& reader, TraceReader::Shortcut shortcut) {
  Trace trace{reader.header()};
  while (const auto event = reader.next(shortcut)) {
    if (trace.events.size() == limits::events_in_memory) {
      fail(
          "the trace has more than {} events, the most that are held in memory; record it with "
          "--events changes",
          with_commas(limits::events_in_memory));
    }
    trace.events.push_back(*event);
  }
  return trace;
}

}  // namespace dispersal
