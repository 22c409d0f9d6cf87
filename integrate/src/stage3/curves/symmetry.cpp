// Many differentials r y dx come from a simpler curve by a substitution t = v(x). Some v are guessed from the radicand,
// and others read off the zeros and the residues of r.
#include <algorithm>
#include <array>
#include <numeric>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/shape.hpp"
#include "engines/logarithms/logarithm_sum.hpp"
#include "fields/linear_relations.hpp"
#include "method/allowances.hpp"
#include "stage3/curves/logarithms.hpp"
#include "stage3/curves/substitution.hpp"

namespace antideriv {
namespace {

constexpr int highest_exponent = 12;
constexpr long highest_solved_degree = 4;

long degree_of(const Fraction& f, int variable) {
    return std::max(f.expanded_numerator().degree(variable), f.denominator().expanded_numerator().degree(variable));
}

/// x + c/x, if x -> c/x may turn the radicand over.
FractionRow reciprocal_sums(const Curve& curve, const Fraction&) {
    const long half = curve.radicand.degree() / 2;
    if (half < curve.degree || curve.radicand.degree() % (2 * curve.degree) != 0) return {};
    const auto c = (curve.radicand[0] / curve.radicand.leading()).root(half);
    if (!c || c->is_zero()) return {};
    return {curve.x() + *c / curve.x(), curve.x() - *c / curve.x()};
}

/// The products of powers of the bases whose derivatives vanish at the roots of `critical`.
FractionRow products_critical_at(const Curve& curve, const FractionRow& bases, const Fraction& critical) {
    const Polynomial modulus = polynomial_in(critical, curve.variable);
    const Fraction all = std::accumulate(bases.begin(), bases.end(), Fraction(1), std::multiplies());
    FractionRow growths;
    for (const Fraction& base : bases) {
        const Polynomial growth = polynomial_in(all / base * base.derivative(curve.variable), curve.variable);
        growths.push_back(canonical((growth % modulus)(curve.x())));
    }
    std::vector<int> every_kernel(curve.ring->kernels().size());
    std::iota(every_kernel.begin(), every_kernel.end(), 0);
    FractionRow products;
    for (const FractionRow& exponents : linear_relations(*curve.ring, growths, every_kernel)) {
        Number unit = 0;
        for (const Fraction& exponent : exponents) unit = gcd(unit, exponent.number());
        const auto is_high = [&](const Fraction& e) { return e.number().abs() > unit * highest_exponent; };
        if (std::any_of(exponents.begin(), exponents.end(), is_high)) continue;
        Fraction& v = products.emplace_back(1);
        for (std::size_t i = 0; i < bases.size(); ++i) v *= bases[i].pow(to_long(exponents[i] / unit));
    }
    return products;
}

/// Products of the branches, of x and of other factors of r. The zeros of v' are among the zeros and poles of r.
FractionRow products_of_factors(const Curve& curve, const Fraction& r) {
    FractionRow bases;
    const auto is_new = [&](const Fraction& p) {
        return std::none_of(bases.begin(), bases.end(), [&](const Fraction& base) { return (base / p).is_number(); });
    };
    for (const auto& [base, exponent] : curve.branches) bases.push_back(base(curve.x()).factored());
    if (is_new(curve.x())) bases.push_back(curve.x());
    const FractionRow core = bases;
    FractionRow zeros;
    FractionRow others;
    for (const auto& [p, exponent] : r.factors()) {
        if (!p.depends_on(curve.variable) || !is_new(p)) continue;
        others.push_back(p);
        if (exponent != -1) (exponent == 1 ? zeros : bases).push_back(p);
    }
    FractionRow products;
    const auto try_critical = [&](const FractionRow& factors, const Fraction& critical) {
        for (Fraction& v : products_critical_at(curve, factors, critical)) {
            if (std::find(products.begin(), products.end(), v) == products.end()) products.push_back(std::move(v));
        }
    };
    const Fraction all = std::accumulate(zeros.begin(), zeros.end(), Fraction(1), std::multiplies());
    if (!zeros.empty()) try_critical(bases, all);
    for (std::size_t i = 0; i < zeros.size() && zeros.size() > 1; ++i) {
        FractionRow more = bases;
        more.push_back(zeros[i]);
        try_critical(more, all / zeros[i]);
    }
    for (const Fraction& p : others) try_critical(core, p);
    return products;
}

/// Whether r has a pole whose equation in x^k is not linear. On a root of degree above 2, stage 2 writes the
/// logarithms of such a pole in complex radicals.
bool has_hard_pole(const Curve& curve, const Fraction& r, long k) {
    const auto is_hard = [&](const std::pair<Fraction, long>& factor) {
        const Polynomial p = polynomial_in(factor.first, curve.variable);
        return p.degree() > k && !(curve.radicand % p).is_zero();
    };
    const auto factors = r.denominator().factors();
    return curve.degree > 2 && std::any_of(factors.begin(), factors.end(), is_hard);
}

/// x^k, if the radicand is a power of x times a polynomial in it.
FractionRow powers_of_x(const Curve& curve, const Fraction& r) {
    Polynomial rest = 1;
    for (const auto& [base, exponent] : curve.branches) rest *= base[0].is_zero() ? 1 : base;
    const long k = deflation(rest);
    return k > 1 && has_hard_pole(curve, r, k) ? FractionRow{curve.x().pow(k)} : FractionRow{};
}

/// Poles with equal residues lie in one fibre of v. Two conjugate fibres a + θ b give v = a/b.
FractionRow pencils_of_poles(const Curve& curve, const Fraction& r) {
    const auto levels_over = [&](const std::vector<Pole>& poles, const Polynomial& modulus) {
        const Fraction slope = modulus.derivative()(curve.x()) / modulus(curve.x());
        return level_of(curve, value_modulo(polar_part(curve, poles) / slope, curve.variable, modulus), modulus);
    };
    std::vector<Pole> conjugates;
    Polynomial minimal;
    Polynomial modulus = 1;
    for (const Pole& pole : poles_of(curve, r)) {
        const Polynomial own = minimal_polynomial(level_of(curve, pole.residue, pole.base), pole.base);
        if (own.degree() < 2 || (!conjugates.empty() && !(own == minimal))) continue;
        minimal = own;
        modulus *= conjugates.emplace_back(pole).base;
    }
    if (conjugates.empty() || modulus.degree() == minimal.degree()) return {};
    const Polynomial fibre = shared_argument(curve.x(), modulus, levels_over(conjugates, modulus), minimal.degree());
    if (fibre.degree() < 1) return {};
    return {fibre[0] / fibre.leading()};
}

/// Carries r y dx down to the symbol t.
class Descent {
public:
    Descent(const Curve& curve, const Fraction& r, Integrator& integrator)
        : curve_(curve),
          ring_(*curve.ring),
          r_(r.factored()),
          radicand_(curve.radicand(curve.x()).factored()),
          t_(dummy_symbol({list(ring_.kernels())})),
          lower_(ring_.index_of(t_)),
          integrator_(integrator) {}

