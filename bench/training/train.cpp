// Solves suites in this process, so that an instrumented build leaves a profile. See cmake/tune.
#include "antideriv/batch.hpp"
#include "support/format.hpp"

#include <cstdio>

int main(int count, char** words) {
    // Counted work, and no clock, must bound each problem, or two builds would get different profiles.
    antideriv::Context context;
    context.set_timeout(3600);
    long problems = 0;
    long errors = 0;
    const auto note = [&](const antideriv::Record& record) {
        ++problems;
        if (record.status != antideriv::Status::error) return;
        ++errors;
        fmt::print(stderr, "{}:{}: {}\n", record.file, record.line, record.message);
    };
    try {
        antideriv::run_batch({words + 1, words + count}, note, context, {.jobs = 1});
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
    fmt::print("Trained on {} problems.\n", problems);
    return errors == 0 ? 0 : 1;
}
