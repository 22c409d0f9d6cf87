// Beke's method: the behaviours at each singular point come from its Newton polygon, and each combination of them
// leaves a polynomial to be found.
#include "linear/operators/exponential_solutions.hpp"

#include <algorithm>

#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/univariate.hpp"

namespace antideriv::odes {
namespace {

constexpr long max_polynomial_degree = 100;

/// The roots of an irreducible polynomial, or infinity. A function's growth there is its order as a pole.
class SingularPoint {
public:
    explicit SingularPoint(FunctionField& field, std::optional<Fraction> base = {})
        : field_(field), base_(std::move(base)), modulus_(polynomial_in(base_.value_or(field.variable), 0)) {}

    Choices behaviours(const DifferentialOperator& op) {
        long steepest = regular_growth();
        for (int k = 0; k < op.order() && modulus_.degree() == 1; ++k) {
            if (!op[k].is_zero()) steepest = std::max(steepest, growth(op[k]) / (op.order() - k));
        }
        Choices found;
        add_behaviours(op, 0, steepest, found);
        return found;
    }

private:
    /// That of the logarithmic derivative of a power.
    long regular_growth() const { return base_ ? 1 : -1; }

    long growth(const Fraction& f) const {
        if (base_) return -multiplicity(f, *base_);
        return polynomial_in(f.numerator(), 0).degree() - polynomial_in(f.denominator(), 0).degree();
    }

    /// A function of this growth whose leading coefficient is 1 if the base is linear.
    Fraction monomial(long growth) const {
        return base_ ? (*base_ / modulus_.leading()).pow(-growth) : field_.variable.pow(growth);
    }

    /// In powers of x - c, as a polynomial in the root c.
    Polynomial leading_coefficient(const Fraction& f) const {
        if (!base_) return polynomial_in(f.numerator(), 0).leading() / polynomial_in(f.denominator(), 0).leading();
        const Fraction unit = f * (*base_ / base_->derivative(0)).pow(growth(f));
        return polynomial_in(unit.numerator(), 0) % modulus_ *
               unit_inverse(polynomial_in(unit.denominator(), 0) % modulus_, modulus_) % modulus_;
    }

    /// The polynomial whose roots are the leading coefficients of the logarithmic derivatives of this growth.
    /// It comes as one part for each power of the root c.
    std::vector<Polynomial> edge_polynomial(const DifferentialOperator& op, long steepness) const {
        const auto height = [&](int k) { return growth(op[k]) + k * steepness; };
        long top = height(op.order());
        for (int k = 0; k < op.order(); ++k) top = op[k].is_zero() ? top : std::max(top, height(k));
        std::vector<Polynomial> parts(modulus_.degree());
        Polynomial power = 1;
        for (int k = 0; k <= op.order(); ++k) {
            const Polynomial c = !op[k].is_zero() && height(k) == top ? leading_coefficient(op[k]) : Polynomial();
            for (long i = 0; i <= c.degree(); ++i) parts[i] += power * c[i];
            power *= Polynomial({steepness == regular_growth() ? -k : 0, 1});
        }
        return parts;
    }

    /// The exponents u + v c at the roots c of a quadratic, as that of exp(atan(x)). They are roots of the norm.
    void add_conjugate_behaviours(const Polynomial& even, const Polynomial& odd, Choices& found) {
        const Polynomial f = modulus_.monic();
        const Polynomial norm = even * even - even * odd * f[1] + odd * odd * f[0];
        const Polynomial c({0, 1});
        std::vector<Polynomial> exponents;
        for (const Polynomial& g :
             odd.is_zero() ? std::vector<Polynomial>{} : irreducible_factors(field_.ring(), norm)) {
            const auto v = g.degree() == 2 ? (discriminant(g) / discriminant(f)).root(2) : std::nullopt;
            for (const Fraction& slope : v ? FractionRow{*v, -*v} : FractionRow{}) {
                const Polynomial e({(slope * f[1] - g[1]) / 2, slope});
                if (((even.compose(e) + c * odd.compose(e)) % f).is_zero()) exponents.push_back(e);
            }
        }
        for (const Polynomial& e : exponents) {
            const auto is_lower = [&](const Polynomial& other) {
                return other[1] == e[1] && grows_more(other[0], e[0]);
            };
            if (std::ranges::any_of(exponents, is_lower)) continue;
            const Polynomial numerator = e * f.derivative() % f;
            found.push_back({numerator(field_.variable) / f(field_.variable), -numerator[1]});
        }
    }

    /// Of exponents that differ by integers, the polynomial factor reaches all from the one that grows the most.
    bool grows_more(const Fraction& exponent, const Fraction& other) const {
        const Fraction gap = exponent - other;
        return is_integer(gap) && gap.number().sign() == -regular_growth();
    }

