#include <algorithm>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/linear_system.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "radicals/radicals.hpp"
#include "solve/polynomial_roots.hpp"
#include "solve/solver.hpp"
#include "support/required.hpp"
#include "zero/zero.hpp"

// Section 3.6 of Fateman's thesis: factor, solve each factor for a kernel, invert the kernel, and repeat.
namespace antideriv {
namespace {

constexpr int deepest_transformation = 24;
constexpr std::size_t largest_tidied_root = 80;
constexpr long work_per_root = 500'000;

Expr left_minus_right(const Expr& equation) {
    if (equation.is(Fn::equal)) return equation[0] + negate_terms(equation[1]);
    if (has_items(equation)) throw Error(Error::Cause::input, "solve needs an equation, not " + to_string(equation));
    return equation;
}

void require_unknown(const Expr& unknown) {
    if (unknown.is_symbol() || (unknown.is_call() && !has_items(unknown))) return;
    throw Error(Error::Cause::input,
                "cannot solve for " + to_string(unknown) + ": the unknown must be a symbol or a call");
}

/// Whether a coefficient is zero by a relation between its kernels. Unless that is refuted, it must not be divided by.
/// Integrals and declared functions have no values to refute it with, and are generic.
ZeroTest test_coefficient(const Expr& e, const Context& context) {
    if (e.is_zero()) return ZeroTest::zero;
    if (!has_flag(e, node_flag::holds_irrational)) return ZeroTest::nonzero;
    const ZeroTest test = zero_test(e, context);
    const bool is_generic = test == ZeroTest::unknown && (contains(e, Fn::integral) || contains(e, Fn::user));
    return is_generic ? ZeroTest::nonzero : test;
}

enum class Refutation {
    none,
    no_value,  ///< The expression is undefined at the root.
    not_zero,  ///< It is not zero there for any value of the parameters.
};

/// Whether x occurs once, and only inside single-valued functions. Inverting those brings in no false root.
bool is_inverted_exactly(const Expr& e, const Expr& x) {
    if (e == x) return true;
    if (!is_rational_node(e) && !is_exp(e) && !is_in(e, Family::circular, Family::hyperbolic)) return false;
    const auto varies = [&](const Expr& u) { return !free_of(u, x); };
    return std::ranges::count_if(e.operands(), varies) == 1 &&
           is_inverted_exactly(*std::ranges::find_if(e.operands(), varies), x);
}

Refutation refute_root(const Expr& e, const Expr& x, const Expr& root, const Context& context) {
    const bool has_radical = has_flag(e, node_flag::holds_radical);
    if (!has_radical && is_polynomial_in(e, x)) return Refutation::none;
    Expr residual;
    try {
        residual = substitute(e, x, root);
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        return error.cause() == Error::Cause::undefined ? Refutation::no_value : Refutation::none;
    }
    if (!has_radical && is_rational_in(e, x)) return Refutation::none;
    const auto is_pole = [&](const Expr& u) {
        return u.exponent().is_number() && u.exponent().number().sign() < 0 &&
               zero_test(u.base(), context) == ZeroTest::zero;
    };
    const auto is_never_zero = [&] {
        if (!is_constant(residual) && residual.size() > 4 * largest_tidied_root) return false;
        const Expr value = is_constant(residual) ? residual : safe_radcan(residual, context);
        if (is_constant(value)) return !contains(value, Fn::user) && is_proved_nonzero(value, context);
        return is_positive(value, context) || is_negative(value, context);
    };
    if (attempt(work_per_root, [&] { return contains(residual, node_flag::holds_negative_power, is_pole); }))
        return Refutation::no_value;
    if (is_inverted_exactly(e, x)) return Refutation::none;
    return attempt(work_per_root, is_never_zero) ? Refutation::not_zero : Refutation::none;
}

/// An expression that is free of the unknown has no zeros, or nothing else.
Solutions zeros_of_constant(const Expr& e, const Context& context) {
    const ZeroTest test = test_coefficient(e, context);
    return test == ZeroTest::unknown ? Solutions{{}, {e}} : Solutions{.identity = test == ZeroTest::zero};
}

/// Constants such as log(125)/log(5) are simplified.
Expr tidied(const Expr& root, const Context& context) {
    if (root.size() > largest_tidied_root || !contains(root, Fn::log)) return root;
    return smaller(root, attempt(work_per_root, [&] { return MaybeExpr(safe_radcan(root, context)); }).value_or(root));
}

Solutions solve_and_check(const Expr& equation, const Expr& unknown, const MaybeExpr& branch, const Context& context) {
    const BudgetScope budget(context);
    require_unknown(unknown);
    const Expr x = unknown.is_symbol() ? unknown : dummy_symbol({equation, branch.value_or(0)});
    const Expr e = substitute(left_minus_right(equation), unknown, x);
    const Solutions candidates = Solver(x, branch, context).zeros(e);

    Solutions solutions{{}, {}, candidates.principal_only, candidates.identity};
    for (const Expr& factor : candidates.unsolved) {
        solutions.identity = solutions.identity || zero_test(factor, context) == ZeroTest::zero;
        solutions.unsolved.push_back(substitute(factor, x, unknown));
    }
    if (solutions.identity) return {{}, {}, false, true};
    bool met_pole = false;
    for (const auto& [value, multiplicity] : candidates.roots) {
        const Expr root = tidied(value, context);
        const Refutation refutation = refute_root(e, x, root, context);
        if (refutation == Refutation::none) merge(solutions, {{{root, multiplicity}}});
        met_pole = met_pole || refutation == Refutation::no_value;
    }
    // A principal root stands for those of the other branches, which need not fail with it: sin(x)/x.
    const bool lost_branches = solutions.principal_only && (met_pole || solutions.roots.empty());
    if (lost_branches && solutions.unsolved.empty()) solutions.unsolved.push_back(substitute(e, x, unknown));
    return solutions;
}

}  // namespace

void merge(Solutions& total, const Solutions& part, int multiplicity) {
    for (const Root& root : part.roots) {
        const auto same = [&](const Root& known) { return known.value == root.value; };
        const auto known = std::find_if(total.roots.begin(), total.roots.end(), same);
        if (known == total.roots.end()) {
            total.roots.push_back({root.value, root.multiplicity * multiplicity});
        } else {
            known->multiplicity += root.multiplicity * multiplicity;
        }
    }
    for (const Expr& factor : part.unsolved) total.unsolved.push_back(pow(factor, multiplicity));
    total.principal_only = total.principal_only || part.principal_only;
    total.identity = total.identity || part.identity;
}

Solutions Solver::zeros(const Expr& e) const {
    if (free_of(e, x_))
        return zero_test(e, context_) == ZeroTest::zero ? Solutions{.identity = true} : zeros_of_constant(e, context_);
    if (depth_ > deepest_transformation) return {{}, {e}};

    // With x in one kernel, as it is written, nothing needs to be multiplied out.
    const auto [constant, variable] = split_terms(e, x_);
    const auto [coefficient, kernel] = split_factors(variable, x_);
    if (const ZeroTest test = test_coefficient(coefficient, context_); test != ZeroTest::nonzero) {
        return test == ZeroTest::zero ? zeros(constant) : Solutions{{}, {e}};
    }
    const bool is_binomial = kernel.exponent().to_int() > 1 && !constant.is_zero();
    if (!is_rational_node(kernel) || is_binomial) {
        const Expr value = negate_terms(constant) / coefficient;
        const bool is_monomial = !has_flag(value, node_flag::holds_sum | node_flag::holds_irrational);
        return invert(kernel,
                      is_monomial || value.size() > largest_tidied_root ? value : smaller(value, ratsimp(value)));
    }

    Ring ring{e};
    const Fraction f = ring.reduced(ring(e)).numerator().factored();
    if (f.is_number()) return {{}, {}, false, f.is_zero()};
    std::vector<std::pair<Expr, std::pair<Fraction, long>>> factors;
    for (const auto& factor : f.factors()) factors.emplace_back(factored_quotient(ring, factor.first), factor);
    std::sort(factors.begin(), factors.end(),
              [](const auto& a, const auto& b) { return compare(a.first, b.first) < 0; });
    Solutions solutions;
    for (const auto& [written, factor] : factors) {
        const Solutions part =
            free_of(written, x_) ? zeros_of_constant(written, context_) : zeros_of_factor(ring, factor.first);
        merge(solutions, part, static_cast<int>(factor.second));
    }
    return solutions;
}

Solutions Solver::zeros_of_factor(Ring& ring, const Fraction& f) const {
    const MPoly polynomial = f.expanded_numerator();
    const Expr e = ring.to_expr(leading_sign(ring, polynomial) < 0 ? -polynomial : polynomial);
    Exprs kernels;
    for (int index = 0; index < static_cast<int>(ring.kernels().size()); ++index) {
        if (f.depends_on(index) && !free_of(ring.kernels()[index], x_)) kernels.push_back(ring.kernels()[index]);
    }
    if (kernels.size() == 1) {
        const Polynomial p = required(Polynomial::from(f, ring.index_of(kernels[0])));
        std::vector<Fraction> coefficients = p.coefficients();
        for (Fraction& c : coefficients) {
            const ZeroTest test = test_coefficient(c.to_expr(), context_);
            if (test == ZeroTest::unknown && &c == &coefficients.back()) return {{}, {e}};
            if (test == ZeroTest::zero) c = 0;
        }
        if (coefficients != p.coefficients()) return deeper(x_).zeros(Polynomial(coefficients).to_expr(kernels[0]));
        const auto values = roots_in_radicals(ring, p);
        if (!values) return {{}, {e}};
        Solutions solutions;
        for (const Expr& value : *values) merge(solutions, invert(kernels[0], value));
        return solutions;
    }
    for (const auto method :
         {&Solver::by_cases, &Solver::by_common_angle, &Solver::by_joining_logarithms, &Solver::by_eliminating_root,
          &Solver::by_lambert_w, &Solver::by_taking_logarithms, &Solver::by_common_argument}) {
        if (Attempt solutions = attempt([&] { return (this->*method)(e, kernels); })) return *solutions;
    }
    return {{}, {e}};
}

Solver::Attempt Solver::all_zeros(const Expr& e) const {
    Solutions solutions = deeper(x_).zeros(e);
    return solutions.unsolved.empty() && !solutions.identity ? Attempt(std::move(solutions)) : std::nullopt;
}

Solver::Attempt Solver::through(const Expr& e, const Expr& t, const Expr& meaning) const {
    const Attempt values = deeper(t).all_zeros(e);
    if (!values) return std::nullopt;
    Solutions solutions{{}, {}, values->principal_only};
    for (const auto& [value, multiplicity] : values->roots) {
        merge(solutions, deeper(x_).zeros(meaning - value), multiplicity);
    }
    return solutions;
}

Solutions solve(const Expr& equation, const Expr& unknown, const Context& context) {
    return solve_and_check(equation, unknown, std::nullopt, context);
}

Solutions solve_in_general(const Expr& equation, const Expr& unknown, const Expr& k, const Context& context) {
    return solve_and_check(equation, unknown, k, context);
}

std::optional<Exprs> solve_linear(Operands equations, Operands unknowns, const Context& context) {
    const BudgetScope budget(context);
    Ring ring;
    for (const Expr& unknown : unknowns) {
        require_unknown(unknown);
        const std::size_t known = ring.kernels().size();
        ring.index_of(unknown);
        if (ring.kernels().size() == known) throw Error(Error::Cause::input, to_string(unknown) + " is listed twice");
    }
    for (const Expr& equation : equations) ring.look_ahead(left_minus_right(equation));

    std::vector<FractionRow> rows;
    for (const Expr& equation : equations) {
        Fraction rest = ring(left_minus_right(equation)).numerator();
        FractionRow& row = rows.emplace_back();
        for (int index = 0; index < static_cast<int>(unknowns.size()); ++index) {
            row.push_back(rest.derivative(index));
            rest -= row.back() * ring.generator(index);
        }
        row.push_back(-rest);
        for (Fraction& entry : row) {
            const Expr written = entry.to_expr();
            const auto is_unknown = [&](const Expr& u) {
                return std::find(unknowns.begin(), unknowns.end(), u) != unknowns.end();
            };
            if (contains(written, is_unknown)) {
                throw Error(Error::Cause::input,
                            "the equation " + to_string(equation) + " is not linear in the unknowns");
            }
            if (zero_test(written, context) == ZeroTest::zero) entry = 0;
        }
    }
    const auto solution = solve_linear_system(std::move(rows), unknowns.size(), [&](const Fraction& entry) {
        const Expr pivot = entry.to_expr();
        if (zero_test(pivot, context) == ZeroTest::zero) return true;
        if (test_coefficient(pivot, context) == ZeroTest::nonzero) return false;
        throw Error(Error::Cause::limit, "cannot decide whether " + to_string(pivot) + " is zero");
    });
    if (!solution) return std::nullopt;

    FractionRow values = solution->particular;
    for (const FractionRow& direction : solution->null_space) {
        // The last unknown that a direction moves is the free one.
        int free = static_cast<int>(direction.size()) - 1;
        while (direction[free].is_zero()) --free;
        const Fraction step = ring.generator(free) / direction[free];
        for (std::size_t k = 0; k < values.size(); ++k) values[k] += direction[k] * step;
    }
    Exprs written;
    for (const Fraction& value : values) written.push_back(expanded_quotient(ring, ring.reduced(value)));
    return written;
}

}  // namespace antideriv
