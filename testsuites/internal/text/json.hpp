#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace antideriv::suites {

/// A JSON string. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);
/// An array of values that are JSON already.
std::string json_array(const std::vector<std::string>& values);

/// Writes a JSON object on one line, with its members in the order added.
class JsonObject {
public:
    /// Adds a string, unless it is empty.
    JsonObject& add(std::string_view name, std::string_view text);
    /// Adds a value that is JSON already.
    JsonObject& add_json(std::string_view name, std::string_view value);
    std::string text() const { return "{" + members_ + "}"; }

private:
    std::string members_;
};

struct JsonMember {
    std::string name;
    /// A string, a number as written or a boolean; or those in an array. Null and deeper values are left out.
    std::vector<std::string> values;
    /// Whether it holds an object with members.
    bool is_nested = false;
};

/// Throws an input Error unless the text is one JSON object.
std::vector<JsonMember> parse_json_object(std::string_view text);

}  // namespace antideriv::suites
