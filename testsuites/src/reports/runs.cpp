#include "reports/runs.hpp"

#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <unordered_map>
#include <unordered_set>

#include "context/budget.hpp"
#include "reports/completeness.hpp"
#include "results/results_file.hpp"
#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

std::string_view last_part(std::string_view path) {
    while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
    return path.substr(path.rfind('/') + 1);
}

/// Undoes the interleaving of shards.
void put_in_input_order(Run& run) {
    std::vector<std::pair<std::pair<std::string, long>, std::size_t>> places;
    for (const auto& record : run.records) places.push_back({{path_key(record), record.line}, places.size()});
    std::sort(places.begin(), places.end());
    std::vector<StoredRecord> sorted;
    sorted.reserve(places.size());
    for (const auto& place : places) sorted.push_back(std::move(run.records[place.second]));
    run.records = std::move(sorted);
}

void append(Run& run, std::vector<StoredRecord> records) {
    for (auto& record : records) run.records.push_back(std::move(record));
}

std::string place_of(const Record& record) {
    return fmt::format("{}:{}:{}", last_part(record.file), record.line, record.line == 0 ? record.problem : "");
}

std::string system_of(const Run& run) { return run.records.empty() ? "" : run.records[0].system; }

std::string text_key(const Record& record) { return statement_of(record); }

/// The statement as this version prints it, for results that another version wrote.
std::string reprinted_key(const Record& record) {
    const std::string statement = statement_of(record);
    std::string key;
    try {
        Context context;
        context.set_timeout(1);
        const BudgetScope budget(context);
        for (const auto part : split_outside_brackets(statement, ';'))
            key += to_string(parse(part, Syntax::maxima)) + ';';
    } catch (const Error&) {
        return statement;
    }
    return key;
}

std::string key_in_file(const Record& record) {
    return std::string(last_part(record.file)) + '\n' + statement_of(record);
}

Run read_unchecked(const std::vector<std::string>& paths, const Warning& warn) {
    Run run{paths.front()};
    for (const auto& path : paths) {
        for (const auto& file : results_files(path)) {
            bool torn = false;
            append(run, read_results(file, torn));
            if (torn) warn(file + ": the last line is cut short, and is left out; batch --resume finishes the run");
            if (access(ResultsWriter::unfinished_path(file).c_str(), F_OK) == 0)
                warn(file + ": a run that is to replace these results is unfinished; batch --resume finishes it");
        }
    }
    return run;
}

void settle(Run& run, const Warning& warn) {
    put_in_input_order(run);
    const bool is_complete = fills_its_shards(run);
    drop_doubles(run, warn);
    if (!is_complete) report_gaps(run, warn);
}

/// Whether the run has the part's problems under the shard's other number: 0/N is N/N.
bool has_twin_shard(const Run& run, const Run& part) {
    if (part.records.empty()) return false;
    const RunInputs& ours = part.records[0].inputs;
    const auto is_same_shard = [&](const StoredRecord& record) {
        return record.inputs.fingerprint == ours.fingerprint;
    };
    return ours.shards > 1 && std::ranges::all_of(part.records, is_same_shard) &&
           std::ranges::any_of(run.records, [&](const StoredRecord& record) {
               return is_same_shard(record) && std::abs(record.inputs.shard - ours.shard) == ours.shards;
           });
}

}  // namespace

std::vector<std::string> results_files(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISDIR(status.st_mode)) return {path};
    std::string pattern;
    for (const char c : path) (pattern += std::string_view("*?[\\").find(c) != std::string::npos ? "\\" : "") += c;
    glob_t found{};
    glob((pattern + "/*.jsonl").c_str(), 0, nullptr, &found);
    std::vector<std::string> files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    if (files.empty()) throw Error(Error::Cause::input, path + " holds no .jsonl file");
    return files;
}

Run read_run(const std::vector<std::string>& paths, const Warning& warn) {
    Run run = read_unchecked(paths, warn);
    settle(run, warn);
    return run;
}

std::vector<Run> read_runs(const std::vector<std::string>& paths, const Warning& warn) {
    std::vector<Run> runs;
    std::vector<std::unordered_set<std::string>> places;
    std::vector<int> shards;
    for (const auto& path : paths) {
        Run part = read_unchecked({path}, warn);
        const auto is_shard_of = [&](std::size_t i) {
            return system_of(runs[i]) == system_of(part) &&
                   std::none_of(part.records.begin(), part.records.end(),
                                [&](const Record& record) { return places[i].contains(place_of(record)); });
        };
        std::size_t home = 0;
        while (home < runs.size() && !is_shard_of(home)) ++home;
        if (home == runs.size()) {
            home = std::ranges::find_if(runs, [&](const Run& run) { return has_twin_shard(run, part); }) - runs.begin();
        }
        if (home == runs.size()) {
            std::string_view name = last_part(path);
            if (name.ends_with(".jsonl")) name.remove_suffix(name.size() - name.rfind('.'));
            const bool taken = std::any_of(runs.begin(), runs.end(), [&](const Run& run) { return run.name == name; });
            runs.push_back({taken ? path : std::string(name)});
            places.emplace_back();
            shards.push_back(0);
        }
        for (const auto& record : part.records) places[home].insert(place_of(record));
        append(runs[home], std::move(part.records));
        ++shards[home];
    }
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (shards[i] > 1) runs[i].name += fmt::format(" and {} more", shards[i] - 1);
        settle(runs[i], warn);
    }
    return runs;
}

std::vector<const StoredRecord*> records_of(const Run& run) {
    std::vector<const StoredRecord*> records;
    for (const auto& record : run.records) records.push_back(&record);
    return records;
}

std::vector<long> pair_problems(const std::vector<const StoredRecord*>& run,
                                const std::vector<const StoredRecord*>& other) {
    std::vector<long> partners(run.size(), -1);
    std::vector<bool> taken(other.size());
    std::size_t pairs = 0;
    for (const auto key_of : {key_in_file, text_key, reprinted_key}) {
        if (pairs == run.size() || pairs == other.size()) break;
        std::unordered_map<std::string, std::vector<long>> waiting;
        for (auto i = static_cast<long>(other.size()); i-- > 0;) {
            if (!taken[i]) waiting[key_of(*other[i])].push_back(i);
        }
        for (std::size_t i = 0; i < run.size(); ++i) {
            if (partners[i] >= 0) continue;
            const auto found = waiting.find(key_of(*run[i]));
            if (found == waiting.end() || found->second.empty()) continue;
            partners[i] = found->second.back();
            found->second.pop_back();
            taken[partners[i]] = true;
            ++pairs;
        }
    }
    return partners;
}

std::string statement_of(const Record& record) {
    if (!record.lower.empty()) {
        return fmt::format("integrate({},{},{},{})", record.problem, record.variable, record.lower, record.upper);
    }
    const bool is_equation = record.problem.find('=') != std::string::npos;
    if (is_equation || record.variable.empty() || record.variable == "x") return record.problem;
    return fmt::format("integrate({},{})", record.problem, record.variable);
}

}  // namespace antideriv::suites
