#include "stage3/modular/modular.hpp"

#include "context/work_product.hpp"
#include "support/flint.hpp"
// FLINT's other headers must follow that one.
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"

namespace antideriv {

struct ModularAccess {
    static_assert(sizeof(ModularPolynomial) == sizeof(nmod_poly_struct), "Laid out as an nmod_poly");
    static nmod_poly_struct* raw(ModularPolynomial& p) { return reinterpret_cast<nmod_poly_struct*>(p.words_); }
    static const nmod_poly_struct* raw(const ModularPolynomial& p) {
        return reinterpret_cast<const nmod_poly_struct*>(p.words_);
    }

    static ModularPolynomial apply(void (*operation)(nmod_poly_struct*, const nmod_poly_struct*,
                                                     const nmod_poly_struct*),
                                   const ModularPolynomial& a, const ModularPolynomial& b) {
        checkpoint(1 + work_product(a.degree() + 1, b.degree() + 1) / 64);
        ModularPolynomial result = a.blank();
        operation(raw(result), raw(a), raw(b));
        return result;
    }
};

namespace {

/// Primes p for which (p-1)/2 is a prime too. Every square then has roots of every small order.
constexpr std::uint64_t primes[] = {1073742623, 1073743739, 1073744159, 1073744339, 1073745623, 1073746643,
                                    1073746799, 1073747747, 1073748503, 1073748587, 1073748647, 1073748947,
                                    1073749463, 1073749487, 1073749763, 1073750303};

/// Those for which (p-1)/4 is a prime. They have a square root of -1.
constexpr std::uint64_t complex_primes[] = {1073746517, 1073747309, 1073752973, 1073754509,
                                            1073755877, 1073755997, 1073757053, 1073757149};

std::uint64_t power(std::uint64_t base, std::uint64_t exponent, std::uint64_t prime) {
    return n_powmod2(base, static_cast<long>(exponent), prime);
}

const ModularPolynomial& divisor(const ModularPolynomial& p) {
    if (p.degree() < 0) throw Error(Error::Cause::undefined, "division by zero modulo a prime");
    return p;
}

}  // namespace

ModularPolynomial::ModularPolynomial(std::uint64_t prime, std::span<const std::uint64_t> coefficients) {
    nmod_poly_init(ModularAccess::raw(*this), prime);
    for (long i = std::ssize(coefficients); i-- > 0;)
        nmod_poly_set_coeff_ui(ModularAccess::raw(*this), i, coefficients[i]);
}

ModularPolynomial::ModularPolynomial(const ModularPolynomial& other) {
    nmod_poly_init_mod(ModularAccess::raw(*this), ModularAccess::raw(other)->mod);
    nmod_poly_set(ModularAccess::raw(*this), ModularAccess::raw(other));
}

ModularPolynomial& ModularPolynomial::operator=(ModularPolynomial other) noexcept {
    std::swap(words_, other.words_);
    return *this;
}

ModularPolynomial::~ModularPolynomial() { nmod_poly_clear(ModularAccess::raw(*this)); }

ModularPolynomial ModularPolynomial::blank() const { return {ModularAccess::raw(*this)->mod.n, {}}; }

long ModularPolynomial::degree() const { return nmod_poly_degree(ModularAccess::raw(*this)); }

ModularPolynomial ModularPolynomial::pow(long exponent) const {
    ModularPolynomial result = blank();
    nmod_poly_pow(ModularAccess::raw(result), ModularAccess::raw(*this), exponent);
    return result;
}

ModularPolynomial operator+(const ModularPolynomial& a, const ModularPolynomial& b) {
    return ModularAccess::apply(nmod_poly_add, a, b);
}
ModularPolynomial operator-(const ModularPolynomial& a, const ModularPolynomial& b) {
    return ModularAccess::apply(nmod_poly_sub, a, b);
}
ModularPolynomial operator*(const ModularPolynomial& a, const ModularPolynomial& b) {
    return ModularAccess::apply(nmod_poly_mul, a, b);
}
ModularPolynomial operator/(const ModularPolynomial& a, const ModularPolynomial& b) {
    return ModularAccess::apply(nmod_poly_div, a, divisor(b));
}
ModularPolynomial operator%(const ModularPolynomial& a, const ModularPolynomial& b) {
    return ModularAccess::apply(nmod_poly_rem, a, divisor(b));
}

std::optional<ModularImage> ModularImage::of(Ring& ring) {
    constexpr std::size_t most_tries = 64;
    const bool is_real = free_of(list(ring.kernels()), constants::i());
    const auto choices = is_real ? std::span<const std::uint64_t>(primes) : complex_primes;
    std::uint64_t state = 1;
    for (std::size_t turn = 0; turn < most_tries; ++turn) {
        ModularImage image;
        const std::uint64_t prime = image.prime_ = choices[turn % choices.size()];
        // A root comes after the kernels of its radicand.
        for (const Expr& kernel : Exprs(ring.kernels())) {
            state = state * 6364136223846793005U + 1442695040888963407U;
            std::uint64_t value = (state >> 32) % prime;
            if (const auto root = as_root(kernel)) {
                const std::uint64_t radicand = image.value(ring(root->radicand));
                const std::uint64_t order = prime / (is_real ? 2 : 4);
                if (root->degree % order == 0) break;
                value = root->degree == 2 ? n_sqrtmod(radicand, prime)
                                          : power(radicand, n_invmod(root->degree % order, order), prime);
                if (power(value, root->degree, prime) != radicand) value = prime - value;
                if (power(value, root->degree, prime) != radicand) break;
            }
            image.kernels_.push_back(value);
        }
        if (image.kernels_.size() == ring.kernels().size()) return image;
    }
    return std::nullopt;
}

std::uint64_t ModularImage::value(const Number& integer, std::span<const long> exponents) const {
    std::uint64_t product = fmpz_fdiv_ui(fmpq_numref(raw(integer)), prime_);
    for (std::size_t k = 0; k < std::min(exponents.size(), kernels_.size()); ++k) {
        if (exponents[k] != 0) product = product * power(kernels_[k], exponents[k], prime_) % prime_;
    }
    return product;
}

std::uint64_t ModularImage::inverse(std::uint64_t value) const {
    if (value == 0) throw Error(Error::Cause::undefined, "division by zero modulo a prime");
    return n_invmod(value, prime_);
}

std::uint64_t ModularImage::value(const MPoly& p) const {
    std::uint64_t total = 0;
    for (long term = 0; term < p.length(); ++term) total += value(p.coefficient(term), p.exponents(term));
    return total % prime_;
}

std::uint64_t ModularImage::value(const Fraction& f) const {
    if (f.is_zero()) return 0;
    return value(f.expanded_numerator()) * inverse(value(f.denominator().expanded_numerator())) % prime_;
}

ModularPolynomial ModularImage::operator()(const Polynomial& p) const {
    std::vector<std::uint64_t> coefficients;
    for (const Fraction& c : p.coefficients()) coefficients.push_back(value(c));
    return {prime_, coefficients};
}

}  // namespace antideriv
