#include "cre/numeric_inverse.hpp"

#include "context/work_product.hpp"
#include "support/flint.hpp"
// FLINT's other headers must follow that one.
#include <flint/fmpq_poly.h>

#include "context/budget.hpp"

namespace antideriv {
namespace {

class RationalPolynomial {
public:
    explicit RationalPolynomial(const Polynomial& p = {}) {
        fmpq_poly_init(value);
        for (long k = p.degree(); k >= 0; --k) fmpq_poly_set_coeff_fmpq(value, k, raw(p[k].number()));
    }
    RationalPolynomial(const RationalPolynomial&) = delete;
    RationalPolynomial& operator=(const RationalPolynomial&) = delete;
    ~RationalPolynomial() { fmpq_poly_clear(value); }

    fmpq_poly_t value;
};

}  // namespace

std::optional<Polynomial> numeric_inverse_modulo(const Polynomial& a, const Polynomial& modulus) {
    checkpoint(work_product(10, modulus.degree(), modulus.degree()));
    RationalPolynomial common;
    RationalPolynomial inverse;
    RationalPolynomial cofactor;
    fmpq_poly_xgcd(common.value, inverse.value, cofactor.value, RationalPolynomial(a).value,
                   RationalPolynomial(modulus).value);
    if (fmpq_poly_degree(common.value) != 0) return std::nullopt;
    std::vector<Fraction> coefficients;
    for (long k = 0; k <= fmpq_poly_degree(inverse.value); ++k) {
        Number coefficient;
        fmpq_poly_get_coeff_fmpq(raw(coefficient), inverse.value, k);
        coefficients.emplace_back(std::move(coefficient));
    }
    return Polynomial(std::move(coefficients));
}

}  // namespace antideriv
