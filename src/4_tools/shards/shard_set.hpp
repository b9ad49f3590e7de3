#pragma once

#include <map>

#include "spec/environment.hpp"
#include "src/1_ground/support/json.hpp"
#include "src/1_ground/support/limits.hpp"
#include "src/1_ground/support/line_reader.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {

// The shards of one job, each exactly once.
class ShardSet {
 public:
  // A file may hold several, a line each, as GNU parallel prints them.
  void read(const std::string& path) {
    LineReader input(path);
    const std::string text = input.rest(8 * limits::graph_file_bytes);
    if (trim(text).empty()) fail(Where{input.where().file}, "it is empty: did that shard finish?");
    const std::vector<std::string_view> lines =
        Json::accept(text) ? std::vector<std::string_view>{text} : split(text, '\n');
    for (std::size_t k = 0; k < lines.size(); ++k) {
      if (!trim(lines[k]).empty()) {
        add(lines[k], {input.where().file, static_cast<std::int64_t>(k + 1)});
      }
    }
  }

  std::vector<Json> complete() {
    std::vector<std::string> missing;
    std::vector<Json> ordered;
    for (std::uint64_t index = 1; index <= of_ && missing.size() < 20; ++index) {
      const auto found = shards_.find(index);
      if (found == shards_.end()) {
        missing.push_back(fmt::format("{}/{}", index, of_));
      } else {
        ordered.push_back(std::move(found->second.second));
      }
    }
    if (!missing.empty()) {
      fail("{} missing: {}",
           counted(static_cast<Count>(of_ - shards_.size()), "shard is", "shards are"),
           join(missing, ", "));
    }
    return ordered;
  }

 private:
  void add(std::string_view line, Where where) {
    const auto shallow = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      if (depth > static_cast<int>(limits::nesting)) {
        fail(where, "it is nested deeper than the limit of {}", limits::nesting);
      }
      return true;
    };
    Json json = Json::parse(line, shallow, false);
    if (!json.is_object() || !json.contains("shard")) {
      fail(where, "{} is not the whole output of a command run with --shard", excerpt(line));
    }
    Json& shard = json["shard"];
    const std::uint64_t index = shard.at("index");
    const std::uint64_t of = shard.at("of");
    if (index < 1 || index > of) fail(where, "there is no shard {}/{}", index, of);
    if (!shards_.empty()) compare(shard, where);
    of_ = of;
    const auto [entry, added] = shards_.try_emplace(index, where.text(), std::move(shard));
    if (!added) {
      fail(where, "shard {}/{} is repeated: it is also in {}", index, of, entry->second.first);
    }
  }

  void compare(const Json& shard, Where where) const {
    const auto& [place, first] = shards_.begin()->second;
    const auto differs = [&, &place = place](const std::string& key, const Json& own,
                                             const Json& other) {
      if (own == other) return;
      fail(where, "shard {}/{} is mismatched: its {} is {}, but {} has {}",
           json_text(shard.at("index")), json_text(shard.at("of")), key, excerpt(json_text(own)),
           place, excerpt(json_text(other)));
    };
    differs("command", shard.at("job").at("command"), first.at("job").at("command"));
    differs("number of shards", shard.at("of"), first.at("of"));
    for (const auto& item : first.at("job").items()) {
      differs(item.key(), shard.at("job").value(item.key(), Json()), item.value());
    }
  }

  std::map<std::uint64_t, std::pair<std::string, Json>> shards_;
  std::uint64_t of_ = 0;
};

}  // namespace dispersal
