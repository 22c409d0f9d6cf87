#include "definite/quadrature/discs/special_function.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "definite/quadrature/discs/sums.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"

namespace antideriv::discs {
namespace {

using bounds::Place;

constexpr std::string_view struve_sum_name = "%struve_sum";

bool is_struve_sum(const Expr& e) { return e.is(Fn::user) && e.name() == struve_sum_name; }

/// DLMF 11.2.5 and 11.5.2.
Expr struve_by_laplace_integral(const Expr& n, const Expr& z) {
    return call(Fn::bessel_y, {n, z}) + pow(z / 2, n - 1) * user_call(struve_sum_name, Exprs{n, z}) /
                                            (sqrt(constants::pi()) * call(Fn::gamma, {n + rational(1, 2)}));
}

std::vector<Disc> parameter_discs(Operands parameters) {
    constexpr long precision = 128;
    std::vector<Disc> discs;
    for (const Expr& p : parameters) discs.push_back(Disc::enclosing(evaluate(p, {}, precision)));
    return discs;
}

bool are_real(Operands parameters) {
    return std::ranges::all_of(parameters, [](const Expr& p) { return p.is_number() || evaluate(p).is_real(); });
}

const Expr& last_argument() {
    static const Expr u = symbol("u");
    return u;
}

}  // namespace

std::unique_ptr<SpecialFunction> SpecialFunction::of(const Expr& call, const Expr& x, int depth) {
    constexpr int most_depth = 6;
    constexpr double nearest_far = 4;
    using enum Family;
    const bool is_hypergeometric =
        is_in(call, bessel, airy, confluent, whittaker, struve, hankel, error_function, exponential_integral,
              incomplete_gamma, incomplete_beta, orthogonal_polynomial, associated_legendre) ||
        call.is(Fn::hypergeometric) || is_struve_sum(call);
    if (!is_hypergeometric || depth > most_depth) return nullptr;
    const Operands parameters = call.operands().first(call.operands().size() - 1);
    if (!std::ranges::all_of(parameters, [&](const Expr& p) { return free_of(p, x); })) return nullptr;

    auto function = std::make_unique<SpecialFunction>();
    const bool is_gauss = call.is(Fn::hypergeometric) && call[0].operands().size() == 2;
    function->nearest_far_ = is_gauss || is_in(call, airy) ? 0 : nearest_far;
    function->add_identities(call, depth);
    function->add_series(call);
    std::stable_partition(function->ways_.begin(), function->ways_.end(),
                          [](const Way& way) { return way.place != Place::zero; });
    return function;
}

void SpecialFunction::add_series(const Expr& call) {
    if (call.is(Fn::hypergeometric) || call.is(Fn::kummer_m)) {
        ways_.push_back({Place::zero, [call]() -> Evaluator {
                             HypergeometricSeries series(parameter_discs(items_of(call[0])),
                                                         parameter_discs(items_of(call[1])));
                             return [series](const Disc& z) mutable { return series.sum(z); };
                         }});
    } else if (call.is(Fn::kummer_u) && are_real(call.operands().first(2))) {
        ways_.push_back({Place::large, [call]() -> Evaluator {
                             const auto p = parameter_discs(Exprs{call[0], call[1], call[0] - call[1] + 1});
                             return [p, series = HypergeometricSeries({p[0], p[2]}, {})](const Disc& z) mutable {
                                 return kummer_u_far_out(series, p[0], p[1], z);
                             };
                         }});
    } else if (is_struve_sum(call) && are_real(call.operands().first(1))) {
        ways_.push_back({Place::right, [call]() -> Evaluator {
                             const auto p = parameter_discs(Exprs{call[0], rational(1, 2) - call[0]});
                             return [p, series = HypergeometricSeries({{1}, {0.5}, p[1]}, {})](const Disc& z) mutable {
                                 return struve_sum_far_out(series, p[0], z);
                             };
                         }});
    }
}

void SpecialFunction::add_identities(const Expr& call, int depth) {
    const auto add = [&](Place place, const std::function<MaybeExpr()>& identity) {
        ways_.push_back({place, [identity, depth]() -> Evaluator {
                             const MaybeExpr formula = attempt(identity);
                             if (!formula) return [](const Disc&) { return Disc::unbounded(); };
                             const auto compiled = std::make_shared<DiscFunction>(
                                 *formula, last_argument(), DiscFunction::Options{.depth = depth + 1});
                             return [compiled](const Disc& u) { return (*compiled)(u); };
                         }});
    };
    Exprs arguments(call.operands().begin(), call.operands().end());
    arguments.back() = last_argument();
    const FunctionInfo& info = function_info(call.function());
    const bool has_series = call.is(Fn::kummer_m) || info.traits.near_zero != nullptr;
    // On a cut, a form holds on one side only.
    const bool is_cut_on_left = info.analyticity != Analyticity::meromorphic && !call.is(Fn::hypergeometric);
    for (const bounds::LocalForm& form : bounds::local_forms()) {
        if (!form.call.is(call.function()) || form.is_inequality || (form.place == Place::zero && has_series)) continue;
        if (is_cut_on_left && (form.place == Place::left || form.place == Place::negative)) continue;
        const std::optional<Replacements> values = form.bind(call);
        if (!values) continue;
        add(form.place, [&form, parameters = Replacements(values->begin(), values->end() - 1)]() -> MaybeExpr {
            if (decide(substitute(form.condition, parameters), {}) != true) return std::nullopt;
            return substitute(form.formula, parameters);
        });
    }
    if (call.is(Fn::struve_h))
        add(Place::right, [arguments] { return struve_by_laplace_integral(arguments[0], arguments[1]); });
    const auto series = info.traits.near_zero != nullptr ? info.traits.near_zero : info.traits.definition;
    if (series != nullptr && !call.is(Fn::kummer_m)) add(Place::zero, [=] { return series(arguments); });
}

/// The forms near zero hold everywhere, and those on an axis hold around it by continuation.
bool SpecialFunction::lies_at(const Disc& u, Place place) const {
    const bool is_far = u.size() > nearest_far_;
    switch (place) {
        case Place::anywhere:
        case Place::zero: return true;
        case Place::one: return (u + Disc{-1}).size() < 0.5;
        case Place::large: return is_far;
        case Place::right: return is_far && u.real > u.radius;
        case Place::left: return is_far && -u.real > u.radius;
        case Place::positive: return is_far && u.imaginary == 0 && u.real > u.radius;
        case Place::negative: return is_far && u.imaginary == 0 && -u.real > u.radius;
        default: return false;
    }
}

Disc SpecialFunction::operator()(const Disc& u) {
    constexpr double farthest_near = 8;
    constexpr double rounding = 0x1p-42;
    constexpr double usual_slope = 16;
    const double expected = rounding + usual_slope * u.radius * (1 + 1 / u.size());
    Disc best = Disc::unbounded();
    for (std::size_t i = 0; i < ways_.size() && !best.is_accurate_to(expected); ++i) {
        Way& way = ways_[u.size() < farthest_near ? ways_.size() - 1 - i : i];
        if (!lies_at(u, way.place)) continue;
        if (!way.evaluate) way.evaluate = way.prepare();
        if (const Disc value = way.evaluate(u); value.radius < best.radius) best = value;
    }
    return best;
}

}  // namespace antideriv::discs
