#include "results/record.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>

#include "support/format.hpp"

namespace antideriv {
namespace suites {
namespace {

constexpr std::pair<std::string_view, std::string StoredRecord::*> text_members[] = {
    {"file", &Record::file},           {"section", &Record::section},     {"problem", &Record::problem},
    {"variable", &Record::variable},   {"lower", &Record::lower},         {"upper", &Record::upper},
    {"answer", &Record::answer},       {"decimal", &Record::decimal},     {"partial", &Record::partial},
    {"method", &Record::method},       {"grade", &Record::grade},         {"message", &Record::message},
    {"system", &StoredRecord::system}, {"candidate", &Record::candidate}, {"verdict", &Record::verdict},
};

[[noreturn]] void refuse(const JsonMember& member) {
    throw Error(Error::Cause::input, fmt::format("'{}' cannot be '{}'", member.name, member.values.front()));
}

template <class T>
T number_in(const JsonMember& member) {
    const std::string& text = member.values.front();
    T value{};
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || end != text.data() + text.size() || value < 0 || !std::isfinite(value))
        refuse(member);
    return value;
}

template <class Enum>
Enum enumerator_in(const JsonMember& member, Enum last) {
    for (int i = 0; i <= static_cast<int>(last); ++i) {
        if (member.values.front() == to_string(static_cast<Enum>(i))) return static_cast<Enum>(i);
    }
    refuse(member);
}

}  // namespace

RunInputs RunInputs::from_text(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    const std::string fingerprint(text.substr(0, colon));
    RunInputs inputs{fingerprint};
    const std::string rest(text.substr(colon));
    const bool is_whole =
        std::sscanf(rest.c_str(), ":%9ld/%9ld:%9ld", &inputs.shard, &inputs.shards, &inputs.problems) == 3;
    return is_whole && inputs.shards > 0 && inputs.shard >= 0 && inputs.shard <= inputs.shards ? inputs
                                                                                               : RunInputs{fingerprint};
}

std::string RunInputs::text() const { return fmt::format("{}:{}/{}:{}", fingerprint, shard, shards, problems); }

std::string json_strings(const std::vector<std::string>& texts) {
    std::vector<std::string> items;
    items.reserve(texts.size());
    for (const auto& text : texts) items.push_back(json_string(text));
    return json_array(items);
}

void set_outcome(Record& record, const Result& result) {
    if (result.answer) record.answer = to_string(*result.answer, Format::maxima);
    if (result.partial) record.partial = to_string(*result.partial, Format::maxima);
    for (const auto& condition : result.conditions) record.conditions.push_back(to_string(condition, Format::maxima));
    if (result.interval) {
        for (const Expr& end : result.interval->operands()) record.interval.push_back(to_string(end, Format::maxima));
    }
    record.notes.insert(record.notes.end(), result.notes.begin(), result.notes.end());
    record.status = result.status;
    record.decimal = result.decimal;
    record.check = result.check;
    record.method = result.method;
    record.message = result.message;
    record.dropped = result.dropped;
}

Status status_of(const Error& error) {
    switch (error.cause()) {
        case Error::Cause::timeout: return Status::timeout;
        case Error::Cause::limit:
        case Error::Cause::cancelled: return Status::limit;
        default: return Status::error;
    }
}

JsonObject json_object(const Record& record) {
    JsonObject object;
    object.add_json("format", std::to_string(results_format)).add("file", record.file);
    if (record.line != 0) object.add_json("line", std::to_string(record.line));
    object.add("section", record.section).add_json("problem", json_string(record.problem));
    object.add("variable", record.variable).add("lower", record.lower).add("upper", record.upper);
    object.add("status", to_string(record.status)).add("verdict", record.verdict).add("candidate", record.candidate);
    object.add("answer", record.answer).add("decimal", record.decimal).add("partial", record.partial);
    if (record.check != Check::none) object.add("check", to_string(record.check));
    if (record.status == Status::solved || !record.conditions.empty())
        object.add_json("conditions", json_strings(record.conditions));
    if (!record.interval.empty()) object.add_json("interval", json_strings(record.interval));
    if (!record.notes.empty()) object.add_json("notes", json_strings(record.notes));
    object.add("method", record.method).add("grade", record.grade).add("message", record.message);
    if (record.dropped != 0) object.add_json("dropped", std::to_string(record.dropped));
    return object.add_json("seconds", fmt::format("{:.6f}", record.seconds));
}

StoredRecord parse_record(std::string_view line) {
    StoredRecord record;
    long format = 0;
    bool has_status = false;
    for (auto& member : parse_json_object(line)) {
        if (member.values.empty()) continue;
        const std::string& name = member.name;
        if (name == "format" && (format = number_in<long>(member)) > results_format) {
            throw Error(Error::Cause::input, fmt::format("format {} needs a newer version of antideriv", format));
        }
        if (name == "line") record.line = number_in<long>(member);
        if (name == "dropped") record.dropped = number_in<long>(member);
        if (name == "seconds") record.seconds = number_in<double>(member);
        if (name == "check") record.check = enumerator_in(member, Check::numeric);
        if (name == "conditions") record.conditions = member.values;
        if (name == "interval") record.interval = member.values;
        if (name == "inputs") record.inputs = RunInputs::from_text(member.values.front());
        if (name == "notes") record.notes = member.values;
        if (name == "status") record.status = enumerator_in(member, Status::error), has_status = true;
        for (const auto& [text_name, field] : text_members) {
            if (name == text_name) record.*field = std::move(member.values.front());
        }
    }
    if (format == 0 || !has_status) throw Error(Error::Cause::input, "not a result: it lacks 'format' or 'status'");
    return record;
}

}  // namespace suites

std::string to_json(const Record& record) { return suites::json_object(record).text(); }

}  // namespace antideriv