    MaybeExpr along(const Fraction& v) {
        if (degree_of(v, curve_.variable) < 2) return std::nullopt;
        const auto power = attempt(descent_work, [&] { return descended_power(v); });
        if (!power) return std::nullopt;
        const auto [image, g] = curve_of(ring_, lower_, t_, curve_.degree, *power);
        if (MaybeExpr answer = by_one_root(image, v)) return answer;

        const Fraction scale = (r_ / (v.derivative(curve_.variable) * evaluated(g, lower_, v))).factored();
        const Fraction c = content_in(scale, curve_.variable);
        const Expr radicand = (image.radicand(image.x()) / c.pow(curve_.degree)).to_expr();
        const RootSubstitution change{t_, v.to_expr(), radicand, curve_.degree, (scale / c).to_expr() * curve_.y};
        return integrate_with_root((g * c).to_expr(), 1, change, integrator_);
    }

    /// If the image has two branch points, the integrand is rational in a root w = y^k/s(x) of a linear fraction of v.
    MaybeExpr by_one_root(const Curve& image, const Fraction& v) {
        const long n = curve_.degree;
        const auto& branches = image.branches;
        const auto is_linear = [](const PolynomialPower& branch) { return branch.base.degree() == 1; };
        const bool is_pair = branches.size() == 2 && branches[0].exponent + branches[1].exponent == n;
        if ((branches.size() != 1 && !is_pair) || !std::all_of(branches.begin(), branches.end(), is_linear)) return {};
        const long j = branches[0].exponent;
        long k = 1;
        while (k < n && j * k % n != 1) ++k;
        if (k == n) return std::nullopt;

        const Fraction fraction = branches[0].base(v) / (is_pair ? branches[1].base(v) : 1);
        const Fraction s = curve_of(ring_, curve_.variable, 1, n, radicand_.pow(k) / fraction).scale;
        const Fraction u = radicand_.pow(k) / s.pow(n);
        // y is w^j s^j/y^(j k - 1), and u = w^n.
        const auto g = in_terms_of(r_ * s.pow(j) / radicand_.pow(j * k / n) / u.derivative(curve_.variable), u);
        if (!g) return std::nullopt;
        const Expr in_w = n * substitute(g->to_expr(), t_, pow(t_, n)) * pow(t_, j + n - 1);
        const Expr w = compact(pow(curve_.y, k) / s.to_expr());
        const Expr reciprocal = compact(1 / w);
        if (w.size() <= reciprocal.size()) return rational_integral(in_w, w);
        const Expr inverted = rational_form(-substitute(in_w, t_, 1 / t_) / pow(t_, 2));
        return rational_integral(inverted, reciprocal);
    }

private:
    /// The rational function g(t) with f = g(v), if there is one.
    std::optional<Fraction> in_terms_of(const Fraction& f, const Fraction& v) {
        const long inner = degree_of(v, curve_.variable);
        const long whole = degree_of(f, curve_.variable);
        if (whole % inner != 0) return std::nullopt;
        // The numerator and the denominator of f are forms of this degree in those of v.
        const long degree = whole / inner;
        FractionRow forms;
        for (long k = 0; k <= degree; ++k) forms.push_back(v.pow(k) * v.denominator().pow(degree));
        const auto bottom = linear_combination(ring_, f.denominator(), forms, {curve_.variable});
        if (!bottom) return std::nullopt;
        const auto top = linear_combination(ring_, f.numerator(), forms, {curve_.variable});
        if (!top) return std::nullopt;
        return Polynomial(*top)(ring_.generator(lower_)) / Polynomial(*bottom)(ring_.generator(lower_));
    }

