#include "expr/node.hpp"

namespace antideriv {
namespace {

constexpr std::size_t max_terms = 1'000'000;

void require_terms(double count) {
    if (count > max_terms) throw Error(Error::Cause::limit, "an expansion would pass the limit of 1,000,000 terms");
}

class Expander {
public:
    explicit Expander(const Expr* x) : x_(x) {}

    Expr operator()(const Expr& e) const {
        if (!has_flag(e, node_flag::holds_sum) || stays_whole(e)) return e;
        if (e.is_sum()) return map_operands(e, *this);
        if (!has_open_sum(e)) return e;
        if (e.is_power()) return power((*this)(e.base()), e.exponent().number());
        Exprs plain;
        Exprs open;
        for (const Expr& factor : e.operands()) (has_open_sum(factor) ? open : plain).push_back(factor);
        Expr result = product(plain);
        for (const Expr& factor : open) result = times(result, (*this)(factor));
        return result;
    }

private:
    bool stays_whole(const Expr& e) const { return x_ != nullptr && free_of(e, *x_); }
    Operands terms(const Expr& e) const { return stays_whole(e) ? Operands(&e, 1) : terms_of(e); }

    bool has_open_sum(const Expr& e) const {
        for (const Expr& factor : factors_of(e)) {
            const bool natural = factor.exponent().is_integer() && factor.exponent().number().sign() > 0;
            if (factor.base().is_sum() && natural && !stays_whole(factor)) return true;
        }
        return false;
    }

    /// Multiplying roots can uncover a sum again: sqrt(a+b)^2.
    Expr reopened(const Expr& term) const { return has_open_sum(term) && !term.is_sum() ? (*this)(term) : term; }

    Expr times(const Expr& a, const Expr& b) const {
        require_terms(static_cast<double>(terms(a).size() * terms(b).size()));
        Exprs products;
        products.reserve(terms(a).size() * terms(b).size());
        for (const Expr& left : terms(a)) {
            for (const Expr& right : terms(b)) products.push_back(reopened(left * right));
        }
        return sum(products);
    }

    /// The binomial theorem, on the last term and the others.
    Expr power(const Expr& base, const Number& exponent) const {
        if (!base.is_sum() || stays_whole(base)) return reopened(pow(base, exponent));
        require_terms(exponent.to_double());
        const long n = *exponent.to_int();
        const Expr& last = base.operands().back();
        const Expr others = sum(base.operands().first(base.operands().size() - 1));
        Exprs parts;
        Number binomial = 1;
        Expr others_power = 1;
        for (long k = 0; k <= n; ++k) {
            parts.push_back(times(reopened(binomial * pow(last, n - k)), others_power));
            binomial = binomial * (n - k) / (k + 1);
            if (k < n) others_power = times(others_power, others);
        }
        return sum(parts);
    }

    const Expr* x_;
};

}  // namespace

Expr multiply_out(const Expr& e) { return Expander(nullptr)(e); }
Expr multiply_out(const Expr& e, const Expr& x) { return Expander(&x)(e); }

Expr distribute(const Expr& factor, const Expr& e) {
    if (factor.is_one() || !e.is_sum()) return factor * e;
    Exprs terms;
    terms.reserve(e.operands().size());
    for (const Expr& term : e.operands()) terms.push_back(factor * term);
    return sum(terms);
}

}  // namespace antideriv
