// The algorithms give one expanded quotient, where the function that was differentiated is often a short nest of
// sums, products and powers. A greedy search finds much of that nest again.
#include "stage3/ansatz/writer.hpp"

#include <algorithm>
#include <map>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "engines/hermite/reduction.hpp"
#include "expr/cost.hpp"
#include "method/allowances.hpp"

namespace antideriv {
namespace {

using Type = Generator::Type;

constexpr int deepest_nest = 5;
/// A denominator with more terms than this suggests no constants of integration.
constexpr long most_shifts = 6;

/// Ways to write f as a sum, guided by one kernel.
std::vector<FractionRow> splittings(const Fraction& f, int kernel) {
    const Fraction t = f.ring()->generator(kernel);
    const auto [polynomial, poles] = partial_fractions(RationalFunction::from(f, kernel));
    FractionRow fine;
    for (long k = 0; k <= polynomial.degree(); ++k) fine.push_back(polynomial[k] * t.pow(k));
    FractionRow coarse{polynomial(t)};
    for (const auto& [base, numerators] : poles) {
        coarse.emplace_back();
        for (long k = 1; k <= std::ssize(numerators); ++k) {
            coarse.back() += fine.emplace_back(numerators[k - 1](t) / base(t).pow(k));
        }
    }
    std::vector<FractionRow> ways{fine};
    if (poles.size() > 1 || (!poles.empty() && fine.size() > 2)) ways.push_back(coarse);
    if (fine.size() > 2) ways.push_back({polynomial[0], f - polynomial[0]});
    if (const long n = polynomial.degree(); n > 1 && !polynomial[n - 1].is_zero()) {
        const Fraction power = polynomial[n] * (t + polynomial[n - 1] / (polynomial[n] * n)).factored().pow(n);
        ways.push_back({power, f - power});
    }
    for (FractionRow& way : ways) std::erase_if(way, [](const Fraction& part) { return part.is_zero(); });
    std::erase_if(ways, [](const FractionRow& way) { return way.size() < 2; });
    return ways;
}

/// multiple * log(argument), with an irreducible argument.
struct Logarithm {
    Fraction argument;
    Fraction multiple;
};
using Logarithms = std::vector<Logarithm>;

Fraction& multiple_of(Logarithms& logarithms, const Fraction& argument) {
    const auto found = std::find_if(logarithms.begin(), logarithms.end(),
                                    [&](const Logarithm& l) { return (l.argument / argument).is_number(); });
    return (found != logarithms.end() ? *found : logarithms.emplace_back(Logarithm{argument, 0})).multiple;
}

class Writer {
public:
    explicit Writer(Tower& tower) : tower_(tower), ring_(tower.ring()), meanings_(tower.meanings()) {
        // The difference of two related logarithms gives way to the logarithm that the integrand has.
        for (const Tower::Twin& twin : tower.twins()) {
            const Expr name = dummy_symbol({list(ring_.kernels()), twin.function});
            twins_.emplace_back(twin.difference, (ring_(name) - twin.known).to_expr());
            meanings_.emplace_back(name, twin.function);
        }
        for (auto& [name, meaning] : meanings_) {
            const int level = tower.level_of(ring_(name));
            if (level < 0) continue;
            const Generator& t = tower.generators()[level];
            if (t.type == Type::logarithm) meaning = smaller(meaning, log(exactly(t.argument)));
            if (t.type == Type::exponential && is_exp(meaning)) meaning = smaller(meaning, exp(exactly(t.argument)));
        }
    }