    /// The h(t) with h(v) = (r y/v')^n. It is found from h'/h, whose degree is much lower.
    std::optional<Fraction> descended_power(const Fraction& v) {
        const Fraction slope = v.derivative(curve_.variable).factored();
        Fraction rest = (r_ / slope).pow(curve_.degree) * radicand_;
        Fraction growth;
        for (const auto& [p, exponent] : rest.factors()) growth += p.derivative(curve_.variable) / p * exponent;
        const auto lower_growth = in_terms_of(growth / slope, v);
        if (!lower_growth) return std::nullopt;
        Fraction h = 1;
        for (const auto& [p, order] : lower_growth->denominator().factors()) {
            if (!p.depends_on(lower_)) continue;
            const Polynomial residue =
                value_modulo(*lower_growth * p / p.derivative(lower_), lower_, polynomial_in(p, lower_));
            const auto exponent = residue.degree() == 0 ? residue[0].to_expr().to_int() : std::nullopt;
            if (!exponent) return std::nullopt;
            h *= p.pow(*exponent);
            rest /= evaluated(p, lower_, v).factored().pow(*exponent);
        }
        return rest.depends_on(curve_.variable) ? std::nullopt : std::optional(h * rest);
    }

    /// The integral of g(t) at t = w. In radicals, the logarithms of a high pole would be long and often complex.
    MaybeExpr rational_integral(const Expr& g, const Expr& w) {
        Fraction rest = ring_(g);
        const Fraction t = ring_.generator(lower_);
        const Expr root = root_variable(list(std::array{g, w}));
        const auto at_root = [&](const Expr& e) { return substitute(e, t_, root); };
        Expr sums = 0;
        for (const auto& [base, numerators] : partial_fractions(RationalFunction::from(rest, lower_)).poles) {
            if (base.degree() <= highest_solved_degree || deflation(base) == base.degree() || numerators.size() > 1)
                continue;
            const Expr residue = (numerators[0](t) / base.derivative()(t)).to_expr();
            const auto [constant, varying] = split_factors(residue, t_);
            const Expr polynomial = at_root(primitive_part(base).to_expr(t_));
            sums += constant * call(Fn::rootsum, {polynomial, root, at_root(varying) * log(w - root)});
            rest -= numerators[0](t) / base(t);
        }
        const MaybeExpr integral = integrator_.integrate_substituted(rest.to_expr(), t_, w);
        return integral ? MaybeExpr(*integral + sums) : std::nullopt;
    }

    const Curve& curve_;
    Ring& ring_;
    Fraction r_;
    Fraction radicand_;
    Expr t_;
    int lower_;
    Integrator& integrator_;
};

}  // namespace

MaybeExpr integrate_by_symmetry(const Curve& curve, const Fraction& r, Integrator& integrator) {
    const bool is_given = integrator.depth() == 1;
    if (curve.branch_points() <= 2) {
        if (!is_given || !has_hard_pole(curve, r, 1)) return std::nullopt;
        return Descent(curve, r, integrator).by_one_root(curve, curve.x());
    }
    Descent descent(curve, r, integrator);
    const std::array guesses{powers_of_x, products_of_factors, reciprocal_sums, pencils_of_poles};
    for (const auto guess : is_given ? std::span(guesses).subspan(0) : std::span(guesses).subspan(1, 2)) {
        for (const Fraction& v : attempt(guessing_work, [&] { return guess(curve, r); })) {
            if (MaybeExpr answer = attempt([&] { return descent.along(v); })) return answer;
        }
    }
    return std::nullopt;
}

}  // namespace antideriv
