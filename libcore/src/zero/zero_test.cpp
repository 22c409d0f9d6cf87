#include <algorithm>
#include <map>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "logic/assumptions.hpp"
#include "radicals/radicals.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

constexpr long work_per_form = 2'000'000;
constexpr long work_per_proof = 10'000'000;
constexpr int most_sign_cases = 5;
constexpr int most_derivatives = 4;

/// Whether the numerator is zero as a polynomial in the kernels that are not constants.
bool is_zero_in_kernels(const Expr& e) {
    Ring ring{e};
    const Fraction f = ring.reduced(ring(e));
    if (f.is_number()) return f.is_zero();
    std::vector<MPoly> coefficients{f.expanded_numerator()};
    for (int kernel = 0; kernel < static_cast<int>(ring.kernels().size()); ++kernel) {
        if (is_constant(ring.kernels()[kernel])) continue;
        std::vector<MPoly> next;
        for (const MPoly& polynomial : coefficients) {
            for (auto& term : polynomial.coefficients(kernel)) next.push_back(std::move(term.second));
        }
        coefficients = std::move(next);
    }
    return std::all_of(coefficients.begin(), coefficients.end(),
                       [&](const MPoly& constant) { return is_zero_constant(ring.to_expr(constant)); });
}

bool is_zero_in_normal_form(const Expr& e, const Context& context) {
    const auto tried = [&](const Expr& form) {
        return attempt(work_per_form, [&] { return is_zero_in_kernels(split_kernels(form, context)); });
    };
    if (tried(e)) return true;
    // Signs are found before the exponentials hide that sines are real.
    const Expr split = split_kernels(e, context);
    const Expr exponentials = exponentialize(split);
    if (exponentials != split && tried(exponentials)) return true;
    const Expr logarithms = logarithmize(exponentials);
    return logarithms != exponentials && tried(logarithms);
}

bool has_cases(const Expr& e) {
    if (e.is_power()) return !e.exponent().is_integer() && !is_constant(e.base());
    return e.is_call() && function_info(e.function()).analyticity != Analyticity::meromorphic;
}

/// The quantities whose signs choose the branch of a node.
Exprs branch_points(const Expr& e) {
    if (e.is(Fn::asin) || e.is(Fn::acos) || e.is(Fn::acosh) || e.is(Fn::atanh)) return {e[0] - 1, e[0] + 1};
    if (e.is(Fn::atan) || e.is(Fn::asinh)) return {split_quotient(factor(e[0])).denominator};
    return e.operands().empty() || has_items(e) ? Exprs{} : Exprs{e[0]};
}

/// A real factor under a root, a logarithm or the like, whose sign is open, and which is almost nowhere zero.
MaybeExpr open_sign(const Expr& e, const Context& context) {
    for (const Expr& node : collect(e, has_cases)) {
        for (const Expr& quantity : branch_points(node)) {
            const Expr factored = factor(quantity);
            for (const Expr& factor : factors_of(factored)) {
                const Expr& u = factor.base();
                const Sign sign = sign_of(u, context);
                const bool open = sign == Sign::real || sign == Sign::nonzero;
                if (open && !contains(u, has_cases) && is_proved_nonzero(u, context)) return u;
            }
        }
    }
    return std::nullopt;
}

bool is_proved_zero(const Expr& given, const Context& context, int cases_left, int derivatives_left) {
    if (given.is_number()) return given.is_zero();
    const Expr e = refine(map_kernel_arguments(given, trigsimp), context);
    if (attempt([&] { return is_zero_in_normal_form(e, context); })) return true;
    if (is_proved_nonzero(e, context)) return false;

    const auto simpler_is_zero = [&](const Expr& u) {
        return is_proved_zero(u, context, cases_left, derivatives_left - 1);
    };
    if (derivatives_left > 0 && attempt([&] { return is_zero_by_derivative(e, context, simpler_is_zero); }))
        return true;

    const MaybeExpr u = cases_left > 0 ? open_sign(e, context) : std::nullopt;
    if (!u) return false;
    for (const Fn relation : {Fn::greater, Fn::less}) {
        Context narrowed = context;
        narrowed.assume(call(relation, {*u, 0}));
        if (!is_proved_zero(e, narrowed, cases_left - 1, derivatives_left)) return false;
    }
    return true;
}

}  // namespace

ZeroTest zero_test(const Expr& e, const Context& context) {
    if (e.is_number()) return e.is_zero() ? ZeroTest::zero : ZeroTest::nonzero;
    if (has_items(e)) throw Error(Error::Cause::input, "the zero test takes an expression, not a list or a relation");
    const BudgetScope budget(context);
    if (attempt([&] { return is_proved_nonzero(e, context); })) return ZeroTest::nonzero;
    const bool zero = attempt([&] { return is_rationally_zero(e); }) || attempt(work_per_proof, [&] {
                          return is_proved_zero(e, context, most_sign_cases, most_derivatives);
                      });
    return zero ? ZeroTest::zero : ZeroTest::unknown;
}

}  // namespace antideriv
