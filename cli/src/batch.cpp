#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "command.hpp"
#include "progress.hpp"
#include "results/results_file.hpp"
#include "results/summary.hpp"
#include "runner/solver.hpp"
#include "runner/supervisor.hpp"
#include "suites/suite.hpp"
#include "support/format.hpp"
#include "text/text.hpp"
#include "watchdog.hpp"

namespace antideriv::cli {
namespace {

using namespace suites;

constexpr long most_errors_shown = 10;

// A signal handler can reach nothing but globals.
const Context* interruptible = nullptr;
volatile std::sig_atomic_t caught_signal = 0;

/// While it lives, Ctrl-C and its kin cancel the context, so that the run ends after a whole record.
class Interruption {
public:
    explicit Interruption(const Context& context) {
        interruptible = &context;
        handle_with([](int signal) {
            caught_signal = signal;
            interruptible->cancel();
            std::signal(signal, SIG_DFL);
        });
    }
    ~Interruption() { handle_with(SIG_DFL); }

private:
    static void handle_with(void (*handler)(int)) {
        std::signal(SIGINT, handler);
        std::signal(SIGTERM, handler);
    }
};

BatchOptions batch_options(const Arguments& arguments) {
    BatchOptions options{.jobs = static_cast<int>(arguments.integer("--jobs", 0, 1, 1024)),
                         .section = arguments.value("--section"),
                         .syntax = arguments.syntax(),
                         .encoding = arguments.value("--encoding"),
                         .isolate = true,
                         .megabytes = memory_limit(arguments),
                         .prove = arguments.has("--prove")};
    const std::string shard = arguments.value("--shard", "1/1");
    char extra = 0;
    if (std::sscanf(shard.c_str(), "%9ld/%9ld%c", &options.shard, &options.shards, &extra) != 2) {
        throw Error(Error::Cause::input, "--shard takes I/N, such as 2/8, not '" + shard + "'");
    }
    return options;
}

ResultsWriter::Mode mode_of(const Arguments& arguments) {
    if (!arguments.has("--resume"))
        return arguments.has("--force") ? ResultsWriter::Mode::overwrite : ResultsWriter::Mode::create;
    if (arguments.has("--force")) throw Error(Error::Cause::input, "--resume and --force exclude each other");
    if (!arguments.has("--output")) throw Error(Error::Cause::input, "--resume needs the results file, as -o FILE");
    return ResultsWriter::Mode::resume;
}

struct Inputs {
    long problems = 0;
    /// Of all that the answers depend on: the problems, the assumptions and the rules.
    std::string fingerprint;
};

Inputs survey(Suite& suite, const Arguments& arguments) {
    Fingerprint fingerprint;
    for (const auto& relation : arguments.all("--assume")) fingerprint.add(relation);
    for (const auto& path : arguments.all("--rules")) fingerprint.add(read_text_file(path));
    fingerprint.add(arguments.value("--syntax", "plain"));
    if (arguments.has("--prove")) fingerprint.add("--prove");
    long count = 0;
    for (; const auto problem = suite.next(); ++count) {
        for (const auto* text :
             {&problem->text, &problem->variable, &problem->lower, &problem->upper, &problem->reference}) {
            fingerprint.add(*text);
        }
        if (problem->has_candidate) fingerprint.add(problem->candidate);
        for (const auto& relation : problem->assumptions) fingerprint.add(relation);
    }
    suite.rewind();
    if (count == 0 && !arguments.has("--shard")) {
        const std::string section = arguments.value("--section");
        throw Error(Error::Cause::input,
                    section.empty() ? "the input holds no problem" : "no heading holds '" + section + "'");
    }
    return {count, fingerprint.hex()};
}

/// Passes over the problems that the results file has already, which must be the first ones of this run.
void skip_finished(ResultsWriter& results, Suite& suite, const Inputs& inputs, Summary& summary) {
    results.read_existing([&](const StoredRecord& record) {
        const auto problem = suite.next();
        const bool same_place =
            problem && json_string(problem->file) == json_string(record.file) && problem->line == record.line;
        if (!same_place || record.inputs != inputs.fingerprint) {
            throw Error(
                Error::Cause::input,
                "cannot resume: the inputs have changed since this result was written (the suite files or "
                "their paths, --section, --shard, --syntax, --assume, --rules or --prove); --force starts afresh");
        }
        summary.add(record);
    });
}

std::string readable_line(const Record& record) {
    const std::string outcome = record.answer.empty() ? to_string(record.status) : record.answer;
    return fmt::format("{}  ->  {}\n", abridged(record.problem, 100), abridged(outcome, 300));
}

int run_batch(const Arguments& arguments) {
    const Context context = arguments.context();
    const BatchOptions options = batch_options(arguments);
    const ResultsWriter::Mode mode = mode_of(arguments);
    const std::string output = arguments.value("--output");
    const bool for_a_reader = output.empty() && isatty(STDOUT_FILENO) != 0 && !arguments.wants_json();
    std::signal(SIGXFSZ, SIG_IGN);

    Suite suite(arguments.all("PATH"), options, output);
    const Inputs inputs = survey(suite, arguments);
    ResultsWriter results(output, mode);
    Summary summary;
    if (mode == ResultsWriter::Mode::resume) skip_finished(results, suite, inputs, summary);

    Progress progress(inputs.problems, summary.total().problems, !output.empty() || isatty(STDOUT_FILENO) == 0);
    const auto on_record = [&](const Record& record) {
        for_a_reader ? print(readable_line(record)) : results.write(record, inputs.fingerprint);
        summary.add(record);
        if (record.status == Status::error && summary.total().count(Status::error) <= most_errors_shown) {
            progress.clear();
            complain(fmt::format("{}:{}: {}", record.file, record.line, record.message));
        }
        progress.show(summary.total().problems, summary.total().count(Status::solved));
    };
    try {
        const Interruption interruption(context);
        solve_all([&] { return suite.next(); },
                  [&](const Problem& problem) { return solve_problem(problem, context, options.prove); }, on_record,
                  context, options);
    } catch (const Error& error) {
        if (error.cause() != Error::Cause::cancelled) throw;
    }
    results.finish();
    progress.clear();
    if (summary.total().problems < inputs.problems && caught_signal != 0) {
        complain(fmt::format("interrupted after {} of {} problems{}", summary.total().problems, inputs.problems,
                             output.empty() ? "" : "; add --resume to go on"));
        return 128 + caught_signal;
    }
    std::fputs(summary.table().c_str(), output.empty() || output == "/dev/stdout" ? stderr : stdout);
    return answered;
}

}  // namespace

Command batch_command() {
    return {"batch", "Solve and grade suites of problems in parallel",
            with_common_options({
                {"PATH", "", "Suite files, or folders to search; - is standard input", Parameter::Count::at_least_one},
                {"-o,--output", "FILE", "Where the results go, as JSON Lines (default: standard output)"},
                {"-j,--jobs", "N", "Threads (default: one for each core)"},
                {"--section", "TEXT", "Only problems whose heading holds this text"},
                {"--shard", "I/N", "Only every N-th problem, starting with number I"},
                {"--prove", "", "Try to prove each antiderivative exactly"},
                {"--resume", "", "Finish an interrupted run"},
                {"--force", "", "Overwrite the results file"},
                {"--encoding", "NAME", "The code page of the suite files, such as CP1253"},
            }),
            run_batch};
}

}  // namespace antideriv::cli
