// The sum of the first N terms is found up to what vanishes for large N, by Euler and Maclaurin. Then N grows.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "complex_plane/poles.hpp"
#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "sums/lerch.hpp"
#include "sums/term_kinds.hpp"

namespace antideriv {
namespace {

/// Each logarithm of a rational function as a sum over its positive factors, and each argument multiplied out.
Expr with_split_logarithms(const Expr& term, const Expr& k, const Context& context) {
    return map_bottom_up(term, [&](const Expr& e) {
        if (free_of(e, k) || e.is_atom()) return e;
        if (e.is(Fn::atanh) || e.is(Fn::acoth)) return with_split_logarithms(logarithmize(e), k, context);
        if (!e.is(Fn::log)) return e.is_call() || !e.exponent().is_integer() ? map_operands(e, expand) : e;
        Exprs logarithms;
        Expr rest = 1;
        const Expr factored = factor(e[0]);
        for (const Expr& part : factors_of(factored)) {
            const Expr base = expand(part.base());
            const bool splits = !free_of(base, k) && part.exponent().is_number() && is_positive(base, context);
            splits ? logarithms.push_back(part.exponent() * log(base)) : void(rest *= part);
        }
        return sum(logarithms) + log(rest);
    });
}

/// Sums over 0 <= k < N, written with k for N.
class PartialSum {
public:
    PartialSum(Expr k, const Context& context) : k_(std::move(k)), context_(context) {}

    MaybeExpr of(const Expr& term) {
        const Expr expanded = multiply_out(term, k_);
        for (const Expr& part : terms_of(expanded)) {
            Exprs cofactors;
            Exprs others;
            for (const Expr& factor : factors_of(part))
                (is_rational_in(factor, k_) ? cofactors : others).push_back(factor);
            add(product(cofactors), product(others));
        }
        for (const auto& [kernel, cofactor] : kernels_) {
            const Expr c = rational_form(cofactor);
            const MaybeExpr value = c.is_zero() ? 0 : kernel.is_one() ? of_rational(c) : of_kernel(c, kernel);
            if (!value) return std::nullopt;
            total_ += *value;
        }
        return total_;
    }

private:
    Expr shifted(const Expr& e, int n) const { return with_split_logarithms(substitute(e, k_, k_ + n), k_, context_); }

    /// A kernel that is a shift of an earlier one is moved onto that, and the terms at both ends are kept.
    void add(const Expr& cofactor, const Expr& kernel) {
        constexpr int longest_shift = 6;
        for (auto& [known, total] : kernels_) {
            for (int n = 0; n <= (kernel.is_call() && known.is_call() ? longest_shift : 0); ++n) {
                if (shifted(known, n) == kernel && (n == 0 || is_polynomial_in(cofactor, k_))) {
                    total += moved(cofactor, known, n);
                    return;
                }
                if (n > 0 && shifted(kernel, n) == known && is_polynomial_in(total, k_)) {
                    total = moved(total, kernel, n) + cofactor;
                    known = kernel;
                    return;
                }
            }
        }
        kernels_.emplace_back(kernel, cofactor);
    }

    /// c(k) h(k + n) is replaced by c(k - n) h(k). Gives the new cofactor.
    Expr moved(const Expr& c, const Expr& h, int n) {
        const Expr earlier = substitute(c, k_, k_ - n);
        for (int j = 0; j < n; ++j) total_ += shifted(earlier * h, j) - substitute(earlier * h, k_, j);
        return earlier;
    }

    MaybeExpr of_rational(const Expr& r) const {
        const auto parts = pole_expansion(r, k_, context_);
        if (!parts || parts->lowest < 0) return std::nullopt;
        Exprs terms;
        for (long n = 0; n < std::ssize(parts->laurent); ++n) {
            terms.push_back(parts->laurent[n] * ((n == 0 ? 1 : 0) + hurwitz_sum(-n, 1) - hurwitz_sum(-n, k_)));
        }
        Expr residues;
        for (const auto& [root, coefficients] : parts->poles) {
            if (root.imaginary.is_zero() && root.real.is_integer() && root.real.number() > 0) return std::nullopt;
            residues += coefficients[0];
            for (long j = 0; j < std::ssize(coefficients); ++j) {
                terms.push_back(coefficients[j] * hurwitz_sum(j + 1, expand(-root.value())));
            }
        }
        return with_related_polygammas(sum(terms), context_) + ratsimp(real_if_possible(residues, context_)) * log(k_);
    }

    /// A constant times the logarithm of a linear form, or a polynomial times a low power of one.
    MaybeExpr of_kernel(const Expr& c, const Expr& kernel) const {
        const auto line = kernel.is(Fn::log) || kernel.is_power() ? as_linear(kernel[0], k_) : std::nullopt;
        if (!line || (kernel.is_call() && !free_of(c, k_)) || !is_positive(line->slope, context_)) return std::nullopt;
        const Expr a = line->constant / line->slope;
        if (!is_positive(a, context_)) return std::nullopt;
        const Expr end = k_ + a;
        if (kernel.is(Fn::log)) {
            return c * ((end - rational(1, 2)) * log(end) - end + log(2 * constants::pi()) / 2 - reduced_log_gamma(a) +
                        k_ * log(line->slope));
        }
        constexpr int first_omitted_order = 3;
        constexpr long highest_degree = 12;
        const auto coefficients = polynomial_coefficients(substitute(c, k_, k_ - a), k_, highest_degree);
        if (!coefficients) return std::nullopt;
        Expr total;
        Expr p = kernel.exponent();
        for (const Expr& d : *coefficients) {
            if (known_sign(first_omitted_order - p, context_) <= 0) return std::nullopt;
            total += d * (hurwitz_sum(negate_terms(p), a) + pow(end, p + 1) / (p + 1) - pow(end, p) / 2 +
                          p * pow(end, p - 1) / 12);
            p += 1;
        }
        return pow(line->slope, kernel.exponent()) * total;
    }

    Expr k_;
    const Context& context_;
    Replacements kernels_;
    Expr total_;
};

}  // namespace

MaybeExpr asymptotic_sum(const Expr& term, const Expr& k, const Context& context) {
    if (is_rational_in(term, k)) return rational_sum(term, 1, k, context, Summation::convergent);
    const auto counting = assuming(context, call(Fn::greater_equal, {k, 0}));
    if (!counting) return std::nullopt;
    const MaybeExpr partial = PartialSum(k, *counting).of(with_split_logarithms(term, k, *counting));
    if (!partial) return std::nullopt;
    return finite_limit(*partial, k, constants::infinity(), Side::left, context);
}

}  // namespace antideriv
