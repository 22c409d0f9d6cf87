#include "stage2/trigonometric/charts/atlas.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "expr/node.hpp"
#include "stage2/trigonometric/angles/parity.hpp"

namespace antideriv::trigonometric {
namespace {

/// What makes a chart worse than another. An earlier member outweighs all later ones.
struct Difficulty {
    Closing closing = Closing::root;
    bool is_complex = false;
    long degree = 1;  ///< The highest of a pole's polynomial.
    long poles = 0;   ///< Beyond those of t and v.
    long points = 0;  ///< Poles and branch points, if the closing is hypergeometric.

    auto operator<=>(const Difficulty&) const = default;
};

/// A sum in a denominator.
bool is_divisor(const Expr& factor) { return factor.base().is_sum() && looks_negative(factor.exponent()); }

/// The chart of the function itself, or of its reciprocal.
Chart::Kind chart_of(const Ratio& ratio) {
    if (ratio.cosines == 0) return Chart::Kind::sine;
    if (ratio.sines == 0) return Chart::Kind::cosine;
    return ratio.sines > 0 ? Chart::Kind::tangent : Chart::Kind::cotangent;
}

Difficulty difficulty(Pullback& pullback) {
    Difficulty result;
    for (const Differential& differential : pullback.differentials()) {
        const Closing closing = pullback.closing(differential);
        result.closing = std::max(result.closing, closing);
        result.is_complex =
            result.is_complex || (closing != Closing::logarithms && pullback.has_complex_points(differential));
        long poles = 0;
        for (const auto& [index, exponent] : differential.rational.powers) {
            if (exponent > 0 || index == 0 || pullback.divides_square(index)) continue;
            result.degree = std::max(result.degree, pullback.basis().degree(index));
            ++poles;
        }
        result.poles = std::max(result.poles, poles);
        if (closing < Closing::gauss) continue;
        const auto is_pole = [&](const FactorPower& power) {
            return power.exponent < 0 && !differential.branches_at(power.factor);
        };
        const auto& powers = differential.rational.powers;
        result.points = std::max<long>(
            result.points, std::ssize(differential.branches) + std::count_if(powers.begin(), powers.end(), is_pole));
    }
    return result;
}

Parities::Symmetry symmetry_of(const Chart::Choice& choice) {
    using enum Parities::Symmetry;
    if (choice.step == 2) return all;
    return choice.kind == Chart::Kind::sine ? of_cosine : choice.kind == Chart::Kind::cosine ? of_sine : of_both;
}

/// f with sin(2 u)/2 for sin(u) cos(u) within its sums, if that leaves no function of u.
Expr in_double_angle(const Expr& f, const Expr& x) {
    const auto is_double = [&](const Expr& term) {
        const auto is_varying = [&](const Expr& factor) { return !free_of(factor, x); };
        return term.is_product() && std::count_if(term.operands().begin(), term.operands().end(), is_varying) == 2;
    };
    if (!contains(f, node_flag::holds_sum, [&](const Expr& e) {
            return e.is_sum() && std::any_of(e.operands().begin(), e.operands().end(), is_double);
        }))
        return f;
    const Exprs calls = ratios_in(f, x);
    const auto family = common_family(calls);
    if (!family || calls.size() != 2) return f;
    const Expr& u = calls[0][0];
    const Expr sine = family->sine(u);
    const Expr cosine = family->cosine(u);
    const Expr g = replace(f, [&](const Expr& e) -> MaybeExpr {
        if (!e.is_sum()) return std::nullopt;
        return substitute(e, sine, family->sine(smaller(2 * u, distribute(2, u))) / (2 * cosine));
    });
    return free_of(g, calls[0]) && free_of(g, calls[1]) ? g : f;
}

}  // namespace

Closing hardest_closing(Pullback& pullback) {
    Closing hardest = Closing::logarithms;
    for (const Differential& differential : pullback.differentials()) {
        hardest = std::max(hardest, pullback.closing(differential));
    }
    return hardest;
}

std::unique_ptr<Atlas> Atlas::of(const Expr& f, const Expr& x) {
    const Expr g = in_double_angle(f, x);
    auto product = PeriodicProduct::from(g, x);
    auto angle = product ? common_angle(g, x) : std::nullopt;
    return angle ? std::make_unique<Atlas>(g, *std::move(angle), *std::move(product)) : nullptr;
}

Atlas::Atlas(const Expr& f, Angle angle, PeriodicProduct product)
    : f_(f), variable_(dummy_symbol({f})), angle_(std::move(angle)), product_(std::move(product)) {
    ring_.index_of(variable_);
}

/// The A cos + B sin of the first sum a + A cos + B sin, perhaps over a monomial, that is under a power.
std::optional<Chart::Choice> Atlas::own_sinusoid() {
    for (const Expr& factor : factors_of(f_)) {
        if (!factor.base().is_sum() || factor.exponent().is_one() || ratios_in(factor, angle_.x).size() < 2) continue;
        const Chart chart(ring_, variable_, angle_, {Chart::Kind::sine});
        const auto base = chart.convert(factor.base());
        const auto parts = base ? base->monomials() : std::vector<Monomial>{};
        if (parts.size() != 2) continue;
        // Either a + B sin and A cos, or both over cos.
        const Fraction ratio = parts[0].rational / parts[1].rational;
        auto line = Polynomial::from(ratio, chart.kernel());
        if (!line) line = Polynomial::from(chart.square() / ratio, chart.kernel());
        if (!line || line->degree() != 1) continue;
        const Fraction a = (*line)[1].denominator();
        const Fraction b = (*line)[1].numerator();
        if (!(b * b + angle_.family.sign * a * a).is_zero())
            return Chart::Choice{Chart::Kind::sinusoid, 1, false, a, b};
    }
    return std::nullopt;
}

/// Those in the integrand's own functions come first.
std::vector<Chart::Choice> Atlas::choices() {
    if (!product_.growth.is_zero()) return {{Chart::Kind::exponential, 2}, {Chart::Kind::exponential, 1}};
    std::vector<Chart::Kind> kinds;
    const auto add = [&](Chart::Kind kind) {
        if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) kinds.push_back(kind);
    };
    const auto add_functions_of = [&](const Expr& e) {
        for (const Expr& call : ratios_in(e, angle_.x)) {
            if (const auto ratio = as_ratio(call)) add(chart_of(*ratio));
        }
    };
    for (const Expr& factor : factors_of(f_)) {
        if (factor.base().is_sum()) add_functions_of(factor);
    }
    add_functions_of(f_);
    for (const Chart::Kind kind : {Chart::Kind::sine, Chart::Kind::cosine, Chart::Kind::tangent}) add(kind);

