#include "stage2/exp_log/polynomial_in_logarithms/polylogarithms.hpp"

#include <algorithm>

#include "cre/compact.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/divisor.hpp"

namespace antideriv::transcendental {
namespace {

/// For L' = k w'/w, the integral of L^n Li(s, w) w'/w is the sum over j of (-k)^j n!/(n-j)! L^(n-j) Li(s+1+j, w).
Expr ladder(const Expr& logarithm, const Expr& k, int n, int s, FunctionRef<Expr(int)> polylogarithm) {
    Exprs terms;
    Expr coefficient = 1;
    for (int j = 0; j <= n; ++j) {
        terms.push_back(coefficient * pow(logarithm, n - j) * polylogarithm(s + 1 + j));
        coefficient *= -k * (n - j);
    }
    return sum(terms);
}

/// Any function whose differential is the divisor.
struct Logarithm {
    Expr value;
    Divisor divisor;

    bool has_two_points() const { return divisor.poles.size() == 2; }
};

struct Multiple {
    Fraction coefficient;
    Logarithm logarithm;
};

/// The argument w of polylogarithms, and 1 - w, each in lowest terms.
struct Argument {
    Expr w;
    Expr complement;

    Expr polylog(int s) const {
        if (s == 1) return -log(smaller(complement, 1 + negate_terms(w)));
        return call(Fn::polylog, {s, smaller(w, 1 + negate_terms(complement))});
    }
};

/// residue * dlog(1 - w), for w = scale * p/q.
struct Rung {
    Fraction scale;
    Fraction residue;
};

class Closer {
public:
    explicit Closer(TermAlgebra& algebra) : algebra_(algebra), t_(algebra.ring.generator(algebra.variable)) {}

    std::optional<Divisor> divisor(const Fraction& r) const { return Divisor::of(algebra_.ring, r, algebra_.variable); }

    std::optional<Logarithm> logarithm(std::size_t primitive) const {
        auto differential = divisor(algebra_.derivative(primitive)[0].coefficient);
        if (!differential) return std::nullopt;
        return Logarithm{algebra_.problem.primitives[primitive].value, *std::move(differential)};
    }

    /// The integral of L^n times the differential.
    MaybeExpr power(const Logarithm& l, int n, const Divisor& differential) const {
        if (n == 1) return first_power(l, differential);
        if (l.has_two_points()) return two_point_power(l, n, differential);
        return n == 2 ? MaybeExpr(product_of(l, l, differential)) : std::nullopt;
    }

    /// The integral of A B times the differential. Splitting both leaves logarithms with infinity in common.
    Expr product_of(const Logarithm& a, const Logarithm& b, const Divisor& differential) const {
        if (!a.has_two_points()) return product_by_points(a, b, differential);
        if (!b.has_two_points()) return product_by_points(b, a, differential);
        for (const auto& [point, k] : a.divisor.poles) {
            const Fraction ratio = b.divisor.residue_at(point) / k;
            if (ratio.is_zero()) continue;
            // C = B - r A has lost the common point, and 2 r A B = r^2 A^2 + B^2 - C^2.
            const Expr r = show(ratio);
            Logarithm c{b.value - r * a.value, b.divisor};
            c.divisor.add(a.divisor, -ratio);
            const Expr square = two_point_power(a, 2, differential);
            if (c.divisor.poles.empty()) return r * square + c.value * two_point_power(a, 1, differential);
            return (r * r * square + two_point_power(b, 2, differential) - two_point_power(c, 2, differential)) /
                   (2 * r);
        }
        const bool a_is_split = a.divisor.residue_at(infinity_point()).is_zero();
        return a_is_split ? product_by_points(a, b, differential) : product_by_points(b, a, differential);
    }

    /// A^n B^m with B = r A + a locally constant term, by the binomial theorem.
    MaybeExpr proportional_powers(const Logarithm& a, int n, const Logarithm& b, int m,
                                  const Divisor& differential) const {
        if (!a.has_two_points()) return std::nullopt;
        const Fraction ratio = b.divisor.residue_at(a.divisor.poles[0].point) / a.divisor.poles[0].residue;
        Divisor difference = b.divisor;
        difference.add(a.divisor, -ratio);
        if (!difference.poles.empty()) return std::nullopt;
        Exprs terms;
        Number binomial = 1;
        for (int j = 0; j <= m; binomial = binomial * (m - j) / (j + 1), ++j) {
            terms.push_back(binomial * pow(show(ratio), j) * pow(b.value - show(ratio) * a.value, m - j) *
                            two_point_power(a, n + j, differential));
        }
        return sum(terms);
    }

