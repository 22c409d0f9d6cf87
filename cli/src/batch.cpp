#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "batch_inputs.hpp"
#include "command.hpp"
#include "progress.hpp"
#include "reports/runs.hpp"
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
/// A terminal gets every answer of a short run, and a sample of a longer one.
constexpr long longest_short_run = 20;
constexpr long sampled_answers = 8;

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
    /// Its fingerprint is of all that the answers depend on: the problems, the assumptions and the rules.
    RunInputs run;
};

Inputs survey(Suite& suite, const Arguments& arguments, const BatchOptions& options) {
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
    const RunInputs run{fingerprint.hex(), options.shard, options.shards, suite.count()};
    suite.rewind();
    if (count == 0 && !arguments.has("--shard")) {
        const std::string section = arguments.value("--section");
        throw Error(Error::Cause::input,
                    section.empty() ? "the input holds no problem" : "no heading holds '" + section + "'");
    }
    return {count, run};
}

/// Passes over the problems that the results file has already, which must be the first ones of this run.
void skip_finished(ResultsWriter& results, Suite& suite, const Inputs& inputs, Summary& summary) {
    results.read_existing([&](const StoredRecord& record) {
        const auto problem = suite.next();
        const bool same_place =
            problem && json_string(problem->file) == json_string(record.file) && problem->line == record.line;
        if (!same_place || record.inputs.fingerprint != inputs.run.fingerprint) {
            throw Error(
                Error::Cause::input,
                "cannot resume: the inputs have changed since this result was written (the suite files or "
                "their paths, --section, --shard, --syntax, --assume, --rules or --prove); --force starts afresh");
        }
        summary.add(record);
    });
}

bool is_shown(long index, long problems) {
    return problems <= longest_short_run || index * sampled_answers % problems < sampled_answers;
}

std::string readable_line(const Record& record) {
    std::string outcome = record.answer.empty() ? to_string(record.status) : abridged(record.answer, 300);
    for (const std::string& condition : record.conditions)
        outcome += (&condition == record.conditions.data() ? "  if " : ", ") + abridged(condition, 100);
    return fmt::format("{}  ->  {}\n", abridged(statement_of(record), 100), outcome);
}

std::string advice_for_a_reader(long problems) {
    const std::string sample = problems <= longest_short_run
                                   ? ""
                                   : fmt::format("Shown above are {} of the {} results. ", sampled_answers, problems);
    return "\n" + sample +
           "To keep them all, add -o results.jsonl\n"
           "Then `antideriv report results.jsonl -o report.html` makes a page of them.\n";
}

int run_batch(const Arguments& arguments) {
    const Context context = arguments.context();
    const BatchOptions options = batch_options(arguments);
    const ResultsWriter::Mode mode = mode_of(arguments);
    const std::string output = arguments.value("--output");
    const bool for_a_reader = output.empty() && isatty(STDOUT_FILENO) != 0 && !arguments.wants_json();
    std::signal(SIGXFSZ, SIG_IGN);

    const std::string destination = output.empty() ? "/dev/stdout" : output;
    Suite suite(arguments.all("PATH"), options, destination);
    protect_batch_inputs(destination, suite, arguments);
    warn_of_doubled_files(suite);
    suite.warn = complain;
    const Inputs inputs = survey(suite, arguments, options);
    const std::string inputs_text = inputs.run.text();
    ResultsWriter results(output, mode);
    Summary summary;
    if (mode == ResultsWriter::Mode::resume) skip_finished(results, suite, inputs, summary);

    Progress progress(inputs.problems, summary.total().problems,
                      for_a_reader || !output.empty() || isatty(STDOUT_FILENO) == 0);
    const auto on_record = [&](const Record& record) {
        if (!for_a_reader) {
            results.write(record, inputs_text);
        } else if (is_shown(summary.total().problems, inputs.problems)) {
            progress.clear();
            print(readable_line(record));
        }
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
    results.finish(summary.total().problems >= inputs.problems);
    progress.clear();
    if (summary.total().problems < inputs.problems && caught_signal != 0) {
        const char* const advice =
            mode == ResultsWriter::Mode::overwrite ? "; put --resume for --force to go on" : "; add --resume to go on";
        complain(fmt::format("interrupted after {} of {} problems{}", summary.total().problems, inputs.problems,
                             output.empty() ? "" : advice));
        return 128 + caught_signal;
    }
    if (for_a_reader) {
        print("\n" + summary.table() + advice_for_a_reader(inputs.problems));
        return answered;
    }
    std::fputs(summary.table().c_str(), destination == "/dev/stdout" ? stderr : stdout);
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
