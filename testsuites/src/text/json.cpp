#include "text/json.hpp"

#include <nlohmann/json.hpp>

#include "antideriv/error.hpp"
#include "support/format.hpp"
#include "text/markup.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

/// The events of nlohmann's SAX parser. Unlike its tree, they keep a decimal's digits as written.
class MemberCollector {
public:
    std::vector<JsonMember> members;

    bool null() { return inside_object(); }
    bool boolean(bool value) { return add(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return add(std::to_string(value)); }
    bool number_float(double, const std::string& digits) { return add(digits); }
    bool string(std::string& text) { return add(std::move(text)); }
    static bool binary(nlohmann::json::binary_t&) { return false; }
    bool start_object(std::size_t) { return ++objects_ > 0; }
    bool end_object() { return --objects_ >= 0; }
    bool start_array(std::size_t) { return inside_object(); }
    static bool end_array() { return true; }
    bool key(std::string& name) {
        if (objects_ == 1) members.push_back({std::move(name)});
        if (objects_ > 1) members.back().is_nested = true;
        return true;
    }
    static bool parse_error(std::size_t position, const std::string&, const std::exception&) {
        throw Error(Error::Cause::input, fmt::format("not valid JSON, at column {}", position));
    }

private:
    bool inside_object() const { return objects_ > 0; }
    bool add(std::string value) {
        if (objects_ == 1) members.back().values.push_back(std::move(value));
        return inside_object();
    }

    long objects_ = 0;
};

}  // namespace

std::vector<JsonMember> parse_json_object(std::string_view text) {
    MemberCollector collector;
    if (!nlohmann::json::sax_parse(text.data(), text.data() + text.size(), &collector)) {
        throw Error(Error::Cause::input, "expected one JSON object on each line");
    }
    return std::move(collector.members);
}

std::string json_string(std::string_view text) {
    std::string result = "\"";
    while (!text.empty()) {
        const char c = text.front();
        const std::size_t length = utf8_length(text);
        if (length == 0) {
            result += "\ufffd";
        } else if (length > 1) {
            result += text.substr(0, length);
        } else if (c == '"' || c == '\\') {
            (result += '\\') += c;
        } else if (c == '\n') {
            result += "\\n";
        } else if (c < ' ') {
            result += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            result += c;
        }
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result += '"';
}

std::string json_array(const std::vector<std::string>& values) {
    std::string result = "[";
    for (const auto& value : values) (result += result.size() > 1 ? "," : "") += value;
    return result += ']';
}

JsonObject& JsonObject::add(std::string_view name, std::string_view text) {
    return text.empty() ? *this : add_json(name, json_string(text));
}

JsonObject& JsonObject::add_json(std::string_view name, std::string_view value) {
    if (!members_.empty()) members_ += ',';
    ((members_ += json_string(name)) += ':') += value;
    return *this;
}

}  // namespace antideriv::suites
