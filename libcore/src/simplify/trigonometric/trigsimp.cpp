#include <algorithm>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "support/required.hpp"

// A search among a few equal forms for the smallest.
namespace antideriv {
namespace {

constexpr long work_per_form = 2'000'000;

struct Angle {
    const TrigFamily* family;
    Expr sine;
    Expr cosine;
};

bool is_trig(const Expr& e) { return trig_family_of(e) != nullptr; }

std::vector<Angle> angles_of(const Expr& e) {
    std::vector<Angle> angles;
    for (const Expr& f : collect(e, is_trig)) {
        const TrigFamily* family = trig_family_of(f);
        Angle angle{family, call(family->sine, {f[0]}), call(family->cosine, {f[0]})};
        const auto same = [&](const Angle& other) { return other.sine == angle.sine; };
        if (!angle.sine.is(family->sine) || !angle.cosine.is(family->cosine)) continue;
        if (std::none_of(angles.begin(), angles.end(), same)) angles.push_back(std::move(angle));
    }
    return angles;
}

/// How often both divide the numerator, or, negatively, the denominator.
long shared_multiplicity(long m, long n) { return m * n <= 0 ? 0 : m > 0 ? std::min(m, n) : std::max(m, n); }

/// `f` with the square of the sine, or of the cosine, written in the other, but where it is a factor of the whole.
Fraction eliminate_square(Ring& ring, const Fraction& f, const Angle& angle, bool of_sine) {
    const int kernel = ring.index_of(of_sine ? angle.sine : angle.cosine);
    const Fraction gone = ring.generator(kernel);
    const Fraction kept = ring(of_sine ? angle.cosine : angle.sine);
    const int sign = angle.family->sign;
    const Fraction square = of_sine ? (kept * kept - 1) * sign : kept * kept * sign + 1;
    const Polynomial relation({-square, 0, 1});
    const auto reduced = [&](const Fraction& p) { return (required(Polynomial::from(p, kernel)) % relation)(gone); };
    const Fraction quotient = (reduced(f.numerator()) / reduced(f.denominator())).factored();
    if (quotient.is_number()) return quotient;
    const auto parts = square.factors();
    const long squares =
        shared_multiplicity(multiplicity(quotient, parts.front().first), multiplicity(quotient, parts.back().first));
    return quotient * (gone * gone / square).pow(squares);
}

/// Writes sine^m * cosine^n in a product with tangents and secants, where an exponent is negative.
Expr name_quotients(const Expr& e) {
    if (!e.is_product() && !e.is_power()) return e;
    Expr result = e;
    for (const auto& [family, sine, cosine] : angles_of(e)) {
        long m = 0;
        long n = 0;
        for (const Expr& factor : factors_of(result)) {
            if (factor.base() == sine) m = factor.exponent().to_int().value_or(0);
            if (factor.base() == cosine) n = factor.exponent().to_int().value_or(0);
        }
        if (m >= 0 && n >= 0) continue;
        const Expr& u = sine[0];
        const auto power = [&](Fn f, Fn reciprocal, long k) {
            return pow(call(k < 0 ? reciprocal : f, {u}), std::abs(k));
        };
        const long tangents = shared_multiplicity(m, -n);
        result = result / pow(sine, m) / pow(cosine, n) * power(family->tangent, family->cotangent, tangents) *
                 power(family->sine, family->cosecant, m - tangents) *
                 power(family->cosine, family->secant, n + tangents);
    }
    return result;
}

Expr written(const Ring& ring, const Fraction& f) {
    return smaller(name_quotients(factored_quotient(ring, f)), name_quotients(expanded_quotient(ring, f)));
}

/// Angle by angle, eliminates whichever square leaves less.
Expr by_pythagoras(const Expr& e) {
    const Expr in_sines = to_sines_and_cosines(e);
    Ring ring{in_sines};
    Fraction f = ring(in_sines);
    Expr best = written(ring, f);
    for (const Angle& angle : angles_of(in_sines)) {
        if (f.is_number()) break;
        if (!f.depends_on(ring.index_of(angle.sine)) && !f.depends_on(ring.index_of(angle.cosine))) continue;
        const Fraction one = eliminate_square(ring, f, angle, true);
        const Fraction other = eliminate_square(ring, f, angle, false);
        const Expr one_form = written(ring, one);
        const Expr other_form = written(ring, other);
        f = other_form.size() < one_form.size() ? other : one;
        best = smaller(best, smaller(one_form, other_form));
    }
    return best;
}

}  // namespace

Expr trigsimp(const Expr& e) {
    if (!contains(e, is_trig)) return e;
    if (e.is_call()) return map_operands(e, trigsimp);
    const Expr prepared = map_kernel_arguments(e, trigsimp);
    Simplest forms(prepared, work_per_form, smaller);
    const Expr& best = forms.best();
    if (!best.is_atom()) forms.consider([&] { return by_pythagoras(prepared); });
    if (angles_of(best).size() > 1) {
        forms.consider([&] { return by_pythagoras(trigexpand(to_sines_and_cosines(best))); });
        forms.consider([&] { return trigreduce(best); });
    }
    if (best.is_sum()) forms.consider([&] { return map_operands(best, by_pythagoras); });
    return best;
}

}  // namespace antideriv
