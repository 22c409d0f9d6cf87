#include "cre/mpoly.hpp"

#include <array>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "cre/mpoly_access.hpp"

namespace antideriv {
namespace {

using Access = MPolyAccess;

constexpr long max_degree = 1L << 30;
constexpr long max_division_degree = 1'000'000;

// In a packed polynomial each term's exponents are eight bytes, variable 0 highest, each below 128.
using Packed = std::uint64_t;
constexpr Packed packed_overflow = 0x8080808080808080;
constexpr int words_per_term = 64 / FLINT_BITS;  // The lower word comes first.

Packed packed_term(const MPoly& p, long term) {
    const ulong* words = Access::raw(p)->exps + words_per_term * term;
    return words_per_term == 1 ? words[0] : words[0] | Packed{words[1]} << 32;
}

void set_packed_term(MPoly& p, long term, Packed exponents) {
    ulong* words = Access::raw(p)->exps + words_per_term * term;
    for (int i = 0; i < words_per_term; ++i) words[i] = static_cast<ulong>(exponents >> (FLINT_BITS * i));
}

bool is_packed(const MPoly& p) { return Access::width(p) == Access::narrowest && Access::raw(p)->bits == 8; }
int packed_shift(std::size_t variable) { return 56 - 8 * static_cast<int>(variable); }
long packed_exponent(Packed word, std::size_t variable) {
    return static_cast<long>(word >> packed_shift(variable) & 0xFF);
}

/// The product with one term, which keeps the order. Empty unless it stays packed.
std::optional<MPoly> times_term(const MPoly& p, const MPoly& term) {
    if (term.length() != 1 || !is_packed(p) || !is_packed(term)) return std::nullopt;
    MPoly result = Access::with_length(p, p.length());
    Packed all = 0;
    for (long i = 0; i < p.length(); ++i) {
        const Packed sum = packed_term(p, i) + packed_term(term, 0);
        set_packed_term(result, i, sum);
        all |= sum;
        fmpz_mul(Access::raw(result)->coeffs + i, Access::raw(p)->coeffs + i, Access::raw(term)->coeffs);
    }
    checkpoint(2 + p.length() * Access::limbs(result) / 4);
    if ((all & packed_overflow) != 0) return std::nullopt;
    return result;
}

}  // namespace

const fmpz_mpoly_ctx_struct* MPolyAccess::context(const MPoly& p) {
    static const auto contexts = [] {
        std::array<fmpz_mpoly_ctx_struct, std::bit_width(unsigned{widest})> table{};
        for (std::size_t i = 0; i < table.size(); ++i) fmpz_mpoly_ctx_init(&table[i], 1L << i, ORD_LEX);
        return table;
    }();
    return &contexts[std::countr_zero(static_cast<unsigned>(p.width_))];
}

MPoly::MPoly() : words_{0, 0, 0, 0, MPOLY_MIN_BITS}, width_(Access::narrowest) {}

MPoly::MPoly(const Number& integer) : MPoly() {
    fmpz_mpoly_set_fmpz(Access::raw(*this), fmpq_numref(raw(integer)), Access::context(*this));
}

MPoly MPoly::monomial(const Number& integer, std::span<const long> exponents) {
    while (!exponents.empty() && exponents.back() == 0) exponents = exponents.first(exponents.size() - 1);
    MPoly result = Access::zero(Access::width_for(exponents.size()));
    if (integer.is_zero()) return result;
    const auto fits_byte = [](long exponent) { return exponent < 128; };
    if (is_packed(result) && std::all_of(exponents.begin(), exponents.end(), fits_byte)) {
        result = Access::with_length(result, 1);
        Packed word = 0;
        for (std::size_t v = 0; v < exponents.size(); ++v) word |= static_cast<Packed>(exponents[v]) << packed_shift(v);
        set_packed_term(result, 0, word);
        fmpz_set(Access::raw(result)->coeffs, fmpq_numref(raw(integer)));
        return result;
    }
    unsigned long padded[Access::widest];
    std::fill(std::copy(exponents.begin(), exponents.end(), padded), padded + result.width_, 0);
    fmpz_mpoly_push_term_fmpz_ui(Access::raw(result), fmpq_numref(raw(integer)), padded, Access::context(result));
    return result;
}

MPoly MPoly::variable(int index) {
    MPoly result = Access::zero(Access::width_for(index + 1));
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

void MPoly::clear() { fmpz_mpoly_clear(Access::raw(*this), Access::context(*this)); }

bool MPoly::is_constant() const { return fmpz_mpoly_is_fmpz(Access::raw(*this), Access::context(*this)) != 0; }
Number MPoly::coefficient(long term) const { return to_number(Access::raw(*this)->coeffs + term); }

std::vector<long> MPoly::exponents(long term) const {
    std::vector<long> result(width_);
    if (is_packed(*this)) {
        for (int v = 0; v < width_; ++v) result[v] = packed_exponent(packed_term(*this, term), v);
    } else {
        fmpz_mpoly_get_term_exp_si(result.data(), Access::raw(*this), term, Access::context(*this));
    }
    return result;
}

long MPoly::degree(int variable) const {
    if (variable >= width_) return is_zero() ? -1 : 0;
    if (is_packed(*this)) {
        long highest = -1;
        for (long i = 0; i < length(); ++i)
            highest = std::max(highest, packed_exponent(packed_term(*this, i), variable));
        return highest;
    }
    return fmpz_mpoly_degree_si(Access::raw(*this), variable, Access::context(*this));
}

std::vector<long> MPoly::degrees() const {
    std::vector<long> result(width_);
    if (is_packed(*this)) {
        for (int v = 0; v < width_; ++v) result[v] = degree(v);
    } else {
        fmpz_mpoly_degrees_si(result.data(), Access::raw(*this), Access::context(*this));
    }
    return result;
}

std::vector<std::pair<long, MPoly>> MPoly::coefficients(int variable) const {
    if (is_zero()) return {};
    if (variable >= width_) return {{0, *this}};
    checkpoint(5 + length());
    // FLINT's own conversion allocates a table of 48 polynomials, which costs more than all else here.
    const fmpz_mpoly_struct* p = Access::raw(*this);
    const long words = mpoly_words_per_exp(p->bits, Access::context(*this)->minfo);
    slong offset = 0;
    slong shift = 0;
    mpoly_gen_offset_shift_sp(&offset, &shift, variable, p->bits, Access::context(*this)->minfo);
    const unsigned long field = ~0UL >> (FLINT_BITS - p->bits) << shift;
    std::vector<std::pair<long, long>> terms(length());  // The negated exponent, and the index.
    for (long i = 0; i < length(); ++i)
        terms[i] = {-static_cast<long>((p->exps[words * i + offset] & field) >> shift), i};
    if (variable != 0) std::sort(terms.begin(), terms.end());

    std::vector<std::pair<long, MPoly>> result;
    for (auto first = terms.begin(), last = first; first != terms.end(); first = last) {
        while (last != terms.end() && last->first == first->first) ++last;
        fmpz_mpoly_struct* part =
            Access::raw(result.emplace_back(-first->first, Access::with_length(*this, last - first)).second);
        for (long i = 0; i < last - first; ++i) {
            fmpz_set(part->coeffs + i, p->coeffs + first[i].second);
            std::copy_n(p->exps + words * first[i].second, words, part->exps + words * i);
            part->exps[words * i + offset] &= ~field;
        }
    }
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
    if (is_packed(*this)) {
        Packed in_every_term = packed_overflow;  // Adding 127 carries into the top bit of each byte but zero.
        for (long i = 0; i < length(); ++i) in_every_term &= packed_term(*this, i) + ~packed_overflow;
        if (in_every_term == 0) return {};
    }
    const auto* layout = Access::context(*this)->minfo;
    const long words = mpoly_words_per_exp(p->bits, layout);
    std::vector<long> lowest = exponents(length() - 1);
    unsigned long term[Access::widest];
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
    if (auto scaled = a.length() == 1 ? times_term(b, a) : times_term(a, b)) return *std::move(scaled);
    constexpr double small_product = 400;  // FLINT's choice of algorithm costs more than such a product.
    const double products = static_cast<double>(a.length()) * static_cast<double>(b.length());
    const double cost = products * static_cast<double>(Access::limbs(a) + Access::limbs(b)) / 2;
    Access::require(cost <= Access::max_term_products, "30,000,000 products of terms");
    Access::require(Access::highest_degree(a) <= max_degree - Access::highest_degree(b), "degree 2^30");
    checkpoint(3 + static_cast<long>(cost / 4));
    return Access::total(a, b, products < small_product ? fmpz_mpoly_mul_johnson : fmpz_mpoly_mul);
}

bool operator==(const MPoly& a, const MPoly& b) {
    if (a.length() != b.length()) return false;
    if (is_packed(a) && is_packed(b)) {
        return std::equal(Access::raw(a)->exps, Access::raw(a)->exps + words_per_term * a.length(),
                          Access::raw(b)->exps) &&
               _fmpz_vec_equal(Access::raw(a)->coeffs, Access::raw(b)->coeffs, a.length()) != 0;
    }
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
    if (variable < width_)
        fmpz_mpoly_derivative(Access::raw(result), Access::raw(*this), variable, Access::context(*this));
    return result;
}

std::optional<MPoly> MPoly::divided_by(const MPoly& divisor) const {
    if (divisor.is_zero()) throw Error(Error::Cause::undefined, "division by zero");
    if (is_zero()) return *this;
    // The last term of a product is the product of the last terms, and likewise the first.
    if (is_packed(*this) && is_packed(divisor)) {
        const auto exceeds = [&](long own, long other) {
            return ((packed_term(*this, own) - packed_term(divisor, other)) & packed_overflow) != 0;
        };
        if (exceeds(0, 0) || exceeds(length() - 1, divisor.length() - 1)) return std::nullopt;
    }
    // The values where every variable is 1 divide too.
    if (divisor.length() > 1) {
        const auto value_at_one = [](const MPoly& p) {
            Number total;
            _fmpz_vec_sum(fmpq_numref(raw(total)), Access::raw(p)->coeffs, p.length());
            return total;
        };
        const Number part = value_at_one(divisor);
        if (!(part.is_zero() ? value_at_one(*this).is_zero() : (value_at_one(*this) / part).is_integer()))
            return std::nullopt;
    }
    const auto last = [](const MPoly& p) { return Access::raw(p)->coeffs + p.length() - 1; };
    if (fmpz_divisible(last(*this), last(divisor)) == 0) return std::nullopt;
    Access::require(Access::highest_degree(*this) <= max_division_degree, "degree 1,000,000 for a division");
    checkpoint(3 + work_product(length(), 1 + divisor.length() / 8));
    return Access::binary(*this, divisor, fmpz_mpoly_divides_monagan_pearce);
}

}  // namespace antideriv
