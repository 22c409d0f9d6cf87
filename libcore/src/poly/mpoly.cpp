#include "poly/mpoly.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "context/budget.hpp"
#include "numeric/flint.hpp"

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

namespace antideriv {
namespace {

constexpr int narrowest = 8;  // Eight exponents of eight bits fill a word.
constexpr int widest = 1024;
constexpr double max_term_products = 3e7;
constexpr long max_degree = 1L << 30;
// A FLINT call cannot be interrupted, so these keep each one short.
constexpr long max_factoring_terms = 20'000;
constexpr long max_factoring_degree = 1000;
constexpr long max_division_degree = 1'000'000;

void require(bool within, const char* limit) {
    if (!within) throw Error(Error::Cause::limit, std::string("a polynomial passes the limit of ") + limit);
}

int width_for(std::size_t variables) {
    require(variables <= widest, "1,024 variables");
    return std::max(narrowest, static_cast<int>(std::bit_ceil(variables)));
}

const fmpz_mpoly_ctx_struct* context_of(int width) {
    static const auto contexts = [] {
        std::array<fmpz_mpoly_ctx_struct, std::bit_width(unsigned{widest})> table{};
        for (std::size_t i = 0; i < table.size(); ++i) fmpz_mpoly_ctx_init(&table[i], 1L << i, ORD_LEX);
        return table;
    }();
    return &contexts[std::countr_zero(static_cast<unsigned>(width))];
}

}  // namespace

struct MPolyAccess {
    static_assert(sizeof(MPoly::words_) == sizeof(fmpz_mpoly_struct));
    static fmpz_mpoly_struct* raw(MPoly& p) { return reinterpret_cast<fmpz_mpoly_struct*>(p.words_); }
    static const fmpz_mpoly_struct* raw(const MPoly& p) { return reinterpret_cast<const fmpz_mpoly_struct*>(p.words_); }
    static const fmpz_mpoly_ctx_struct* context(const MPoly& p) { return context_of(p.width_); }

    static MPoly zero(int width) {
        MPoly result;
        result.width_ = width;
        return result;
    }

    static MPoly widened(const MPoly& p, int width) {
        MPoly result = zero(width);
        std::vector<unsigned long> exponents(width);
        for (long i = 0; i < p.length(); ++i) {
            fmpz_mpoly_get_term_exp_ui(exponents.data(), raw(p), i, context(p));
            fmpz_mpoly_push_term_fmpz_ui(raw(result), raw(p)->coeffs + i, exponents.data(), context(result));
        }
        return result;
    }

    /// Calls operation(result, a, b, context) at the common width; empty if it returns false.
    template <class Operation>
    static std::optional<MPoly> binary(const MPoly& a, const MPoly& b, Operation operation) {
        if (a.width_ < b.width_) return binary(widened(a, b.width_), b, operation);
        if (b.width_ < a.width_) return binary(a, widened(b, a.width_), operation);
        MPoly result = zero(a.width_);
        if (!operation(raw(result), raw(a), raw(b), context(a))) return std::nullopt;
        return result;
    }

    template <class Operation>
    static MPoly total(const MPoly& a, const MPoly& b, Operation operation) {
        return *binary(a, b, [&](auto... arguments) {
            operation(arguments...);
            return true;
        });
    }

    static long limbs(const MPoly& p) { return 1 + std::abs(fmpz_mpoly_max_bits(raw(p))) / 64; }

    static long highest_degree(const MPoly& p) {
        constexpr long packed_bound = 127;
        if (raw(p)->bits <= 8) return packed_bound;
        const auto degrees = p.degrees();
        return *std::max_element(degrees.begin(), degrees.end());
    }

    static void charge_factoring(const MPoly& p) {
        require(p.length() <= max_factoring_terms, "20,000 terms for a gcd or a factorisation");
        require(highest_degree(p) <= max_factoring_degree, "degree 1,000 for a gcd or a factorisation");
        require(limbs(p) <= 1000, "64,000 bits in a coefficient for a gcd or a factorisation");
        checkpoint(200 + 60 * p.length() * limbs(p));
    }

