#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "stage2/trigonometric/closings.hpp"
#include "stage2/trigonometric/points.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// t = peak * cos(phase) for a sinusoid t.
struct Cosine {
    Fraction peak;
    Expr phase;
};

/// Legendre's form: S = sin(amplitude)^2 is a linear fraction in T that takes the branch points to 0, 1, infinity
/// and 1/m. `stretch` * `root` is dT/d(amplitude).
struct Legendre {
    Moebius s;
    Fraction m;
    Expr amplitude;
    Monomial stretch;
    Expr root = 1;
};

class EllipticCurve {
public:
    EllipticCurve(Pullback& pullback, const Differential& differential)
        : pullback_(pullback), chart_(pullback.chart()) {
        for (const Branch& branch : differential.branches) {
            const Polynomial& base = pullback.basis()[branch.base].polynomial;
            if (base.degree() == 2 && chart_.is_sinusoid()) {
                const Fraction peak = cosine().peak;
                points_.insert(points_.end(), {peak, -peak});
            } else {
                const auto roots = explicit_roots(chart_.ring(), base);
                points_.insert(points_.end(), roots->begin(), roots->end());
            }
        }
        if (points_.size() == 3) points_.emplace_back();
    }

    Legendre form(bool prefers_real) {
        if (auto natural = chart_.step() == 1 ? by_half_phase() : by_angle(prefers_real)) return *std::move(natural);
        std::optional<Legendre> best;
        for (const bool wants_monomial : {true, false}) {
            for (std::size_t zero = 0; zero < points_.size(); ++zero) {
                for (std::size_t pole = 0; pole < points_.size(); ++pole) {
                    if (zero != pole && (wants_monomial || pole == points_.size() - 1)) {
                        consider_arcsines(points_[zero], points_[pole], wants_monomial, best);
                    }
                }
            }
            if (best) break;
        }
        return *std::move(best);
    }

private:
    /// In terms of the circular cosine, whatever the family.
    Cosine cosine() const {
        const auto& [family, x, u, rate, harmonics] = chart_.angle();
        const Expr turned = family.is_circular() ? u : constants::i() * u;
        if (chart_.kind() == Chart::Kind::cosine) return {1, turned};
        if (chart_.kind() == Chart::Kind::sine) return {turn().inverse(), turned - constants::pi() / 2};
        const Expr a = chart_.cosine_amplitude().to_expr();
        const Expr b = chart_.sine_amplitude().to_expr();
        if (family.is_circular()) return {chart_.ring()(sqrt(a * a + b * b)), u - call(Fn::atan2, {b, a})};
        return {chart_.ring()(a * sqrt(1 - pow(b / a, 2))), constants::i() * (u + atanh(b / a))};
    }

    /// The factor that makes the angle a circular one.
    Fraction turn() const { return chart_.angle().family.is_circular() ? 1 : chart_.ring()(constants::i()); }

    /// The branch point that is none of these, if all three are branch points.
    std::optional<Point> fourth(const std::array<Point, 3>& three) const {
        std::vector<Point> rest = points_;
        for (const Point& point : three) std::erase(rest, point);
        return rest.size() == 1 ? std::optional(rest[0]) : std::nullopt;
    }

    std::optional<Legendre> linear_in_x(const std::array<Point, 3>& points, const Expr& amplitude,
                                        const Fraction& multiple) const {
        const auto last = fourth(points);
        if (!last) return std::nullopt;
        const Moebius s(chart_.variable(), points[0], points[1], points[2]);
        const Fraction rate = multiple * turn() * chart_.ring()(chart_.angle().rate);
        return Legendre{s, s.reciprocal_at(*last), amplitude, chart_.speed() * rate.inverse()};
    }

    /// sin(phase/2)^2 = (1 - t/peak)/2.
    std::optional<Legendre> by_half_phase() const {
        if (!chart_.is_sinusoid() || points_.back()) return std::nullopt;
        const auto [peak, phase] = cosine();
        return linear_in_x({peak, -peak, {}}, phase / 2, Number(1, 2));
    }

    /// sin(u)^2 itself, whose zero, one and pole are among 0, infinity and the root of v^2; or tanh(u)^2, which is
    /// the squared sine of the real amplitude atan(sinh(u)).
    std::optional<Legendre> by_angle(bool prefers_real) const {
        const Polynomial square = *Polynomial::from(chart_.square(), chart_.kernel());
        if (square.degree() != 1 || chart_.kind() == Chart::Kind::sinusoid) return std::nullopt;
        std::array<Point, 3> points{Fraction(0), -square[0] / square[1], {}};
        if (chart_.is_tangent()) std::swap(points[1], points[2]);
        if (chart_.kind() == Chart::Kind::cosine || chart_.kind() == Chart::Kind::cotangent)
            std::swap(points[0], points[1]);
        const auto& [family, x, u, rate, harmonics] = chart_.angle();
        if (family.is_circular() || !prefers_real) return linear_in_x(points, turn().to_expr() * u, 1);
        std::swap(points[1], points[2]);
        auto result = linear_in_x(points, atan(family.sine(u)), turn().inverse());
        if (result) result->stretch = result->stretch * chart_.convert(family.cosine(u))->monomials()[0];
        return result;
    }

