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

MaybeExpr by_entry(const DerivativeDivides& f, const Factor& k, const Kernel& entry, const Bindings& parameters) {
    const Expr& power = entry.anchor.form().exponent();
    if (power.is_number() && power != k.form.exponent()) return std::nullopt;
    const auto match = entry.anchor.match(k.form, parameters);
    if (!match) return std::nullopt;

    const Expr& u = (*match)[entry.u.name()];
    const Expr cofactor = match->fill(entry.cofactor);
    const auto c = f.multiple_of(k.whole.value * f.sample(cofactor).value * f.sample(u).slope,
                                 [&] { return k.form * cofactor * f.derivative(u); });
    if (!c || (entry.needs_real_u && !is_real(u, f.context()))) return std::nullopt;
    return *c * entry.antiderivative(*match);
}

/// u^n u' integrates to u^(n+1)/(n+1) or log(u). Any factor is u^1.
MaybeExpr by_power(const DerivativeDivides& f, const Factor& k) {
    const Expr& u = k.form.base();
    const Expr& n = k.form.exponent();
    if (!free_of(n, f.x())) return std::nullopt;
    const auto c = f.multiple_of(k.whole.value * k.base.slope, [&] { return k.form * f.derivative(u); });
    if (!c) return std::nullopt;
    return same_value(n, -1) ? *c * log(u) : *c * pow(u, n + 1) / (n + 1);
}

/// k' for a factor k itself: b^u u', and u^n u'/u where u' holds u again, as for sec(x).
MaybeExpr by_own_derivative(const DerivativeDivides& f, const Factor& k) {
    const Expr& base = k.form.base();
    const Expr& exponent = k.form.exponent();
    const auto c = f.multiple_of(k.whole.slope, [&] {
        return k.form * (f.derivative(exponent) * log(base) + exponent * f.derivative(base) / base);
    });
    return c ? MaybeExpr(*c * k.form) : std::nullopt;
}

/// A product of exponentials is the one exponential exp(v1*log(b1) + v2*log(b2) + ...).
MaybeExpr by_exponentials(const DerivativeDivides& f) {
    Exprs exponentials;
    Jet total{Fingerprint(1.0)};
    for (const Factor& k : f.factors()) {
        if (!free_of(k.form.base(), f.x())) continue;
        exponentials.push_back(k.form);
        total = {total.value * k.whole.value, total.slope * k.whole.value + total.value * k.whole.slope};
    }
    if (exponentials.size() < 2) return std::nullopt;
    const auto c = f.multiple_of(total.slope, [&] {
        Expr rate;
        for (const Expr& e : exponentials) rate += f.derivative(e.exponent()) * log(e.base());
        return product(exponentials) * rate;
    });
    return c ? MaybeExpr(*c * product(exponentials)) : std::nullopt;
}

/// A square root that brings in no radical. Unlike any_root() it reads only the written factors, and needs no ring.
MaybeExpr written_square_root(const Expr& e) {
    Expr root = 1;
    for (const Expr& factor : factors_of(e)) {
        if (!is_exp(factor) && !(numeric_factor(factor.exponent()) / 2).is_integer()) return std::nullopt;
        root *= pow(factor.base(), factor.exponent() / 2);
    }
    return root;
}

/// u'/(a + b*u^2) integrates to atan(s*u/r)/(r*s), where r^2 = a and s^2 = b. That is even in r and in s.
MaybeExpr by_arctangent(const DerivativeDivides& f, const Factor& k) {
    if (k.form.exponent() != -1 || !k.form.base().is_sum()) return std::nullopt;
    const auto [a, term] = split_terms(k.form.base(), f.x());
    if (a.is_zero() || term.is_sum()) return std::nullopt;
    const auto [b, square] = split_factors(term, f.x());
    const MaybeExpr root = written_square_root(square);
    if (!root) return std::nullopt;

    const Expr& u = *root;
    const auto c = f.multiple_of(k.whole.value * f.sample(u).slope, [&] { return k.form * f.derivative(u); });
    if (!c) return std::nullopt;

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
    const auto c = f.multiple_of(k.whole.value * f.sample(*u).slope, [&] { return k.form * f.derivative(*u); });
    return c ? MaybeExpr(*c * call(Fn::derivative, operands)) : std::nullopt;
}

}  // namespace

std::optional<TableAnswer> look_up(const DerivativeDivides& f, const KernelTable& table) {
    std::optional<Bindings> parameters;
    for (const Factor& k : f.factors()) {
        for (const Kernel& entry : table.find(k.form)) {
            if (!parameters) parameters = Bindings{{integration_variable, f.x()}};
            if (const auto answer = attempt([&] { return by_entry(f, k, entry, *parameters); })) {
                return TableAnswer{*answer, &entry};
            }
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