    template <class Algorithm>
    static std::vector<std::pair<MPoly, long>> factor_with(const MPoly& p, Algorithm algorithm) {
        charge_factoring(p);
        fmpz_mpoly_factor_t found;
        fmpz_mpoly_factor_init(found, context(p));
        const bool done = algorithm(found, raw(p), context(p)) != 0;
        std::vector<std::pair<MPoly, long>> factors;
        for (long i = 0; done && i < found->num; ++i) {
            MPoly factor = zero(p.width_);
            fmpz_mpoly_swap(raw(factor), found->poly + i, context(p));
            factor.remove_content();
            factors.emplace_back(std::move(factor), fmpz_get_si(found->exp + i));
        }
        fmpz_mpoly_factor_clear(found, context(p));
        require(done, "what FLINT can factor");
        return factors;
    }
};

namespace {
using Access = MPolyAccess;
}

MPoly::MPoly() : words_{0, 0, 0, 0, MPOLY_MIN_BITS}, width_(narrowest) {}

MPoly::MPoly(const Number& integer) : MPoly() {
    fmpz_mpoly_set_fmpz(Access::raw(*this), fmpq_numref(raw(integer)), Access::context(*this));
}

MPoly MPoly::monomial(const Number& integer, std::span<const long> exponents) {
    while (!exponents.empty() && exponents.back() == 0) exponents = exponents.first(exponents.size() - 1);
    MPoly result = Access::zero(width_for(exponents.size()));
    if (integer.is_zero()) return result;
    unsigned long padded[widest];
    std::fill(std::copy(exponents.begin(), exponents.end(), padded), padded + result.width_, 0);
    fmpz_mpoly_push_term_fmpz_ui(Access::raw(result), fmpq_numref(raw(integer)), padded, Access::context(result));
    return result;
}

MPoly MPoly::variable(int index) {
    MPoly result = Access::zero(width_for(index + 1));
    fmpz_mpoly_gen(Access::raw(result), index, Access::context(result));
    return result;
}

MPoly::MPoly(const MPoly& other) : MPoly() {
    width_ = other.width_;
    fmpz_mpoly_set(Access::raw(*this), Access::raw(other), Access::context(*this));
}

MPoly::MPoly(MPoly&& other) noexcept : MPoly() {
    std::swap(words_, other.words_);
    width_ = other.width_;
}

MPoly& MPoly::operator=(MPoly other) noexcept {
    std::swap(words_, other.words_);
    std::swap(width_, other.width_);
    return *this;
}

MPoly::~MPoly() {
    if (Access::raw(*this)->alloc != 0) fmpz_mpoly_clear(Access::raw(*this), Access::context(*this));
}

bool MPoly::is_constant() const { return fmpz_mpoly_is_fmpz(Access::raw(*this), Access::context(*this)) != 0; }
Number MPoly::coefficient(long term) const { return to_number(Access::raw(*this)->coeffs + term); }

std::vector<long> MPoly::exponents(long term) const {
    std::vector<long> result(width_);
    fmpz_mpoly_get_term_exp_si(result.data(), Access::raw(*this), term, Access::context(*this));
    return result;
}

long MPoly::degree(int variable) const {
    if (variable >= width_) return is_zero() ? -1 : 0;
    return fmpz_mpoly_degree_si(Access::raw(*this), variable, Access::context(*this));
}

std::vector<long> MPoly::degrees() const {
    std::vector<long> result(width_);
    fmpz_mpoly_degrees_si(result.data(), Access::raw(*this), Access::context(*this));
    return result;
}

std::vector<std::pair<long, MPoly>> MPoly::coefficients(int variable) const {
    if (is_zero()) return {};
    if (variable >= width_) return {{0, *this}};
    checkpoint(5 + length());
    const auto* context = Access::context(*this);
    fmpz_mpoly_univar_t split;
    fmpz_mpoly_univar_init(split, context);
    fmpz_mpoly_to_univar(split, Access::raw(*this), variable, context);
    std::vector<std::pair<long, MPoly>> result;
    for (long i = 0; i < split->length; ++i) {
        result.emplace_back(fmpz_get_si(split->exps + i), Access::zero(width_));
        fmpz_mpoly_swap(Access::raw(result.back().second), split->coeffs + i, context);
    }
    fmpz_mpoly_univar_clear(split, context);
    return result;
}

Number MPoly::remove_content() {
    Number content;
    if (is_zero()) return content;
    fmpz* value = fmpq_numref(raw(content));
    fmpz* coefficients = Access::raw(*this)->coeffs;
    for (long i = 0; i < length() && !content.is_one(); ++i) fmpz_gcd(value, value, coefficients + i);
    if (fmpz_sgn(coefficients) < 0) fmpz_neg(value, value);
    if (!content.is_one()) _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, length(), value);
    return content;
}

std::vector<long> MPoly::remove_monomial() {
    if (is_zero()) return {};
    fmpz_mpoly_struct* p = Access::raw(*this);
    const auto* layout = Access::context(*this)->minfo;
    const long words = mpoly_words_per_exp(p->bits, layout);
    std::vector<long> lowest = exponents(length() - 1);
    unsigned long term[widest];
    const auto is_trivial = [&] { return std::all_of(lowest.begin(), lowest.end(), [](long n) { return n == 0; }); };
    for (long i = 0; i + 1 < length() && !is_trivial(); ++i) {
        mpoly_get_monomial_ui(term, p->exps + words * i, p->bits, layout);
        for (int v = 0; v < width_; ++v) lowest[v] = std::min(lowest[v], static_cast<long>(term[v]));
    }
    if (is_trivial()) return lowest;
    mpoly_set_monomial_ui(term, reinterpret_cast<const unsigned long*>(lowest.data()), p->bits, layout);
    for (long i = 0; i < length(); ++i) mpoly_monomial_sub(p->exps + words * i, p->exps + words * i, term, words);
    return lowest;
}

