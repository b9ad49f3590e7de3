#include "src/4_tools/explore/breadth_first.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <span>
#include <utility>

#include "src/1_ground/model/environments.hpp"
#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/parallel.hpp"
#include "src/1_ground/support/progress.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/fast/incremental_evaluator.hpp"
#include "src/4_tools/explore/parent_links.hpp"
#include "src/4_tools/explore/state_set.hpp"
#include "src/4_tools/explore/successor_generator.hpp"

namespace dispersal {
namespace {

// Byte strings, back to back.
struct PackedStrings {
  std::vector<std::uint32_t> ends{};
  std::string bytes{};

  [[nodiscard]] std::size_t size() const { return ends.size(); }
  [[nodiscard]] std::string_view at(std::size_t k) const {
    const std::uint32_t start = k == 0 ? 0 : ends[k - 1];
    return {bytes.data() + start, ends[k] - start};
  }
  void add(std::string_view string) {
    ends.push_back(static_cast<std::uint32_t>(bytes.append(string).size()));
  }
  void clear() {
    ends.clear();
    bytes.clear();
  }
};

// An event without its time. That of `nobody` leaves the state as it is.
struct Move {
  std::uint16_t robot = nobody;
  Act act = Act::stay;
  std::uint8_t to = 0;  // Plus 1.
  static_assert(most_explored_vertices <= std::numeric_limits<decltype(to)>::max());

  static Move of(const Event& event) {
    return {static_cast<std::uint16_t>(event.robot), event.act,
            static_cast<std::uint8_t>(event.to ? *event.to + 1 : 0)};
  }
  [[nodiscard]] Event event() const {
    return {0, robot, act, to == 0 ? std::nullopt : std::optional<Vertex>(to - 1)};
  }
};

// A stretch of the frontier: states with consecutive numbers. Most successors turn out to be known,
// so none is packed when it is found. A state is kept as its parent and the move from there.
struct Chunk {
  static constexpr std::uint32_t most_states = 128;
  std::uint32_t first = 0;
  PackedStrings parents{};  // Packed, or empty for the same one again.
  std::vector<Move> moves{};

  [[nodiscard]] std::size_t memory() const {
    return parents.bytes.capacity() + 4 * parents.ends.capacity() + sizeof(Move) * moves.capacity();
  }
};

// A successor that may be new.
struct Candidate {
  std::uint64_t hash;
  std::uint32_t key;  // Its place among the keys of its chunk.
  Move move;
  Link link;
};

// What one thread makes of a chunk.
struct ChunkSuccessors {
  PackedStrings states;  // Those of the chunk, packed.
  PackedStrings keys;
  std::vector<Candidate> candidates;
  std::vector<Tally> tallies;
  std::vector<Link> violations;
  Count work = 0;
};

struct ThreadTools {
  explicit ThreadTools(const StateSpace& space) : expander(space), packer(space) {}
  SuccessorGenerator expander;
  StatePacker packer;
};

class BreadthFirstSearch {
 public:
  BreadthFirstSearch(const StateSpace& space, const Claims& claims, const SearchLimits& limits)
      : space_(space), limits_(limits), open_(claims) {
    result_.tallies.resize(claims.size());
    result_.violations.resize(claims.size());
    for (std::size_t k = 0; k < claims.size(); ++k) numbers_.push_back(k);
    for (unsigned k = 0; k < thread_count(limits.jobs); ++k) workers_.emplace_back(space);
  }

