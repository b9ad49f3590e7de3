#include "src/4_tools/explore/breadth_first.hpp"

#include <algorithm>
#include <deque>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/4_tools/explore/expander.hpp"
#include "src/4_tools/explore/state_set.hpp"

namespace dispersal {
namespace {

// A state, and which of its successors was taken.
struct Link {
  std::uint32_t state = 0;
  std::uint16_t choice = 0;
};

// A stretch of the frontier: packed states with consecutive numbers.
struct Chunk {
  static constexpr std::uint32_t most_states = 128;
  std::uint32_t first = 0;
  std::vector<std::uint32_t> ends{};
  std::string bytes{};

  [[nodiscard]] std::string_view at(std::size_t k) const {
    const std::uint32_t start = k == 0 ? 0 : ends[k - 1];
    return std::string_view(bytes).substr(start, ends[k] - start);
  }
  void close_record() { ends.push_back(static_cast<std::uint32_t>(bytes.size())); }
  [[nodiscard]] std::size_t memory() const { return bytes.capacity() + 4 * ends.capacity(); }
};

// What one thread makes of a chunk.
struct Harvest {
  Chunk records;  // A key and a packed state for each link.
  std::vector<Link> links;
  std::vector<Tally> tallies;
  std::vector<Link> violations;
  Count work = 0;
};

class BreadthFirst {
 public:
  BreadthFirst(const Space& space, const Claims& claims, const SearchLimits& limits)
      : space_(space), limits_(limits), open_(claims) {
    result_.checks.resize(claims.size());
    result_.violations.resize(claims.size());
    for (std::size_t k = 0; k < claims.size(); ++k) numbers_.push_back(k);
    for (unsigned k = 0; k < thread_count(limits.jobs); ++k) expanders_.emplace_back(space);
  }

  Search run() {
    const Node first = initial_node(space_);
    std::string key;
    std::string packed;
    key_of(space_, first, key);
    pack(space_, first, packed);
    add(key, packed, {});
    while (!next_.empty()) {
      std::swap(frontier_, next_);
      while (!frontier_.empty()) {
        if (const auto ending = limit_reached()) return finish(*ending);
        expand_batch();
      }
      ++result_.events;
    }
    return finish(Ending::exhausted);
  }

 private:
  Search finish(Ending ending) {
    result_.ending = ending;
    result_.states = static_cast<Count>(seen_.size());
    return std::move(result_);
  }

  [[nodiscard]] std::size_t memory() const {
    return seen_.bytes() + frontier_bytes_ + links_.size() * sizeof(Link);
  }

  [[nodiscard]] std::optional<Ending> limit_reached() const {
    if (open_.empty()) return Ending::all_violated;
    if (result_.events >= limits_.events) return Ending::events;
    if (static_cast<Count>(seen_.size()) > limits_.states || work_ > limits_.work) {
      return Ending::states;
    }
    if (memory() > limits_.bytes) return Ending::memory;
    if (limits_.deadline.passed()) return Ending::time;
    return std::nullopt;
  }

  void add(std::string_view key, std::string_view packed, Link link) {
    if (!seen_.insert(key)) return;
    if (next_.empty() || next_.back().ends.size() == Chunk::most_states) {
      next_.push_back({static_cast<std::uint32_t>(links_.size())});
    }
    Chunk& chunk = next_.back();
    frontier_bytes_ -= chunk.ends.empty() ? 0 : chunk.memory();
    chunk.bytes += packed;
    chunk.close_record();
    if (chunk.ends.size() == Chunk::most_states) chunk.bytes.shrink_to_fit();
    frontier_bytes_ += chunk.memory();
    links_.push_back(link);
  }

  // Threads only read the set of states. It grows afterwards, in the order of the chunks.
  void expand_batch() {
    std::vector<Harvest> harvests(std::min<std::size_t>(frontier_.size(), 64));
    parallel_for(harvests.size(), limits_.jobs, [&](std::uint64_t k, unsigned thread) {
      harvests[k] = expand(frontier_[k], expanders_.at(thread));
    });
    for (const Harvest& harvest : harvests) {
      frontier_bytes_ -= frontier_.front().memory();
      frontier_.pop_front();
      work_ += harvest.work;
      for (std::size_t k = 0; k < harvest.links.size(); ++k) {
        add(harvest.records.at(2 * k), harvest.records.at(2 * k + 1), harvest.links[k]);
      }
      for (std::size_t k = 0; k < open_.size(); ++k) {
        result_.checks[numbers_[k]] += harvest.tallies[k].checks;
        std::optional<Trace>& violation = result_.violations[numbers_[k]];
        if (harvest.tallies[k].violation && !violation) violation = trace_to(harvest.violations[k]);
      }
    }
    for (std::size_t k = open_.size(); k-- > 0;) {
      if (!result_.violations[numbers_[k]]) continue;
      open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(k));
      numbers_.erase(numbers_.begin() + static_cast<std::ptrdiff_t>(k));
    }
    progress_.show([&] {
      return fmt::format("{} states, runs of {} events, {} MB",
                         with_commas(static_cast<Count>(seen_.size())), result_.events + 1,
                         memory() >> 20U);
    });
  }

  Harvest expand(const Chunk& chunk, Expander& expander) const {
    Harvest harvest;
    harvest.violations.resize(open_.size());
    Examiner examiner(open_, space_.setting, Recheck::unordered);
    std::vector<bool> noted(open_.size());
    std::string key;
    Link link;
    const std::function<void(const Successor&)> visit = [&](const Successor& next) {
      if (examiner.examine(next.transition)) {
        for (std::size_t k = 0; k < noted.size(); ++k) {
          if (!noted[k]) harvest.violations[k] = link;
          noted[k] = examiner.tallies()[k].violation.has_value();
        }
      }
      if (next.changed) key_of(space_, next.node, key);
      if (next.changed && !seen_.contains(key)) {
        harvest.records.bytes += key;
        harvest.records.close_record();
        pack(space_, next.node, harvest.records.bytes);
        harvest.records.close_record();
        harvest.links.push_back(link);
      }
      ++link.choice;
    };
    for (std::uint32_t k = 0; k < chunk.ends.size(); ++k) {
      link = {chunk.first + k, 0};
      expander.expand(chunk.at(k), visit);
      harvest.work += link.choice * std::ssize(chunk.at(k));
    }
    harvest.tallies = examiner.tallies();
    return harvest;
  }

  [[nodiscard]] Trace trace_to(Link last) const {
    std::vector<std::uint16_t> choices{last.choice};
    for (std::uint32_t state = last.state; state != 0; state = links_[state].state) {
      choices.push_back(links_[state].choice);
    }
    std::reverse(choices.begin(), choices.end());
    return trace_of_choices(space_, choices);
  }

  const Space& space_;
  const SearchLimits& limits_;
  Claims open_;
  std::vector<std::size_t> numbers_;  // Of the open claims, in the caller's list.
  std::deque<Expander> expanders_;
  StateSet seen_;
  std::deque<Link> links_;
  std::deque<Chunk> frontier_;
  std::deque<Chunk> next_;
  std::size_t frontier_bytes_ = 0;
  Count work_ = 0;
  Search result_;
  Progress progress_;
};

}  // namespace

Search search_breadth_first(const Space& space, const Claims& claims, const SearchLimits& limits) {
  return BreadthFirst(space, claims, limits).run();
}

}  // namespace dispersal
