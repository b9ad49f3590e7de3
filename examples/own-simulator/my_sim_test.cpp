#include "my_sim.hpp"

#include <dispersal/testing.hpp>

RC_GTEST_PROP(MySim, Steps, (const dispersal::Trace& run)) {  // Generated, shrunk and shown.
  MySim sim(run.header.setting);
  for (const dispersal::Transition& t : dispersal::transitions(run)) {
    RC_ASSERT(sim.targets(t.event.robot) == targets(t.before.g, t.event.robot));
    sim.apply(t.event);
  }
}

TEST(MySim, Law) {
  const auto simulator = [](const dispersal::Job& job) { return MySim(job.setting).run(job.seed); };
  EXPECT_TRUE(dispersal::conforms(simulator));
}
