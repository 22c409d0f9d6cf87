// Rational changes of variable t(x) that hide a classical equation. Where t takes a singular value m times, the
// difference of the exponents is multiplied by m, and so is the rank of an irregular point. So the singular points
// show the zeros and poles of t, and the apparent ones show the zeros of t'.
#include <algorithm>

#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/univariate.hpp"
#include "fields/linear_relations.hpp"
#include "linear/second_order/normal_form.hpp"

namespace antideriv::odes {
namespace {

constexpr long max_pullback_degree = 8;
/// That of the invariants of the classical equations.
constexpr long max_invariant_degree = 4;

/// The roots of an irreducible polynomial, or infinity, whose base is 1.
struct Place {
    Fraction base;
    long degree;
    /// By how much the pole of r passes the second order.
    long excess;
    /// The square of the difference of the exponents, at a regular place.
    Fraction square;

    bool is_regular() const { return excess <= 0; }
    /// The difference of the exponents if it is an integer, and else 0.
    long whole_gap() const {
        const auto gap = square.is_number() && square.number().sign() > 0 ? square.number().root(2) : std::nullopt;
        return gap ? gap->to_int().value_or(0) : 0;
    }
};

/// How often t takes one value at each place.
struct Fibre {
    std::vector<long> multiplicities;
    long degree = 0;
    /// The square of the difference of the exponents at that value.
    std::optional<Fraction> square = {};
};

long degree_as_map(const Fraction& f) {
    return std::max(polynomial_in(f.numerator(), 0).degree(), polynomial_in(f.denominator(), 0).degree());
}

/// The numerator and the denominator of the R with f = R(t).
std::optional<std::pair<Polynomial, Polynomial>> outer_function(const Fraction& f, const Fraction& t, Ring& ring) {
    const long degree = degree_as_map(f) / degree_as_map(t);
    if (degree * degree_as_map(t) != degree_as_map(f)) return std::nullopt;
    const auto decomposed = [&](const Fraction& part) -> std::optional<Polynomial> {
        FractionRow powers;
        for (long j = 0; j <= degree; ++j) powers.push_back(t.numerator().pow(j) * t.denominator().pow(degree - j));
        const auto weights = linear_combination(ring, part, powers, {0});
        return weights ? std::optional(Polynomial(*weights)) : std::nullopt;
    };
    const auto below = decomposed(f.denominator());
    const auto above = below ? decomposed(f.numerator()) : std::nullopt;
    return above && below ? std::optional(std::pair(*above, *below)) : std::nullopt;
}

class PullbackSearch {
public:
    explicit PullbackSearch(NormalForm& form) : form_(form) {
        places_.push_back({1, 1, 2 - form.decay, form.decay < 2 ? 0 : 1 + 4 * form.coefficient_at_infinity()});
        for (const PolynomialPower& pole : form.parts.denominator) {
            const Polynomial b = pole.exponent > 2 ? Polynomial() : form.double_pole_coefficient(pole);
            places_.push_back({pole.base(form.x), pole.base.degree(), pole.exponent - 2, 1 + 4 * b[0]});
        }
    }

    MaybeExpr find() {
        add_fibres({});
        if (std::ranges::all_of(places_, &Place::is_regular)) {
            for (auto zeros = fibres_.begin(); zeros != fibres_.end(); ++zeros) {
                for (auto poles = fibres_.begin(); poles != zeros; ++poles) {
                    if (MaybeExpr t = from_fibres(*zeros, *poles)) return t;
                }
            }
            return std::nullopt;
        }
        // The excesses at infinity of the equations of Bessel (in x^2), Kummer, Airy and Weber.
        for (const long excess : {1, 2, 3, 4}) {
            const auto poles = irregular_fibre(excess);
            if (!poles) continue;
            for (const Fibre& zeros : fibres_) {
                if (MaybeExpr t = from_fibres(zeros, *poles)) return t;
            }
            if (MaybeExpr t = from_critical_points(*poles)) return t;
        }
        return std::nullopt;
    }

private:
    /// Each way to go on from the first places, to a fibre of regular places.
    void add_fibres(const Fibre& start) {
        checkpoint(20);
        if (start.multiplicities.size() == places_.size()) {
            if (start.degree > 1) fibres_.push_back(start);
            return;
        }
        const Place& place = places_[start.multiplicities.size()];
        for (long m = 0; start.degree + m * place.degree <= max_pullback_degree && (m == 0 || place.is_regular());
             ++m) {
            Fibre next = start;
            next.multiplicities.push_back(m);
            next.degree += m * place.degree;
            if (m > 0) next.square = place.square / (m * m);
            if (!start.square || start.square == next.square) add_fibres(next);
        }
    }

