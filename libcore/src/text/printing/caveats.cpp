#include "text/printing/caveats.hpp"

#include <algorithm>

#include "expr/function_info.hpp"
#include "support/format.hpp"
#include "text/printing/foreign.hpp"

namespace antideriv {
namespace {

std::string_view system_of(Format format) {
    switch (format) {
        case Format::maxima: return "Maxima";
        case Format::mathematica: return "Mathematica";
        case Format::sympy: return "SymPy";
        case Format::c: return "C";
        default: return "";
    }
}

std::string lacking_functions(const Expr& e, Format format) {
    std::vector<std::string_view> seen;
    std::string names;
    for (const Expr& part : collect(e, [&](const Expr& u) { return u.is_call() && !has_function(format, u); })) {
        const std::string_view name = part.is(Fn::zeta) && part.operands().size() == 2 ? "hurwitz_zeta" : part.name();
        if (std::ranges::find(seen, name) != seen.end()) continue;
        seen.push_back(name);
        (names += names.empty() ? "" : ", ") += name;
    }
    return names;
}

bool has_open_order(const Expr& e) { return e.is(Fn::polygamma) && !e[0].is_number(); }

bool is_real_only_in_c(const Expr& e) {
    return is_in(e, Family::error_function, Family::gamma, Family::angle, Family::rounding) &&
           contains(e, is_complex_unit);
}

}  // namespace

std::vector<std::string> caveats_of(const Expr& e, Format format) {
    const std::string_view system = system_of(format);
    std::vector<std::string> caveats;
    if (system.empty()) return caveats;
    const Expr form = in_functions_of(e, format);
    for (const auto& [name, stand_in] : changed_names(form, format))
        caveats.push_back(fmt::format("for {}, the name {} is written {}", system, name, stand_in));
    if (const std::string names = lacking_functions(form, format); !names.empty())
        caveats.push_back(fmt::format("{} has no equivalent of {} as used here", system, names));
    if (format == Format::sympy && contains(form, has_open_order))
        caveats.emplace_back("SymPy's polygamma is another function where its order is a negative integer");
    if (format == Format::c && contains(form, is_complex_unit)) {
        caveats.emplace_back(
            contains(form, is_real_only_in_c)
                ? "C's erf, gamma, atan2 and floor do not take the complex arguments that they have here"
                : "the formula is complex, so in C it needs <tgmath.h>");
    }
    return caveats;
}

std::vector<std::string> caveats_of(const Result& result) {
    std::vector<std::string> caveats;
    std::string conditions;
    for (const Expr& condition : result.conditions)
        conditions += (conditions.empty() ? "" : ", ") + to_string(condition);
    if (!conditions.empty()) caveats.push_back("provided that " + conditions);
    if (result.interval) {
        const Expr& ends = *result.interval;
        if (ends[0] != -constants::infinity() || ends[1] != constants::infinity()) {
            caveats.push_back("on the interval (" + to_string(ends[0]) + ", " + to_string(ends[1]) + ")");
        }
    }
    caveats.insert(caveats.end(), result.notes.begin(), result.notes.end());
    return caveats;
}

}  // namespace antideriv
