// Each shortcut in how the search keeps its states, against the plain way.
#include <map>
#include <set>

#include "src/1_ground/model/environments.hpp"
#include "src/4_tools/explore/explore.hpp"
#include "src/4_tools/explore/parent_links.hpp"
#include "src/4_tools/explore/state_set.hpp"
#include "src/4_tools/explore/successor_generator.hpp"
#include "tests/common/helpers.hpp"

namespace dispersal {
namespace {

TEST(States, TheSetAgreesWithAPlainSet) {
  StateSet fast;
  std::set<std::string> plain;
  Random random(1);
  int missed = 0;
  for (int k = 0; k < 20'000; ++k) {
    const std::string key =
        std::string(random.below(k % 4 == 0 ? 600 : 20), '\0') + std::to_string(random.below(500));
    std::vector<StateSet::Key> batch{{key}, {"never added"}};
    fast.erase_known(batch, [](const StateSet::Key& item) { return item.bytes; });
    ASSERT_EQ(batch.back().bytes, "never added");
    ASSERT_TRUE(batch.size() == 2 || plain.contains(key));
    missed += batch.size() == 2 && plain.contains(key) ? 1 : 0;
    ASSERT_EQ(fast.insert({key}), plain.insert(key).second);
  }
  EXPECT_LT(missed, 100);
}

TEST(States, KeysWithOneHashAreNotMerged) {
  StateSet set;
  for (int k = 0; k < 200; ++k) ASSERT_EQ(set.insert({std::to_string(k % 100), 0}), k < 100);
  std::vector<StateSet::Key> batch{{"new", 0}};
  set.erase_known(batch, [](const StateSet::Key& item) { return item.bytes; });
  EXPECT_EQ(batch.size(), 1);
}

TEST(States, SqueezingLosesNothing) {
  DigitBuffer writer;
  DigitBuffer reader;
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    std::vector<Digit> list(k == 0 ? DigitBuffer::most : random.below(100));
    for (Digit& digit : list) digit = static_cast<Digit>(random.below(k % 3 == 0 ? 2 : 16));
    const bool large = !list.empty() && k % 2 == 0;
    if (large) list[random.below(list.size())] = static_cast<Digit>(16U << random.below(4));
    const std::string_view bytes =
        writer.squeeze(std::copy(list.begin(), list.end(), writer.begin()));
    ASSERT_EQ(bytes.size(), large ? list.size() + 1 : list.size() / 2 + 1);
    ASSERT_EQ(reader.spread(bytes), list.size());
    ASSERT_TRUE(std::equal(list.begin(), list.end(), reader.begin()));
  }
}

TEST(States, TheLineageAgreesWithAListOfParents) {
  ParentLinks lineage;
  std::vector<std::vector<std::uint16_t>> plain{{}};
  Random random(1);
  for (std::uint32_t parent = 0; plain.size() < 300;) {
    parent = std::min(parent + random.below(3), static_cast<std::uint32_t>(plain.size() - 1));
    const Link link{parent, static_cast<std::uint16_t>(random())};
    lineage.add(link);
    plain.push_back(plain[parent]);
    plain.back().push_back(link.choice);
    const Link asked{random.below(plain.size()), 7};
    std::vector<std::uint16_t> choices = plain[asked.state];
    choices.push_back(7);
    ASSERT_EQ(lineage.choices_to(asked), choices);
  }
}

bool same_environments(const Coupling& a, const Coupling& b) {
  return a.b.moves == b.b.moves &&
         std::ranges::all_of(named_environments, [&](const NamedEnvironment& named) {
           const Environment& x = a.*named.member;
           const Environment& y = b.*named.member;
           return x.dropped == y.dropped &&
                  (x.dropped || (x.robots == y.robots && x.sites == y.sites &&
                                 x.census == y.census && x.entrants == y.entrants));
         });
}

// Shows each successor along random walks to `visit`, once its event has been followed again.
void walk(const StateSpace& space,
          const std::function<void(const Successor&, const Node&)>& visit) {
  SuccessorGenerator expander(space);
  SuccessorGenerator follower(space);
  StatePacker packer(space);
  Random random(1);
  for (int run = 0; run < 6; ++run) {
    std::string packed(packer.pack(initial_node(space)));
    for (int events = 0; events < 70; ++events) {
      expander.load(packed);
      follower.load(packed);
      unsigned seen = 0;
      expander.expand([&](const Successor& next) {
        visit(next, follower.follow(next.transition.event));
        const bool wanted = next.changed && (next.transition.event.act != Act::crash || run == 0);
        if (wanted && random.below(++seen) == 0) packed = packer.pack(next.node);
      });
    }
  }
}

TEST(States, EachSuccessorIsAStepOnAWholeCopy) {
  using Graphs = StateSpace::Graphs;
  for (const auto& [graphs, reads, variant] :
       {std::tuple{Graphs::one, Reads::ranks, Variant::standard},
        {Graphs::coarse, Reads::frontier, Variant::standard},
        {Graphs::exact, Reads::frontier, Variant::idle_crash},
        {Graphs::exact, Reads::anything, Variant::idle_crash}}) {
    const StateSpace space{
        {.graph = setting_of("grid:3x3").graph, .variant = variant}, graphs, reads};
    StatePacker packer(space);
    Node unpacked = initial_node(space);
    walk(space, [&](const Successor& next, const Node& followed) {
      const Transition& t = next.transition;
      Node plain{t.before, next.node.empty_neighbours};
      step(plain.state, t.event);
      const std::string packed(packer.pack(plain));
      for (const Node* node : {&next.node, &followed}) {
        ASSERT_TRUE(same_environments(node->state, plain.state));
        ASSERT_EQ(node->state.g.graph->edges(), plain.state.g.graph->edges());
        ASSERT_EQ(node->state.events, plain.state.events);
        ASSERT_EQ(packer.pack(*node), packed);
      }
      ASSERT_TRUE(next.changed || same_environments(t.before, plain.state));
      if (space.finite() && t.event.act == Act::crash) return;  // The others are renumbered.
      packer.unpack(packed, unpacked);
      ASSERT_TRUE(same_environments(unpacked.state, plain.state));
    });
  }
}

std::string plain_shape(const Node& node, Vertex v) {
  const Environment& g = node.state.g;
  std::multiset<std::string> children;
  for (Vertex u = 0; u < g.sites.size(); ++u) {
    if (g.sites[u].mark == v) children.insert(plain_shape(node, u));
  }
  std::string shape = fmt::format("({} {} {}", g.site(v).mobile != nobody, g.site(v).slow,
                                  static_cast<int>(node.empty_neighbours[v]));
  for (const std::string& child : children) shape += child;
  return shape + ")";
}

TEST(States, TreesHaveOneKeyJustIfTheyAreIsomorphic) {
  const StateSpace space{.setting = all_graphs_of(9, {}, Variant::standard, Rule::any).setting(9),
                         .graphs = StateSpace::Graphs::exact,
                         .kept = in::g,
                         .sketch = StateSpace::Sketch::moves_and_stays};
  StatePacker packer(space);
  Random random(1);
  std::map<std::string, std::string> shapes;
  std::map<std::string, std::string> keys;
  for (int k = 0; k < 3000; ++k) {
    Node node = initial_node(space);
    for (Vertex v = 0, n = 1 + random.below(9); v < n; ++v) {
      node.state.g.sites.push_back({1, random.chance(0.1) ? v + 1 : nobody,
                                    v == 0 ? std::nullopt : std::optional(random.below(v)),
                                    random.chance(0.05)});
      if (random.chance(0.05)) {
        node.empty_neighbours[v] = static_cast<EmptyNeighbour>(random.below(3));
      }
    }
    const std::string key(packer.key(node));
    const std::string shape = plain_shape(node, 0);
    ASSERT_EQ(shapes.try_emplace(key, shape).first->second, shape);
    ASSERT_EQ(keys.try_emplace(shape, key).first->second, key);
  }
}

}  // namespace
}  // namespace dispersal
