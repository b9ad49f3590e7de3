#include <dispersal/dispersal.hpp>
using namespace dispersal;

Finding settles_in_order(const Transition& t, RobotId i) {
  if (i == 1 || !t.after.g.settled(i)) return vacuous();
  return expect(!t.after.g.mobile(i - 1) || t.after.g.slow(i - 1), "A_i overtook a robot");
}

int main(int argc, char** argv) {
  const Claim claim{.id = "settles-in-order",
                    .statement = "A robot settles only once the one before it has come to rest.",
                    .test = settles_in_order,
                    .about = in::g};
  return command_line(argc, argv, {claim});
}
