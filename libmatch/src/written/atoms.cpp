#include "written/atoms.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "written/evaluate.hpp"

namespace antideriv::written {
namespace {

bool is_unit(const Form& e) { return e.is(Type::number, "i"); }
bool is_real(const Form& e) { return e.type() == Type::number && !is_unit(e); }
bool has_only(const Form& e, std::string_view characters) {
    return e.type() == Type::number && e.text().find_first_not_of(characters) == std::string::npos;
}
bool is_integer(const Form& e) { return has_only(e, "0123456789"); }
bool is_zero(const Form& e) { return has_only(e, "0."); }
bool is_decimal(const Form& e) { return has_only(e, "0123456789.") && !is_integer(e); }
bool is_one(const Form& e) { return same_number(Form(Type::number, "1"), e); }
const Form& unsigned_part(const Form& e) { return is_negation(e) ? e[0] : e; }

bool is_imaginary(const Form& form) {
    const Form& e = unsigned_part(form);
    if (!e.is(Type::binary, "*")) return is_unit(e);
    const Form& first = unsigned_part(e[0]);
    return (is_real(first) && is_unit(e[1])) || (is_unit(first) && is_real(e[1]));
}

bool is_complex(const Form& e) {
    if (!e.is(Type::binary, "+") && !e.is(Type::binary, "-")) return is_imaginary(e);
    return (is_real(unsigned_part(e[0])) && is_imaginary(e[1])) || (is_imaginary(e[0]) && is_real(e[1]));
}

bool is_fraction(const Form& e) {
    return e.is(Type::binary, "/") && is_integer(unsigned_part(e[0])) && is_integer(e[1]);
}

/// Any number that an annotation can speak of.
bool is_literal(const Form& e) { return is_fraction(e) || unsigned_part(e).type() == Type::number || is_complex(e); }

const Form& numerator(const Form& e) { return e.is(Type::binary, "/") ? e[0] : e; }
const Form& magnitude(const Form& e) { return unsigned_part(numerator(e)); }
bool has_sign(const Form& e) { return is_negation(numerator(e)); }

struct Annotation {
    std::string_view name;
    bool (*holds)(const Form& literal);
    /// Whether it admits numbers of several tokens.
    bool widens = false;
};

constexpr Annotation annotations[] = {
    {"real", [](const Form& e) { return is_real(magnitude(e)); }},
    {"integer", [](const Form& e) { return is_integer(unsigned_part(e)); }},
    {"decimal", [](const Form& e) { return is_decimal(unsigned_part(e)); }},
    {"rational", [](const Form& e) { return is_integer(magnitude(e)); }, true},
    {"complex", is_complex, true},
    {"imaginary", is_imaginary, true},
    {"positive", [](const Form& e) { return !has_sign(e) && is_real(magnitude(e)) && !is_zero(magnitude(e)); }},
    {"nonnegative", [](const Form& e) { return !has_sign(e) && magnitude(e).type() == Type::number; }},
    {"negative", [](const Form& e) { return is_negation(e) && is_real(e[0]) && !is_zero(e[0]); }, true},
    {"nonzero", [](const Form& e) { return !is_zero(magnitude(e)); }},
    {"nonone", [](const Form& e) { return !is_one(e); }},
};

const Annotation* find_annotation(std::string_view name) {
    for (const Annotation& annotation : annotations) {
        if (annotation.name == name) return &annotation;
    }
    return nullptr;
}

struct Switch {
    std::string_view name;
    bool WrittenOptions::*option;
    bool value;
};

constexpr Switch switches[] = {
    {"m_exactly", &WrittenOptions::allow_other_terms, false},
    {"m_commutative", &WrittenOptions::commutative, true},
    {"m_noncommutative", &WrittenOptions::commutative, false},
    {"m_associative", &WrittenOptions::associative, true},
    {"m_nonassociative", &WrittenOptions::associative, false},
    {"m_strictinverse", &WrittenOptions::strict_inverse, true},
    {"m_strictplus", &WrittenOptions::strict_inverse, true},
    {"m_gather", &WrittenOptions::gather, true},
    {"m_nogather", &WrittenOptions::gather, false},
};

constexpr std::pair<std::string_view, Type> type_names[] = {
    {"number", Type::number}, {"name", Type::name}, {"string", Type::string}, {"boolean", Type::boolean},
    {"function", Type::call}, {"list", Type::list}, {"op", Type::binary},     {"op", Type::unary},
};

}  // namespace

bool is_annotation(std::string_view name) { return find_annotation(name) != nullptr; }

bool is_number(const Form& e, std::string_view names) {
    bool admitted = e.type() == Type::number;
    if (!admitted && (names.empty() || !is_literal(e))) return false;
    for (; !names.empty(); names.remove_prefix(names.find(':') + 1)) {
        const Annotation& annotation = *find_annotation(names.substr(0, names.find(':')));
        if (!annotation.holds(e)) return false;
        admitted = admitted || annotation.widens;
    }
    return admitted;
}

bool takes_compound_number(const Form& p, const Form& e) {
    if (p.type() == Type::any_number) return (is_fraction(e) || is_complex(e)) && is_number(e, p.text());
    if (p.type() == Type::either) return takes_compound_number(p[0], e) || takes_compound_number(p[1], e);
    const bool wraps = p.type() == Type::capture || p.type() == Type::identified || p.type() == Type::where ||
                       p.type() == Type::both || p.type() == Type::plus_minus;
    return wraps && takes_compound_number(p[0], e);
}

std::optional<WrittenOptions> options_under(const Form& directive, WrittenOptions options) {
    for (const auto& [name, option, value] : switches) {
        if (name != directive.text()) continue;
        options.*option = value;
        return options;
    }
    return std::nullopt;
}

std::string directive_fault(const Form& directive) {
    const std::string& name = directive.text();
    const Forms& operands = directive.operands();
    if (name == "m_anywhere" || options_under(directive, {})) {
        return operands.size() == 1 ? "" : name + " takes one pattern";
    }
    if (name == "m_func" || name == "m_op") {
        return operands.size() == 2 ? "" : name + " takes a pattern for the name and one for the list of operands";
    }
    if (name == "m_uses") {
        const auto is_name = [](const Form& operand) { return operand.type() == Type::name; };
        return std::all_of(operands.begin(), operands.end(), is_name) ? "" : "m_uses takes names of variables";
    }
    if (name != "m_type") return "there is no matching function " + name;
    for (const auto& [type, meaning] : type_names) {
        if (operands.size() == 1 && (operands[0].text() == type || operands[0].text() == "integer")) return "";
    }
    return R"(m_type takes one of "number", "integer", "name", "string", "boolean", "function", "list" and "op")";
}

bool has_type(const Form& e, std::string_view type) {
    if (type == "integer") return is_integer(e);
    return std::find(std::begin(type_names), std::end(type_names), std::pair(type, e.type())) != std::end(type_names);
}

bool uses(const Form& e, const Form& name) {
    std::vector<const Form*> pending{&e};
    while (!pending.empty()) {
        checkpoint();
        const Form& part = *pending.back();
        pending.pop_back();
        if (part == name) return true;
        for (const Form& operand : part.operands()) pending.push_back(&operand);
    }
    return false;
}

}  // namespace antideriv::written
