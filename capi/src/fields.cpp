#include "fields.hpp"

#include "expr/tree.hpp"

namespace antideriv::c {
namespace {

void add_text(Fields& fields, std::string_view name, const std::string& text) {
    if (!text.empty()) fields.emplace_back(name, text);
}

void add_formulas(Fields& fields, std::string_view name, Operands formulas, Format format) {
    for (const Expr& e : formulas) fields.emplace_back(name, to_string(e, format));
}

}  // namespace

Fields fields_of(const Result& result, Format format) {
    Fields fields{{"status", to_string(result.status)}};
    if (result.answer) {
        add_formulas(fields, "answer", items_of(*result.answer), format);
        add_text(fields, "check", to_string(result.check));
    }
    if (result.interval) add_formulas(fields, "interval", items_of(*result.interval), format);
    if (result.partial) add_text(fields, "partial", to_string(*result.partial, format));
    add_formulas(fields, "conditions", result.conditions, format);
    for (const std::string& note : result.notes) add_text(fields, "notes", note);
    add_text(fields, "decimal", result.decimal);
    add_text(fields, "method", result.method);
    add_text(fields, "message", result.message);
    return fields;
}

Fields fields_of(const CheckResult& result, Format format) {
    const bool is_right = result.verdict == CheckResult::Verdict::right;
    Fields fields{{"status", to_string(is_right ? Status::solved : Status::unsolved)},
                  {"verdict", to_string(result.verdict)}};
    if (is_right) add_text(fields, "check", to_string(result.check));
    add_formulas(fields, "point", result.point, format);
    for (const std::string& note : result.notes) add_text(fields, "notes", note);
    add_text(fields, "found", result.found);
    add_text(fields, "expected", result.expected);
    add_text(fields, "message", result.message);
    return fields;
}

}  // namespace antideriv::c
