#include "engines/roots/root_kernels.hpp"

#include "cre/linear_system.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// The wanted root in `f` that lies under no other of them, or -1.
int outermost_root(const Fraction& f, Predicate is_wanted) {
    const Exprs& kernels = f.ring()->kernels();
    int outermost = -1;
    for (int k = 0; k < static_cast<int>(kernels.size()); ++k) {
        if (!as_root(kernels[k]) || !f.depends_on(k) || !is_wanted(kernels[k])) continue;
        if (outermost < 0 || kernels[k].size() >= kernels[outermost].size()) outermost = k;
    }
    return outermost;
}

/// 1/p with a denominator free of the root.
Fraction reciprocal(const Fraction& p, int kernel) {
    Ring& ring = *p.ring();
    const RootKernel root = *as_root(ring.kernels()[kernel]);
    const Polynomial relation = Polynomial::monomial(1, root.degree) - ring(root.radicand);
    const Polynomial a = *Polynomial::from(p, kernel) % relation;
    if (root.degree == 2) {
        return (a[0] - a[1] * ring.generator(kernel)) / ring.reduced(a[0] * a[0] + a[1] * a[1] * relation[0]);
    }
    const auto inverse = inverse_modulo(a, relation);
    if (!inverse) throw Error(Error::Cause::undefined, "a conjugate of the denominator is zero");
    return (*inverse)(ring.generator(kernel));
}

}  // namespace

std::optional<RootKernel> as_root(const Expr& kernel) {
    if (kernel == constants::i()) return RootKernel{-1, 2};
    if (!kernel.is_power() || !kernel.exponent().is_number() || is_exp(kernel)) return std::nullopt;
    const auto degree = (1 / kernel.exponent().number()).to_int();
    if (!degree || *degree < 2) return std::nullopt;
    return RootKernel{kernel.base(), *degree};
}

Fraction rationalized(const Fraction& f, Predicate is_wanted) {
    if (f.is_number()) return f;
    Fraction result = f;
    for (const auto& [factor, exponent] : f.denominator().factors()) {
        const int kernel = outermost_root(factor, is_wanted);
        if (kernel < 0) continue;
        // The root comes back if it lies under one that stays, as %i does in 1/(%i+sqrt(1+%i)). So each has one turn.
        const Expr root = f.ring()->kernels()[kernel];
        const Fraction inverse = reciprocal(factor, kernel);
        if (inverse.denominator().depends_on(kernel)) continue;
        const auto is_still_wanted = [&](const Expr& other) { return other != root && is_wanted(other); };
        result = result * factor.pow(exponent) * rationalized(inverse, is_still_wanted).pow(exponent);
    }
    return f.ring()->reduced(result);
}

Fraction rationalized(const Fraction& f) {
    return rationalized(f, [](const Expr&) { return true; });
}

Polynomial rationalized(const Polynomial& p) {
    std::vector<Fraction> coefficients;
    for (const Fraction& c : p.coefficients()) coefficients.push_back(rationalized(c));
    return Polynomial(std::move(coefficients));
}

Fraction canonical(const Fraction& f) {
    if (f.is_number()) return f;
    Fraction result = rationalized(f);
    const Exprs& kernels = f.ring()->kernels();
    for (std::size_t k = kernels.size(); k-- > 0;) {
        const auto root = as_root(kernels[k]);
        if (!root || result.expanded_numerator().degree(static_cast<int>(k)) < root->degree) continue;
        // A sum is multiplied out and reduced by the ring.
        result = result + 1 - 1;
    }
    return result;
}

Fraction some_root(Ring& ring, const Fraction& value, long n) {
    if (value.is_zero()) return value;
    if (n % 2 == 1 && seems_negative(value)) return -some_root(ring, -value, n);
    const Fraction factored = rationalized(value).factored();
    Fraction outside = 1;
    Fraction inside = factored.number();
    for (const auto& [factor, exponent] : factored.factors()) {
        const long whole = (exponent - (exponent % n + n) % n) / n;
        outside *= factor.pow(whole);
        inside *= factor.pow(exponent - whole * n);
    }
    const Expr order = rational(1, n);
    if (inside.is_number()) return outside * ring(pow(Expr(inside.number()), order));
    // Of the numeric factor, the perfect power comes out and an integer stays in.
    const Expr numeric_root = pow(Expr(inside.number().abs()), order);
    const Fraction scale = numeric_factor(numeric_root);
    inside /= scale.pow(n);
    const Fraction denominator = inside.number().denominator();
    return outside * scale / denominator * ring(pow((inside * denominator.pow(n)).to_expr(), order));
}

bool seems_negative(const Fraction& value) {
    if (value.is_number()) return value.number().sign() < 0;
    const Expr e = value.to_expr();
    if (is_constant(e)) return numeric_sign(e) == -1;
    bool negative = false;
    for (const Expr& factor : factors_of(e)) {
        const auto exponent = factor.exponent().to_int();
        if (!exponent || *exponent % 2 == 0) continue;
        const Expr& base = factor.base();
        if (is_constant(base) ? numeric_sign(base) == -1 : looks_negative(base)) negative = !negative;
    }
    return negative;
}

std::vector<Polynomial> irreducible_factors(Ring& ring, const Polynomial& p) {
    const int variable = ring.index_of(symbol("%root"));
    std::vector<Polynomial> factors;
    for (const auto& [factor, exponent] : p(ring.generator(variable)).factors()) {
        if (factor.depends_on(variable)) factors.push_back(rationalized(Polynomial::from(factor, variable)->monic()));
    }
    return factors;
}

Polynomial minimal_polynomial(const Polynomial& element, const Polynomial& modulus) {
    const long n = modulus.degree();
    std::vector<FractionRow> rows(n);
    Polynomial power = 1;
    for (long degree = 0;; ++degree) {
        for (long i = 0; i < n; ++i) rows[i].push_back(power[i]);
        if (const auto lower = degree > 0 ? solve_linear_system(rows, degree) : std::nullopt) {
            return rationalized(Polynomial::monomial(1, degree) - Polynomial(lower->particular));
        }
        power = power * element % modulus;
    }
}

}  // namespace antideriv