    Expr antiderivative(Fraction rational, const Expr& transcendental) {
        Logarithms logarithms;
        Exprs terms;
        for (const Expr& term : terms_of(transcendental)) {
            const Exprs calls = collect(term, [&](const Expr& e) { return is_transcendental(e); });
            const Expr multiple = calls.size() == 1 ? term / calls[0] : term;
            if (calls.empty()) {
                rational += ring_(term);
            } else if (calls.size() > 1 || !calls[0].is(Fn::log) || varies(multiple)) {
                terms.push_back(restore(term));
            } else {
                add(logarithms, ring_(multiple), ring_(calls[0][0]));
            }
        }
        rational += take_generators(logarithms);
        std::map<Expr, FractionRow, ExprLess> arguments_by_multiple;
        for (const auto& [argument, multiple] : logarithms) {
            const int sign = looks_negative(multiple.to_expr()) ? -1 : 1;
            arguments_by_multiple[exactly(multiple * sign)].push_back(argument.pow(sign));
        }
        for (const auto& [multiple, arguments] : arguments_by_multiple) {
            terms.push_back(distribute(multiple, logarithm_of_product(arguments)));
        }
        // Exponentials merge as they are multiplied.
        return map_bottom_up(up_to_constant(rational) + sum(terms), [](const Expr& e) {
            return is_exp(e) && e.exponent().is_sum() ? smaller(e, exp(compact(e.exponent()))) : e;
        });
    }

private:
    Expr restore(const Expr& e) const { return substitute(e, meanings_); }
    Expr plain(const Fraction& f) const { return restore(f.to_expr()); }

    bool varies(const Expr& e) const {
        const std::vector<int>& variables = tower_.kernels();
        return std::any_of(variables.begin(), variables.end(), [&](int k) { return !free_of(e, ring_.kernels()[k]); });
    }
    bool is_transcendental(const Expr& e) const {
        return (e.is_call() || (e.is_power() && !e.exponent().is_integer())) && varies(e);
    }

    /// Adds multiple * log(u), factor by factor.
    void add(Logarithms& logarithms, const Fraction& multiple, const Fraction& u) const {
        for (const auto& [p, exponent] : u.factors()) {
            if (!tower_.is_constant(p)) multiple_of(logarithms, p) += multiple * exponent;
        }
        std::erase_if(logarithms, [](const Logarithm& l) { return l.multiple.is_zero(); });
    }

    /// Takes out the multiples of the tower's own logarithms and exponents, if fewer logarithms are then left.
    Fraction take_generators(Logarithms& logarithms) const {
        Fraction taken;
        for (int level = tower_.top_level(); level > 0; --level) {
            const Generator& t = tower_.generators()[level];
            if (t.type != Type::logarithm && t.type != Type::exponential) continue;
            const bool is_logarithm = t.type == Type::logarithm;
            const Fraction u = is_logarithm ? t.argument : ring_.generator(t.kernel);
            for (const auto& [p, exponent] : u.factors()) {
                Logarithms fewer = logarithms;
                const Fraction multiple = multiple_of(fewer, p) / exponent;
                add(fewer, -multiple, u);
                if (fewer.size() >= logarithms.size()) continue;
                taken += multiple * (is_logarithm ? ring_.generator(t.kernel) : t.argument);
                logarithms = std::move(fewer);
            }
        }
        return taken;
    }

    /// The sum of the logarithms, or the logarithm of the product.
    Expr logarithm_of_product(const FractionRow& arguments) {
        Expr separate = 0;
        Fraction product = 1;
        for (const Fraction& u : arguments) {
            separate += tower_.is_constant(u.numerator()) ? -log(exactly(u.inverse())) : log(exactly(u));
            product *= u;
        }
        if (arguments.size() == 1) return separate;
        return smaller(smaller(separate, log(exactly(product))), -log(exactly(product.inverse())));
    }

    Fraction with_twins(const Fraction& f) { return twins_.empty() ? f : ring_(substitute(f.to_expr(), twins_)); }
    Expr exactly(const Fraction& f) { return shortest(with_twins(f), 0, false); }

    /// The difference of twins may be zero on a whole interval, so the constant of integration must not divide by it.
    Fraction without_poles_in_twins(Fraction f) const {
        const auto may_vanish = [&](const auto& power) {
            return tower_.is_constant(power.first) && !free_of_x(power.first);
        };
        for (const Tower::Twin& twin : tower_.twins()) {
            if (std::ranges::none_of(f.denominator().factors(), may_vanish)) break;
            const int kernel = ring_.index_of(twin.difference);
            for (const PolarPart& pole : partial_fractions(RationalFunction::from(f, kernel)).poles) {
                const Fraction part = value_at({{}, {pole}}, ring_.generator(kernel));
                if (tower_.is_constant(part)) f -= part;
            }
        }
        return f;
    }