    /// `op` has been gauged by `rate`, which holds the terms that are steeper.
    void add_behaviours(const DifferentialOperator& op, const Fraction& rate, long steepness, Choices& found) {
        const std::vector<Polynomial> parts = edge_polynomial(op, steepness);
        if (parts.size() == 2) add_conjugate_behaviours(parts[0], parts[1], found);
        Polynomial common = parts[0];
        for (std::size_t i = 1; i < parts.size(); ++i) common = parts[i].is_zero() ? common : gcd(common, parts[i]);
        const FractionRow roots = plain_roots(field_.ring(), common);
        for (auto root = roots.begin(); root != roots.end(); ++root) {
            if (std::find(roots.begin(), root, *root) != root) continue;
            if (steepness > regular_growth()) {
                const Fraction term = *root * monomial(steepness);
                add_behaviours(op.gauged(term), rate + term, steepness - 1, found);
                continue;
            }
            if (std::ranges::any_of(roots, [&](const Fraction& other) { return grows_more(other, *root); })) continue;
            found.push_back(base_ ? Behaviour{rate + *root * field_.rate(*base_), -*root * modulus_.degree()}
                                  : Behaviour{rate, *root});
        }
    }

    FunctionField& field_;
    std::optional<Fraction> base_;
    Polynomial modulus_;
};

}  // namespace

FractionRow plain_roots(Ring& ring, Polynomial p) {
    FractionRow roots;
    if (p.degree() < 1) return roots;
    for (const Polynomial& factor : irreducible_factors(ring, p)) {
        std::vector<Polynomial> parts{factor};
        if (factor.degree() > 2) parts = real_factors(ring, factor).value_or(std::vector<Polynomial>{});
        for (; (p % factor).is_zero(); p = p / factor) {
            for (const Polynomial& part : parts) {
                for (const Fraction& root : quadratic_roots(ring, part)) roots.push_back(root);
            }
        }
    }
    return roots;
}

std::vector<Choices> local_behaviours(const DifferentialOperator& op) {
    FunctionField& field = op.field();
    std::vector<Choices> points{SingularPoint(field).behaviours(op)};
    for (const Fraction& pole : field.poles_of(op.coefficients()))
        points.push_back(SingularPoint(field, pole).behaviours(op));
    return points;
}

Choices admissible_sums(const std::vector<Choices>& points) {
    Choices found;
    std::vector<std::size_t> index(points.size());
    if (std::any_of(points.begin(), points.end(), [](const Choices& c) { return c.empty(); })) return found;
    for (std::size_t carry = 0; carry < points.size();) {
        checkpoint(10);
        Behaviour total;
        for (std::size_t i = 0; i < points.size(); ++i) total.degree += points[i][index[i]].degree;
        const auto degree = total.degree.is_number() ? total.degree.number().to_int() : std::nullopt;
        if (degree && *degree >= 0 && *degree <= max_polynomial_degree) {
            for (std::size_t i = 0; i < points.size(); ++i) total.rate += points[i][index[i]].rate;
            found.push_back(total);
        }
        for (carry = 0; carry < points.size() && ++index[carry] == points[carry].size(); ++carry) index[carry] = 0;
    }
    std::stable_sort(found.begin(), found.end(),
                     [](auto& a, auto& b) { return a.degree.number() < b.degree.number(); });
    return found;
}

FractionRow polynomial_solutions(FractionRow coefficients, const Fraction& degree, Ring& ring) {
    const Fraction x = ring.generator(0);
    const Fraction denominator = common_denominator(coefficients);
    for (Fraction& c : coefficients) c *= denominator;
    FractionRow images;
    for (long k = 0; k <= to_long(degree); ++k) {
        FractionRow derivatives{x.pow(k)};
        while (derivatives.size() < coefficients.size()) derivatives.push_back(derivatives.back().derivative(0));
        images.push_back(weighted_sum(coefficients, derivatives));
    }
    FractionRow found;
    for (const FractionRow& row : linear_relations(ring, images, {0})) found.push_back(Polynomial(row)(x));
    return found;
}

std::vector<ExponentialSolution> exponential_solutions(const DifferentialOperator& op) {
    std::vector<ExponentialSolution> found;
    for (const auto& [rate, degree] : admissible_sums(local_behaviours(op.monic()))) {
        for (const Fraction& p : polynomial_solutions(op.gauged(rate).coefficients(), degree, op.field().ring()))
            found.push_back({p, rate});
        if (std::ssize(found) == op.order()) break;
    }
    return found;
}

}  // namespace antideriv::odes
