// The list of commands. Each is defined in the file of its name.
#include "command.hpp"

namespace antideriv::cli {

Command integrate_command();
Command transform_command();
Command ode_command();
Command check_command();
Command eval_command();
Command run_file_command();
Command prompt_command();

Command match_command();
Command rewrite_command();

Command batch_command();
Command compare_command();
Command report_command();
Command round_trip_command();

std::vector<Command> all_commands() {
    return {
        integrate_command(), transform_command(), ode_command(),    check_command(),
        eval_command(),      run_file_command(),  prompt_command(),

        match_command(),     rewrite_command(),

        batch_command(),     compare_command(),   report_command(), round_trip_command(),
    };
}

}  // namespace antideriv::cli
