#include <algorithm>

#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "cre/compact.hpp"
#include "fields/linear_relations.hpp"
#include "stage3/curves/logarithms.hpp"
#include "stage3/curves/torsion.hpp"

namespace antideriv {
namespace {

using Functions = std::vector<TorsionFunction>;

constexpr int highest_weighted_degree = 48;

/// The curve in the coordinate 1/(x - centre), in which infinity is a finite point. There y is divided by
/// (x - centre)^weight. With weight zero it is the curve as it stands.
struct Chart {
    Curve curve;
    long weight = 0;
    long centre = 0;

    /// The coefficient here of the differential r y dx.
    Fraction differential(const Fraction& r) const {
        if (weight == 0) return r;
        return -evaluated(r, curve.variable, centre + curve.x().inverse()) / curve.x().pow(2 + weight);
    }
    /// The same function on the original curve.
    TorsionFunction back(const TorsionFunction& w) const {
        if (weight == 0) return w;
        const Fraction here = (curve.x() - centre).inverse();
        return {evaluated(w.scale, curve.variable, here) * here.pow(weight), w.level,
                -evaluated(w.differential, curve.variable, here) * here.pow(2 + weight)};
    }
};

/// A chart whose finite part holds every pole of r y dx that can have a residue.
Chart chart_for(const Curve& curve, const Fraction& r) {
    const Polynomial denominator = polynomial_in(r.denominator(), curve.variable);
    const long weight = curve.radicand.degree() / curve.degree;
    const long order = polynomial_in(r.numerator(), curve.variable).degree() - denominator.degree() + weight;
    if (curve.radicand.degree() % curve.degree != 0 || order < -1) return {curve};
    long centre = 0;
    while (denominator(centre).is_zero() && !curve.radicand(centre).is_zero()) ++centre;
    const Fraction radicand = curve.radicand(centre + curve.x().inverse()) * curve.x().pow(curve.radicand.degree());
    return {curve_of(*curve.ring, curve.variable, curve.y, curve.degree, radicand).curve, weight, centre};
}

struct LevelledPole {
    Pole pole;
    Fraction level;
};

/// One function for poles whose residues are rational multiples of those of the first.
std::optional<TorsionFunction> joint_function(const Curve& curve, const std::vector<LevelledPole>& poles) {
    std::vector<Number> ratios;
    Number unit = 0;
    for (const LevelledPole& each : poles) {
        const auto ratio = canonical(each.level / poles[0].level).number().root(curve.degree);
        if (!ratio) return std::nullopt;
        ratios.push_back(*ratio);
        unit = gcd(unit, ratios.back());
    }
    std::vector<Places> divisor;
    Number degree = 0;
    for (std::size_t i = 0; i < poles.size(); ++i) {
        const auto& [base, residue] = poles[i].pole;
        degree += ratios[i] / unit * base.degree();
        if (degree > highest_weighted_degree) return std::nullopt;
        divisor.push_back({base, residue * Fraction(1 / ratios[i]), to_long(ratios[i] / unit)});
    }
    return torsion_function(curve, divisor, poles[0].level);
}

/// Sorts the poles into classes by a test on the ratio of their levels.
std::vector<std::vector<LevelledPole>> classes_of(const std::vector<LevelledPole>& poles,
                                                  FunctionRef<bool(const Number&)> is_related) {
    std::vector<std::vector<LevelledPole>> classes;
    for (const LevelledPole& pole : poles) {
        const auto found = std::find_if(classes.begin(), classes.end(), [&](const auto& members) {
            const Fraction ratio = canonical(pole.level / members[0].level);
            return ratio.is_number() && is_related(ratio.number());
        });
        (found == classes.end() ? classes.emplace_back() : *found).push_back(pole);
    }
    return classes;
}

/// Residues that are independent over the rationals must each have their own function.
bool add_joint_functions(const Curve& curve, const std::vector<LevelledPole>& poles, Functions& functions) {
    const auto is_power = [&](const Number& ratio) { return ratio.sign() > 0 && ratio.root(curve.degree).has_value(); };
    for (const auto& commensurable : classes_of(poles, is_power)) {
        const auto equals = classes_of(commensurable, [](const Number& ratio) { return ratio.is_one(); });
        Functions separate;
        for (const auto& members : equals) {
            const auto function = joint_function(curve, members);
            if (!function) break;
            separate.push_back(*function);
        }
        if (separate.size() < equals.size()) {
            const auto whole = equals.size() > 1 ? joint_function(curve, commensurable) : std::nullopt;
            if (!whole) return false;
            separate = {*whole};
        }
        functions.insert(functions.end(), separate.begin(), separate.end());
    }
    return true;
}

/// The sheets 1 and x + c that have a constant level over a linear or quadratic base.
std::vector<Polynomial> constant_sheets(const Curve& curve, const Polynomial& base) {
    Ring& ring = *curve.ring;
    std::vector<Polynomial> sheets;
    if (level_of(curve, 1, base).degree() == 0) sheets.emplace_back(1);
    if (base.degree() == 1) return sheets;
    const int unknown = ring.index_of(symbol("%shift"));
    const Fraction slope = level_of(curve, Polynomial({ring.generator(unknown), 1}), base)[1];
    for (const Polynomial& factor : irreducible_factors(ring, polynomial_in(slope, unknown))) {
        for (const Fraction& shift : quadratic_roots(ring, factor)) sheets.push_back(Polynomial({shift, 1}));
    }
    return sheets;
}

/// A cubic binomial as a linear and a quadratic factor; anything else as it is.
std::vector<Polynomial> split_cubic(const Curve& curve, const Polynomial& p) {
    const auto factors = p.degree() == 3 ? real_factors(*curve.ring, p) : std::nullopt;
    return factors.value_or(std::vector{p});
}

/// Where the residues over one base span several dimensions, each factor and sheet is tried for itself.
bool add_separate_functions(Curve curve, const std::vector<Pole>& poles, Functions& functions) {
    for (const Pole& pole : poles) {
        const Polynomial value = curve.radicand % pole.base;
        const bool is_special = value.degree() == 0 && (curve.radicand[0] / value[0]).is_number();
        if (pole.base.degree() > 3 || (has_parameters(curve) && !is_special)) return false;
    }
    if (std::any_of(poles.begin(), poles.end(), [](const Pole& pole) { return pole.base.degree() == 3; })) {
        for (const auto& [branch, exponent] : std::exchange(curve.branches, {})) {
            for (const Polynomial& factor : split_cubic(curve, branch)) curve.branches.push_back({factor, exponent});
        }
    }
    for (const Pole& pole : poles) {
        for (const Polynomial& base : split_cubic(curve, pole.base)) {
            if (base.degree() > 2) return false;
            const std::size_t before = functions.size();
            for (const Polynomial& sheet : constant_sheets(curve, base)) {
                const auto function = torsion_function(curve, {{base, sheet}}, level_of(curve, sheet, base)[0]);
                if (function) functions.push_back(*function);
            }
            if (functions.size() == before) return false;
        }
    }
    return true;
}

/// s y, or the same with y in the denominator if that is shorter.
Expr multiple_of_root(const Curve& curve, const Fraction& s) {
    const Expr above = s.to_expr() * curve.y;
    const Expr below = (s * curve.radicand(curve.x()).factored()).to_expr() * pow(curve.y, 1 - curve.degree);
    return smaller(above, below);
}

/// The integral of dw/(w^n - level), in w or in 1/w.
MaybeExpr integral_of(const Curve& curve, const TorsionFunction& w, Integrator& integrator) {
    const Fraction s = w.scale.factored();
    const Fraction scale = s / s.number();
    const Expr level = (w.level / Fraction(s.number()).pow(curve.degree)).to_expr();
    const Expr t = dummy_symbol({level, curve.x_symbol()});
    const Expr factor = s.number().pow(1 - curve.degree);
    const Expr direct = multiple_of_root(curve, scale);
    const Expr inverse =
        curve.degree == 2 ? multiple_of_root(curve, (scale * curve.radicand(curve.x())).inverse()) : 1 / direct;
    if (direct.size() < inverse.size()) {
        return integrator.integrate_substituted(factor / (pow(t, curve.degree) - level), t, direct);
    }
    return integrator.integrate_substituted(factor * pow(t, curve.degree - 2) / (level * pow(t, curve.degree) - 1), t,
                                            inverse);
}

}  // namespace

std::optional<LogarithmicPart> logarithms_by_torsion(const Curve& curve, const Fraction& r, Integrator& integrator) {
    const Chart chart = chart_for(curve, r);
    const std::vector<Pole> poles = poles_of(chart.curve, chart.differential(r));
    std::vector<LevelledPole> levelled;
    for (const Pole& pole : poles) {
        const Polynomial level = level_of(chart.curve, pole.residue, pole.base);
        if (level.degree() == 0) levelled.push_back({pole, level[0]});
    }
    Functions functions;
    if (levelled.size() < poles.size() || !add_joint_functions(chart.curve, levelled, functions)) {
        if (poles.size() == 1 && levelled.size() == 1 && curve.degree == 2) return std::nullopt;
        if (!add_separate_functions(chart.curve, poles, functions)) return std::nullopt;
    }
    if (functions.empty()) return std::nullopt;

    FractionRow polar_parts;
    for (const TorsionFunction& w : functions) {
        polar_parts.push_back(polar_part(chart.curve, poles_of(chart.curve, w.differential)));
    }
    const auto multiples =
        linear_combination(*curve.ring, polar_part(chart.curve, poles), polar_parts, {curve.variable});
    if (!multiples) return std::nullopt;

    LogarithmicPart part{0, {0, r}};
    for (std::size_t i = 0; i < functions.size(); ++i) {
        if ((*multiples)[i].is_zero()) continue;
        const TorsionFunction w = chart.back(functions[i]);
        const MaybeExpr integral = integral_of(curve, w, integrator);
        if (!integral) return std::nullopt;
        const Fraction multiple = canonical((*multiples)[i]);
        part.function += distribute(multiple.to_expr(), *integral);
        part.rest[1] -= multiple * w.differential;
    }
    return part;
}

}  // namespace antideriv
