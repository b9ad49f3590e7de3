#include <dispersal/dispersal.hpp>

int run_plugin(int argc, char** argv) { return dispersal::command_line(argc, argv); }
