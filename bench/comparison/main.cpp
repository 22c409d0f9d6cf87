// Gives the same problems to antideriv and to other systems, one system at a time.
#include <getopt.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <random>

#include "peer.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "runner/supervisor.hpp"
#include "suites/suite.hpp"
#include "summary.hpp"
#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::bench {
namespace {

using suites::Problem;

constexpr const char* usage = R"(usage: antideriv_side_by_side PATH... --output FOLDER [OPTION]...
  --systems LIST     the peers, with commas between (default maxima,giac,fricas,sympy)
  --sample N         only N problems, drawn at random
  --seed N           for the draw and the order of the problems (default 1)
  --timeout SECONDS  for each problem (default 5)
  --budget SECONDS   for each peer; the problems that it reaches are a random sample)";

struct Options {
    std::vector<std::string> paths;
    std::filesystem::path output;
    std::vector<const Dialect*> peers;
    double sample = INFINITY;
    double seed = 1;
    double timeout = 5;
    double budget = INFINITY;
};

[[noreturn]] void refuse(const std::string& problem) { throw Error(Error::Cause::input, problem); }

double positive_number(const char* text) {
    char* end = nullptr;
    const double value = std::strtod(text, &end);
    if (*end != '\0' || !(value > 0 && value < 1e6))
        refuse(fmt::format("'{}' is no number between 0 and a million", text));
    return value;
}

Options read_options(int count, char** words) {
    const option known[] = {{"output", 1, nullptr, 'o'},
                            {"systems", 1, nullptr, 'p'},
                            {"sample", 1, nullptr, 'n'},
                            {"seed", 1, nullptr, 's'},
                            {"timeout", 1, nullptr, 't'},
                            {"budget", 1, nullptr, 'b'},
                            {}};
    Options options;
    std::string systems = "maxima,giac,fricas,sympy";
    for (int key = 0; (key = getopt_long(count, words, "o:", known, nullptr)) != -1;) {
        switch (key) {
            case 'o': options.output = optarg; break;
            case 'p': systems = optarg; break;
            case 'n': options.sample = positive_number(optarg); break;
            case 's': options.seed = positive_number(optarg); break;
            case 't': options.timeout = positive_number(optarg); break;
            case 'b': options.budget = positive_number(optarg); break;
            default: refuse(usage);
        }
    }
    options.paths.assign(words + optind, words + count);
    if (options.paths.empty() || options.output.empty()) refuse(usage);
    for (const auto name : suites::split_outside_brackets(systems, ',')) {
        const auto found = std::ranges::find(dialects(), name, &Dialect::name);
        if (found == dialects().end()) refuse(fmt::format("there is no peer named '{}'", name));
        options.peers.push_back(&*found);
    }
    return options;
}

struct Sample {
    std::vector<Problem> problems;
    /// Each problem as understood.
    std::vector<Record> statements;

    void add(const Problem& problem) {
        Record statement = suites::understand_problem(problem);
        const bool has_conditions = !problem.assumptions.empty() || statement.problem.find(';') != std::string::npos;
        const bool is_multiple = statement.problem.find("integrate(") != std::string::npos;
        if (!statement.message.empty() || has_conditions || is_multiple) return;
        problems.push_back(problem);
        statements.push_back(std::move(statement));
    }
};

/// Single integrals without assumptions and single equations without conditions, in an order that depends on the seed
/// alone.
Sample draw(const Options& options) {
    suites::Suite suite(options.paths, {});
    std::mt19937_64 random(static_cast<unsigned long>(options.seed));
    std::multimap<unsigned long, Problem> shuffled;
    while (auto problem = suite.next()) shuffled.emplace(random(), *std::move(problem));
    Sample sample;
    for (const auto& entry : shuffled) {
        if (static_cast<double>(sample.problems.size()) < options.sample) sample.add(entry.second);
    }
    if (sample.problems.empty()) refuse("there are no problems to compare on");
    return sample;
}

