#include "definite/mellin/hypergeometric/inversion.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/algebra/laurent.hpp"
#include "definite/mellin/hypergeometric/contiguity.hpp"
#include "definite/mellin/hypergeometric/identities.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/mellin/hypergeometric/slater.hpp"
#include "expr/cost.hpp"

namespace antideriv::mellin {
namespace {

constexpr int most_gammas = 16;
constexpr int highest_polynomial_degree = 12;

/// A constant times G(z), where the powers of z are those of `powers`, taken base by base.
struct Meijer {
    Parameters g;
    GammaQuotient powers;
    /// The roots of a polynomial in s that multiplies the gammas.
    Exprs roots;

    Expr constant() const { return powers.value_at(0); }
    Expr z(const Expr& k = 1) const { return powers.growth(negate_terms(k)); }
    long count(Place place) const { return std::ssize(g[place]); }
    long excess() const { return count(left) + count(under_right) - count(right) - count(under_left); }
    long aperture() const { return count(left) + count(right) - count(under_left) - count(under_right); }

    /// The same with -s for s.
    Meijer mirrored() const {
        Meijer result{{g[right], g[left], g[under_right], g[under_left]}, powers.at(0, -1), {}};
        for (const Expr& root : roots) result.roots.push_back(negate_terms(root));
        if (roots.size() % 2 != 0) result.powers.factor *= -1;
        return result;
    }

    /// gamma(c + n + s)/gamma(c + s) is a polynomial. The least n goes first.
    void cancel_on_left(int highest) {
        for (int n = 0; n <= highest; ++n) {
            std::erase_if(g[under_left], [&](const Expr& c) {
                const auto above = std::ranges::find(g[left], c + n);
                if (above == g[left].end()) return false;
                g[left].erase(above);
                for (int j = 0; j < n; ++j) roots.push_back(negate_terms(c + j));
                return true;
            });
        }
    }

    Meijer cancelled(int highest) const {
        Meijer result = mirrored();
        result.cancel_on_left(highest);
        result = result.mirrored();
        result.cancel_on_left(highest);
        return result;
    }

