#include "src/4_tools/oracle/client_session.hpp"

#include <algorithm>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/trace/words.hpp"

namespace dispersal {
namespace {

std::optional<std::string> edge_difference(const Graph& found, const Graph& asked) {
  for (const auto& [u, v] : asked.edges()) {
    if (!found.adjacent(u, v)) return fmt::format(R"("edges" lacks [{},{}])", u, v);
  }
  for (const auto& [u, v] : found.edges()) {
    if (!asked.adjacent(u, v)) return fmt::format(R"("edges" has [{},{}] too)", u, v);
  }
  return std::nullopt;
}

std::vector<std::pair<std::string_view, std::string>> keys_of(const Setting& setting) {
  std::vector<std::string> sources;
  sources.reserve(setting.sources.size());
  for (const Vertex v : setting.sources) sources.push_back(std::to_string(v));
  return {{"vertices", std::to_string(setting.graph->size())},
          {"sources", "[" + join(sources, ",") + "]"},
          {"c", setting.c ? fmt::format("{}", *setting.c) : "missing"},
          {"clock", std::string(word_for(setting.clock, clock_words))},
          {"entry", std::string(word_for(setting.entry, entry_words))},
          {"variant", std::string(word_for(setting.variant, variant_words))},
          {"rule", std::string(word_for(setting.rule, rule_words))}};
}

}  // namespace

// Names and positions are the client's own business, and it need not repeat the seed.
std::optional<std::string> header_difference(const Header& found, const Header& asked) {
  const auto differs = [](std::string_view key, const auto& value, const auto& right) {
    return fmt::format(R"("{}" is {}, not {})", key, value, right);
  };
  const auto found_keys = keys_of(found.setting);
  const auto asked_keys = keys_of(asked.setting);
  for (std::size_t k = 0; k < found_keys.size(); ++k) {
    const auto& [key, value] = found_keys[k];
    if (value != asked_keys[k].second) return differs(key, value, asked_keys[k].second);
  }
  if (found.seed && asked.seed && found.seed != asked.seed) {
    return differs("seed", *found.seed, *asked.seed);
  }
  if (found.setting.graph == asked.setting.graph) return std::nullopt;
  return edge_difference(*found.setting.graph, *asked.setting.graph);
}

ClientSession::ClientSession(const std::vector<std::string>& command, ConformanceTests& tests)
    : client_(command),
      input_([this](std::span<char> buffer) { return client_.read(buffer); }, "its output"),
      tests_(tests) {}

Failure ClientSession::with_latest_job(Failure failure) const {
  failure.job = job_;
  failure.played = header_read_ ? tests_.played() : std::vector<Event>();
  failure.output = client_.output();
  failure.errors = client_.errors();
  return failure;
}

// How it died is part of the kind, or a job that it cannot read would pass for a smaller failure.
Failure ClientSession::died() {
  const std::string ending = client_.await_exit();
  const std::string how = ending.empty() ? "exited" : ending;
  return {fmt::format("died {} {}", how, header_read_),
          fmt::format("it {} before the end line of its trace", how)};
}

template <class Work>
std::optional<Failure> ClientSession::guarded(Work work) {
  try {
    work();
    return std::nullopt;
  } catch (const Failure& failure) {
    return with_latest_job(failure.kind == no_end_line ? died() : failure);
  } catch (const Error& error) {
    // A buffer that was cut off in mid-line is no reason of its own.
    if (client_.output_ended() && (input_.unterminated() || trim(client_.output()).empty())) {
      return with_latest_job(died());
    }
    return with_latest_job(
        {"junk",
         fmt::format("it printed what is no trace (debugging text belongs on standard error): {}",
                     error.what())});
  }
}

std::optional<Failure> ClientSession::run(const OracleJob& job, double patience, bool counts) {
  job_ = job;
  header_read_ = false;
  const std::string line = job_line(job);
  client_.send(line, patience,
               4 * line.size() + 100 * static_cast<std::size_t>(most_events_of_job(job.setting())));
  return guarded([&] {
    TraceReader reader(input_, TraceContainer::protocol);
    if (const auto difference = header_difference(reader.header(), job.header)) {
      throw Failure{"header", "its trace does not start with the job's header: " + *difference};
    }
    header_read_ = true;
    tests_.add_run(job, reader, counts, most_events_of_job(job.setting()));
  });
}

std::optional<Failure> ClientSession::finish() {
  client_.close_input();
  return guarded([&] {
    while (const auto line = input_.next()) {
      if (!trim(*line).empty()) {
        throw Failure{"exit", "after its last trace it printed " + excerpt(*line)};
      }
    }
    if (const std::string how = client_.await_exit(); !how.empty()) {
      throw Failure{"exit", "after its last trace it " + how};
    }
  });
}

SessionStarter sessions_of(const std::vector<std::string>& command) {
  return [command](ConformanceTests& tests) {
    return std::make_unique<ClientSession>(command, tests);
  };
}

}  // namespace dispersal