MPoly MPoly::operator-() const {
    MPoly result = Access::zero(width_);
    fmpz_mpoly_neg(Access::raw(result), Access::raw(*this), Access::context(*this));
    return result;
}

MPoly operator+(const MPoly& a, const MPoly& b) {
    checkpoint(2 + (a.length() + b.length()) / 4);
    return Access::total(a, b, fmpz_mpoly_add);
}

MPoly operator-(const MPoly& a, const MPoly& b) {
    checkpoint(2 + (a.length() + b.length()) / 4);
    return Access::total(a, b, fmpz_mpoly_sub);
}

MPoly operator*(const MPoly& a, const MPoly& b) {
    constexpr double small_product = 400;  // FLINT's choice of algorithm costs more than such a product.
    const double products = static_cast<double>(a.length()) * static_cast<double>(b.length());
    const double cost = products * static_cast<double>(Access::limbs(a) + Access::limbs(b)) / 2;
    require(cost <= max_term_products, "30,000,000 products of terms");
    require(Access::highest_degree(a) + Access::highest_degree(b) <= max_degree, "degree 2^30");
    checkpoint(3 + static_cast<long>(cost / 4));
    return Access::total(a, b, products < small_product ? fmpz_mpoly_mul_johnson : fmpz_mpoly_mul);
}

bool operator==(const MPoly& a, const MPoly& b) {
    if (a.length() != b.length()) return false;
    return Access::binary(a, b, [](auto*, auto... arguments) { return fmpz_mpoly_equal(arguments...); }).has_value();
}

MPoly MPoly::pow(long exponent) const {
    if (exponent <= 1) return exponent == 0 ? MPoly(1) : *this;
    if (exponent % 2 == 1) return pow(exponent - 1) * *this;
    const MPoly half = pow(exponent / 2);
    return half * half;
}

MPoly MPoly::derivative(int variable) const {
    MPoly result = Access::zero(width_);
    checkpoint(2 + length() / 4);
    if (variable < width_) fmpz_mpoly_derivative(Access::raw(result), Access::raw(*this), variable, context_of(width_));
    return result;
}

std::optional<MPoly> MPoly::divided_by(const MPoly& divisor) const {
    if (divisor.is_zero()) throw Error(Error::Cause::undefined, "division by zero");
    if (is_zero()) return *this;
    // The last coefficient of a product is the product of the last coefficients.
    const auto last = [](const MPoly& p) { return Access::raw(p)->coeffs + p.length() - 1; };
    if (fmpz_divisible(last(*this), last(divisor)) == 0) return std::nullopt;
    require(Access::highest_degree(*this) <= max_division_degree, "degree 1,000,000 for a division");
    checkpoint(3 + length() * (1 + divisor.length() / 8));
    return Access::binary(*this, divisor, fmpz_mpoly_divides_monagan_pearce);
}

MPoly gcd(const MPoly& a, const MPoly& b) {
    Access::charge_factoring(a);
    Access::charge_factoring(b);
    auto result = Access::binary(a, b, fmpz_mpoly_gcd);
    require(result.has_value(), "FLINT's gcd");
    return *std::move(result);
}

MPoly resultant(const MPoly& a, const MPoly& b, int variable) {
    const double degrees = static_cast<double>(a.degree(variable) * b.degree(variable));
    const double cost = degrees * degrees * static_cast<double>(a.length() * b.length());
    require(cost <= max_term_products * 10, "size for a resultant");
    checkpoint(100 + static_cast<long>(cost / 10));
    if (variable >= a.width_) return resultant(Access::widened(a, width_for(variable + 1)), b, variable);
    auto result = Access::binary(a, b, [&](auto* out, auto* left, auto* right, auto* context) {
        return fmpz_mpoly_resultant(out, left, right, variable, context);
    });
    require(result.has_value(), "FLINT's resultant");
    return *std::move(result);
}

std::vector<std::pair<MPoly, long>> MPoly::factors() const { return Access::factor_with(*this, fmpz_mpoly_factor); }

std::vector<std::pair<MPoly, long>> MPoly::square_free_factors() const {
    return Access::factor_with(*this, fmpz_mpoly_factor_squarefree);
}

}  // namespace antideriv
