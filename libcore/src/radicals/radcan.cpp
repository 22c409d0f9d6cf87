#include <algorithm>
#include <map>
#include <unordered_map>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "radicals/radicals.hpp"
#include "support/required.hpp"

// Every base of a power and argument of a logarithm is split into positive irreducible atoms. Roots, symbolic powers
// and logarithms of distinct atoms are independent, so rational simplification does the rest (sections 4.6 and 4.9).
namespace antideriv {
namespace {

/// Past this work the denominator keeps its roots, and the form is normal but not canonical.
constexpr long rationalizing_work = 2'000'000;

/// log(u) is the sum of exponent * log(base).
struct Atom {
    Expr base;
    Expr exponent;
};
using Atoms = std::vector<Atom>;
using SignChoice = FunctionRef<int(const Expr&)>;

/// (-1)^r, in square roots where r is a multiple of 1/12.
Expr root_of_unity(const Expr& r) {
    if (!r.is_number() || !(12 * r).is_integer()) return pow(-1, r);
    const int twelfths = required((12 * (r.number() - 2 * (r.number() / 2).floor())).to_int());
    const Expr& i = constants::i();
    const Expr eighth_turn = (1 + i) * sqrt(Expr(2)) / 2;
    const Expr sixth_turn = (1 + i * sqrt(Expr(3))) / 2;
    // 1/12 = 1/3 - 1/4
    return multiply_out(pow(sixth_turn, twelfths % 6) * pow(eighth_turn, (24 - twelfths) % 8));
}

/// A factor without a sign stays whole, but (-1)^r is a power of -1, with r in (-1, 1].
Atom unsigned_atom(const Expr& u) {
    Number r;
    for (const Expr& factor : factors_of(u)) {
        const bool is_power_of_minus_one = factor.base() == -1 && factor.exponent().is_number();
        if (!is_power_of_minus_one && factor != constants::i()) return {u, 1};
        r += is_power_of_minus_one ? factor.exponent().number() : Number(1, 2);
    }
    return {-1, r + 2 * ((1 - r) / 2).floor()};
}

/// exp(term), as a power of u if the term has the factor log(u).
Expr exponential(const Expr& term) {
    const Operands factors = factors_of(term);
    const auto has = [&](const Expr& u) { return std::find(factors.begin(), factors.end(), u) != factors.end(); };
    for (const Expr& factor : factors) {
        if (factor.is(Fn::log)) return pow(factor[0], term / factor);
    }
    const Expr half_turn = constants::i() * constants::pi();
    return has(constants::i()) && has(constants::pi()) ? root_of_unity(term / half_turn) : exp(term);
}

/// The terms of an exponent, by partial fractions.
Expr spread(const Expr& exponent) {
    const Expr denominator = split_quotient(exponent).denominator;
    const Exprs variables = denominator.is_sum() ? symbols_of(denominator) : Exprs{};
    return multiply_out(variables.empty() ? exponent : partfrac(exponent, variables.back()));
}

/// Equal fractions have one rationalized form, and so have their reciprocals: the smallest writing is canonical.
Expr canonical_quotient(const Expr& e) {
    Ring ring{e};
    const Fraction f = ring.reduced(ring(e));
    const Exprs& kernels = ring.kernels();
    const auto is_root = [](const Expr& kernel) { return is_radical(kernel) || kernel == constants::i(); };
    if (f.is_number() || std::none_of(kernels.begin(), kernels.end(), is_root)) return expanded_quotient(ring, f);

    const auto written = [&](const Fraction& g) -> MaybeExpr {
        const auto cleared = without_roots_below(ring, g);
        if (!cleared) return std::nullopt;
        const Expr expanded = expanded_quotient(ring, *cleared);
        return contains(expanded, is_radical) ? smaller(expanded, factor(expanded)) : expanded;
    };
    const MaybeExpr direct = attempt(rationalizing_work, [&] { return written(f); });
    if (direct && is_constant(*direct)) return *direct;
    const MaybeExpr reciprocal = attempt(rationalizing_work, [&] { return written(f.inverse()); });
    if (!direct) return reciprocal ? 1 / *reciprocal : expanded_quotient(ring, f);
    return reciprocal ? smaller(*direct, 1 / *reciprocal) : *direct;
}

class Normalizer {
public:
    /// Signs are proved.
    explicit Normalizer(const Context& context) : context_(&context) {}
    /// Signs are chosen.
    explicit Normalizer(SignChoice choice) : choice_(choice) {}

    Expr normal(const Expr& e) {
        if (e.is_atom()) return e;
        return has_items(e) ? rewrite(e) : canonical_quotient(rewrite(e));
    }

    Expr rewrite(const Expr& e) {
        if (e.is_atom()) return e;
        if (is_rational_node(e)) return map_operands(e, [&](const Expr& operand) { return rewrite(operand); });
        if (const auto found = rewritten_.find(e); found != rewritten_.end()) return found->second;
        const Expr result = e.is_power()    ? power(e.base(), normal(e.exponent()))
                            : e.is(Fn::log) ? logarithm(e[0])
                                            : map_operands(e, [&](const Expr& operand) { return normal(operand); });
        return rewritten_[e] = result;
    }

