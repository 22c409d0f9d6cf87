// Particular integrals of linear equations.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/root_sums.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/linear.hpp"
#include "linear/recognition.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::odes {
namespace {

constexpr int max_wronskian_order = 10;

/// Powers of x up to the order are added, to allow for resonance; for variable coefficients it is a guess.
MaybeExpr undetermined_coefficients(const Operator& op, const Mode& mode) {
    Field field({op.x}, mode.forcing + sum(op.coefficients), false);
    Exprs trials;
    FractionRow images;
    for (int k = 0; k <= mode.degree + op.order(); ++k) {
        for (const Expr& wave : mode.angle.is_zero() ? Exprs{1} : Exprs{cos(mode.angle), sin(mode.angle)}) {
            images.push_back(field(op(trials.emplace_back(pow(op.x, k) * mode.exponential * wave))));
        }
    }
    const auto coefficients = field.combination(images, field(mode.forcing));
    if (!coefficients) return std::nullopt;
    for (std::size_t i = 0; i < trials.size(); ++i) trials[i] *= field.to_expr((*coefficients)[i].factored());
    return sum(trials);
}

bool is_special_function(const Expr& e) {
    return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary;
}

constexpr std::pair<Fn, Fn> classical_pairs[] = {
    {Fn::bessel_j, Fn::bessel_y}, {Fn::bessel_j, Fn::bessel_j},     {Fn::bessel_i, Fn::bessel_k},
    {Fn::bessel_i, Fn::bessel_i}, {Fn::legendre_p, Fn::legendre_q}, {Fn::kummer_m, Fn::kummer_u},
    {Fn::airy_ai, Fn::airy_bi},
};

/// The Wronskian of g(x) F(z) and g(x) G(z) for a classical pair F, G.
MaybeExpr classical_wronskian(const Exprs& basis, const Expr& x) {
    if (basis.size() != 2) return std::nullopt;
    const Exprs first = collect(basis[0], is_special_function);
    const Exprs second = collect(basis[1], is_special_function);
    if (first.size() != 1 || second.size() != 1) return std::nullopt;
    const Expr& f = first[0];
    const Expr g = basis[0] / f;
    if (g != basis[1] / second[0] || !free_of(g, f)) return std::nullopt;
    const Expr& z = f.operands().back();
    const Expr scale = g * g * diff(z, x);
    const auto gamma = [](const Expr& u) { return call(Fn::gamma, {u}); };
    const auto is_partner = [&](const auto& pair) { return f.is(pair.first) && second[0].is(pair.second); };
    if (std::none_of(std::begin(classical_pairs), std::end(classical_pairs), is_partner)) return std::nullopt;
    switch (second[0].function()) {
        case Fn::bessel_y: return 2 * scale / (constants::pi() * z);
        case Fn::bessel_k: return -scale / z;
        case Fn::bessel_j:
        case Fn::bessel_i: return -2 * sin(constants::pi() * f[0]) * scale / (constants::pi() * z);
        case Fn::airy_bi: return scale / constants::pi();
        case Fn::legendre_q: return scale / (1 - z * z);
        case Fn::kummer_u: return -scale * gamma(f[1]) * exp(z) / (gamma(f[0]) * pow(z, f[1]));
        default: return std::nullopt;
    }
}

/// Let op(g exp(r t)) = t'^n P(r) g exp(r t), as a member g rootsum(exp(r t)) of the basis shows. If the roots of P are
/// simple, y is the sum over them of g exp(r t) ∫ exp(-r t) forcing / (g t'^(n-1) P'(r)).
MaybeExpr summed_over_roots(const Operator& op, const Expr& forcing, const Exprs& basis, Solver& solver) {
    const Expr& x = op.x;
    const Expr& r = root_symbol();
    const auto is_root_sum = [&](const Expr& e) { return e.is(Fn::rootsum) && e[1] == r; };
    const auto member = std::ranges::find_if(basis, [&](const Expr& y) { return contains(y, is_root_sum); });
    if (member == basis.end()) return std::nullopt;
    const Expr modes = collect(*member, is_root_sum)[0];
    const Expr mode = substitute(*member, modes, modes[2]);
    const Expr speed = rational_form(diff(modes[2], x) / (r * modes[2]));
    const MaybeExpr characteristic = without(op(mode) / (mode * pow(speed, op.order())), x, Exprs{x});
    Ring ring;
    const auto p = characteristic ? Polynomial::from(ring, *characteristic, r) : std::nullopt;
    if (!p || p->degree() != op.order() || gcd(*p, p->derivative()).degree() > 0) return std::nullopt;
    const Expr slope = p->derivative().to_expr(r);
    const auto response_at = [&](const Expr& root) {
        const Expr own = substitute(mode, r, root);
        return neat(own * solver.quadrature(forcing / (own * pow(speed, op.order() - 1)), x)) /
               substitute(slope, r, root);
    };
    // The integral for a general r may have no value at a root that resonates with the forcing.
    Exprs terms;
    for (const Polynomial& factor : irreducible_factors(ring, *p)) {
        const Exprs roots = factor.degree() <= 2 ? short_roots(factor, solver.context()) : Exprs{};
        for (const Expr& root : roots) terms.push_back(response_at(root));
        if (roots.empty()) terms.push_back(root_sum(factor, response_at(r)));
    }
    return with_root_sums_evaluated(sum(terms));
}

/// y = sum of y_i ∫ forcing W_i / W, where W is the Wronskian and W_i are the cofactors of its last row.
Expr variation_of_parameters(const Operator& op, const Expr& forcing, const Exprs& basis, Solver& solver) {
    const Expr& x = op.x;
    const Exprs variables{x};
    if (const MaybeExpr y = summed_over_roots(op, forcing, basis, solver)) return *y;
    if (op.order() > max_wronskian_order) throw Error(Error::Cause::limit, "a Wronskian passes the limit of order 10");
    std::vector<Exprs> rows{basis};
    while (rows.size() < basis.size()) {
        Exprs next;
        for (const Expr& y : rows.back()) next.push_back(diff(y, x));
        rows.push_back(next);
    }
    const Exprs last = rows.back();
    rows.pop_back();
    Exprs cofactors = maximal_minors(rows);
    Expr wronskian = 0;
    for (std::size_t i = 0; i < basis.size(); ++i) {
        if ((basis.size() - i) % 2 == 0) cofactors[i] = -cofactors[i];
        wronskian += cofactors[i] * last[i];
    }
    if (const MaybeExpr known = classical_wronskian(basis, x)) {
        wronskian = *known;
    } else {
        // Abel's identity gives the Wronskian up to a constant.
        const Expr shape = solver.exp_quadrature(-op.coefficients[op.order() - 1], x);
        const MaybeExpr scale = without(wronskian / shape, x, variables);
        wronskian = scale ? *scale * shape : neat(wronskian);
    }
    Exprs terms;
    for (std::size_t i = 0; i < basis.size(); ++i) {
        terms.push_back(basis[i] *
                        solver.quadrature(local_form(neat(cofactors[i]) * forcing / wronskian, variables), x));
    }
    return sum(terms);
}

/// Beyond order two, the minors of a basis of special functions or integrals are long, and other ways come first.
MaybeExpr response_by_quadratures(const Operator& op, const Expr& forcing, const Exprs& basis, Solver& solver) {
    constexpr std::size_t long_response = 80;
    MaybeExpr y;
    const auto by = [&](std::string_view name, FunctionRef<MaybeExpr()> method, long work = operator_work) {
        const auto if_shorter = [&]() -> MaybeExpr {
            const MaybeExpr found = method();
            return found && (!y || found->size() < y->size()) ? found : std::nullopt;
        };
        if (const MaybeExpr found = solver.step(name, written(op, solver) - forcing, op.x, if_shorter, work)) y = found;
    };
    const Expr members = list(basis);
    const bool may_factor = op.order() > 2 && !free_of(list(op.coefficients), op.x) && !contains(members, Fn::rootsum);
    const bool is_special = contains(members, is_special_function) || contains(members, Fn::integral);
    const auto of_factors = [&] { return response_of_factors(op, forcing, solver); };
    if (may_factor && is_special) {
        if (contains(members, [](const Expr& e) { return is_in(e, Family::hypergeometric); }))
            by("generalised hypergeometric", [&] { return hypergeometric_response(op, forcing, solver); });
        if (!y) by("factoring the operator", of_factors);
    }
    if (!y)
        by(
            "variation of parameters", [&] { return variation_of_parameters(op, forcing, basis, solver); }, ample_work);
    if (may_factor && !is_special && (!y || y->size() > long_response)) by("factoring the operator", of_factors);
    return y;
}

}  // namespace

Expr particular_integral(const Operator& op, const Expr& forcing, const Exprs& basis, Solver& solver) {
    const Expr& x = op.x;
    // With variable coefficients, a polynomial is worth a try. It would take a step for a constant.
    auto [modes, rest] = free_of(list(op.coefficients), x)     ? modes_in(forcing, x)
                         : cases_in(forcing, Exprs{x}).empty() ? ModalForcing{{{.degree = 2, .forcing = forcing}}, {}}
                                                               : ModalForcing{{}, {forcing}};
    Exprs found;
    for (const Mode& mode : modes) {
        const MaybeExpr y = solver.step("undetermined coefficients", written(op, solver) - mode.forcing, x, [&] {
            return attempt(undetermined_coefficients_work, [&] { return undetermined_coefficients(op, mode); });
        });
        (y ? found : rest).push_back(y.value_or(mode.forcing));
    }
    if (rest.empty()) return sum(found);
    const Expr left = found.empty() ? forcing : sum(rest);
    const MaybeExpr y = response_by_quadratures(op, left, basis, solver);
    if (!y) throw Error(Error::Cause::limit, "variation of parameters passed its limit of work");
    return sum(found) + *y;
}

}  // namespace antideriv::odes
