#include "stage1/table/lookup.hpp"

#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "semantic/coefficient.hpp"
#include "stage1/stage1.hpp"

namespace antideriv::table {
namespace {

using Factor = DerivativeDivides::Factor;

/// A factor as the anchor of a kernel. Kernels with one anchor share this.
struct AnchorMatch {
    const Kernel& first;
    std::optional<Bindings> values;
    Jet u;
};

AnchorMatch match_anchor(const DerivativeDivides& f, const Factor& k, const Kernel& entry) {
    AnchorMatch match{entry, entry.anchor.match(k.form, {{integration_variable, f.x()}})};
    if (match.values) match.u = f.sample((*match.values)[entry.u.name()]);
    return match;
}

MaybeExpr by_entry(const DerivativeDivides& f, const Factor& k, const Kernel& entry, const Bindings& match,
                   const Jet& u_samples) {
    const Expr& u = match[entry.u.name()];
    const Expr& cofactor = entry.cofactor;
    const auto power = cofactor.is_one() ? 0 : cofactor.base() == entry.u ? cofactor.exponent().to_int() : std::nullopt;
    const Fingerprint samples = power ? u_samples.value.pow(*power) : f.sample(match.fill(cofactor)).value;
    const auto c = f.multiple_of(k, samples * u_samples.slope, [&] { return match.fill(cofactor) * f.derivative(u); });
    if (!c || (entry.needs_real_u && !is_real(u, f.context()))) return std::nullopt;
    return *c * entry.antiderivative(match);
}

/// u^n u' integrates to u^(n+1)/(n+1) or log(u). Any factor is u^1.
MaybeExpr by_power(const DerivativeDivides& f, const Factor& k) {
    const Expr& u = k.form.base();
    const Expr& n = k.form.exponent();
    if (!free_of(n, f.x())) return std::nullopt;
    const auto c = f.multiple_of(k, f.sample_base(k).slope, [&] { return f.derivative(u); });
    if (!c) return std::nullopt;
    if (same_value(n, -1)) return *c * log(u);
    const Expr raised = n + 1;
    return *c / raised * pow(u, raised);
}

/// k' for a factor k itself: b^u u', and u^n u'/u where u' holds u again, as for sec(x).
MaybeExpr by_own_derivative(const DerivativeDivides& f, const Factor& k) {
    const Expr& base = k.form.base();
    const Expr& exponent = k.form.exponent();
    const bool base_varies = !free_of(base, f.x());
    const bool exponent_varies = !free_of(exponent, f.x());
    const auto rate = [](const Jet& jet) { return jet.slope / jet.value; };
    const Fingerprint samples =
        !base_varies ? f.sample(exponent).slope : rate(exponent_varies ? f.sample(k) : f.sample_base(k));
    const auto c = f.multiple_of(k, samples, [&] {
        if (is_exp(k.form)) return f.derivative(exponent);
        return (exponent_varies ? f.derivative(exponent) * log(base) : 0) +
               (base_varies ? exponent * f.derivative(base) / base : 0);
    });
    return c ? MaybeExpr(*c * k.form) : std::nullopt;
}

/// A product of exponentials is the one exponential exp(v1*log(b1) + v2*log(b2) + ...).
MaybeExpr by_exponentials(const DerivativeDivides& f) {
    const auto is_exponential = [&](const Factor& k) { return free_of(k.form.base(), f.x()); };
    if (std::ranges::count_if(f.factors(), is_exponential) < 2) return std::nullopt;
    Exprs exponentials;
    Jet total{Fingerprint(1.0)};
    for (const Factor& k : f.factors()) {
        if (!is_exponential(k)) continue;
        exponentials.push_back(k.form);
        const auto& [value, slope] = f.sample(k);
        total = {total.value * value, total.slope * value + total.value * slope};
    }
    const Factor& first = *std::ranges::find_if(f.factors(), is_exponential);
    const auto c = f.multiple_of(first, total.slope / f.sample(first).value, [&] {
        Expr rate;
        for (const Expr& e : exponentials) rate += f.derivative(e.exponent()) * log(e.base());
        return product(Operands(exponentials).subspan(1)) * rate;
    });
    return c ? MaybeExpr(*c * product(exponentials)) : std::nullopt;
}

/// Whether halving the exponent brings in no radical.
bool is_written_square(const Expr& factor) {
    return is_exp(factor) || (numeric_factor(factor.exponent()) / 2).is_integer();
}

/// u'/(a + b*u^2) integrates to atan(s*u/r)/(r*s), where r^2 = a and s^2 = b. That is even in r and in s.
MaybeExpr by_arctangent(const DerivativeDivides& f, const Factor& k) {
    if (k.form.exponent() != -1 || !k.form.base().is_sum()) return std::nullopt;
    const auto varies = [&](const Expr& e) { return !free_of(e, f.x()); };
    const Operands terms = k.form.base().operands();
    if (std::ranges::count_if(terms, varies) != 1) return std::nullopt;
    const Expr& term = *std::ranges::find_if(terms, varies);
    Expr u = 1;
    for (const Expr& factor : factors_of(term)) {
        if (!varies(factor)) continue;
        if (!is_written_square(factor)) return std::nullopt;
        u *= pow(factor.base(), factor.exponent() / 2);
    }
    const auto c = f.multiple_of(k, f.sample(u).slope, [&] { return f.derivative(u); });
    if (!c) return std::nullopt;

    const Expr a = split_terms(k.form.base(), f.x()).free;
    const Expr b = split_factors(term, f.x()).free;
    Ring ring;
    const auto sign = [&](const Expr& e) {
        if (is_negative(e, f.context())) return -1;
        return is_positive(e, f.context()) || looks_positive(ring(e)) ? 1 : -1;
    };
    const Expr r = any_root(ring(sign(a) * a), 2);
    const Expr s = any_root(ring(sign(b) * b), 2);
    return sign(a) * *c * (sign(a) == sign(b) ? atan(s * u / r) : atanh(s * u / r)) / (r * s);
}

/// The derivative of an unknown function integrates to a lower one.
MaybeExpr by_lower_derivative(const DerivativeDivides& f, const Factor& k) {
    if (!k.form.is(Fn::derivative)) return std::nullopt;
    const Operands arguments = k.form[0].operands();
    const auto varies = [&](const Expr& argument) { return !free_of(argument, f.x()); };
    if (std::count_if(arguments.begin(), arguments.end(), varies) != 1) return std::nullopt;
    const auto u = std::find_if(arguments.begin(), arguments.end(), varies);

    Exprs operands(k.form.operands().begin(), k.form.operands().end());
    Expr& order = operands[1 + (u - arguments.begin())];
    if (order.is_zero() || varies(order)) return std::nullopt;
    order -= 1;
    const auto c = f.multiple_of(k, f.sample(*u).slope, [&] { return f.derivative(*u); });
    return c ? MaybeExpr(*c * call(Fn::derivative, operands)) : std::nullopt;
}

}  // namespace

std::optional<TableAnswer> look_up(const DerivativeDivides& f, const KernelTable& table) {
    for (const Factor& k : f.factors()) {
        std::optional<AnchorMatch> match;
        for (const Kernel& entry : table.find(k.form)) {
            const Expr& anchor = entry.anchor.form();
            if (anchor.exponent().is_number() && anchor.exponent() != k.form.exponent()) continue;
            const MaybeExpr answer = attempt([&] {
                if (!match || match->first.anchor.form() != anchor || match->first.u != entry.u)
                    match.emplace(match_anchor(f, k, entry));
                return match->values ? by_entry(f, k, entry, *match->values, match->u) : std::nullopt;
            });
            if (answer) return TableAnswer{*answer, &entry};
        }
    }
    return std::nullopt;
}

MaybeExpr look_up(const DerivativeDivides& f) {
    if (const auto found = look_up(f, built_in_kernels(f.integrand()))) return found->antiderivative;
    for (const auto method : {by_power, by_own_derivative, by_arctangent, by_lower_derivative}) {
        for (const Factor& k : f.factors()) {
            if (MaybeExpr answer = method(f, k)) return answer;
        }
    }
    return by_exponentials(f);
}

}  // namespace antideriv::table

namespace antideriv {

MaybeExpr by_table(const Integrand& integrand, Integrator& integrator) {
    return table::look_up(table::DerivativeDivides(integrand.f, integrand.x, integrator.context()));
}

}  // namespace antideriv