    /// The integral of P times the differential, where P' = L * rate, by parts.
    Expr dilogarithm(const Expr& p, const Logarithm& l, const Divisor& rate, const Divisor& differential) const {
        Exprs terms;
        for (const auto& [coefficient, part] : split(differential, true)) {
            terms.push_back(show(coefficient) * (part.value * p - product_of(part, l, rate)));
        }
        return sum(terms);
    }

private:
    Expr show(const Fraction& f) const { return algebra_.problem.display(simplified(f).to_expr()); }

    /// A differential as a sum over logarithms with two points. Unless they may be paired, one point is infinity.
    std::vector<Multiple> split(Divisor rest, bool may_pair) const {
        std::vector<Multiple> parts;
        std::erase_if(rest.poles, [](const auto& pole) { return is_infinite(pole.point); });
        while (!rest.poles.empty()) {
            const auto [p, residue] = rest.poles.back();
            rest.poles.pop_back();
            const auto opposite =
                std::find_if(rest.poles.begin(), rest.poles.end(),
                             [&, r = residue](const auto& pole) { return may_pair && (pole.residue + r).is_zero(); });
            if (opposite == rest.poles.end()) {
                const Fraction form = p[0].is_zero() ? t_ : p(t_);
                const Expr value =
                    p[0].is_zero() && algebra_.problem.logarithm ? *algebra_.problem.logarithm : log(show(form));
                parts.push_back({residue, {value, {{{p, 1}, {infinity_point(), -1}}}}});
                continue;
            }
            const Point q = opposite->point;
            rest.poles.erase(opposite);
            const Expr as_atanh = 2 * atanh(show((p(t_) * q[1] + q(t_) * p[1]) / bracket(p, q)));
            parts.push_back({residue, {smaller(as_atanh, log(show(p(t_) / q(t_)))), {{{p, 1}, {q, -1}}}}});
        }
        return parts;
    }

    /// By parts, on the logarithms with two points of which the differential is made.
    Expr first_power(const Logarithm& l, Divisor differential) const {
        if (l.has_two_points()) return two_point_power(l, 1, differential);
        Exprs terms;
        // Where L has two conjugate points, their mean residue belongs to L L'.
        const auto& own = l.divisor.poles;
        if (own.size() == 3 && is_infinite(own[2].point) && own[0].residue == own[1].residue) {
            const Fraction mean =
                (differential.residue_at(own[0].point) + differential.residue_at(own[1].point)) / (2 * own[0].residue);
            differential.add(l.divisor, -mean);
            terms.push_back(show(mean) * pow(l.value, 2) / 2);
        }
        for (const auto& [coefficient, part] : split(differential, true)) {
            terms.push_back(show(coefficient) * (part.value * l.value - two_point_power(part, 1, l.divisor)));
        }
        return sum(terms);
    }

    /// A is a locally constant term plus the logarithms of its finite points.
    Expr product_by_points(const Logarithm& a, const Logarithm& b, const Divisor& differential) const {
        Exprs terms;
        Expr constant = a.value;
        for (const auto& [coefficient, part] : split(a.divisor, false)) {
            terms.push_back(show(coefficient) * product_of(part, b, differential));
            constant -= show(coefficient) * part.value;
        }
        return sum(terms) + constant * first_power(b, differential);
    }

    /// With L' = k dlog(p/q), each other point s gives dlog(1 - w), for the multiple w of p/q that is 1 at s.
    Expr two_point_power(const Logarithm& l, int n, const Divisor& differential) const {
        if (!l.has_two_points()) throw Error(Error::Cause::undefined, "a residue is a zero in disguise");
        Divisor::Pole zero = l.divisor.poles[0];
        Divisor::Pole pole = l.divisor.poles[1];
        const bool at_zero = !differential.residue_at(zero.point).is_zero();
        const bool at_pole = !differential.residue_at(pole.point).is_zero();
        if (at_zero != at_pole ? at_zero : is_infinite(zero.point)) std::swap(zero, pole);
        const Expr k = show(zero.residue);
        const Fraction ratio = zero.point(t_) / pole.point(t_);

        Exprs terms{show(differential.residue_at(zero.point) / zero.residue) * pow(l.value, n + 1) / (n + 1)};
        std::vector<Rung> rungs;
        for (const auto& [s, residue] : differential.poles) {
            const Fraction from_zero = bracket(zero.point, s);
            const Fraction from_pole = bracket(pole.point, s);
            if (!from_zero.is_zero() && !from_pole.is_zero())
                rungs.push_back({simplified(from_pole / from_zero), residue});
        }
        while (!rungs.empty()) {
            const Rung rung = rungs.back();
            rungs.pop_back();
            const auto mirror = std::find_if(rungs.begin(), rungs.end(), [&](const Rung& other) {
                return (other.scale + rung.scale).is_zero() &&
                       (other.residue == rung.residue || other.residue == -rung.residue);
            });
            const int parity = mirror == rungs.end() ? 0 : mirror->residue == rung.residue ? 1 : -1;
            if (parity != 0) rungs.erase(mirror);
            const Fraction w = rung.scale * ratio;
            const Argument own = argument(parity == 1 ? w * w : w);
            const Argument mirrored = parity == -1 ? argument(-w) : own;
            const auto polylogarithm = [&](int s) {
                // Li(s, w) + Li(s, -w) = 2^(1-s) Li(s, w^2), and Li(1, w) - Li(1, -w) = 2 atanh(w).
                if (parity == 1) return pow(2, 1 - s) * own.polylog(s);
                if (parity == 0) return own.polylog(s);
                return s == 1 ? 2 * atanh(own.w) : own.polylog(s) - mirrored.polylog(s);
            };
            terms.push_back(-show(rung.residue) * ladder(l.value, k, n, 0, polylogarithm));
        }
        return sum(terms);
    }

