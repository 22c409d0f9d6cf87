#include "written/evaluate.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"
#include "support/flint.hpp"
#include "text/reading/names.hpp"
#include "written/read.hpp"
#include "written/terms.hpp"

namespace antideriv::written {
namespace {

bool is_digits(const Form& e) { return e.type() == Type::number && e.text()[0] <= '9'; }

bool any_part(const Form& e, FunctionRef<bool(const Form&)> test) {
    for (std::vector<const Form*> pending{&e}; !pending.empty();) {
        const Form& part = *pending.back();
        pending.pop_back();
        if (test(part)) return true;
        for (const Form& operand : part.operands()) pending.push_back(&operand);
    }
    return false;
}

Expr value_of(const Form& e);
bool holds(const Form& condition, const Context& context);

Exprs values_of(const Forms& forms) {
    Exprs values;
    for (const Form& form : forms) values.push_back(value_of(form));
    return values;
}

Expr value_of_call(const Form& e) {
    if (e.text() == "expression" && e.operands().size() == 1 && e[0].type() == Type::string) {
        return value_of(read_form(e[0].text()));
    }
    const Exprs values = values_of(e.operands());
    const std::string& name = e.text();
    if (name == "len" && values.size() == 1 && values[0].is(Fn::list))
        return static_cast<long>(values[0].operands().size());
    if (values.size() == 2 && values[0].is_number() && values[1].is_number()) {
        const Number& a = values[0].number();
        const Number& b = values[1].number();
        if (name == "gcd") return gcd(a, b);
        if (name == "lcm") return lcm(a, b);
        if (name == "mod") return a - b * (a / b).floor();
        if (name == "min") return std::min(a, b);
        if (name == "max") return std::max(a, b);
    }
    const MaybeExpr known = builtin_call(name, values, Syntax::plain);
    return known ? *known : user_call(name, values);
}

Expr value_of(const Form& e) {
    const std::string& text = e.text();
    switch (e.type()) {
        case Type::number:
            if (is_digits(e)) return Number::parse(text);
            return text == "pi" ? constants::pi() : text == "e" ? constants::e() : constants::i();
        case Type::name: return text == "inf" || text == "infinity" ? constants::infinity() : symbol(text);
        case Type::call: return value_of_call(e);
        case Type::list: return list(values_of(e.operands()));
        case Type::unary:
            if (text == "+") return value_of(e[0]);
            if (text == "-") return -value_of(e[0]);
            if (text == "/") return 1 / value_of(e[0]);
            if (text == "!") return call(Fn::factorial, {value_of(e[0])});
            break;
        case Type::binary:
            if (text == "^") return pow(value_of(e[0]), value_of(e[1]));
            if (text == "+" || text == "-") return sum(values_of(split(e, "+", {})));
            if (text == "*" || text == "/") return product(values_of(split(e, "*", {})));
            break;
        default: return symbol(text);
    }
    throw Error(Error::Cause::input, to_text(e) + " is a condition, where a value is needed");
}

/// 0.25 for 1/4; empty if the expansion does not end.
std::optional<std::string> as_decimal(const Number& value) {
    if (value.is_integer()) return std::nullopt;
    const long most_places = value.denominator().bits();
    Number scaled = value.abs();
    std::size_t places = 0;
    for (; !scaled.is_integer(); scaled *= 10) {
        if (static_cast<long>(++places) > most_places) return std::nullopt;
    }
    std::string digits = scaled.to_string();
    digits.insert(0, places + 1 - std::min(places + 1, digits.size()), '0');
    digits.insert(digits.size() - places, 1, '.');
    if (value.sign() < 0) digits.insert(0, 1, '-');
    return digits;
}

bool is_condition(const Form& e) {
    if (e.type() == Type::binary) return binary_precedence(e.text()) <= precedence::relation;
    if (e.type() != Type::call) return e.type() == Type::boolean || e.is(Type::unary, "not");
    if (e.operands().size() != 1) return e.text() == "numerical_compare" && e.operands().size() == 2;
    if (e.text() == "all" || e.text() == "some") return e[0].type() == Type::list;
    return e.text() == "isint" || e.text() == "isprime";
}

Form evaluated(const Form& e, const Context& context) {
    if (is_condition(e)) return {Type::boolean, holds(e, context) ? "true" : "false"};
    const Expr value = value_of(e);
    const auto has_point = [](const Form& part) {
        return is_digits(part) && part.text().find('.') != std::string::npos;
    };
    const auto decimal = value.is_number() && any_part(e, has_point) ? as_decimal(value.number()) : std::nullopt;
    return read_form(decimal ? *decimal : to_string(value, Format::maxima));
}

bool is_prime(const Expr& n) {
    if (!n.is_integer() || n.number().sign() <= 0) return false;
    constexpr long most_bits = 4096;  // FLINT cannot be interrupted.
    if (n.number().bits() > most_bits) throw Error(Error::Cause::limit, "isprime is limited to 4,096 bits");
    fmpz_t value;
    fmpz_init(value);
    fmpz_set_str(value, n.number().to_string().c_str(), 10);
    const bool prime = fmpz_is_probabprime(value) != 0;
    fmpz_clear(value);
    return prime;
}

bool is_true(const Form& e, const Context& context) {
    const std::string& op = e.text();
    if (!is_condition(e)) throw Error(Error::Cause::input, to_text(e) + " is not a condition");
    if (e.type() == Type::boolean) return op == "true";
    if (op == "not") return !is_true(e[0], context);
    if (op == "and") return is_true(e[0], context) && is_true(e[1], context);
    if (op == "or") return is_true(e[0], context) || is_true(e[1], context);
    const auto is_met = [&](const Form& item) { return is_true(item, context); };
    if (op == "all") return std::ranges::all_of(e[0].operands(), is_met);
    if (op == "some") return std::ranges::any_of(e[0].operands(), is_met);
    if (op == "isint") return is_integer_valued(value_of(e[0]), context);
    if (op == "isprime") return is_prime(value_of(e[0]));

    const Expr left = value_of(e[0]);
    const Expr right = value_of(e[1]);
    const bool is_compound = left.is(Fn::list) || right.is(Fn::list) || is_infinite(left) || is_infinite(right);
    if (op == "numerical_compare") return left == right || (!is_compound && seems_zero(left - right, context));
    if (op == "=" || op == "<>") {
        const bool equal = left == right || (!is_compound && zero_test(left - right, context) == ZeroTest::zero);
        return equal == (op == "=");
    }
    const Fn relation = op == "<"    ? Fn::less
                        : op == "<=" ? Fn::less_equal
                        : op == ">"  ? Fn::greater
                                     : Fn::greater_equal;
    return decide(call(relation, {left, right}), context).value_or(false);
}

bool holds(const Form& condition, const Context& context) {
    try {
        return is_true(condition, context);
    } catch (const Error& error) {
        if (error.cause() == Error::Cause::undefined) return false;
        throw;
    }
}

class Instantiation {
public:
    /// `computes` inside a condition or eval(), where map is carried out.
    Instantiation(const Form& pattern, const Captures& captures, const Context& context, bool computes)
        : pattern_(pattern), captures_(captures), context_(context), computes_(computes) {}

