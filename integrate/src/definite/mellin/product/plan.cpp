// The behaviour of a G-function at its ends is read off its transform: Luke, "The Special Functions and Their
// Approximations", section 5.10.
#include "definite/mellin/product/plan.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/algebra/laurent.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "series/constants.hpp"

namespace antideriv::mellin {
namespace {

/// A part of a factor near an end: t^power times, for a wave, the cosine of rate * t^-order.
struct Part {
    Expr power;
    Number order;
    Expr rate;
};

End far_end(const Factor& f) { return f.degree > 0 ? End::infinity : End::zero; }
/// The order in x, and the rate, of the exponential part at the far end.
Number order_of(const Factor& f) { return f.degree.abs() / f.transform.excess(); }
Expr rate_of(const Factor& f, const Expr& size, const Context& context) {
    return f.transform.excess() * split_power(size / f.transform.radius(), 1 / f.transform.excess(), context);
}

bool is_imaginary(const Expr& u, const Context& context) {
    return looks_complex(u) && is_real(expand(constants::i() * u), context);
}
bool is_wave(const Factor& f, const Context& context) {
    return f.transform.excess() > 0 && (f.transform.aperture() == 0 || is_imaginary(f.scale, context));
}

/// None if the factor vanishes there, or falls exponentially.
std::vector<Part> parts_at(const Factor& f, End end, const Context& context) {
    const bool is_far = end == far_end(f);
    const Number to_t = is_far ? f.degree.abs() : -f.degree.abs();
    std::vector<Part> parts;
    for (const Expr& pole : f.transform.first_poles(is_far ? Poles::right : Poles::left, context))
        parts.push_back({distribute(to_t, pole)});
    if (is_far && is_wave(f, context)) {
        const Expr amplitude = distribute(-order_of(f), f.transform.degree() + rational(1, 2));
        parts.push_back({amplitude, order_of(f), rate_of(f, f.scale, context)});
    }
    return parts;
}

/// The only gamma with poles on the left, if the function is a power times a series in a whole power of z.
const Gamma* series_gamma(const Factor& f) {
    const auto is_left = [](const Gamma& g) { return g.power > 0 && g.slope > 0; };
    const auto first = std::ranges::find_if(f.transform.gammas, is_left);
    const bool is_single = std::ranges::count_if(f.transform.gammas, is_left) == 1;
    return is_single && (1 / first->slope).is_integer() && !f.is_cut_off() ? &*first : nullptr;
}

class Planner {
public:
    explicit Planner(const Reading& reading) : plan_{reading} {}

    /// With this factor taken by its series, or none.
    std::optional<Plan> plan(std::optional<std::size_t> series) && {
        std::vector<Factor>& factors = plan_.reading.factors;
        if (series == 1) std::swap(factors[0], factors[1]);
        if (series) plan_.phases.series = factors[0].degree > 0 ? Poles::left : Poles::right;
        for (std::size_t i = series ? 1 : 0; i < factors.size(); ++i) {
            if (!vouch_for_scale(factors[i], factors.size() == 2 ? &factors[1 - i] : nullptr)) return std::nullopt;
        }
        if (series && !confines(factors[1], factors[0])) return std::nullopt;
        if (!add_tails(End::zero) || !add_tails(End::infinity)) return std::nullopt;
        add_tails_at_one();
        for (const Factor& f : factors) {
            for (const Gamma& g : f.transform.gammas) plan_.step = gcd(plan_.step, f.degree / g.slope);
            if (f.transform.excess() > 0) plan_.step = gcd(plan_.step, order_of(f));
        }
        return std::move(plan_);
    }

private:
    Needs& needs() { return plan_.reading.needs; }
    const Context& context() { return needs().context(); }