    /// The amplitudes asin(sqrt(S)) with this zero and this pole.
    void consider_arcsines(const Point& zero, const Point& pole, bool wants_monomial, std::optional<Legendre>& best) {
        Writer& writer = pullback_.writer();
        for (const Point& one : points_) {
            if (one == zero || one == pole) continue;
            const Moebius s(chart_.variable(), zero, one, pole);
            const Fraction value = s.value();
            Legendre next{s, s.reciprocal_at(*fourth({zero, one, pole})), 0, {2 / s.derivative_at(chart_.variable())}};
            Expr sine;
            if (wants_monomial) {
                const auto root = pullback_.square_root(value);
                if (!root) return;
                const Fraction square = value / chart_.element(*root * *root).parts[0];
                const Monomial exact = *root * chart_.ring()(any_root(pullback_.basis().factor(square).constant, 2));
                sine = writer.plain(exact).expr();
                next.stretch = next.stretch * exact;
            } else {
                next.root = sine = sqrt(writer.plain({value}).expr());
            }
            next.amplitude = asin(sine);
            if (best && awkwardness(next) >= awkwardness(*best)) continue;
            next.root *= sqrt(writer.plain({1 - value}).expr());
            best = std::move(next);
        }
    }

    /// An amplitude is best when it is real near u = 0.
    static std::size_t awkwardness(const Legendre& form) {
        constexpr std::size_t imaginary = 100;
        const bool has_pole = contains(form.amplitude, [](const Expr& e) {
            const auto ratio = as_ratio(e);
            return ratio && ratio->sines < 0;
        });
        return form.amplitude.size() + form.m.to_expr().size() + (has_pole ? 8 : 0) +
               (free_of(form.amplitude, constants::i()) ? 0 : imaginary);
    }

    Pullback& pullback_;
    const Chart& chart_;
    std::vector<Point> points_;
};

/// The integral of sin(2 u)^(-1/2) du is F(u - pi/4, 2), and that of sin(2 u)^(1/2) du is E(u - pi/4, 2).
Expr close_lemniscatic(Pullback& pullback, const Differential& differential, const Reduced& reduction) {
    const Chart& chart = pullback.chart();
    const auto& [family, x, u, rate, harmonics] = chart.angle();
    const Expr turn = family.is_circular() ? 1 : constants::i();
    const bool first_kind = differential.branches[0].exponent == rational(-3, 4);
    const Expr root = sqrt(turn * family.sine(smaller(2 * u, distribute(2, u))));
    const Expr integral = call(first_kind ? Fn::elliptic_f : Fn::elliptic_e, {turn * u - constants::pi() / 4, 2});
    const Fraction scale = reduction.polynomial[0] / chart.ring()(turn * rate);
    return pullback.write(differential, chart.speed() * scale).expr() * pow(root, first_kind ? 1 : -1) * integral;
}

}  // namespace

// W weight dT is K dF for a locally constant K, and dE = (1 - m S) dF, and dPi = dF / (1 - n S).
Expr close_in_elliptic_integrals(Pullback& pullback, const Differential& differential, Reduced& reduction) {
    if (differential.branches[0].exponent != rational(-1, 2))
        return close_lemniscatic(pullback, differential, reduction);
    // The real amplitude's longer constant factor would double a lone integral.
    const bool is_lone = reduction.exact.polynomial.is_zero() && reduction.exact.poles.empty();
    const auto [s, m, amplitude, stretch, root] = EllipticCurve(pullback, differential).form(!is_lone);
    const Expr parameter = m.to_expr();
    const Fraction radicand = 1 - m * s.value();
    Terms terms;

    const bool branches_at_infinity = !pullback.exponent_at_infinity(differential).is_integer();
    if (const long top = branches_at_infinity ? 1 : 2; reduction.polynomial.degree() == top) {
        const Differential second{differential.weight, differential.branches, pullback.basis().factor(radicand)};
        const Reduced second_kind = reduce(pullback, second);
        const Fraction multiple = reduction.polynomial[top] / second_kind.polynomial[top];
        terms.push_back({multiple, call(Fn::elliptic_e, {amplitude, parameter})});
        reduction.subtract(multiple, second_kind);
    }

    Fraction first_kind = reduction.polynomial[0];
    const auto add_third_kind = [&, &amplitude = amplitude](const Fraction& multiple, const Fraction& n) {
        terms.push_back({multiple, call(Fn::elliptic_pi, {n.to_expr(), amplitude, parameter})});
    };
    if (reduction.polynomial.degree() == 1) {
        const Fraction n = s.reciprocal_at({});
        const Polynomial line =
            pullback.basis().rational_function(pullback.basis().factor(1 / (1 - n * s.value()))).numerator;
        const Fraction multiple = reduction.polynomial[1] / line[1];
        add_third_kind(multiple, n);
        first_kind -= multiple * line[0];
    }
    for (const Pole& pole : reduction.poles) {
        for (const auto& [residue, point] : residues(pullback, differential, pole)) {
            const Fraction n = s.reciprocal_at(point);
            const Fraction multiple = -residue * n * s.derivative_at(point);
            add_third_kind(multiple, n);
            first_kind -= multiple * s.damping_at_infinity(n);
        }
    }
    terms.push_back({first_kind, call(Fn::elliptic_f, {amplitude, parameter})});

    Term constant = pullback.write(differential, stretch);
    constant.form *= root * sqrt(pullback.writer().plain({radicand}).expr());
    return combine(terms, constant);
}

}  // namespace antideriv::trigonometric