    std::optional<Fibre> irregular_fibre(long excess) const {
        Fibre fibre;
        for (const Place& place : places_) {
            if (!place.is_regular() && place.excess % excess != 0) return std::nullopt;
            fibre.multiplicities.push_back(place.is_regular() ? 0 : place.excess / excess);
            fibre.degree += fibre.multiplicities.back() * place.degree;
        }
        return fibre;
    }

    MaybeExpr from_fibres(const Fibre& zeros, const Fibre& poles) {
        checkpoint();
        if (zeros.degree != poles.degree) return std::nullopt;
        Fraction t = 1;
        // The other places are apparent, or lie over the third singular point of Gauss's equation.
        std::optional<Fraction> third;
        for (std::size_t i = 0; i < places_.size(); ++i) {
            const Place& place = places_[i];
            if (zeros.multiplicities[i] > 0 && poles.multiplicities[i] > 0) return std::nullopt;
            const long m = zeros.multiplicities[i] - poles.multiplicities[i];
            t *= place.base.pow(m);
            if (m != 0 || place.whole_gap() > 0) continue;
            if (!poles.square || (third && !are_commensurable(*third, place.square))) return std::nullopt;
            third = place.square;
        }
        return confirmed(t);
    }

    static bool are_commensurable(const Fraction& a, const Fraction& b) {
        return a.is_zero() || b.is_zero() ? a == b : (a / b).is_number() && (a / b).root(2);
    }

    /// Where the classical equation has no finite singular point, the zeros of t do not show.
    MaybeExpr from_critical_points(const Fibre& poles) {
        Fraction speed = 1;
        for (std::size_t i = 0; i < places_.size(); ++i) {
            const Place& place = places_[i];
            if (place.is_regular() && place.whole_gap() == 0) return std::nullopt;
            speed *= place.base.pow(place.is_regular() ? place.whole_gap() - 1 : -poles.multiplicities[i] - 1);
        }
        const Expr& x = form_.equation.x;
        const MaybeExpr t = poles.degree > 1 ? form_.solver.closed_quadrature(speed.to_expr(), x) : std::nullopt;
        return t && is_rational_in(*t, x) ? confirmed(form_.ring(*t)) : std::nullopt;
    }

    /// The invariant in t is (r + {t, x}/2) / t'^2.
    MaybeExpr confirmed(const Fraction& t) {
        const Fraction speed = t.derivative(0);
        const Fraction bend = speed.derivative(0) / speed;
        const Fraction invariant = (form_.r + bend.derivative(0) / 2 - bend * bend / 4) / (speed * speed);
        if (degree_as_map(invariant) > max_invariant_degree * degree_as_map(t)) return std::nullopt;
        const auto outer = outer_function(invariant, t, form_.ring);
        if (!outer) return std::nullopt;
        const auto written = [&](const Fraction& f) {
            return split_factors(f.factored().to_expr(), form_.equation.x).dependent;
        };
        Expr best = written(t);
        if (!std::ranges::all_of(places_, &Place::is_regular)) return best;
        // Any two of Gauss's three singular values can be zero and infinity.
        for (const PolynomialPower& pole : factors_in(outer->second(form_.x), 0)) {
            if (pole.base.degree() > 1) continue;
            const Fraction shifted = pole.base(t);
            for (const Fraction& other : {shifted, 1 / shifted, shifted / t, t / shifted}) {
                if (other.depends_on(0) && written(other).size() < best.size()) best = written(other);
            }
        }
        return best;
    }

    NormalForm& form_;
    std::vector<Place> places_;
    std::vector<Fibre> fibres_;
};

}  // namespace

MaybeExpr rational_pullback(NormalForm& form) { return PullbackSearch(form).find(); }

MaybeExpr in_terms_of(const Expr& e, const Expr& meaning, const Expr& t, const Expr& x) {
    if (free_of(e, x)) return e;
    if (!is_rational_in(e, x)) return std::nullopt;
    Ring ring;
    ring.index_of(x);
    const auto outer = outer_function(ring(e), ring(meaning), ring);
    return outer ? MaybeExpr(rational_form(outer->first.to_expr(t) / outer->second.to_expr(t))) : std::nullopt;
}

}  // namespace antideriv::odes
