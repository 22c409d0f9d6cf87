#include "stage2/trigonometric/periodic/chart_radicals.hpp"

#include <algorithm>

#include "cre/compact.hpp"

namespace antideriv::trigonometric {
namespace {

/// The n-th root of a product of the basis, without its constant.
std::optional<Fraction> exact_root(const Basis& basis, const Factors& factors, long n) {
    Factors root;
    for (const auto& [index, exponent] : factors.powers) {
        if (exponent % n != 0) return std::nullopt;
        root.include(index, exponent / n);
    }
    return basis.value(root);
}

/// cot, sec and csc are less familiar than sin, cos and tan, and two of them are infinite at zero.
std::size_t reading_cost(const Expr& z) {
    constexpr std::size_t unfamiliar = 3;
    return z.size() + unfamiliar * std::count_if(factors_of(z).begin(), factors_of(z).end(), [](const Expr& factor) {
                          const auto ratio = as_ratio(factor);
                          return ratio && (ratio->sines < 0 || ratio->sines + ratio->cosines < 0);
                      });
}

}  // namespace

ChartRadicals::ChartRadicals(Pullback& pullback, const Differential& differential)
    : RadicalPart(pullback.ring(), pullback.chart().kernel(), pullback.chart().angle().x),
      pullback_(pullback),
      differential_(differential) {
    for (const auto& [base, exponent] : differential.branches) {
        radicals.push_back({pullback.basis()[base].polynomial, ring()(exponent)});
        bases_.push_back(pullback.basis()[base].value.factored());
    }
    for (const auto& [base, value] : pullback.radicands()) {
        if (value.t == 0 && value.v == 0) written_.push_back({base, 1, value.rational});
    }
}

Expr ChartRadicals::times_roots(const Fraction& m, const Expr& roots) const {
    Monomial joined{m};
    Expr rest = 1;
    for (const Expr& factor : factors_of(roots)) {
        if (const auto monomial = free_of(factor, variable()) ? std::nullopt : chart().as_monomial(factor)) {
            joined = joined * *monomial;
        } else {
            rest *= factor;
        }
    }
    return rest == roots ? times(m) * roots : smaller(term(joined).expr() * rest, times(m) * roots);
}

ScaledRoot ChartRadicals::root(const Fraction& value, long n) const {
    Basis& basis = pullback_.basis();
    // z is a multiple of `monomial`, or of W times it, and `beside` is 1 or W^n.
    const auto as_root = [&](const Term& z, const Monomial& monomial, const Element& beside) {
        const Element power = chart().power(chart().element(monomial * z.coefficient.inverse()), n);
        return ScaledRoot{z.form, basis.factor(chart().multiply(beside, power).parts[0] / value).constant,
                          reading_cost(z.form)};
    };
    const Factors factors = basis.factor(value);
    for (long t = 0; n == 2 && t < chart().step(); ++t) {
        for (const long v : {0, 1}) {
            Factors rest = factors;
            rest.include(0, -t);
            rest.include(pullback_.square(), -v);
            const auto rational = exact_root(basis, rest, n);
            if (rational) return as_root(pullback_.writer().plain({*rational, t, v}), {*rational, t, v}, {{1}});
        }
    }
    Factors without_weight = factors;
    const bool divides_order =
        std::all_of(differential_.branches.begin(), differential_.branches.end(), [&](const Branch& branch) {
            const auto exponent = (n * branch.exponent).to_int();
            if (exponent) without_weight.include(branch.base, -*exponent);
            return exponent.has_value();
        });
    const auto rational = divides_order ? exact_root(basis, without_weight, n) : std::nullopt;
    const auto weight = rational ? chart().convert(pow(pullback_.radical_part(), n)) : std::nullopt;
    if (rational && weight) return as_root(term({*rational}), differential_.weight * *rational, *weight);

    const Term radicand = pullback_.writer().plain({value});
    const Expr z = pow(radicand.form, antideriv::rational(1, n));
    return {z, radicand.coefficient.inverse(), reading_cost(z)};
}

}  // namespace antideriv::trigonometric