    /// From now on, atoms that have occurred only together, and equally often, stay under one root.
    void join_inseparable_atoms() {
        for (const auto& [base, occurrences] : occurrences_) {
            for (const auto& [other, other_occurrences] : occurrences_) {
                if (occurrences == other_occurrences) companions_[base].push_back(other);
            }
        }
        rewritten_.clear();
    }

private:
    /// 1 or -1 if the factor counts as having that sign; otherwise 0.
    int sign(const Ring& ring, const MPoly& polynomial, const Expr& written) const {
        if (choice_)
            return leading_sign(ring, polynomial) < 0 ? -(*choice_)(negate_terms(written)) : (*choice_)(written);
        const Sign proved = sign_of(written, *context_);
        return implies(proved, Sign::nonnegative) ? 1 : implies(proved, Sign::nonpositive) ? -1 : 0;
    }

    void add_positive(const Expr& base, const Expr& exponent, Atoms& atoms) {
        const bool opens =
            base.is_power() && (choice_ || (is_nonnegative(base[0], *context_) && is_real(base[1], *context_)));
        if (opens) {
            for (const Atom& inner : atoms_of(base[0]))
                atoms.push_back({inner.base, inner.exponent * base[1] * exponent});
        } else {
            atoms.push_back({base, exponent});
        }
    }

    Atoms atoms_of(const Expr& u) {
        if (u.is_atom() && !u.is_number() && u != constants::i() && choice_) return {{u, 1}};
        const Expr rewritten = rewrite(u);
        Ring ring{rewritten};
        const Fraction f = ring.reduced(ring(rewritten)).factored();
        if (f.is_zero()) return {{0, 1}};
        Atoms atoms;
        for (const auto& [p, n] : small_factors(f.number().numerator().abs())) atoms.push_back({p, n});
        for (const auto& [p, n] : small_factors(f.number().denominator())) atoms.push_back({p, -n});
        Fraction rest = f.number().sign();
        for (const auto& [factor, exponent] : f.factors()) {
            const MPoly polynomial = factor.expanded_numerator();
            const Expr written = ring.to_expr(polynomial);
            const int direction = sign(ring, polynomial, written);
            if (direction != 0) add_positive(direction < 0 ? negate_terms(written) : written, exponent, atoms);
            rest *= (direction == 0 ? factor : Fraction(direction)).pow(exponent);
        }
        if (!rest.is_one()) atoms.push_back(unsigned_atom(factored_quotient(ring, rest)));
        return atoms;
    }

    Atoms joined(Atoms atoms) const {
        for (const auto& [first, group] : companions_) {
            const auto is_outside = [&, &members = group](const Atom& atom) {
                return std::find(members.begin(), members.end(), atom.base) == members.end();
            };
            const auto members = std::stable_partition(atoms.begin(), atoms.end(), is_outside);
            if (group.size() < 2 || atoms.end() - members != static_cast<long>(group.size())) continue;
            const Expr exponent = members->exponent;
            if (std::any_of(members, atoms.end(), [&](const Atom& atom) { return atom.exponent != exponent; }))
                continue;
            atoms.erase(members, atoms.end());
            atoms.push_back({multiply_out(product(group)), exponent});
        }
        return atoms;
    }

    Expr power(const Expr& base, const Expr& exponent) {
        if (exponent.is_integer()) return pow(rewrite(base), exponent);
        Exprs factors;
        for (const Atom& atom : joined(atoms_of(base))) {
            const Expr total = exponent * atom.exponent;
            if (atom.base.is_zero()) return pow(0, exponent);
            if (total.is_number()) {
                if (!is_constant(atom.base)) occurrences_[atom.base].emplace_back(pow(base, exponent), atom.exponent);
                factors.push_back(atom.base == -1 ? root_of_unity(total) : pow(atom.base, total));
                continue;
            }
            const Expr terms = spread(total);
            for (const Expr& term : terms_of(terms)) factors.push_back(exponential(term * log(atom.base)));
        }
        return product(factors);
    }

    Expr logarithm(const Expr& u) {
        Exprs terms;
        for (const auto& [base, exponent] : atoms_of(u)) terms.push_back(exponent * log(base));
        return sum(terms);
    }

    const Context* context_ = nullptr;
    std::optional<SignChoice> choice_;
    std::unordered_map<Expr, Expr> rewritten_;
    std::map<Expr, Replacements, ExprLess> occurrences_;
    std::map<Expr, Exprs, ExprLess> companions_;
};

}  // namespace

Expr radcan(const Expr& e, RadicalForm form, SignChoice sign) {
    Normalizer normalizer(sign);
    if (form == RadicalForm::coprime) {
        normalizer.rewrite(e);
        normalizer.join_inseparable_atoms();
    }
    return normalizer.normal(e);
}

Expr safe_radcan(const Expr& e, const Context& context) { return Normalizer(context).normal(refine(e, context)); }

Expr split_kernels(const Expr& e, const Context& context) { return Normalizer(context).rewrite(e); }

}  // namespace antideriv