    /// The whole, from G in terms of r. A factor s is the operator -theta.
    Expr from(Expr value) const {
        for (const Expr& root : roots) value = rational_form(-theta(value) - root * value);
        return constant() * with_root(value, [&](const Expr& k) { return z(distribute(rational(1, 2), k)); });
    }
};

Number common_slope(const GammaQuotient& quotient) {
    Number slope;
    for (const Gamma& g : quotient.gammas) slope = gcd(slope, g.slope);
    return slope;
}

/// All slopes become 1 or -1, by a change of scale and Gauss's multiplication formula.
Meijer with_unit_slopes(const GammaQuotient& quotient) {
    const Number stretch = 1 / common_slope(quotient);
    const GammaQuotient whole = quotient.at(0, stretch);
    Meijer result{{}, {stretch * whole.factor, {}}, {}};
    Number total;
    for (const Gamma& g : whole.gammas) {
        const Number m = g.slope.abs();
        if ((total += m) > most_gammas) throw Error(Error::Cause::limit, "a G-function would have too many parameters");
        const Expr half = rational(1, 2);
        result.powers.factor *= pow(2 * constants::pi(), g.power * (1 - m) * half) *
                                pow(m, distribute(g.power, g.at(transform_variable()) - half));
        const Place place =
            g.slope.sign() > 0 ? (g.power > 0 ? left : under_left) : (g.power > 0 ? right : under_right);
        for (int j = 0; j < m; ++j) result.g[place].push_back(expand((g.shift + j) / m));
    }
    return result;
}

Expr meijer_call(const Meijer& meijer) {
    const auto reflected = [](Exprs items) {
        for (Expr& item : items) item = 1 + negate_terms(item);
        return list(items);
    };
    const Parameters& g = meijer.g;
    return meijer.constant() * call(Fn::meijer_g, {reflected(g[right]), list(g[under_left]), list(g[left]),
                                                   reflected(g[under_right]), meijer.z()});
}

MaybeExpr by_name(const Meijer& meijer, bool has_principal_phase, const Context& context) {
    for (const Fit& fit :
         fits(has_principal_phase ? named_g_functions() : entire_g_functions(), meijer.g, 1, context)) {
        MaybeExpr value = attempt([&] {
            const Expr known = pow(root_variable(), distribute(2, fit.values["h"])) * fit.value(1);
            const MaybeExpr shifted = contiguous(known, fit.from, fit.to, 1);
            return shifted ? MaybeExpr(with_named_series(meijer.from(*shifted), context)) : shifted;
        });
        if (value) return value;
    }
    return std::nullopt;
}

/// Whether each pFq at 1 converges.
bool converges_at_one(const Expr& value, Needs& needs) {
    const auto is_at_one = [](const Expr& e) { return e.is(Fn::hypergeometric) && e[2].is_one(); };
    return std::ranges::all_of(collect(value, is_at_one), [&](const Expr& e) {
        const auto terminates = [&](const Expr& a) { return is_whole(negate_terms(a), needs.context()); };
        return e[0].operands().size() <= e[1].operands().size() || std::ranges::any_of(e[0].operands(), terminates) ||
               needs.positive(multiply_out(sum(e[1].operands()) - sum(e[0].operands())));
    });
}

MaybeExpr by_left_poles(const Meijer& meijer, Needs& needs) {
    Needs more = needs;
    MaybeExpr value = attempt([&]() -> MaybeExpr {
        const MaybeExpr series = by_slater(meijer.g, more);
        if (!series) return std::nullopt;

        const Expr named = with_named_series(meijer.from(*series), more.context());
        // At z = 1 there may be powers of zero.
        const Exprs zeros = collect(named, [](const Expr& e) { return e.is_power() && e.base().is_zero(); });
        if (!std::ranges::all_of(zeros, [&](const Expr& e) { return more.positive(e.exponent()); }))
            return std::nullopt;
        return map_bottom_up(named, [](const Expr& e) { return e.base().is_zero() ? 0 : e; });
    });
    if (!value || !converges_at_one(*value, more)) return std::nullopt;
    needs = more;
    return value;
}

/// Series of poles that coincide are moved apart, and the limit is taken.
MaybeExpr by_limit(Meijer meijer, Needs& needs) {
    Needs more = needs;
    const Expr epsilon = more.infinitesimal();
    Exprs& poles = meijer.g[left];
    for (std::size_t j = 1; j < poles.size(); ++j) {
        const auto coincides = [&](const Expr& b) { return (more.at_limit(b) + negate_terms(poles[j])).is_integer(); };
        poles[j] +=
            static_cast<long>(std::count_if(poles.begin(), poles.begin() + static_cast<long>(j), coincides)) * epsilon;
    }
    if (free_of(list(poles), epsilon)) return std::nullopt;
    MaybeExpr value = by_left_poles(meijer, more);
    if (value) value = attempt([&] { return derivative_at_zero(*value, epsilon, 0, more); });
    if (value) needs = more;
    return value;
}

/// gamma(1 - a + s) gamma(a - s)/gamma(1 + a - s) is -gamma(s - a), but for the side on which the pole at a lies.
MaybeExpr by_crossing_a_pole(const Meijer& meijer, FunctionRef<MaybeExpr(const Meijer&)> evaluate) {
    const auto remove = [](Exprs& items, const Expr& item) {
        const auto found = std::ranges::find(items, item);
        return found != items.end() && (items.erase(found), true);
    };
    for (const Expr& a : meijer.g[right]) {
        Meijer other = meijer;
        Parameters& g = other.g;
        if (!remove(g[right], a) || !remove(g[under_right], a + 1) || !remove(g[left], 1 + negate_terms(a))) continue;
        Exprs above;
        Exprs below;
        for (const Place place : places) {
            for (const Expr& u : g[place])
                (place <= right ? above : below).push_back(place == left || place == under_left ? u + a : u - a);
        }
        const MaybeExpr residue = attempt(
            [&] { return MaybeExpr(other.from(gamma_ratio(above, below) * pow(root_variable(), distribute(-2, a)))); });
        g[left].push_back(negate_terms(a));
        if (const MaybeExpr rest = residue ? evaluate(other) : residue) return *residue - *rest;
    }
    return std::nullopt;
}

/// The forms of G whose left poles give its value. With no excess, each series converges on one side of |z| = 1, and is
/// continued to the other unless its cut is in the way.
std::vector<Meijer> expansions(const Meijer& meijer, Needs& needs) {
    const Meijer mirror = meijer.mirrored();
    if (meijer.excess() != 0) return {meijer.excess() > 0 ? meijer : mirror};
    const Expr gap = rational_form(refine(1 - meijer.z(), needs.context()));
    if (meijer.aperture() % 4 != 0 || gap.is_zero() || !is_real(gap, needs.context()))
        return meijer.count(left) <= mirror.count(left) ? std::vector{meijer, mirror} : std::vector{mirror, meijer};
    if (is_negative(gap, needs.context())) return {mirror};
    return needs.positive(gap) ? std::vector{meijer} : std::vector<Meijer>{};
}

}  // namespace

MaybeExpr mellin_barnes(const GammaQuotient& quotient, const Phases& phases, Needs& needs) {
    const Meijer plain = with_unit_slopes(quotient).cancelled(0);
    const Meijer meijer = plain.cancelled(highest_polynomial_degree);
    if (phases.series) {
        const Meijer series = phases.series == Poles::left ? meijer : meijer.mirrored();
        const MaybeExpr named = by_name(series, false, needs.context());
        return named ? named : by_left_poles(series, needs);
    }
    const bool has_principal_phase = phases.complex_rate <= 2 * common_slope(quotient);
    const Meijer upright = meijer.excess() < 0 ? meijer.mirrored() : meijer;
    const auto name_of = [&](const Meijer& form) { return by_name(form, has_principal_phase, needs.context()); };
    const auto name_of_mirror = [&](const Meijer& form) { return name_of(form.mirrored()); };
    if (upright.count(left) > 1) {
        MaybeExpr named = name_of(upright);
        if (!named) named = by_crossing_a_pole(upright, name_of);
        if (!named) named = by_crossing_a_pole(upright.mirrored(), name_of_mirror);
        if (named) return named;
    }
    MaybeExpr best;
    const std::vector<Meijer> forms = expansions(meijer, needs);
    for (const Meijer& form : forms) {
        if (best && !contains(*best, Fn::hypergeometric)) break;
        if (const MaybeExpr value = by_left_poles(form, needs)) best = best ? simpler(*best, *value) : value;
    }
    for (const Meijer& form : forms) {
        if (!best && needs.is_met()) best = by_limit(form, needs);
    }
    const bool is_at_singularity = plain.excess() == 0 && plain.aperture() == 0 && plain.z().is_one();
    if (best || !has_principal_phase || is_at_singularity) return best;
    return meijer_call(plain.excess() < 0 ? plain.mirrored() : plain);
}

Expr as_meijer_g(const GammaQuotient& quotient) { return meijer_call(with_unit_slopes(quotient).cancelled(0)); }

}  // namespace antideriv::mellin
