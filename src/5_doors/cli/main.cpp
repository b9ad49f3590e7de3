#include "dispersal/dispersal.hpp"

int main(int argc, char** argv) { return dispersal::command_line(argc, argv); }