    /// A good constant of integration completes a power, or cancels a term of the numerator.
    Expr up_to_constant(const Fraction& given) {
        const Fraction f = without_poles_in_twins(given);
        if (tower_.is_constant(f)) return 0;
        FractionRow shifts;
        const Fraction slope = f.derivative(tower_.kernels()[tower_.level_of(f)]);
        for (const auto& [p, exponent] : slope.factors()) {
            const auto value = exponent > 0 && !tower_.is_constant(p) ? tower_.value_at(f, 1, p) : std::nullopt;
            if (value && !value->is_zero()) shifts.push_back(*value);
        }
        if (f.denominator().expanded_numerator().length() <= most_shifts) {
            const std::vector<KernelTerm> above = terms_in(f.numerator(), tower_.kernels());
            for (const auto& [exponents, below] : terms_in(f.denominator(), tower_.kernels())) {
                const auto like = std::ranges::find(above, exponents, &KernelTerm::exponents);
                if (like != above.end()) shifts.push_back(like->coefficient / below);
            }
        }
        Fraction best = with_twins(f);
        std::size_t least = plain(best).size();
        for (const Fraction& shift : shifts) {
            if (!free_of_x(shift.denominator())) continue;
            const Fraction shifted = with_twins(f - shift);
            const std::size_t size = plain(shifted).size();
            if (size < least) std::tie(best, least) = std::pair(shifted, size);
        }
        return shortest(best, 0, true);
    }

    Expr shortest(const Fraction& f, int depth, bool may_drop_constants) {
        Expr best = plain(f);
        if (depth == deepest_nest || f.is_number() || is_short(f)) return best;
        const auto factors = f.factors();
        if (factors.size() > 1 || factors[0].second != 1) {
            Exprs forms{f.factored().number()};
            for (const auto& [p, exponent] : factors) forms.push_back(pow(shortest(p, depth + 1, false), exponent));
            best = smaller(best, product(forms));
        }
        Exprs terms;
        for (const Fraction& part : best_splitting(f, 2 * best.size(), may_drop_constants)) {
            terms.push_back(shortest(part, depth + 1, false));
        }
        return terms.empty() ? best : smaller(best, sum(terms));
    }

    /// Whether f is a polynomial of one or two terms.
    static bool is_short(const Fraction& f) {
        return f.denominator().is_number() && f.expanded_numerator().length() <= 2;
    }

    /// The splitting whose parts are smallest as they stand; empty if none is below `least`.
    FractionRow best_splitting(const Fraction& f, std::size_t least, bool may_drop_constants) {
        FractionRow best;
        for (int k = 0; k < std::ssize(ring_.kernels()); ++k) {
            if (!f.depends_on(k)) continue;
            for (FractionRow& parts : attempt(splitting_work, [&] { return splittings(f, k); })) {
                if (may_drop_constants) std::erase_if(parts, [&](const Fraction& p) { return free_of_x(p); });
                std::size_t size = 0;
                for (const Fraction& part : parts) size += size < least ? plain(part).size() : 0;
                if (size < least) std::tie(best, least) = std::pair(std::move(parts), size);
            }
        }
        return best;
    }

    bool free_of_x(const Fraction& f) const { return tower_.is_constant(f) && free_of(plain(f), tower_.x()); }

    Tower& tower_;
    Ring& ring_;
    Replacements meanings_;
    Replacements twins_;
};

}  // namespace

Expr write_antiderivative(Tower& tower, const Fraction& rational, const Expr& transcendental) {
    const MaybeExpr written = attempt(
        writing_work, [&] { return MaybeExpr(Writer(tower).antiderivative(rational, multiply_out(transcendental))); });
    return written ? *written : tower.restore(rational.to_expr() + transcendental);
}

}  // namespace antideriv