  SearchOutcome run() {
    const Node first = initial_node(space_);
    StatePacker& packer = workers_.front().packer;
    seen_.insert({packer.key(first)});
    enqueue(packer.pack(first), {});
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
  SearchOutcome finish(Ending ending) {
    result_.ending = ending;
    result_.states = static_cast<Count>(seen_.size());
    return std::move(result_);
  }

  [[nodiscard]] std::size_t memory() const {
    return seen_.bytes() + frontier_bytes_ + parents_.bytes();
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

  // For the state that was last seen.
  void enqueue(std::string_view parent, Move move, bool same_parent = false) {
    if (next_.empty() || next_.back().moves.size() == Chunk::most_states) {
      next_.push_back({static_cast<std::uint32_t>(seen_.size() - 1)});
      same_parent = false;
    }
    Chunk& chunk = next_.back();
    frontier_bytes_ -= chunk.moves.empty() ? 0 : chunk.memory();
    chunk.parents.add(same_parent ? std::string_view() : parent);
    chunk.moves.push_back(move);
    if (chunk.moves.size() == Chunk::most_states) chunk.parents.bytes.shrink_to_fit();
    frontier_bytes_ += chunk.memory();
  }

  void add_new_states(const ChunkSuccessors& found, std::uint32_t first) {
    seen_.fetch(found.candidates);
    std::optional<std::uint32_t> last_parent;
    for (const Candidate& candidate : found.candidates) {
      const StateSet::Key key{found.keys.at(candidate.key), candidate.hash};
      if (!seen_.insert(key)) continue;
      const Link link = candidate.link;
      parents_.add(link);
      if (space_.reads == Reads::ranks) {
        enqueue(key.bytes, {});
      } else {
        enqueue(found.states.at(link.state - first), candidate.move,
                std::exchange(last_parent, link.state) == link.state);
      }
    }
  }

  // Threads only read the set of states. It grows afterwards, in the order of the chunks.
  void expand_batch() {
    const std::span batch = std::span(batch_).first(std::min(frontier_.size(), batch_.size()));
    parallel_for(batch.size(), limits_.jobs, [&](std::uint64_t k, unsigned thread) {
      pack_states(frontier_[k], workers_.at(thread), batch[k].states);
      expand(frontier_[k].first, workers_.at(thread), batch[k]);
      seen_.erase_known(batch[k].candidates, [&](const Candidate& candidate) {
        return batch[k].keys.at(candidate.key);
      });
    });
    for (const ChunkSuccessors& found : batch) {
      add_new_states(found, frontier_.front().first);
      frontier_bytes_ -= frontier_.front().memory();
      frontier_.pop_front();
      work_ += found.work;
      for (std::size_t k = 0; k < open_.size(); ++k) {
        result_.tallies[numbers_[k]].add(found.tallies[k]);
        std::optional<Trace>& violation = result_.violations[numbers_[k]];
        if (found.tallies[k].violation && !violation) {
          violation = trace_of_choices(space_, parents_.choices_to(found.violations[k]));
        }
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

  static void pack_states(const Chunk& chunk, ThreadTools& worker, PackedStrings& states) {
    states.clear();
    for (std::size_t k = 0; k < chunk.moves.size(); ++k) {
      const std::string_view parent = chunk.parents.at(k);
      if (chunk.moves[k].robot == nobody) {
        states.add(parent);
        continue;
      }
      if (!parent.empty()) worker.expander.load(parent);
      states.add(worker.packer.pack(worker.expander.follow(chunk.moves[k].event())));
    }
  }

  // Examines every event of the chunk's states, which are numbered from `first`.
  void expand(std::uint32_t first, ThreadTools& worker, ChunkSuccessors& found) const {
    found.keys.clear();
    found.candidates.clear();
    found.violations.assign(open_.size(), {});
    found.work = 0;
    found.tallies = blank_tallies(open_, space_.setting);
    IncrementalEvaluator evaluator(open_, found.tallies, false);
    std::vector<bool> noted(open_.size());
    Link link;
    const SuccessorGenerator::Visit visit = [&](const Successor& next) {
      if (evaluator.evaluate(next.transition,
                             next.changed ? changed_environments(next.transition) : 0)) {
        for (std::size_t k = 0; k < noted.size(); ++k) {
          if (!noted[k]) found.violations[k] = link;
          noted[k] = found.tallies[k].violation.has_value();
        }
      }
      if (next.changed) {
        const StateSet::Key key{worker.packer.key(next.node)};
        found.candidates.push_back({key.hash, static_cast<std::uint32_t>(found.keys.size()),
                                    Move::of(next.transition.event), link});
        found.keys.add(key.bytes);
      }
      ++link.choice;
    };
    for (std::uint32_t k = 0; k < found.states.size(); ++k) {
      link = {first + k, 0};
      const auto size = static_cast<Count>(worker.expander.load(found.states.at(k)));
      worker.expander.expand(visit);
      found.work += link.choice * size;
    }
  }

  const StateSpace& space_;
  const SearchLimits& limits_;
  Claims open_;
  std::vector<std::size_t> numbers_;  // Of the open claims, in the caller's list.
  std::deque<ThreadTools> workers_;
  std::vector<ChunkSuccessors> batch_ =
      std::vector<ChunkSuccessors>(64);  // One for each chunk of a batch.
  StateSet seen_;
  ParentLinks parents_;
  std::deque<Chunk> frontier_;
  std::deque<Chunk> next_;
  std::size_t frontier_bytes_ = 0;
  Count work_ = 0;
  SearchOutcome result_;
  Progress progress_;
};

}  // namespace

SearchOutcome search_breadth_first(const StateSpace& space, const Claims& claims,
                                   const SearchLimits& limits) {
  return BreadthFirstSearch(space, claims, limits).run();
}

}  // namespace dispersal