    Argument argument(const Fraction& w) const { return {show(w), show(1 - w)}; }

    TermAlgebra& algebra_;
    Fraction t_;
};

std::vector<std::size_t> primitives_in(const Term& term) {
    std::vector<std::size_t> present;
    for (std::size_t i = 0; i < term.powers.size(); ++i) {
        if (term.powers[i] > 0) present.push_back(i);
    }
    return present;
}

}  // namespace

MaybeExpr ladder_of_own_polylogarithms(TermAlgebra& algebra, const Term& term) {
    const std::vector<std::size_t> present = primitives_in(term);
    if (present.size() > 2) return std::nullopt;
    for (const std::size_t i : present) {
        const Primitive& p = algebra.problem.primitives[i];
        const auto rate = term.powers[i] == 1 && p.rate ? algebra.single_term(*p.rate) : std::nullopt;
        const auto multiple = rate ? algebra.locally_constant_ratio(term, *rate) : std::nullopt;
        if (!multiple) continue;
        const std::size_t other = present[0] + present.back() - i;
        Expr logarithm = log(p.polylogarithms[0].second);
        Expr k = 1;
        int n = 0;
        if (other != i) {
            const Terms& derivative = algebra.derivative(other);
            const bool is_logarithm = derivative.size() == 1 && !derivative[0].has_primitives();
            const auto ratio = is_logarithm ? algebra.locally_constant_ratio(derivative[0], *rate) : std::nullopt;
            if (!ratio) continue;
            logarithm = algebra.problem.primitives[other].value;
            k = algebra.display(*ratio);
            n = term.powers[other];
        }
        Exprs terms{p.offset * pow(logarithm, n + 1) / (k * (n + 1))};
        for (const auto& [c, w] : p.polylogarithms) {
            const auto polylogarithm = [argument = w](int s) { return call(Fn::polylog, {s, argument}); };
            terms.push_back(c * ladder(logarithm, k, n, p.weight, polylogarithm));
        }
        return algebra.display(*multiple) * sum(terms);
    }
    return std::nullopt;
}

MaybeExpr close_in_polylogarithms(TermAlgebra& algebra, const Term& term) {
    const std::vector<std::size_t> present = primitives_in(term);
    if (present.size() > 2) return std::nullopt;
    const Closer closer(algebra);
    const std::size_t i = present[0];
    const std::size_t j = present.back();
    const int n = term.powers[i];
    const int m = term.powers[j];
    const auto differential = closer.divisor(term.coefficient);
    if (!differential) return std::nullopt;

    if (algebra.problem.primitives[i].weight > 1 || algebra.problem.primitives[j].weight > 1) {
        if (algebra.weight(term) != 2) return std::nullopt;
        const Term& derivative = algebra.derivative(i)[0];
        const auto lower = closer.logarithm(primitives_in(derivative).at(0));
        const auto rate = closer.divisor(derivative.coefficient);
        if (!lower || !rate) return std::nullopt;
        return closer.dilogarithm(algebra.problem.primitives[i].value, *lower, *rate, *differential);
    }
    const auto a = closer.logarithm(i);
    if (!a) return std::nullopt;
    if (i == j) return closer.power(*a, n, *differential);
    const auto b = closer.logarithm(j);
    if (!b) return std::nullopt;
    if (n + m == 2) return closer.product_of(*a, *b, *differential);
    return n >= m ? closer.proportional_powers(*a, n, *b, m, *differential)
                  : closer.proportional_powers(*b, m, *a, n, *differential);
}

}  // namespace antideriv::transcendental