    bool vouch_for_scale(Factor& f, const Factor* partner) {
        const Number aperture = f.transform.aperture();
        if (f.terminates || aperture < 0) return false;
        if (looks_complex(f.scale)) {
            if (aperture < 1) return false;
            plan_.phases.complex_rate += 1 / f.degree.abs();
            if (!is_imaginary(f.scale, context())) return needs().positive(f.scale);
            needs().nonzero(expand(constants::i() * f.scale));
            // On the edge of its sector, an exponential needs a partner that leaves some room.
            const bool has_room =
                partner == nullptr || (partner->transform.aperture() > 0 &&
                                       (!looks_complex(partner->scale) ||
                                        (partner->transform.gammas.size() == 1 && partner->degree == -f.degree)));
            return f.transform.gammas.size() == 1 && has_room;
        }
        const Gamma* const series = series_gamma(f);
        const bool has_parity =
            series != nullptr && (1 / (2 * series->slope)).is_integer() && is_real(f.scale, context());
        if (!has_parity || is_nonnegative(f.scale, context())) return needs().positive(f.scale);
        // Two waves must be compared, which is simpler without absolute values.
        const bool meets_wave = partner != nullptr && is_wave(f, context()) && is_wave(*partner, context());
        if (meets_wave && !is_nonpositive(f.scale, context())) return needs().positive(f.scale);
        // The function is z^lowest times an even one.
        const Expr lowest = distribute(1 / series->slope, series->shift);
        const Expr size = refine(abs(f.scale), context());
        plan_.reading.constant *= split_power(f.scale, lowest, context()) / split_power(size, lowest, context());
        needs().nonzero(f.scale);
        f.scale = size;
        return true;
    }

    /// Whether the series of f may be integrated term by term against its partner, or continued from where it may.
    bool confines(const Factor& partner, const Factor& f) {
        if (series_gamma(f) == nullptr || !parts_at(partner, far_end(f), context()).empty()) return false;
        if (f.terminates) return true;
        const bool has_unit_slopes =
            std::ranges::all_of(f.transform.gammas, [](const Gamma& g) { return g.slope.abs() == 1; });
        if (f.transform.excess() == 0) {
            const Expr margin = 1 + f.scale / f.transform.radius();
            if (!partner.is_cut_off() || !has_unit_slopes || looks_complex(margin)) return false;
            reaches_singularity_ = margin.is_zero();
            return reaches_singularity_ || needs().positive(margin);
        }
        if (partner.is_cut_off()) return true;
        if (partner.transform.excess() <= 0 || far_end(partner) != far_end(f)) return false;
        if (order_of(partner) != order_of(f)) return order_of(partner) > order_of(f);
        if (partner.transform.aperture() != partner.transform.excess()) return false;
        const Expr decay = rate_of(partner, partner.scale, context());
        if (has_unit_slopes && f.transform.excess() == 1 && partner.transform.gammas.size() == 1)
            return needs().positive(decay + f.scale / f.transform.radius());
        if (!is_real(f.scale, context())) return false;
        const bool is_opposite = is_nonpositive(f.scale, context());
        if (!is_opposite && !needs().positive(f.scale)) return false;
        const Expr growth = rate_of(f, is_opposite ? negate_terms(f.scale) : f.scale, context());
        const auto bars = std::ranges::find_if(factors_of(growth), [](const Expr& u) { return u.is(Fn::abs); });
        if (bars == factors_of(growth).end()) return needs().positive(decay - growth);
        const Expr signed_growth = growth / *bars * (*bars)[0];
        return needs().positive(decay - signed_growth) && needs().positive(decay + signed_growth);
    }

