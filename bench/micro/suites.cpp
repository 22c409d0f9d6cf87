// One benchmark for each of the project's problem sets, and for the outside ones if ANTIDERIV_SUITES names them.
#include <benchmark/benchmark.h>

#include <cstdlib>
#include <filesystem>
#include <set>

#include "antideriv/batch.hpp"

namespace {

namespace fs = std::filesystem;

/// Times solving and checking on one thread, without reading and grading.
void solve_suite(benchmark::State& state, const std::string& path) {
    antideriv::Context context;
    context.set_timeout(1);
    for (auto _ : state) {
        double seconds = 0;
        double problems = 0;
        double solved = 0;
        const auto count = [&](const antideriv::Record& record) {
            seconds += record.seconds;
            problems += 1;
            solved += record.status == antideriv::Status::solved ? 1 : 0;
        };
        antideriv::run_batch({path}, count, context, {.jobs = 1});
        state.SetIterationTime(seconds);
        state.counters = {{"problems", problems}, {"solved", solved}, {"ms_each", 1000 * seconds / problems}};
    }
}

/// A benchmark for each file or folder in the folder.
void register_suites(const std::string& group, const fs::path& folder) {
    std::error_code missing;
    for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder, missing), {})) {
        if (!fs::is_directory(path) && !std::set<fs::path>{".mac", ".txt", ".jsonl"}.contains(path.extension()))
            continue;
        const std::string name = "suite/" + group + "/" + path.stem().string();
        benchmark::RegisterBenchmark(name.c_str(), solve_suite, path.string())
            ->UseManualTime()
            ->Unit(benchmark::kMillisecond);
    }
}

}  // namespace

int main(int count, char** arguments) {
    register_suites("own", OWN_SUITES);
    if (const char* outside = std::getenv("ANTIDERIV_SUITES")) {
        register_suites("classical", fs::path(outside) / "rubi/0-independent");
        register_suites("kamke", fs::path(outside) / "kamke");
        register_suites("definite", fs::path(outside) / "definite");
        register_suites("odes", fs::path(outside) / "odes");
        register_suites("rubi", fs::path(outside) / "rubi");
    }
    benchmark::Initialize(&count, arguments);
    if (benchmark::ReportUnrecognizedArguments(count, arguments)) return 2;
    return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
}