    std::vector<Chart::Choice> result;
    const auto sinusoid = own_sinusoid();
    if (sinusoid) result.push_back(*sinusoid);
    for (const Chart::Kind kind : kinds) result.push_back({kind});

    // The squares of all four are linear fractions in each other, so one chart of T = t^2 is enough.
    // But sin(2 u)^(1/2) is closed only in that of a sine or a cosine.
    if (sinusoid) result.push_back({Chart::Kind::sinusoid, 2, false, sinusoid->a, sinusoid->b});
    result.push_back({kinds[0], 2});
    const bool is_of_tangent = kinds[0] == Chart::Kind::tangent || kinds[0] == Chart::Kind::cotangent;
    if (is_of_tangent && !product_.radicals.empty()) result.push_back({Chart::Kind::sine, 2});
    return result;
}

/// The choices whose symmetry the radicands have, and the denominators unless `conjugates`; first those that split
/// the integrand into fewest parts.
std::vector<Chart::Choice> Atlas::by_parity(std::vector<Chart::Choice> choices, bool conjugates) const {
    if (!product_.growth.is_zero()) return choices;
    const auto is_sinusoid = [](const Chart::Choice& choice) { return choice.kind == Chart::Kind::sinusoid; };
    const auto require_symmetry = [&](const Expr& e) {
        const Parities parities(e, angle_);
        std::erase_if(choices, [&](const auto& choice) {
            return !is_sinusoid(choice) && parities.parts(symmetry_of(choice)) > 1;
        });
    };
    for (const Irrationality& radical : product_.radicals) require_symmetry(radical.base);
    for (const Expr& factor : product_.rational) {
        if (!conjugates && is_divisor(factor)) require_symmetry(factor.base());
    }
    const Parities whole(product(product_.rational), angle_);
    const auto parts = [&](const Chart::Choice& choice) {
        return is_sinusoid(choice) ? 1 : whole.parts(symmetry_of(choice));
    };
    std::stable_sort(choices.begin(), choices.end(), [&](const auto& a, const auto& b) { return parts(a) < parts(b); });
    return choices;
}