    bool add_tails(End end) {
        const Reading& reading = plan_.reading;
        std::vector<Part> parts{{end == End::zero ? reading.exponent : negate_terms(reading.exponent)}};
        for (const Factor& f : reading.factors) {
            std::vector<Part> products;
            for (const Part& b : parts_at(f, end, context())) {
                for (const Part& a : parts) {
                    products.push_back(
                        {a.power + b.power, std::max(a.order, b.order), a.order > b.order ? a.rate : b.rate});
                    if (a.order != b.order || a.order == 0) continue;
                    // Waves of one frequency have a product with a steady part.
                    const Expr beat = rational_form(a.rate - b.rate);
                    if (beat.is_zero()) {
                        products.back().order = 0;
                        plan_.has_doubtful_tail = true;
                    } else if (!is_negative(beat, context()) && !needs().positive(beat)) {
                        return false;
                    }
                }
            }
            parts = std::move(products);
        }
        for (const Part& part : parts) plan_.tails.push_back({end, expand(needs().at_limit(part.power)), part.order});
        return true;
    }

    /// With no excess, the singular part at the radius is t^(-degree - 1).
    void add_tails_at_one() {
        const std::vector<Factor>& factors = plan_.reading.factors;
        if (std::ranges::none_of(factors, &Factor::is_cut_off)) return;
        const auto singular = [](const Factor& f) { return negate_terms(f.transform.degree()) - 1; };
        plan_.has_doubtful_tail = plan_.has_doubtful_tail || reaches_singularity_;
        Expr power = 1;
        for (const Factor& f : factors) power += f.is_cut_off() ? singular(f) : 0;
        plan_.tails.push_back({End::one, expand(needs().at_limit(power))});
        if (reaches_singularity_)
            plan_.tails.push_back({End::one, expand(needs().at_limit(power + singular(factors[0])))});
    }

    Plan plan_;
    bool reaches_singularity_ = false;
};

/// A series needs no condition on its scale, unless it grows as fast as its partner falls.
bool prefers_series(const Factor& f, const Factor& partner, const Context& context) {
    if (is_positive(f.scale, context)) return false;
    return partner.is_cut_off() || f.transform.excess() == 0 || partner.transform.excess() == 0 ||
           order_of(f) != order_of(partner);
}

}  // namespace

std::vector<Plan> plans_for(const Reading& reading) {
    const std::vector<Factor>& factors = reading.factors;
    std::vector<std::optional<std::size_t>> choices{std::nullopt};
    for (std::size_t i = 0; factors.size() == 2 && i < 2; ++i) {
        if (series_gamma(factors[i]) == nullptr) continue;
        // Of two of one order, the series of an exponential is never the wider.
        const bool goes_first =
            prefers_series(factors[i], factors[1 - i], reading.needs.context()) ||
            (factors[i].transform.aperture() > 0 && factors[i].transform.gammas.size() > 1 &&
             factors[i].transform.gammas[0].slope == 1 && !is_positive(factors[i].scale, reading.needs.context()));
        choices.insert(goes_first ? choices.begin() : choices.end(), i);
    }
    std::vector<Plan> plans;
    for (const auto& series : choices) {
        if (auto plan = Planner(reading).plan(series)) plans.push_back(*std::move(plan));
    }
    return plans;
}

MaybeExpr value_of(Plan& plan) {
    auto& [constant, exponent, factors, derivatives, needs] = plan.reading;
    // The continued integral of a power over the half-line is zero.
    if (factors.empty()) return 0;
    const GammaQuotient first = factors[0].in_x();
    MaybeExpr value = factors.size() == 1
                          ? first.value_at(exponent)
                          : mellin_barnes(first * factors[1].in_x().at(exponent, -1), plan.phases, needs);
    // A pole below gives zero only where whole parameters put none above.
    for (const Gamma& g : factors.size() == 1 && value == Expr(0) ? first.gammas : std::vector<Gamma>{}) {
        const Expr u = expand(g.at(exponent));
        if (g.power > 0 && is_often_integer(u, needs.context()) && !needs.positive(u)) return std::nullopt;
    }
    if (value) value = constant * *value;
    for (const auto& [epsilon, k] : derivatives) value = value ? derivative_at_zero(*value, epsilon, k, needs) : value;
    return value;
}

}  // namespace antideriv::mellin
