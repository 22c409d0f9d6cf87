// Watson, "A Treatise on the Theory of Bessel Functions", 13.22, 13.31 and 13.47; Erdélyi, "Tables of Integral
// Transforms", 4.12 to 4.17.
#include "definite/mellin/product/laplace_pairs.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "definite/mellin/algebra/polish.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/mellin/product/standard_form.hpp"
#include "rewriting/table.hpp"
#include "shapes/parts.hpp"

namespace antideriv::mellin {
namespace {

constexpr int highest_moment = 6;

/// Each row gives a list of [weight, transform in p, what must be positive...].
const RuleSet& products_and_sums() {
    // clang-format off
    static const RuleSet rules = rule_table({{"a b n", when::free_of("x")}, {"a b", when::nonzero}}, {
        {"pair(bessel_j(n, a*sqrt(x)), bessel_j(n, b*sqrt(x)))",
         "[[1, a^n*b^n*exp(-(a^2 + b^2)/(4*p))*bessel_i(n, a*b/(2*p))/((a*b)^n*p), p, n + 1]]"},
        {"pair(bessel_i(n, a*sqrt(x)), bessel_i(n, b*sqrt(x)))",
         "[[1, a^n*b^n*exp((a^2 + b^2)/(4*p))*bessel_i(n, a*b/(2*p))/((a*b)^n*p), p, n + 1]]"},
        {"pair(bessel_j(n, a*sqrt(x)), bessel_i(n, b*sqrt(x)))",
         "[[1, a^n*b^n*exp((b^2 - a^2)/(4*p))*bessel_j(n, a*b/(2*p))/((a*b)^n*p), p, n + 1]]"},
        {"pair(bessel_j(n, a*x), bessel_j(n, b*x))",
         "[[1, a^n*b^n*gamma(n + 1/2)*hypergeometric([n/2 + 1/4, n/2 + 3/4], [n + 1], (2*a*b/(p^2 + a^2 + b^2))^2)"
         "/(sqrt(%pi)*gamma(n + 1)*(p^2 + a^2 + b^2)^(n + 1/2)), p, n + 1/2, a, b]]"},
        {"pair(erfc(a*sqrt(x) + b/sqrt(x)), 1)",
         "[[1, exp(-2*b*(a + sqrt(p + a^2)))/(sqrt(p + a^2)*(a + sqrt(p + a^2))), b, a, p + a^2]]"},
    });
    // clang-format on
    return rules;
}

/// For a function of a*sqrt(x^2 + 2 c x), with r = sqrt(p^2 + a^2) and h = sqrt(p^2 - a^2).
const RuleSet& on_hyperbola() {
    // clang-format off
    static const RuleSet rules = rule_table({{"n", when::free_of("x")}, {"z", when::anything}}, {
        {"bessel_j(n, z)",
         "[[(x/(x + 2*c))^(n/2), a^n*exp(c*(p - r))/(r*(p + r)^n), p, n + 1],"
         " [(x^2 + 2*c*x)^(n/2), sqrt(2/%pi)*a^n*(c/r)^(n + 1/2)*exp(c*p)*bessel_k(n + 1/2, c*r), p, n + 1],"
         " [1/sqrt(x^2 + 2*c*x), exp(c*p)*bessel_i(n/2, c*(r - p)/2)*bessel_k(n/2, c*(r + p)/2), p, n + 1]]"},
        {"bessel_i(n, z)",
         "[[(x/(x + 2*c))^(n/2), a^n*exp(c*(p - h))/(h*(p + h)^n), p - a, n + 1],"
         " [(x^2 + 2*c*x)^(n/2), sqrt(2/%pi)*a^n*(c/h)^(n + 1/2)*exp(c*p)*bessel_k(n + 1/2, c*h), p - a, n + 1],"
         " [1/sqrt(x^2 + 2*c*x), exp(c*p)*bessel_i(n/2, c*(p - h)/2)*bessel_k(n/2, c*(p + h)/2), p - a, n + 1]]"},
        {"cos(z)", "[[1/sqrt(x^2 + 2*c*x), exp(c*p)*bessel_k(0, c*r), p]]"},
        {"cosh(z)", "[[1/sqrt(x^2 + 2*c*x), exp(c*p)*bessel_k(0, c*h), p - a]]"},
        {"sin(z)", "[[1, a*c*exp(c*p)*bessel_k(1, c*r)/r, p]]"},
        {"sinh(z)", "[[1, a*c*exp(c*p)*bessel_k(1, c*h)/h, p - a]]"},
    });
    // clang-format on
    return rules;
}

/// The rows for a product of functions, with the further conditions in `needs`.
MaybeExpr rows_for(const Expr& functions, const Expr& x, const Expr& p, Needs& needs) {
    const Operands factors = factors_of(functions);
    if (factors.size() > 2) return std::nullopt;
    const Expr second = factors.size() == 2 ? factors[1] : 1;
    for (const Exprs& order : {Exprs{factors[0], second}, Exprs{second, factors[0]}}) {
        MaybeExpr rows =
            apply_first(products_and_sums(), user_call("pair", order), {{"x", x}, {"p", p}}, needs.context());
        if (rows) return rows;
    }
    if (!functions.is_call()) return std::nullopt;
    const Expr& z = functions.operands().back();
    const auto [terms, others] = terms_by_degree(z * z, x);
    if (!others.empty() || terms.size() != 2 || terms[0].degree != 1 || terms[1].degree != 2) return std::nullopt;
    const Expr c = terms[0].coefficient / (2 * terms[1].coefficient);
    if (!needs.positive(c) || !needs.positive(split_factors(z, x).free)) return std::nullopt;
    const Expr a = refine(sqrt(terms[1].coefficient), needs.context());
    return apply_first(on_hyperbola(), functions,
                       {{"x", x}, {"p", p}, {"a", a}, {"c", c}, {"r", sqrt(p * p + a * a)}, {"h", sqrt(p * p - a * a)}},
                       needs.context());
}

/// The rest of the integrand over the weight must be a polynomial, which is an operator in d/dp.
Evaluation with_row(const Expr& row, const Expr& rest, const Domain& domain, const Replacements& rate, Needs needs) {
    const Expr& p = rate[0].first;
    const Context inside = domain.inside(needs.context());
    const Expr ratio = standard_form(rest, domain.x, inside) / standard_form(row[0], domain.x, inside);
    const auto [terms, others] = terms_by_degree(ratsimp(standard_form(ratio, domain.x, inside)), domain.x);
    Expr value;
    for (const auto& [coefficient, degree] : terms) {
        const int k = degree.to_int().value_or(-1);
        if (k < 0 || k > highest_moment) return {};
        value += coefficient * pow(-1, k) * diff(row[1], p, k);
    }
    const auto holds = [&](const Expr& u) { return needs.positive(substitute(u, rate)); };
    if (!others.empty() || !std::ranges::all_of(row.operands().subspan(2), holds)) return {};
    if (!needs.is_met()) return needs.outcome(0);
    const MaybeExpr named = polished(with_named_series(substitute(value, rate), needs.context()), needs);
    return named ? needs.outcome(*named) : Evaluation{};
}

}  // namespace

Evaluation by_laplace_pair(const Expr& f, const Expr& x, const Context& context) {
    const auto is_function = [&](const Expr& u) { return u.is_call() && !free_of(u, x); };
    const auto kernel = std::ranges::find_if(factors_of(f), [&](const Expr& u) { return is_exp(u) && !free_of(u, x); });
    if (kernel == factors_of(f).end() || std::ranges::none_of(factors_of(f), is_function)) return {};
    const auto exponent = as_term(split_terms(multiply_out(kernel->exponent(), x), x).dependent, x);
    if (!exponent || exponent->degree < 0 || !is_real(exponent->coefficient, context)) return {};
    const Domain domain{x, Range::half_line};
    const Expr original = f / *kernel * exp(substitute(kernel->exponent(), x, 0));
    const Expr g = substitute(original * x, x, pow(x, 1 / exponent->degree)) / (exponent->degree * x);
    const auto [functions, rest] = split_factors_by(standard_form(g, x, domain.inside(context)), is_function);
    const Expr p = symbol("?p");
    Needs needs(context);
    const MaybeExpr rows = rows_for(functions, x, p, needs);
    for (const Expr& row : rows ? rows->operands() : Operands()) {
        Evaluation found = with_row(row, rest, domain, {{p, negate_terms(exponent->coefficient)}}, needs);
        if (found.is_solved() || !found.undecided.is_zero()) return found;
    }
    return {};
}

}  // namespace antideriv::mellin
