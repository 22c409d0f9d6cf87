// Real roots, isolated exactly by Descartes's rule of signs and bisection (Collins and Akritas, 1976).
#include <algorithm>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "numeric/arb.hpp"
#include "numeric/roots.hpp"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>

namespace antideriv {
namespace {

class IntegerPolynomial {
public:
    IntegerPolynomial() { fmpz_poly_init(value_); }
    IntegerPolynomial(const IntegerPolynomial& other) : IntegerPolynomial() { fmpz_poly_set(value_, other.value_); }
    IntegerPolynomial& operator=(const IntegerPolynomial&) = delete;
    ~IntegerPolynomial() { fmpz_poly_clear(value_); }

    /// The polynomial with the same roots, each once.
    static IntegerPolynomial square_free(std::span<const Number> coefficients) {
        fmpq_poly_t given;
        fmpq_poly_init(given);
        for (long k = 0; k < std::ssize(coefficients); ++k) fmpq_poly_set_coeff_fmpq(given, k, raw(coefficients[k]));
        IntegerPolynomial p;
        IntegerPolynomial repeated;
        fmpq_poly_get_numerator(p.value_, given);
        fmpq_poly_clear(given);
        fmpz_poly_derivative(repeated.value_, p.value_);
        fmpz_poly_gcd(repeated.value_, p.value_, repeated.value_);
        fmpz_poly_div(p.value_, p.value_, repeated.value_);
        return p;
    }

    long length() const { return fmpz_poly_length(value_); }
    long bits() const { return std::abs(fmpz_poly_max_bits(value_)); }
    int sign(long k) const { return fmpz_sgn(value_->coeffs + k); }

    /// Divides by x, if that is exact.
    bool drops_root_at_zero() {
        if (sign(0) != 0) return false;
        fmpz_poly_shift_right(value_, value_, 1);
        return true;
    }
    /// x -> -x.
    void reflect() {
        for (long k = 1; k < length(); k += 2) fmpz_neg(value_->coeffs + k, value_->coeffs + k);
    }
    /// x -> 2^k x, up to a positive factor.
    void scale(long k) { _fmpz_poly_scale_2exp(value_->coeffs, length(), k); }
    /// x -> x + 1.
    void shift() {
        const fmpz one = 1;
        checkpoint(work_product(length(), length(), 1 + bits() / 256) / 8);
        fmpz_poly_taylor_shift(value_, value_, &one);
    }

    /// A k for which all roots are below 2^k in size, by Fujiwara's bound.
    long root_bits() const {
        const long n = length() - 1;
        const auto size = [&](long k) { return static_cast<long>(fmpz_bits(value_->coeffs + k)); };
        long most = 0;
        for (long k = 0; k < n; ++k) most = std::max(most, (size(k) - size(n) + n - k) / (n - k));
        return most + 1;
    }

    /// The number of roots in (0, 1), or more by an even number.
    int descartes_bound() const {
        IntegerPolynomial moved;
        fmpz_poly_reverse(moved.value_, value_, length());
        moved.shift();
        int changes = 0;
        int last = 0;
        for (long k = 0; k < moved.length(); ++k) {
            changes += last * moved.sign(k) < 0 ? 1 : 0;
            last = moved.sign(k) != 0 ? moved.sign(k) : last;
        }
        return changes;
    }

    /// The value and the derivative at a point.
    void evaluate(arf_t value, arf_t slope, const arf_t x, long precision) const {
        checkpoint(length());
        arf_zero(value);
        arf_zero(slope);
        for (long k = length() - 1; k >= 0; --k) {
            arf_mul(slope, slope, x, precision, ARF_RND_DOWN);
            arf_add(slope, slope, value, precision, ARF_RND_DOWN);
            arf_mul(value, value, x, precision, ARF_RND_DOWN);
            arf_add_fmpz(value, value, value_->coeffs + k, precision, ARF_RND_DOWN);
        }
    }

private:
    fmpz_poly_t value_;
};

/// The only root in (0, 1), by Newton's method, which bisects where a step would leave the bracket.
Number refined_root(const IntegerPolynomial& p, long bits) {
    const long precision = 2 * bits + 2 * p.length();
    Ball storage[5];
    const auto place = [&](int k) { return arb_midref(acb_realref(raw(storage[k]))); };
    arf_ptr low = place(0), high = place(1), x = place(2), step = place(3), slope = place(4);
    arf_one(high);
    arf_set_d(x, 0.5);
    for (long round = 0; round < 8 * bits; ++round) {
        p.evaluate(step, slope, x, precision);
        arf_set(arf_sgn(step) == p.sign(0) ? low : high, x);
        if (arf_is_zero(step) == 0) arf_div(step, step, slope, precision, ARF_RND_DOWN);
        if (arf_is_finite(step) != 0 && arf_cmpabs_2exp_si(step, arf_abs_bound_lt_2exp_si(x) - bits) < 0) {
            Number root;
            arf_get_fmpq(raw(root), x);
            return root;
        }
        arf_sub(x, x, step, bits + 16, ARF_RND_NEAR);
        if (arf_cmp(low, x) < 0 && arf_cmp(x, high) < 0) continue;
        arf_add(x, low, high, precision, ARF_RND_DOWN);
        arf_mul_2exp_si(x, x, -1);
    }
    throw Error(Error::Cause::limit, "a root does not settle");
}

/// Adds start + width * t for each root t in (0, 1). Zero is no root.
void add_roots(IntegerPolynomial p, Number start, Number width, long bits, std::vector<Number>& roots) {
    for (int count = 0; (count = p.descartes_bound()) > 0;) {
        if (count == 1) return roots.push_back(start + width * refined_root(p, bits));
        // Roots that agree to all the digits asked for are one, even if they are complex.
        if (width * Number(2).pow(bits) < start) return roots.push_back(start);
        p.scale(-1);
        width /= 2;
        IntegerPolynomial upper = p;
        upper.shift();
        if (upper.drops_root_at_zero()) roots.push_back(start + width);
        add_roots(upper, start + width, width, bits, roots);
    }
}

}  // namespace

std::vector<Number> approximate_real_roots(std::span<const Number> coefficients, long bits) {
    IntegerPolynomial p = IntegerPolynomial::square_free(coefficients);
    std::vector<Number> roots;
    if (p.drops_root_at_zero()) roots.emplace_back(0);
    const long reach = p.root_bits();
    p.scale(reach);
    for (int side = 0; side < 2; ++side) {
        for (Number& root : roots) root = -root;
        p.reflect();
        add_roots(p, 0, Number(2).pow(reach), bits, roots);
    }
    std::sort(roots.begin(), roots.end());
    return roots;
}

}  // namespace antideriv
