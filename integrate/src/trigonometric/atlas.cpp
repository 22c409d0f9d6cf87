#include "trigonometric/atlas.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

using Kind = Chart::Kind;

/// Lower is better: the closing, then the highest degree of a pole's polynomial.
std::pair<Closing, long> difficulty(Pullback& pullback) {
    long degree = 1;
    for (const Differential& differential : pullback.differentials()) {
        for (const auto& [index, exponent] : differential.rational.powers) {
            if (exponent < 0 && !pullback.divides_square(index))
                degree = std::max(degree, pullback.basis().degree(index));
        }
    }
    return {std::max(hardest_closing(pullback), Closing::root), degree};
}

/// f with sin(2 u)/2 for sin(u) cos(u) within its sums, if that leaves no function of u.
Expr in_double_angle(const Expr& f, const Expr& x) {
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
    const Chart chart(ring_, variable_, angle_, {Kind::sine});
    for (const Expr& factor : factors_of(f_)) {
        if (!factor.base().is_sum() || factor.exponent().is_one()) continue;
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
        if (!(b * b + angle_.family.sign * a * a).is_zero()) return Chart::Choice{Kind::sinusoid, 1, false, a, b};
    }
    return std::nullopt;
}

/// Those in the integrand's own functions come first.
std::vector<Chart::Choice> Atlas::choices() {
    if (!product_.growth.is_zero()) return {{Kind::exponential, 2}, {Kind::exponential, 1}};
    std::vector<Kind> kinds;
    const auto add = [&](Kind kind) {
        if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) kinds.push_back(kind);
    };
    const auto add_functions_of = [&](const Expr& e) {
        for (const Expr& call : ratios_in(e, angle_.x)) {
            const auto [family, sines, cosines] = *as_ratio(call);
            add(cosines == 0 ? Kind::sine : sines == 0 ? Kind::cosine : sines > 0 ? Kind::tangent : Kind::cotangent);
        }
    };
    for (const Expr& factor : factors_of(f_)) {
        if (factor.base().is_sum()) add_functions_of(factor);
    }
    add_functions_of(f_);
    for (const Kind kind : {Kind::sine, Kind::cosine, Kind::tangent}) add(kind);

    std::vector<Chart::Choice> result;
    const auto sinusoid = own_sinusoid();
    for (const int step : {1, 2}) {
        if (sinusoid) result.push_back({Kind::sinusoid, step, false, sinusoid->a, sinusoid->b});
        for (const Kind kind : kinds) result.push_back({kind, step});
    }
    return result;
}

Pullbacks Atlas::pull_back(const std::vector<Chart::Choice>& choices, bool conjugates) {
    Pullbacks result;
    for (const Chart::Choice& choice : choices) {
        auto pullback =
            attempt([&] { return Pullback::make(Chart(ring_, variable_, angle_, choice), product_, conjugates); });
        if (pullback) result.push_back(std::move(pullback));
    }
    return result;
}

Pullbacks Atlas::best_charts(bool conjugates) {
    std::vector<Chart::Choice> candidates = choices();
    Pullbacks pullbacks = pull_back(candidates, conjugates);
    if (pullbacks.empty() && product_.merge_radicals()) pullbacks = pull_back(candidates, conjugates);
    if (conjugates || pullbacks.empty()) {
        if (conjugates) candidates.clear();
        if (product_.growth.is_zero()) candidates.push_back({Kind::tangent, 1, true});
        for (auto& pullback : pull_back(candidates, true)) pullbacks.push_back(std::move(pullback));
    }
    if (pullbacks.empty()) return pullbacks;
    auto least = difficulty(*pullbacks[0]);
    for (const auto& pullback : pullbacks) least = std::min(least, difficulty(*pullback));
    std::erase_if(pullbacks, [&](const auto& pullback) { return difficulty(*pullback) != least; });
    std::stable_sort(pullbacks.begin(), pullbacks.end(), [](const auto& a, const auto& b) {
        return a->differentials().size() < b->differentials().size();
    });
    return pullbacks;
}

}  // namespace antideriv::trigonometric
