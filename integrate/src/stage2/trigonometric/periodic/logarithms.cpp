#include "cre/compact.hpp"
#include "engines/logarithms/simple_fractions.hpp"
#include "stage2/trigonometric/periodic/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// A sum of logarithms of t, v and polynomials in T.
class Logarithms {
public:
    explicit Logarithms(Pullback& pullback)
        : pullback_(pullback), chart_(pullback.chart()), square_(polynomial_in(chart_.square(), chart_.kernel())) {}

    void add(const Polynomial& numerator, const Polynomial& base) {
        const int index = pullback_.basis().index_of(base);
        if (pullback_.divides_square(index)) {
            over_square_ += numerator * (square_ / base);
            if (base.degree() < square_.degree())
                halves_.push_back({numerator[0] / base[1], log(pullback_.basis().form(index))});
        } else if (index == 0) {
            of_t_ = numerator[0] * chart_.step();
        } else if (base.degree() == 1) {
            linear_.emplace_back(numerator[0] / base[1], index);
        } else {
            others_.push_back({1, integrate_simple_fraction(chart_.ring(), numerator, base, variable())});
        }
    }

    Expr write(const Term& factor) {
        const Fraction of_v = 2 * over_square_[square_.degree() - 1] / (square_.degree() * square_.leading());
        Terms joint = others_;
        if (const Fraction rest = over_square_[0]; square_.degree() == 2 && !rest.is_zero()) {
            joint.push_back({rest, unwound(inverse_tangent(square_[0], square_[2], variable()), chart_.angle())});
        }
        Expr best = with_linear(joint, of_v, false, factor);
        if (chart_.is_tangent() && !linear_.empty()) best = smaller(best, with_linear(joint, of_v, true, factor));
        if (halves_.empty() || chart_.is_tangent()) return best;
        halves_.insert(halves_.end(), others_.begin(), others_.end());
        const Expr by_halves = with_linear(halves_, 0, false, factor);
        return halves_.size() == others_.size() + 1 ? by_halves : smaller(best, by_halves);
    }

private:
    Expr variable() const { return chart_.monomial(chart_.step(), 0); }

    /// In a tangent's chart, a + b tan is (a cos + b sin) v if `homogeneous`.
    Expr with_linear(Terms terms, Fraction of_v, bool homogeneous, const Term& factor) {
        const long step = chart_.step();
        for (const auto& [coefficient, index] : linear_) {
            const Polynomial& p = pullback_.basis()[index].polynomial;
            const Expr argument =
                homogeneous ? p[0].to_expr() * chart_.monomial(0, -step) + p[1].to_expr() * chart_.monomial(step, -step)
                            : pullback_.basis().form(index);
            terms.push_back({coefficient, log(argument)});
            if (homogeneous) of_v += step * coefficient;
        }
        if (chart_.kind() == Chart::Kind::exponential) {
            terms.push_back({of_t_ * chart_.speed().rational / step, chart_.angle().x});
        } else {
            add_ratio_logarithms(terms, of_v);
        }
        return combine(terms, factor);
    }

    void add_ratio_logarithms(Terms& terms, const Fraction& of_v) const {
        if (chart_.kind() == Chart::Kind::sinusoid) {
            terms.insert(terms.end(), {{of_t_, log(chart_.monomial(1, 0))}, {of_v, log(chart_.monomial(0, 1))}});
            return;
        }
        const auto [t_sines, t_cosines] = chart_.ratio_exponents(1, 0);
        const auto [v_sines, v_cosines] = chart_.ratio_exponents(0, 1);
        const Fraction of_sine = of_t_ * t_sines + of_v * v_sines;
        const Fraction of_cosine = of_t_ * t_cosines + of_v * v_cosines;
        const auto& [family, x, u, rate, harmonics] = chart_.angle();
        if (of_sine == -of_cosine) {
            terms.push_back({of_sine, log(family.tangent(u))});
        } else {
            terms.insert(terms.end(), {{of_sine, log(family.sine(u))}, {of_cosine, log(family.cosine(u))}});
        }
    }

    Pullback& pullback_;
    const Chart& chart_;
    Polynomial square_;
    Fraction of_t_;
    Polynomial over_square_;
    Terms halves_;  // The logarithms of the two factors of v^2, one by one.
    std::vector<std::pair<Fraction, int>> linear_;
    Terms others_;
};

}  // namespace

Expr close_in_logarithms(Pullback& pullback, const Differential& differential, const PartialFractions& remainder) {
    Logarithms logarithms(pullback);
    for (const auto& [base, numerators] : remainder.poles) logarithms.add(numerators[0], base);
    return logarithms.write(pullback.write(differential, {}));
}

}  // namespace antideriv::trigonometric
