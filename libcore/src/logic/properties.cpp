#include "logic/properties.hpp"

#include <algorithm>
#include <map>

#include "context/attachments.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "logic/facts.hpp"

namespace antideriv {
namespace {

struct Declarations {
    std::map<std::string, unsigned, std::less<>> properties;
};

constexpr unsigned bit(Property property) { return 1U << static_cast<unsigned>(property); }

unsigned declared(const Context& context, std::string_view name) {
    const auto* declarations = Attachments::find<Declarations>(context);
    if (declarations == nullptr) return 0;
    const auto found = declarations->properties.find(name);
    return found == declarations->properties.end() ? 0 : found->second;
}

unsigned with_consequences(Property property) {
    switch (property) {
        case Property::even:
        case Property::odd: return bit(property) | bit(Property::integer);
        case Property::linear: return bit(property) | bit(Property::additive) | bit(Property::outative);
        case Property::associative: return bit(property) | bit(Property::lassociative);
        default: return bit(property);
    }
}

class DeclaredFunction {
public:
    DeclaredFunction(std::string_view name, const Context& context)
        : name_(name), context_(context), properties_(declared(context, name)) {}

    Expr operator()(Exprs arguments) const {
        if (arguments.empty()) return user_call(name_, arguments);
        if (const MaybeExpr split = split_first(arguments)) return *split;
        if (arguments.size() == 1 && looks_negative(arguments[0]) && (is(Property::evenfun) || is(Property::oddfun))) {
            return (is(Property::oddfun) ? -1 : 1) * (*this)({negate_terms(arguments[0])});
        }
        if (arguments.size() == 1 && arguments[0].is_zero() && is(Property::oddfun)) return 0;
        if (is(Property::nary) || is(Property::lassociative) || is(Property::rassociative)) {
            arguments = flattened(arguments);
        }
        int sign = 1;
        if (is(Property::antisymmetric)) sign = permutation_sign(arguments);
        if (is(Property::commutative) || is(Property::antisymmetric)) {
            std::sort(arguments.begin(), arguments.end(), ExprLess{});
        }
        return sign * grouped(arguments);
    }

private:
    bool is(Property property) const { return (properties_ & bit(property)) != 0; }

    bool is_scalar(const Expr& factor, const Exprs& arguments) const {
        if (arguments.size() > 1 && arguments[1].is_symbol()) return free_of(factor, arguments[1]);
        return !contains(factor, [&](const Expr& part) {
            return part.is_symbol() && !has_property(context_, part.name(), Property::constant);
        });
    }

    /// The call taken apart over the terms or the factors of its first argument.
    MaybeExpr split_first(const Exprs& arguments) const {
        const Expr& first = arguments[0];
        const auto at = [&](const Expr& part) {
            Exprs changed = arguments;
            changed[0] = part;
            return (*this)(std::move(changed));
        };
        if (first.is_zero() && (is(Property::additive) || is(Property::outative))) return 0;
        if (is(Property::additive) && first.is_sum()) return map_operands(first, at);
        if (is(Property::outative)) {
            Exprs scalars;
            for (const Expr& factor : factors_of(first)) {
                if (is_scalar(factor, arguments)) scalars.push_back(factor);
            }
            const Expr scalar = product(scalars);
            if (!scalar.is_one()) return scalar * at(first / scalar);
        }
        if (is(Property::multiplicative) && first.is_product()) return map_operands(first, at);
        if (is(Property::multiplicative) && first.exponent().to_int() > 1) return pow(at(first[0]), first[1]);
        return std::nullopt;
    }

    Exprs flattened(Operands arguments) const {
        Exprs flat;
        for (const Expr& argument : arguments) {
            const bool nested = argument.is(Fn::user) && argument.name() == name_;
            for (const Expr& part : nested ? flattened(argument.operands()) : Exprs{argument}) flat.push_back(part);
        }
        return flat;
    }

    /// Zero if two arguments are equal.
    static int permutation_sign(const Exprs& arguments) {
        int sign = 1;
        for (std::size_t j = 0; j < arguments.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                const int order = compare(arguments[i], arguments[j]);
                sign *= (order < 0) - (order > 0);
            }
        }
        return sign;
    }

    Expr grouped(Operands arguments) const {
        const bool pairs = arguments.size() > 2 && !is(Property::nary);
        if (pairs && is(Property::lassociative)) {
            return user_call(name_, Exprs{grouped(arguments.first(arguments.size() - 1)), arguments.back()});
        }
        if (pairs && is(Property::rassociative)) {
            return user_call(name_, Exprs{arguments.front(), grouped(arguments.subspan(1))});
        }
        return user_call(name_, arguments);
    }

