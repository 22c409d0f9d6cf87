#include "cre/mpoly.hpp"

#include <array>
#include <numeric>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "cre/packed.hpp"

namespace antideriv {
namespace {

using Access = MPolyAccess;

constexpr long max_degree = 1L << 30;
constexpr long max_division_degree = 1'000'000;

using Contexts = std::array<fmpz_mpoly_ctx_struct, std::bit_width(unsigned{Access::widest})>;

[[gnu::noinline]] Contexts make_contexts() {
    Contexts table{};
    for (std::size_t i = 0; i < table.size(); ++i) fmpz_mpoly_ctx_init(&table[i], 1L << i, ORD_LEX);
    return table;
}

long exponent_words(const MPoly& p) {
    return packed::holds(p) ? packed::words_per_term
                            : mpoly_words_per_exp(Access::raw(p)->bits, Access::context(p)->minfo);
}

Degrees unpacked(packed::Term term) {
    long exponents[Access::narrowest];
    for (int v = 0; v < Access::narrowest; ++v) exponents[v] = packed::exponent(term, v);
    return {std::begin(exponents), std::end(exponents)};
}

}  // namespace

void MPolyAccess::refuse(const char* limit) {
    throw Error(Error::Cause::limit, std::string("a polynomial passes the limit of ") + limit);
}

const fmpz_mpoly_ctx_struct* MPolyAccess::context(const MPoly& p) {
    static const Contexts contexts = make_contexts();
    return &contexts[std::countr_zero(static_cast<unsigned>(p.width_))];
}

MPoly MPolyAccess::with_length(const MPoly& layout, long length) {
    MPoly result = zero(layout.width_);
    if (length == 0) return result;
    ulong* block = std::allocator<ulong>().allocate(length * (1 + exponent_words(layout)));
    std::fill_n(block, length, 0);
    result.words_ = {block, block + length, length, length, layout.words_.exponent_bits};
    result.is_one_block_ = true;
    return result;
}

void MPoly::clear() {
    fmpz_mpoly_struct* p = Access::raw(*this);
    if (!is_one_block_) return fmpz_mpoly_clear(p, Access::context(*this));
    for (long i = 0; i < length(); ++i) fmpz_clear(p->coeffs + i);
    std::allocator<ulong>().deallocate(reinterpret_cast<ulong*>(p->coeffs), p->alloc * (1 + exponent_words(*this)));
}

MPoly::MPoly(const Number& integer) : MPoly(monomial(integer, {})) {}

MPoly MPoly::monomial(const Number& integer, std::span<const long> exponents) {
    while (!exponents.empty() && exponents.back() == 0) exponents = exponents.first(exponents.size() - 1);
    if (auto result = integer.is_zero() ? std::nullopt : packed::monomial(integer, exponents))
        return *std::move(result);
    MPoly result = Access::zero(Access::width_for(exponents.size()));
    if (integer.is_zero()) return result;
    std::vector<unsigned long> padded(exponents.begin(), exponents.end());
    padded.resize(result.width_);
    fmpz_mpoly_push_term_fmpz_ui(Access::raw(result), fmpq_numref(raw(integer)), padded.data(),
                                 Access::context(result));
    return result;
}

MPoly MPoly::variable(int index) {
    Degrees exponents(index + 1);
    exponents[index] = 1;
    return monomial(1, exponents);
}

MPoly::MPoly(const MPoly& other) : MPoly(Access::with_length(other, other.length())) {
    const fmpz_mpoly_struct* from = Access::raw(other);
    std::copy_n(from->exps, length() * exponent_words(other), Access::raw(*this)->exps);
    for (long i = 0; i < length(); ++i) copy_integer(Access::raw(*this)->coeffs + i, from->coeffs + i);
}

bool MPoly::is_constant() const { return fmpz_mpoly_is_fmpz(Access::raw(*this), Access::context(*this)) != 0; }
Number MPoly::coefficient(long term) const { return to_number(Access::raw(*this)->coeffs + term); }

Degrees MPoly::exponents(long term) const {
    if (packed::holds(*this)) return unpacked(packed::term(*this, term));
    Degrees result(width_);
    fmpz_mpoly_get_term_exp_si(result.data(), Access::raw(*this), term, Access::context(*this));
    return result;
}

long MPoly::degree(int variable) const {
    if (is_zero() || variable >= width_) return is_zero() ? -1 : 0;
    if (packed::holds(*this)) return packed::exponent(packed::degrees(*this), variable);
    return fmpz_mpoly_degree_si(Access::raw(*this), variable, Access::context(*this));
}

Degrees MPoly::degrees() const {
    if (packed::holds(*this) && !is_zero()) return unpacked(packed::degrees(*this));
    Degrees result(width_);
    fmpz_mpoly_degrees_si(result.data(), Access::raw(*this), Access::context(*this));
    return result;
}

std::vector<std::pair<long, MPoly>> MPoly::coefficients(int variable) const {
    if (is_zero()) return {};
    if (variable >= width_) return {{0, *this}};
    checkpoint(5 + length());
    // FLINT's own conversion allocates a table of 48 polynomials, which costs more than all else here.
    const fmpz_mpoly_struct* p = Access::raw(*this);
    const long words = exponent_words(*this);
    slong offset = 0;
    slong shift = 0;
    mpoly_gen_offset_shift_sp(&offset, &shift, variable, p->bits, Access::context(*this)->minfo);
    const unsigned long field = ~0UL >> (FLINT_BITS - p->bits) << shift;
    struct Term {
        long exponent;
        long index;
    };
    SmallVector<Term, 16> terms;
    for (long i = 0; i < length(); ++i)
        terms.push_back({static_cast<long>((p->exps[words * i + offset] & field) >> shift), i});
    const auto comes_first = [](const Term& a, const Term& b) {
        return a.exponent != b.exponent ? a.exponent > b.exponent : a.index < b.index;
    };
    if (variable != 0) std::sort(terms.begin(), terms.end(), comes_first);

    std::vector<std::pair<long, MPoly>> result;
    result.reserve(std::min(length(), terms[0].exponent + 1));
    for (const Term *first = terms.begin(), *last = first; first != terms.end(); first = last) {
        while (last != terms.end() && last->exponent == first->exponent) ++last;
        fmpz_mpoly_struct* part =
            Access::raw(result.emplace_back(first->exponent, Access::with_length(*this, last - first)).second);
        for (long i = 0; i < last - first; ++i) {
            copy_integer(part->coeffs + i, p->coeffs + first[i].index);
            std::copy_n(p->exps + words * first[i].index, words, part->exps + words * i);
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
    if (length() == 1) {
        *value = std::exchange(*coefficients, 1);
        return content;
    }
    const std::span all(coefficients, length());
    if (std::ranges::none_of(all, [](fmpz c) { return COEFF_IS_MPZ(c); })) {
        for (long i = 0; i < length() && *value != 1; ++i) *value = std::gcd(*value, all[i]);
        if (all[0] < 0) *value = -*value;
        for (long i = 0; i < length() && *value != 1; ++i) all[i] /= *value;
        return content;
    }
    for (long i = 0; i < length() && !content.is_one(); ++i) fmpz_gcd(value, value, coefficients + i);
    if (fmpz_sgn(coefficients) < 0) fmpz_neg(value, value);
    if (!content.is_one()) _fmpz_vec_scalar_divexact_fmpz(coefficients, coefficients, length(), value);
    return content;
}

Degrees MPoly::remove_monomial() {
    if (is_zero()) return {};
    if (packed::holds(*this)) {
        const packed::Term lowest = packed::remove_monomial(*this);
        return lowest == 0 ? Degrees() : unpacked(lowest);
    }
    fmpz_mpoly_struct* p = Access::raw(*this);
    const auto* layout = Access::context(*this)->minfo;
    const long words = mpoly_words_per_exp(p->bits, layout);
    Degrees lowest = exponents(length() - 1);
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
    MPoly result = *this;
    _fmpz_vec_neg(Access::raw(result)->coeffs, Access::raw(result)->coeffs, length());
    return result;
}

MPoly operator+(const MPoly& a, const MPoly& b) {
    checkpoint(2 + (a.length() + b.length()) / 4);
    if (auto total = packed::sum(a, b)) return *std::move(total);
    return Access::total(a, b, fmpz_mpoly_add);
}

MPoly operator-(const MPoly& a, const MPoly& b) {
    checkpoint(2 + (a.length() + b.length()) / 4);
    return Access::total(a, b, fmpz_mpoly_sub);
}

MPoly operator*(const MPoly& a, const MPoly& b) {
    if (auto product = packed::product(a, b)) return *std::move(product);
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
    if (packed::holds(a) && packed::holds(b)) {
        for (long i = 0; i < a.length(); ++i) {
            const fmpz *left = Access::raw(a)->coeffs + i, *right = Access::raw(b)->coeffs + i;
            if (packed::term(a, i) != packed::term(b, i)) return false;
            if (*left != *right && (!COEFF_IS_MPZ(*left) || fmpz_equal(left, right) == 0)) return false;
        }
        return true;
    }
    return Access::binary(a, b, [](auto*, auto... arguments) { return fmpz_mpoly_equal(arguments...); }).has_value();
}

MPoly MPoly::pow(long exponent) const {
    if (exponent <= 2) return exponent == 0 ? MPoly(1) : exponent == 1 ? *this : *this * *this;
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
    if (packed::holds(*this) && packed::holds(divisor)) {
        const auto exceeds = [&](long own, long other) {
            return ((packed::term(*this, own) - packed::term(divisor, other)) & packed::overflow) != 0;
        };
        if (exceeds(0, 0) || exceeds(length() - 1, divisor.length() - 1)) return std::nullopt;
    }
    if (auto quotient = packed::quotient(*this, divisor))
        return quotient->is_zero() ? std::nullopt : std::move(quotient);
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
