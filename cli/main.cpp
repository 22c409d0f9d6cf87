#include "command.hpp"

int main(int count, char** words) { return antideriv::cli::run_command_line({words + 1, words + count}); }