    std::optional<Form> operator()(const Form& form) const {
        // A capture may be named e or i, which are otherwise numbers.
        if (form.type() == Type::name || (form.type() == Type::number && !is_digits(form))) return named(form);
        if (form.operands().empty()) return form;
        if (form.type() == Type::binary) return combined(form.text(), (*this)(form[0]), (*this)(form[1]));

        if (computes_ && form.is(Type::call, "map") && form.operands().size() == 3) return mapped(form);

        const bool is_eval = form.is(Type::call, "eval") && form.operands().size() == 1;
        const Instantiation inside(pattern_, captures_, context_, computes_ || is_eval);
        Forms operands;
        for (const Form& part : form.operands()) {
            if (auto operand = inside(part)) operands.push_back(*std::move(operand));
        }
        if (operands.empty() && form.type() != Type::list) return std::nullopt;
        if (is_eval) return evaluated(operands[0], context_);
        const Capture* head = form.type() == Type::call ? find(captures_, form.text()) : nullptr;
        const bool renamed = head != nullptr && head->value.type() == Type::string;
        return Form(form.type(), renamed ? head->value.text() : form.text(), std::move(operands));
    }

private:
    /// map(body, name, list). A name that captured one term, or none, counts as a list of that.
    Form mapped(const Form& form) const {
        const std::optional<Form> whole = (*this)(form[2]);
        const Forms items = !whole ? Forms{} : whole->type() == Type::list ? whole->operands() : Forms{*whole};
        Captures extended = captures_;
        extended.insert(extended.begin(), {form[1].text(), form[1]});
        Forms images;
        for (const Form& item : items) {
            extended[0].value = item;
            if (auto image = Instantiation(pattern_, extended, context_, true)(form[0])) images.push_back(*image);
        }
        return {Type::list, "", std::move(images)};
    }

    std::optional<Form> named(const Form& name) const {
        if (const Capture* capture = find(captures_, name.text())) return capture->value;
        const bool is_declared = any_part(pattern_, [&](const Form& part) {
            return part.is(Type::capture, name.text()) || part.is(Type::identified, name.text());
        });
        return is_declared ? std::nullopt : std::optional(name);
    }

    static std::optional<Form> combined(const std::string& op, std::optional<Form> left, std::optional<Form> right) {
        if (!right) return left;
        // Nothing minus x is -x, and nothing over x is 1/x.
        if (!left) return op == "-" || op == "/" ? unary(op, *right) : *right;
        if (op == "*" && is_reciprocal(*right)) return binary("/", *left, (*right)[0]);
        return binary(op, *left, *right);
    }

    const Form& pattern_;
    const Captures& captures_;
    const Context& context_;
    bool computes_;
};

}  // namespace

std::optional<Form> instantiate(const Form& form, const Form& pattern, const Captures& captures,
                                const Context& context) {
    return Instantiation(pattern, captures, context, false)(form);
}

bool satisfies(const Captures& captures, const Form& condition, const Form& pattern, const Context& context) {
    const auto filled = Instantiation(pattern, captures, context, true)(condition);
    return filled && holds(*filled, context);
}

bool same_number(const Form& number, const Form& e) {
    return number == e ||
           (is_digits(number) && is_digits(e) && Number::parse(number.text()) == Number::parse(e.text()));
}

}  // namespace antideriv::written
