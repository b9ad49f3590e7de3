#include "tests/common/faults.hpp"

#include <array>
#include <numeric>

#include "spec/rule.hpp"
#include "src/2_files/graph/named_graph.hpp"

namespace dispersal {
namespace {

using Swarm = Environment Coupling::*;

void barges_in(Coupling& s, const Event& e, Step take) {
  take(s, e);
  if (e.act == Act::stay && s.g.entrants.front() == e.robot) {
    move_to(s.g, e.robot, s.g.sources.front());
  }
}

void marks_itself(Coupling& s, const Event& e, Step take) {
  take(s, e);
  if (e.act == Act::settle && e.to && s.g.depth(e.robot) == 3) s.g.sites[*e.to].mark = e.to;
}

void jumps_the_queue(Coupling& s, const Event& e, Step take) {
  take(s, e);
  if (!s.path.dropped && s.path.robot(e.robot).phase == Phase::outside &&
      s.path.site(0).mobile == nobody) {
    move_to(s.path, e.robot, 0);
  }
}

template <Swarm swarm>
void slow_when_blocked(Coupling& s, const Event& e, Step take) {
  Environment& env = s.*swarm;
  const bool blocked = env.mobile(e.robot) && targets(env, e.robot).empty();
  take(s, e);
  if (!blocked || !env.mobile(e.robot) || env.slow(e.robot)) return;
  env.sites[env.robot(e.robot).at].slow = true;
  ++env.census.slow_vertices;
}

void source_never_slow(Coupling& s, const Event& e, Step take) {
  const bool turns = e.act == Act::stay && turns_slow(s.g, e.robot);
  take(s, e);
  if (!turns || s.g.depth(e.robot) > 1 || s.g.graph->size() < 3) return;
  s.g.sites[s.g.robot(e.robot).at].slow = false;
  --s.g.census.slow_vertices;
}

template <Vertex most>
void path_cut_short(Coupling& s, const Event& e, Step take) {
  static const auto short_path = share(Graph::path(most));
  if (s.g.graph->size() > most) s.path.graph = short_path;
  take(s, e);
}

template <Swarm swarm>
void acts_twice(Coupling& s, const Event& e, Step take) {
  take(s, e);
  Environment& env = s.*swarm;
  const std::vector<Vertex> again = targets(env, e.robot);
  if (!env.dropped && !again.empty()) move_to(env, e.robot, again.front());
}

template <Act act>
void counts_twice(Coupling& s, const Event& e, Step take) {
  const bool inside = s.g.mobile(e.robot);
  take(s, e);
  if (inside && e.act == act) ++s.g.robots[e.robot - 1].depth;
}

template <Swarm swarm>
void survives_crash(Coupling& s, const Event& e, Step take) {
  if (e.act != Act::crash) return take(s, e);
  const Environment kept = s.*swarm;
  take(s, e);
  s.*swarm = kept;
}

void b_ignores_exclusion(Coupling& s, const Event& e, Step take) {
  const Count depth = s.b.depth(e.robot);
  take(s, e);
  if (depth > 0 && s.b.depth(e.robot) == depth) ++s.b.moves[e.robot - 1];
}

void b_counts_early(Coupling& s, const Event& e, Step take) {
  const Count depth = s.b.depth(e.robot);
  take(s, e);
  if (s.b.depth(e.robot) > depth && s.b.position(e.robot) == 0) ++s.b.crossed;
}

void forgets_crashes(Coupling& s, const Event& e, Step take) {
  take(s, e);
  s.crashes = s.g.census.deleted_outside;
}

void sleeps_through_turns(Coupling& s, const Event& e, Step take) {
  const bool asleep = e.act == Act::move && (static_cast<RobotId>(e.time) + e.robot) % 3 == 0;
  take(s, asleep ? Event{e.time, e.robot} : e);
}

void source_bs_count_moves(Coupling& s, const Event& e, Step take) {
  take(s, e);
  for (SourceTasep& own : s.source_bs) {
    own.b.crossed = std::accumulate(own.b.moves.begin(), own.b.moves.end(), Count{0});
  }
}

constexpr std::array<Fault, 22> faults = {{
    {"capacity", "a robot enters although the source is full", barges_in},
    {"tree", "a robot at depth 3 marks its own vertex", marks_itself},
    {"meaningful-times", "robots enter P(n) out of order", jumps_the_queue},
    {"slow-permanent", "in G, being blocked is enough to turn slow",
     slow_when_blocked<&Coupling::g>},
    {"slow-makespan-order", "G's source never turns slow, from 3 vertices on", source_never_slow},
    {"path-slow-implies-covered", "P(n) has one vertex", path_cut_short<1>},
    {"path-slow-permanent", "in P(n), being blocked is enough to turn slow",
     slow_when_blocked<&Coupling::path>},
    {"statement-a", "robots act twice in P(n)", acts_twice<&Coupling::path>},
    {"statement-b", "P(n) has at most two vertices", path_cut_short<2>},
    {"blocker-depths", "a move in G counts twice", counts_twice<Act::move>},
    {"settler-depths", "settling in G counts twice", counts_twice<Act::settle>},
    {"endless-settled-permanent", "robots act twice in P(inf)", acts_twice<&Coupling::endless>},
    {"path-count", "a crash misses P(inf)", survives_crash<&Coupling::endless>},
    {"star-depth", "robots act twice in P*(inf)", acts_twice<&Coupling::star>},
    {"star-count", "a crash misses P*(inf)", survives_crash<&Coupling::star>},
    {"tasep-depth", "robots pass each other in B", b_ignores_exclusion},
    {"tasep-count", "B counts a robot before it crosses", b_counts_early},
    {"makespan-certificate", "only crashes at the entrance are counted", forgets_crashes},
    {"cover-certificate", "B counts a robot before it crosses", b_counts_early},
    {"sources-certificate", "each source's B counts every move as a crossing",
     source_bs_count_moves},
    {"sync-no-conflict", "robots sleep through some turns", sleeps_through_turns},
    {"sync-bound", "robots sleep through some turns", sleeps_through_turns},
}};

}  // namespace

std::span<const Fault> planted_faults() { return faults; }

}  // namespace dispersal
