// Rational functions: long division and partial fractions.
#include <algorithm>

#include "algebraic_numbers/real_factors.hpp"
#include "antideriv/algebra.hpp"
#include "cre/partial_fractions.hpp"
#include "cre/ring.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

constexpr long highest_denominator_degree = 12;

Polynomial denominator_of(const RationalFunction& f) {
    Polynomial product = 1;
    for (const auto& [base, exponent] : f.denominator) product *= base.pow(exponent);
    return product;
}

Expr factored_denominator(const RationalFunction& f, const Expr& x) {
    Expr product = 1;
    for (const auto& [base, exponent] : f.denominator) product *= pow(base.to_expr(x), exponent);
    return product;
}

/// The same function over linear and quadratic factors, which may need roots.
std::optional<RationalFunction> over_real_factors(Ring& ring, const RationalFunction& f) {
    RationalFunction result{f.numerator, {}};
    for (const auto& [base, exponent] : f.denominator) {
        if (base.degree() <= 2) {
            result.denominator.push_back({base, exponent});
            continue;
        }
        const auto factors = real_factors(ring, base.monic());
        if (!factors) return std::nullopt;
        result.numerator *= Polynomial(base.leading().pow(-exponent));
        for (const Polynomial& factor : *factors) result.denominator.push_back({factor, exponent});
    }
    return result;
}

/// The form with unknown coefficients, the identity between the numerators, and its solution.
Move decomposition(const RationalFunction& f, const Goal& goal) {
    const Expr& x = goal.x;
    const Expr denominator = factored_denominator(f, x);
    Move move{"partial fractions", "clear the denominators, and compare coefficients"};
    Exprs letters{goal.problem};
    Exprs values;
    Expr unknown_form;
    // The letters follow the order in which the terms are printed.
    std::vector<PolarPart> poles = partial_fractions(f).poles;
    std::ranges::sort(poles, [&](const PolarPart& a, const PolarPart& b) {
        return compare(a.base.to_expr(x), b.base.to_expr(x)) > 0;
    });
    for (const auto& [base, numerators] : poles) {
        for (std::size_t k = 0; k < numerators.size(); ++k) {
            Expr unknown;
            for (long degree = base.degree() - 1; degree >= 0; --degree) {
                letters.push_back(unused_letter("A B D G H J L M N P Q S W Y Z", list(letters)));
                unknown += letters.back() * pow(x, degree);
                values.push_back(equation(letters.back(), numerators[k][degree].to_expr()));
            }
            const Expr below = pow(base.to_expr(x), static_cast<long>(k) + 1);
            unknown_form += unknown / below;
            move.form += scaled_integral(rational_form(numerators[k].to_expr(x)) / below, x);
        }
    }
    const Expr numerator = f.numerator.to_expr(x);
    move.choices = {equation(numerator / denominator, unknown_form),
                    equation(numerator, distribute(denominator, unknown_form))};
    move.choices.insert(move.choices.end(), values.begin(), values.end());
    return move;
}

}  // namespace

Moves by_division(const Goal& goal) {
    const Expr& x = goal.x;
    if (!is_rational_in(goal.f, x) || goal.f.is_sum() || is_polynomial_in(goal.f, x)) return {};
    Ring ring;
    const auto f = RationalFunction::from(ring, goal.f, x);
    const auto [above, below] = split_quotient(goal.f);
    if (!f) return {};
    if (!is_polynomial_in(above, x) || !is_polynomial_in(below, x))
        return {rewriting(goal, "algebra", "write the integrand as one fraction", rational_form(goal.f))};
    const auto numerator = Polynomial::from(ring, above, x);
    const auto denominator = Polynomial::from(ring, below, x);
    if (!numerator || !denominator) return {};
    if (denominator->degree() > denominator_of(*f).degree())
        return {rewriting(goal, "algebra", "cancel the common factor", rational_form(goal.f))};
    if (numerator->degree() < denominator->degree()) return {};
    const auto [quotient, remainder] = divide(*numerator, *denominator);
    const Expr whole = quotient.to_expr(x);
    const Expr proper = remainder.to_expr(x) / below;
    return {{"long division",
             "divide, since the numerator's degree is not below the denominator's",
             scaled_integral(whole, x) + scaled_integral(proper, x),
             {equation(goal.f, whole + proper)}}};
}

Moves by_partial_fractions(const Goal& goal) {
    const Expr& x = goal.x;
    if (!is_rational_in(goal.f, x) || goal.f.is_sum()) return {};
    Ring ring;
    const auto given = RationalFunction::from(ring, goal.f, x);
    if (!given) return {};
    const long degree = denominator_of(*given).degree();
    if (given->numerator.degree() >= degree) return {};
    // u = x^k leaves fewer coefficients to find.
    Moves moves = degree > 3 ? substitute_power(goal) : Moves{};
    const auto f = degree <= highest_denominator_degree ? over_real_factors(ring, *given) : std::nullopt;
    if (!f) return moves;

    const Expr factored = factored_denominator(*f, x);
    const Expr written = split_quotient(goal.f).denominator;
    const auto whole = Polynomial::from(ring, written, x);
    if (!whole) return moves;
    const Expr constant = (whole->leading() / denominator_of(*f).leading()).to_expr();
    const auto count = [&](const Expr& e) {
        return std::ranges::count_if(factors_of(e), [&](const Expr& factor) { return !free_of(factor, x); });
    };
    const bool is_factored = count(written) == count(factored) && written.exponent() == factored.exponent();
    const Exprs factorisation = is_factored ? Exprs{} : Exprs{equation(written, constant * factored)};
    if (f->denominator.size() == 1 && f->numerator.degree() < f->denominator[0].base.degree()) {
        if (written.base() != factored.base() && f->denominator[0].exponent > 1)
            moves.push_back(rewriting(goal, "algebra", "factor the denominator", f->numerator.to_expr(x) / factored,
                                      factorisation));
        return moves;
    }
    Move& move = moves.emplace_back(decomposition(*f, goal));
    if (!factorisation.empty()) move.detail = "factor the denominator, clear the fractions, and compare coefficients";
    move.choices.insert(move.choices.begin(), factorisation.begin(), factorisation.end());
    return moves;
}

}  // namespace antideriv::textbook
