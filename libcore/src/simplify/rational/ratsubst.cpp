#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "simplify/rational/rational.hpp"
#include "support/required.hpp"

// Section 3.5 of Fateman's thesis: C is written as a sum of S*B^n, and A is put for B.
namespace antideriv {
namespace {

class Expansion {
public:
    Expansion(Ring& ring, Fraction from, Fraction to, Operands ratvars)
        : ring_(ring), from_(std::move(from)), to_(std::move(to)), order_(kernels_by_priority(ring, ratvars)) {}

    /// Every term that the leading term of B divides is rewritten.
    Fraction by_terms(Fraction rest) const {
        Fraction result;
        for (Fraction power = 1; !rest.is_zero(); power *= to_) {
            const Fraction quotient = whole_quotient(rest, from_);
            result += (rest - quotient * from_) * power;
            rest = quotient;
        }
        return result;
    }

    /// From the highest power of B in its main variable down; where the condition fails, those terms stay.
    Fraction by_powers(const Fraction& polynomial, SubstitutionCondition condition) const {
        const int kernel = required(main_kernel(from_, order_));
        const Fraction variable = ring_.generator(kernel);
        const Polynomial base = required(Polynomial::from(from_, kernel));
        Polynomial rest = required(Polynomial::from(polynomial, kernel));
        Fraction result;
        while (rest.degree() >= base.degree()) {
            const long n = rest.degree() / base.degree();
            const auto [quotient, remainder] = divide(rest, base.pow(n));
            if (holds(condition, quotient(variable), remainder(variable), n)) {
                result += quotient(variable) * to_.pow(n);
                rest = remainder;
            } else {
                const Polynomial lower = rest % Polynomial::monomial(1, n * base.degree());
                result += (rest - lower)(variable);
                rest = lower;
            }
        }
        return result + rest(variable);
    }

private:
    /// The polynomial q for which no term of f - q*divisor is a multiple of the divisor's leading term.
    Fraction whole_quotient(const Fraction& f, const Fraction& divisor) const {
        const auto kernel = main_kernel(divisor, order_);
        if (!kernel || f.is_zero()) return f / divisor;
        const Polynomial base = required(Polynomial::from(divisor, *kernel));
        std::vector<Fraction> rest = required(Polynomial::from(f, *kernel)).coefficients();
        Fraction quotient;
        for (long shift = static_cast<long>(rest.size()) - 1 - base.degree(); shift >= 0; --shift) {
            checkpoint();
            const Fraction step = whole_quotient(rest[shift + base.degree()], base.leading());
            if (step.is_zero()) continue;
            for (long k = 0; k < base.degree(); ++k) rest[shift + k] -= step * base[k];
            quotient += step * ring_.generator(*kernel).pow(shift);
        }
        return quotient;
    }

    /// Whether `f` is a polynomial of lower degree than B^n in each variable of B.
    bool is_lower(const Fraction& f, long n) const {
        if (!f.denominator().is_number()) return false;
        const MPoly polynomial = f.expanded_numerator();
        const MPoly bound = from_.expanded_numerator();
        for (const int kernel : order_) {
            if (from_.depends_on(kernel) && polynomial.degree(kernel) >= n * bound.degree(kernel)) return false;
        }
        return true;
    }

    bool holds(SubstitutionCondition condition, const Fraction& coefficient, const Fraction& remainder, long n) const {
        if (condition == SubstitutionCondition::no_sum) {
            const auto [above, below] = expanded_parts(ring_, coefficient);
            return above.length() == 1 && below.length() == 1;
        }
        // Dividing by a single term leaves the other terms as they were.
        const bool any_remainder =
            condition == SubstitutionCondition::low_coefficient || from_.expanded_numerator().length() == 1;
        return is_lower(coefficient, 1) && (any_remainder || is_lower(remainder, n));
    }

    Ring& ring_;
    Fraction from_;
    Fraction to_;
    std::vector<int> order_;
};

Expr mark(const Expr& marker, const Expr& from, const Expr& e, SubstitutionCondition condition, Operands ratvars) {
    if (e == from) return marker;
    const auto recurse = [&](const Expr& part) { return mark(marker, from, part, condition, ratvars); };
    if (has_items(e)) return map_operands(e, recurse);
    if (e.is_number()) return e;
    const Expr prepared = map_kernel_arguments(e, recurse);
    Ring ring{prepared, from};
    const Fraction f = ring(prepared);
    Fraction old = ring(from);
    Fraction replacement = ring(marker);
    if (old.is_number()) return prepared;
    if (old.numerator().is_number()) {
        old = old.inverse();
        replacement = replacement.inverse();
    }
    const Expansion expansion(ring, old.numerator(), replacement * old.denominator(), ratvars);
    const auto expanded = [&](const Fraction& polynomial) {
        return condition == SubstitutionCondition::polynomial ? expansion.by_terms(polynomial)
                                                              : expansion.by_powers(polynomial, condition);
    };
    const Fraction result = expanded(f.numerator()) / expanded(f.denominator());
    return result == f ? prepared : expanded_quotient(ring, result);
}

}  // namespace

Expr ratsubst(const Expr& to, const Expr& from, const Expr& e, SubstitutionCondition condition, Operands ratvars) {
    if (from.is_number()) throw Error(Error::Cause::input, "ratsubst cannot replace a number");
    if (from.is_atom()) return ratsimp(substitute(e, from, to));
    // The marker keeps the substitution from looping where `to` holds `from`.
    const Expr marker = dummy_symbol({to, from, e});
    Expr marked = mark(marker, from, e, condition, ratvars);
    // u is the n-th power of u^(1/n).
    if (is_radical(from) && from.exponent().number().numerator().is_one() && !is_constant(from)) {
        marked = ratsubst(pow(marker, 1 / from.exponent()), from.base(), marked, condition, ratvars);
    }
    return ratsimp(substitute(marked, marker, to));
}

Expr ratsubst(const Expr& to, const Expr& from, const Expr& e) {
    return ratsubst(to, from, e, SubstitutionCondition::polynomial, {});
}

}  // namespace antideriv