    std::string_view name_;
    const Context& context_;
    unsigned properties_;
};

}  // namespace

std::span<const std::string_view> property_names() {
    static constexpr std::string_view names[] = {"integer",      "even",           "odd",         "constant",
                                                 "additive",     "multiplicative", "outative",    "linear",
                                                 "commutative",  "antisymmetric",  "associative", "lassociative",
                                                 "rassociative", "nary",           "evenfun",     "oddfun"};
    return names;
}

void declare(Context& context, std::string_view name, Property property) {
    constexpr std::pair<Property, Property> opposites[] = {{Property::even, Property::odd},
                                                           {Property::evenfun, Property::oddfun},
                                                           {Property::commutative, Property::antisymmetric}};
    const unsigned properties = declared(context, name) | with_consequences(property);
    for (const auto& [one, other] : opposites) {
        if ((properties & bit(one)) == 0 || (properties & bit(other)) == 0) continue;
        const auto spelled = [](Property p) { return std::string(property_names()[static_cast<unsigned>(p)]); };
        throw Error(Error::Cause::input,
                    std::string(name) + " cannot be both " + spelled(one) + " and " + spelled(other));
    }
    Attachments::edit<Declarations>(context).properties[std::string(name)] = properties;
}

void undeclare(Context& context, std::string_view name) {
    if (has_any_property(context, name)) Attachments::edit<Declarations>(context).properties.erase(std::string(name));
}

bool has_property(const Context& context, std::string_view name, Property property) {
    return (declared(context, name) & bit(property)) != 0;
}

bool has_any_property(const Context& context, std::string_view name) { return declared(context, name) != 0; }

bool has_declarations(const Context& context) { return Attachments::find<Declarations>(context) != nullptr; }

Expr apply_properties(const Expr& e, const Context& context) {
    if (!e.is(Fn::user) || !has_any_property(context, e.name())) return e;
    return DeclaredFunction(e.name(), context)({e.operands().begin(), e.operands().end()});
}

bool is_integer_valued(const Expr& e, const Context& context) {
    if (e.is_number()) return e.is_integer();
    const auto* assumptions = Attachments::find<Assumptions>(context);
    // If no symbol is said to be an integer, it takes a floor, or terms that cancel.
    if (!has_flag(e, node_flag::holds_sum | node_flag::holds_other_call) && !has_declarations(context) &&
        (assumptions == nullptr || assumptions->others.empty())) {
        return false;
    }
    // An even symbol is twice an integer, and an odd one is one more.
    const auto by_parity = [&](const Expr& part) -> MaybeExpr {
        if (part.is_call()) return part;
        if (!part.is_symbol()) return std::nullopt;
        if (has_property(context, part.name(), Property::even)) return 2 * part;
        return has_property(context, part.name(), Property::odd) ? 2 * part + 1 : part;
    };
    Exprs whole;
    for (const Expr& condition : assumptions != nullptr ? Operands(assumptions->others) : Operands()) {
        if (condition.is(Fn::integer)) whole.push_back(multiply_out(replace(condition[0], by_parity)));
    }
    const auto is_integer_factor = [&](const Expr& factor) {
        const Expr& base = factor.base();
        if (!factor.exponent().is_integer() || factor.exponent().number().sign() < 0) return false;
        if (base.is(Fn::floor) || base.is(Fn::ceiling)) return is_real(base[0], context);
        if (base.is_integer() || (base.is_symbol() && has_property(context, base.name(), Property::integer)))
            return true;
        return std::any_of(whole.begin(), whole.end(), [&](const Expr& u) {
            return without_numeric_factor(u) == base && numeric_factor(u).numerator().abs().is_one();
        });
    };
    const auto has_integer_terms = [&](const Expr& polynomial) {
        for (const Expr& term : terms_of(polynomial)) {
            const Operands factors = factors_of(term);
            if (!std::all_of(factors.begin(), factors.end(), is_integer_factor)) return false;
        }
        return true;
    };
    const Expr expanded = multiply_out(has_declarations(context) ? replace(e, by_parity) : e);
    // Otherwise a whole multiple of an assumed integer, such as n/2, may account for the fractional terms.
    const auto accounts = [&](const Expr& u) {
        if (u.is_number()) return false;
        const Expr& last = terms_of(u).back();
        for (const Expr& term : terms_of(expanded)) {
            const Expr multiple = term / last;
            if (multiple.is_integer() && has_integer_terms(expanded + distribute(-multiple, u))) return true;
        }
        return false;
    };
    return has_integer_terms(expanded) || std::any_of(whole.begin(), whole.end(), accounts);
}

}  // namespace antideriv