/// Whether no other chart is likely to do better.
bool Atlas::is_ideal(Pullback& pullback) const {
    const auto [closing, is_complex, degree, poles, points] = difficulty(pullback);
    const auto is_sum = [&](const Irrationality& radical) { return has_sum_of_ratios(radical.base, angle_.x); };
    const long radicands = std::count_if(product_.radicals.begin(), product_.radicals.end(), is_sum);
    const long divisors = std::count_if(product_.rational.begin(), product_.rational.end(), is_divisor);
    // Only a radicand that is a sum can make an elliptic integral elementary in another chart.
    const bool closes_best = closing <= Closing::root || (closing == Closing::elliptic && radicands == 0);
    // Each sum brings one linear pole at least.
    const bool has_fewest_poles = degree == 1 && poles <= radicands + divisors;
    return closes_best && has_fewest_poles && !is_complex;
}

bool Atlas::pull_back(const std::vector<Chart::Choice>& choices, bool conjugates, Pullbacks& pullbacks) {
    for (const Chart::Choice& choice : choices) {
        auto pullback =
            attempt([&] { return Pullback::make(Chart(ring_, variable_, angle_, choice), product_, conjugates); });
        if (!pullback) continue;
        pullbacks.push_back(std::move(pullback));
        if (choices.size() > 1 && is_ideal(*pullbacks.back())) return true;
    }
    return false;
}

Pullbacks Atlas::best_charts(bool conjugates) {
    const std::vector<Chart::Choice> candidates = choices();
    Pullbacks pullbacks;
    bool found_ideal = pull_back(by_parity(candidates, conjugates), conjugates, pullbacks);
    if (pullbacks.empty()) {
        // Terms may cancel, and so may the parities of several radicands.
        product_.merge_radicals();
        found_ideal = pull_back(candidates, conjugates, pullbacks);
    }
    const bool needs_conjugates = pullbacks.empty() && !conjugates;
    if (needs_conjugates) found_ideal = pull_back(by_parity(candidates, true), true, pullbacks);

    // Conjugates double the poles. So does t = tan(u/2), which makes it a rival then, and only then.
    // But it doubles the branch points too, so with radicals it cannot beat an ideal chart.
    const bool is_beaten = found_ideal && !product_.radicals.empty();
    if ((conjugates || needs_conjugates) && !is_beaten && product_.growth.is_zero()) {
        pull_back({{.kind = Chart::Kind::tangent, .half_angle = true}}, true, pullbacks);
    }
    if (pullbacks.size() < 2) return pullbacks;

    std::vector<std::tuple<Difficulty, std::size_t, std::size_t>> ranks;
    for (const auto& pullback : pullbacks)
        ranks.emplace_back(difficulty(*pullback), pullback->differentials().size(), ranks.size());
    std::sort(ranks.begin(), ranks.end());
    Pullbacks best;
    for (const auto& [own, parts, index] : ranks) {
        if (own == std::get<0>(ranks[0])) best.push_back(std::move(pullbacks[index]));
    }
    return best;
}

}  // namespace antideriv::trigonometric