/// What every system solves untimed first, so that it has loaded its code.
Sample warm_up(Task task) {
    Sample sample;
    const auto add = [&](std::initializer_list<const char*> texts) {
        for (const char* text : texts) sample.add({.text = text});
    };
    if (task == Task::equation) {
        add({"y' + 7*y = sin(5*x)", "y' = 7*x*y^2", "x*y' = y + 7*x*exp(y/x)", "y' = y^2 + 7*x", "y'^2 + 7*x*y' = 7*y",
             "y'' + 7*y = x"});
    } else if (task == Task::definite) {
        add({"integrate(x*sin(7*x), x, 0, pi)", "integrate(x^2*exp(-7*x), x, 0, inf)",
             "integrate(1/(x^2 + 7), x, -inf, inf)", "integrate(sqrt(49 - x^2), x, 0, 7)",
             "integrate(x^7*log(x), x, 0, 1)", "integrate(exp(-7*x^2), x, 0, inf)"});
    } else {
        add({"(7*x + 1)/(x^3 + 5*x)", "x*sqrt(7 + x^2)", "1/sqrt(7 - x^2)", "x^2*exp(7*x)", "x*log(7*x)", "sin(7*x)^3",
             "1/(7 + cos(x))", "x*atan(7*x)", "exp(-7*x^2)", "x*sinh(a*x + 7)"});
    }
    return sample;
}

/// Writes our result format, a line at a time, so that a stopped run leaves what it has measured.
class Results {
public:
    Results(const Options& options, const std::string& system)
        : system_(system), path_(options.output / (system + ".jsonl")), file_(path_) {}

    void add(const Record& record) {
        file_ << suites::json_object(record).add("system", system_ == "antideriv" ? "" : system_).text() << std::endl;
        if (!file_) refuse("cannot write " + path_.string());
        records_.push_back(record);
    }
    const std::vector<Record>& records() const { return records_; }

private:
    std::string system_;
    std::filesystem::path path_;
    std::ofstream file_;
    std::vector<Record> records_;
};

std::vector<Record> run_ours(const Sample& sample, const Sample& warming, const Options& options) {
    std::vector<Problem> problems = warming.problems;
    problems.insert(problems.end(), sample.problems.begin(), sample.problems.end());
    Context context;
    context.set_timeout(options.timeout);
    Results results(options, "antideriv");
    auto next = problems.begin();
    suites::solve_all([&] { return next != problems.end() ? std::optional(*next++) : std::nullopt; },
                      [&](const Problem& problem) { return suites::solve_problem(problem, context); },
                      [&](const Record& record) {
                          if (!record.file.empty()) results.add(record);
                      },
                      context, {.jobs = 1, .isolate = true});
    return results.records();
}

std::vector<Record> run_peer(const Dialect& dialect, const Sample& sample, const Sample& warming,
                             const Options& options) {
    Peer peer(dialect, warming.statements);
    Results results(options, dialect.name);
    const double deadline = suites::monotonic_seconds() + options.budget;
    for (std::size_t k = 0; k < sample.problems.size() && suites::monotonic_seconds() < deadline; ++k) {
        Record record = peer.solve(sample.statements[k], options.timeout);
        suites::grade_record(record, sample.problems[k]);
        results.add(record);
    }
    return results.records();
}

void show(const std::string& text) {
    std::fputs(text.c_str(), stdout);
    std::fflush(stdout);
}

int compare(const Options& options) {
    const Sample sample = draw(options);
    const Task task = task_of(sample.statements[0]);
    if (!std::ranges::all_of(sample.statements, [&](const Record& r) { return task_of(r) == task; }))
        refuse("indefinite integrals, definite ones and equations are compared in separate runs");
    const Sample warming = warm_up(task);
    std::filesystem::create_directories(options.output);
    const std::vector<Record> ours = run_ours(sample, warming, options);
    show(summary_heading() + summary_row("antideriv", ours, ours));
    int status = 0;
    for (const Dialect* dialect : options.peers) {
        if (dialect->phrasing_of(task) == nullptr) continue;
        try {
            show(summary_row(dialect->name, run_peer(*dialect, sample, warming, options), ours));
        } catch (const Error& error) {
            fmt::print(stderr, "{}\n", error.what());
            status = 1;
        }
    }
    return status;
}

}  // namespace
}  // namespace antideriv::bench

int main(int count, char** words) {
    try {
        antideriv::suites::allow_deep_stack();
        return antideriv::bench::compare(antideriv::bench::read_options(count, words));
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
