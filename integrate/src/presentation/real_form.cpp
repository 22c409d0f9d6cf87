#include "cells/cells.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "presentation/presentation.hpp"

namespace antideriv {
namespace {

/// Whether f takes a root or the logarithm of u, and so is real only where u is positive.
bool requires_positive(const Expr& f, const Expr& u) {
    return contains(f, [&](const Expr& part) {
        return (part.is(Fn::log) || (part.is_power() && !part.exponent().is_integer())) && part[0] == u;
    });
}

/// For a real argument, the real part of the call, up to a constant.
MaybeExpr real_part(const Expr& e, const Expr& f, const Expr& x, const Context& context) {
    if (e.operands().size() != 1) return std::nullopt;
    const Expr& u = e[0];
    const auto may_be_negative = [&](const Expr& v) { return !is_nonnegative(v, context) && !requires_positive(f, v); };
    switch (e.function()) {
        case Fn::log:
        case Fn::acosh:
        case Fn::expintegral_ci:
        case Fn::expintegral_chi:
            if (!may_be_negative(u)) return std::nullopt;
            return call(e.function(), {is_nonpositive(u, context) ? negate_terms(u) : abs(u)});
        case Fn::atanh:
        case Fn::acoth: {
            const Expr margin = (e.is(Fn::atanh) ? 1 : -1) * (1 - u * u);
            const bool is_bounded_sine = e.is(Fn::atanh) && (u.is(Fn::sin) || u.is(Fn::cos) || u.is(Fn::tanh));
            if (is_bounded_sine || !may_be_negative(margin) || !may_be_negative(rational_form(margin))) break;
            const auto [p, q] = split_quotient(u);
            if (free_of(rational_form(p * p - q * q), x)) return log(abs(p + q));
            return log(abs(rational_form((u + 1) / (u - 1)))) / 2;
        }
        default: break;
    }
    return std::nullopt;
}

/// Whether u is real where the radicands of f, and the arguments of its logarithms, are positive.
bool is_real_with(const Expr& u, const Expr& f, Context context) {
    for (const Expr& part : collect(u, [&](const Expr& e) { return requires_positive(f, e); })) {
        context = assuming(context, call(Fn::greater, {part, 0})).value_or(context);
    }
    return is_real(u, context);
}

/// Whether the calls a and b have the same slope in each cell where f is real; empty if that is unknown.
std::optional<bool> agree_where_real(const Expr& a, const Expr& b, const Expr& f, const Expr& x,
                                     const Context& context) {
    constexpr long precision = 192;
    Exprs symbols = symbols_of(list(Exprs{a, f}));
    std::erase(symbols, x);
    symbols.insert(symbols.begin(), x);
    Program program(symbols, {.snap_to_real_axis = true});
    const Program::Slot slots[] = {program.add(f), program.add_derivative(a, x), program.add_derivative(b, x)};
    const Cover cover = cover_cells(symbols, switches_of(list(Exprs{a, b, f})), context);
    std::optional<bool> verdict;
    for (const Replacements& point : cover.points) {
        std::vector<Ball> inputs;
        for (std::size_t k = 0; k < symbols.size(); ++k) inputs.push_back(evaluate(point[k].second, {}, precision));
        program.run(inputs, precision);
        const Ball& value = program[slots[0]];
        if (value.accurate_bits() < precision / 4 || arb_contains_zero(acb_imagref(raw(value))) == 0) continue;
        if (!program[slots[1]].overlaps(program[slots[2]])) return false;
        if (program[slots[1]].is_finite() && program[slots[2]].is_finite()) verdict = true;
    }
    return cover.is_complete || is_real_with(a[0], f, context) ? verdict : std::nullopt;
}

}  // namespace

Expr real_form(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    const Expr& e = antiderivative;
    const auto real_form_of = [&](const Expr& part) { return real_form(part, f, x, context); };
    if (free_of(e, x)) return e;
    if (e.is_sum()) return map_operands(e, real_form_of);
    if (e.is_product()) {
        // Only beside locally constant factors, such as sqrt(x^2)/x, may a call change by a constant.
        for (const Expr& factor : e.operands()) {
            const Expr real = real_form_of(factor);
            if (real != factor && is_rationally_zero(diff(e / factor, x))) return e / factor * real;
        }
        return e;
    }
    const MaybeExpr real = e.is_call() ? real_part(e, f, x, context) : std::nullopt;
    if (!real) return e;
    const bool proved = !e.is(Fn::acosh) && is_real(e[0], context);
    return proved || agree_where_real(e, *real, f, x, context).value_or(false) ? *real : e;
}

}  // namespace antideriv
