#include "algebra/logarithms.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"

namespace antideriv::odes {
namespace {

class Gatherer {
public:
    Gatherer(Operands variables, const Expr& model) : variables_(variables), model_(model) {}

    void add(const Expr& scale, const Expr& e) {
        for (const Expr& term : terms_of(e)) {
            const auto [constant, part] = split_constant(term, variables_);
            const Expr c = scale * constant;
            if (part.is_sum()) {
                add(c, part);
            } else if (part.is(Fn::log)) {
                add_logarithm(c, has_inner_quotient(part[0]) ? rational_form(part[0]) : part[0]);
            } else if (part.is(Fn::atanh) || part.is(Fn::acoth)) {
                add_atanh(c, part[0]);
            } else if (part.is(Fn::asinh) || part.is(Fn::acosh)) {
                const Expr root = sqrt(pow(part[0], 2) + (part.is(Fn::asinh) ? 1 : -1));
                add_logarithm(c, compact(local_form(part[0] + root, variables_)));
            } else if (!part.is_one()) {
                rest_.push_back(c * part);
            }
        }
    }

    LogarithmSum result() {
        for (auto& term : logarithms_) term.coefficient = rational_form(term.coefficient);
        std::erase_if(logarithms_, [](const auto& term) { return term.coefficient.is_zero(); });
        return {logarithms_, sum(rest_)};
    }

private:
    bool has_inner_quotient(const Expr& e) const {
        const auto is_quotient = [&](const Expr& term) {
            return depends_on(split_quotient(term).denominator, variables_);
        };
        return e.is_sum() && std::any_of(e.operands().begin(), e.operands().end(), is_quotient);
    }

    /// atanh(a/b) = log(b + a) - log(b^2 - a^2)/2, in which a square root or a sine squares away.
    void add_atanh(const Expr& c, const Expr& u) {
        if (u.is(Fn::cos)) return add_logarithm(-c, tan(u[0] / 2));
        if (u.is(Fn::sin)) return add_logarithm(c, (1 + u) / cos(u[0]));
        const auto [a, b] = split_quotient(u);
        const auto is_root = [&](const Expr& e) { return e.exponent() == rational(1, 2) && depends_on(e, variables_); };
        if (contains(a * b, is_root)) {
            add_logarithm(c, compact(b + a));
            add_logarithm(-c / 2, rational_form(multiply_out(b * b - a * a)));
        } else {
            add_logarithm(c / 2, compact(b + a));
            add_logarithm(-c / 2, compact(b + negate_terms(a)));
        }
    }

    void add_logarithm(const Expr& c, const Expr& argument) {
        for (const Expr& factor : factors_of(argument)) {
            if (!depends_on(factor, variables_)) continue;
            if (is_exp(factor)) {
                add(c, factor.exponent());
            } else if (depends_on(factor.exponent(), variables_)) {
                rest_.push_back(c * factor.exponent() * log(factor.base()));
            } else if (factor.base().is_product() || factor.base().is_power()) {
                add_logarithm(c * factor.exponent(), factor.base());
            } else {
                add_term(c * factor.exponent(), factor.base().is(Fn::abs) ? factor.base()[0] : factor.base());
            }
        }
    }

    void add_term(const Expr& c, const Expr& u) {
        const Expr opposite = negate_terms(u);
        for (auto& term : logarithms_) {
            if (term.argument != u && term.argument != opposite) continue;
            term.coefficient += c;
            return;
        }
        const bool turns = u.is_sum() && free_of(model_, u) && !free_of(model_, opposite);
        logarithms_.push_back({c, turns ? opposite : u});
    }

    Operands variables_;
    const Expr& model_;
    std::vector<LogarithmSum::Term> logarithms_;
    Exprs rest_;
};

}  // namespace

LogarithmSum LogarithmSum::of(const Expr& e, Operands variables, const Expr& model) {
    Gatherer gatherer(variables, model);
    gatherer.add(1, e);
    return gatherer.result();
}

Expr LogarithmSum::exponential(const Expr& scale) const {
    Exprs factors{exp(compact(distribute(scale, rest)))};
    for (const auto& [coefficient, argument] : logarithms) {
        const Expr exponent = rational_form(scale * coefficient);
        factors.push_back(pow(argument, smaller(exponent, multiply_out(exponent))));
    }
    return product(factors);
}

}  // namespace antideriv::odes
