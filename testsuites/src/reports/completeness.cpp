#include "reports/completeness.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "reports/comparison.hpp"
#include "support/format.hpp"

namespace antideriv::suites {
namespace {

/// For records of one place and statement. Other inputs and another outcome mean another problem, as under other
/// assumptions.
bool is_double(const StoredRecord& a, const StoredRecord& b) {
    if (a.line == 0 || a.system != b.system || a.candidate != b.candidate) return false;
    return a.inputs.fingerprint == b.inputs.fingerprint || (a.status == b.status && a.answer == b.answer);
}

bool is_worse(const Record& a, const Record& b) {
    return merit(a.status) != merit(b.status) ? merit(a.status) < merit(b.status) : a.grade > b.grade;
}

/// The shards with no result, numbered as the others are. Empty unless all come from one split.
std::string absent_shards(const std::vector<const RunInputs*>& present) {
    constexpr long most_named = 10;
    const long shards = present.front()->shards;
    std::set<long> numbers;
    for (const RunInputs* inputs : present) {
        if (inputs->shards != shards) return "";
        numbers.insert(inputs->shard);
    }
    const bool starts_at_zero = numbers.contains(0);
    std::string text;
    long named = 0;
    for (long shard = 1; shard <= std::min(shards, present.front()->problems); ++shard) {
        const long number = starts_at_zero ? shard % shards : shard;
        if (numbers.contains(number)) continue;
        if (named++ == most_named) return text + ", ...";
        text += fmt::format("{}{}/{}", text.empty() ? "" : ", ", number, shards);
    }
    return text;
}

}  // namespace

std::string path_key(const Record& record) {
    std::string path = "/" + record.file;
    for (const std::string_view idle : {"/./", "//"}) {
        for (std::size_t at = 0; (at = path.find(idle, at)) != std::string::npos;) path.erase(at, idle.size() - 1);
    }
    return record.file.starts_with('/') ? path : path.substr(1);
}

void drop_doubles(Run& run, const Warning& warn) {
    std::vector<StoredRecord> kept;
    std::map<std::string, std::vector<std::size_t>> on_this_line;
    std::string first;
    for (StoredRecord& record : run.records) {
        if (!kept.empty() &&
            (record.line == 0 || kept.back().line != record.line || path_key(kept.back()) != path_key(record)))
            on_this_line.clear();
        std::vector<std::size_t>& alike = on_this_line[statement_of(record)];
        const auto twin = std::ranges::find_if(alike, [&](std::size_t i) { return is_double(record, kept[i]); });
        if (twin == alike.end()) {
            alike.push_back(kept.size());
            kept.push_back(std::move(record));
            continue;
        }
        if (first.empty()) first = fmt::format("{}:{}", record.file, record.line);
        if (is_worse(record, kept[*twin])) kept[*twin] = std::move(record);
    }
    const std::size_t doubles = run.records.size() - kept.size();
    run.records = std::move(kept);
    if (doubles == 0) return;
    warn(fmt::format("{}: {} doubled, the first at {}; each problem is counted once", run.name,
                     doubles == 1 ? "1 result is" : fmt::format("{} results are", doubles), first));
}

bool fills_its_shards(const Run& run) {
    if (run.records.empty() || run.records.front().inputs.problems != std::ssize(run.records)) return false;
    const long size = std::ssize(run.records), shards = run.records.front().inputs.shards;
    std::map<long, long> counts;
    return std::ranges::all_of(run.records, [&](const StoredRecord& record) {
        const long shard = record.inputs.shard == 0 ? shards : record.inputs.shard;
        return record.inputs.problems == size && record.inputs.shards == shards &&
               ++counts[shard] <= (size + shards - shard) / shards;
    });
}

void report_gaps(const Run& run, const Warning& warn) {
    // The shards of one run agree in nothing but its size.
    std::map<long, std::vector<const RunInputs*>> by_size;
    for (const StoredRecord& record : run.records) by_size[record.inputs.problems].push_back(&record.inputs);
    // Results that do not tell the size may be those that are lacking.
    const auto untold = std::ssize(by_size[0]);
    for (const auto& [size, present] : by_size) {
        const long missing = size - std::ssize(present) - untold;
        if (missing <= 0) continue;
        const std::string shards = absent_shards(present);
        warn(fmt::format("{}: {} of the run's {} problems {} missing{}", run.name, missing, size,
                         missing == 1 ? "is" : "are", shards.empty() ? "" : "; there is no result of shard " + shards));
    }
}

}  // namespace antideriv::suites
