#include "stage2/exp_log/polylogarithms.hpp"

#include <algorithm>

#include "stage2/exp_log/divisor.hpp"
#include "stage2/exp_log/poles.hpp"
#include "tidy/common_factor.hpp"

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

class Closer {
public:
    explicit Closer(TowerField& field) : field_(field), t_(field.ring.generator(field.variable)) {}

    std::optional<Divisor> divisor(const Fraction& r) const { return Divisor::of(field_.ring, r, field_.variable); }

    std::optional<Logarithm> logarithm(std::size_t primitive) const {
        auto differential = divisor(field_.derivative(primitive)[0].coefficient);
        if (!differential) return std::nullopt;
        return Logarithm{field_.tower.primitives[primitive].value, *std::move(differential)};
    }

    /// The integral of L^n times the differential.
    MaybeExpr power(const Logarithm& l, int n, const Divisor& differential) const {
        if (l.has_two_points()) return two_point_power(l, n, differential);
        if (n == 1) return first_power(l, differential);
        return n == 2 ? MaybeExpr(product_of(l, l, differential)) : std::nullopt;
    }

    /// The integral of A B times the differential.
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
        const bool a_is_split = a.divisor.residue_at(Point::infinity()).is_zero();
        return a_is_split ? product_by_points(a, b, differential) : product_by_points(b, a, differential);
    }

    /// A^n B^m with B = r A + a locally constant term, by the binomial theorem.
    MaybeExpr proportional_powers(const Logarithm& a, int n, const Logarithm& b, int m,
                                  const Divisor& differential) const {
        const Fraction ratio = b.divisor.residue_at(a.divisor.poles[0].point) / a.divisor.poles[0].residue;
        Divisor difference = b.divisor;
        difference.add(a.divisor, -ratio);
        if (!difference.poles.empty() || !a.has_two_points()) return std::nullopt;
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
    Expr show(const Fraction& f) const { return field_.tower.display(simplified(f).to_expr()); }

    /// A differential as a sum over logarithms with two points. Unless they may be paired, one point is infinity.
    std::vector<Multiple> split(Divisor rest, bool may_pair) const {
        std::vector<Multiple> parts;
        std::erase_if(rest.poles, [](const auto& pole) { return pole.point.is_infinite(); });
        while (!rest.poles.empty()) {
            const auto [p, residue] = rest.poles.back();
            rest.poles.pop_back();
            const auto opposite =
                std::find_if(rest.poles.begin(), rest.poles.end(),
                             [&, r = residue](const auto& pole) { return may_pair && (pole.residue + r).is_zero(); });
            if (opposite == rest.poles.end()) {
                const Fraction form = p.constant.is_zero() ? t_ : p.at(t_);
                const Expr value =
                    p.constant.is_zero() && field_.tower.logarithm ? *field_.tower.logarithm : log(show(form));
                parts.push_back({residue, {value, {{{p, 1}, {Point::infinity(), -1}}}}});
                continue;
            }
            const Point q = opposite->point;
            rest.poles.erase(opposite);
            const Expr as_atanh = 2 * atanh(show((p.at(t_) * q.slope + q.at(t_) * p.slope) / determinant(p, q)));
            parts.push_back({residue, {smaller(as_atanh, log(show(p.at(t_) / q.at(t_)))), {{{p, 1}, {q, -1}}}}});
        }
        return parts;
    }

    /// By parts, on the logarithms with two points of which the differential is made.
    Expr first_power(const Logarithm& l, Divisor differential) const {
        Exprs terms;
        // Where L has two conjugate points, their mean residue belongs to L L'.
        const auto& own = l.divisor.poles;
        if (own.size() == 3 && own[2].point.is_infinite() && own[0].residue == own[1].residue) {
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
        return sum(terms) + constant * *power(b, 1, differential);
    }

    /// With L' = k dlog(p/q), each other point s gives dlog(1 - w), for the multiple w of p/q that is 1 at s.
    Expr two_point_power(const Logarithm& l, int n, const Divisor& differential) const {
        Divisor::Pole zero = l.divisor.poles[0];
        Divisor::Pole pole = l.divisor.poles[1];
        const bool at_zero = !differential.residue_at(zero.point).is_zero();
        const bool at_pole = !differential.residue_at(pole.point).is_zero();
        if (at_zero != at_pole ? at_zero : zero.point.is_infinite()) std::swap(zero, pole);
        const Expr k = show(zero.residue);
        const Fraction ratio = zero.point.at(t_) / pole.point.at(t_);

        Exprs terms{show(differential.residue_at(zero.point) / zero.residue) * pow(l.value, n + 1) / (n + 1)};
        std::vector<SimplePole> rungs;
        for (const auto& [s, residue] : differential.poles) {
            const Fraction from_zero = determinant(zero.point, s);
            const Fraction from_pole = determinant(pole.point, s);
            if (!from_zero.is_zero() && !from_pole.is_zero())
                rungs.push_back({simplified(from_pole / from_zero), residue});
        }
        while (!rungs.empty()) {
            const SimplePole rung = rungs.back();
            rungs.pop_back();
            const auto mirror = std::find_if(rungs.begin(), rungs.end(), [&](const SimplePole& other) {
                return (other.place + rung.place).is_zero() &&
                       (other.residue == rung.residue || other.residue == -rung.residue);
            });
            const int parity = mirror == rungs.end() ? 0 : mirror->residue == rung.residue ? 1 : -1;
            if (parity != 0) rungs.erase(mirror);
            const Fraction w = rung.place * ratio;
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

    TowerField& field_;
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

MaybeExpr ladder_of_own_polylogarithms(TowerField& field, const Term& term) {
    const std::vector<std::size_t> present = primitives_in(term);
    if (present.size() > 2) return std::nullopt;
    for (const std::size_t i : present) {
        const Primitive& p = field.tower.primitives[i];
        const auto rate = term.powers[i] == 1 && p.rate ? field.single_term(*p.rate) : std::nullopt;
        const auto multiple = rate ? field.locally_constant_ratio(term, *rate) : std::nullopt;
        if (!multiple) continue;
        const std::size_t other = present[0] + present.back() - i;
        Expr logarithm = log(p.polylogarithms[0].second);
        Expr k = 1;
        int n = 0;
        if (other != i) {
            const Terms& derivative = field.derivative(other);
            const bool is_logarithm = derivative.size() == 1 && !derivative[0].has_primitives();
            const auto ratio = is_logarithm ? field.locally_constant_ratio(derivative[0], *rate) : std::nullopt;
            if (!ratio) continue;
            logarithm = field.tower.primitives[other].value;
            k = field.display(*ratio);
            n = term.powers[other];
        }
        Exprs terms{p.offset * pow(logarithm, n + 1) / (k * (n + 1))};
        for (const auto& [c, w] : p.polylogarithms) {
            const auto polylogarithm = [argument = w](int s) { return call(Fn::polylog, {s, argument}); };
            terms.push_back(c * ladder(logarithm, k, n, p.weight, polylogarithm));
        }
        return field.display(*multiple) * sum(terms);
    }
    return std::nullopt;
}

MaybeExpr close_in_polylogarithms(TowerField& field, const Term& term) {
    const std::vector<std::size_t> present = primitives_in(term);
    if (present.size() > 2) return std::nullopt;
    const Closer closer(field);
    const std::size_t i = present[0];
    const std::size_t j = present.back();
    const int n = term.powers[i];
    const int m = term.powers[j];
    const auto differential = closer.divisor(term.coefficient);
    if (!differential) return std::nullopt;

    if (field.tower.primitives[i].weight > 1 || field.tower.primitives[j].weight > 1) {
        if (field.weight(term) != 2) return std::nullopt;
        const Term& derivative = field.derivative(i)[0];
        const auto lower = closer.logarithm(primitives_in(derivative).at(0));
        const auto rate = closer.divisor(derivative.coefficient);
        if (!lower || !rate) return std::nullopt;
        return closer.dilogarithm(field.tower.primitives[i].value, *lower, *rate, *differential);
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
