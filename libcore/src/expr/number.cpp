#include <cmath>
#include <cstdlib>
#include <numeric>

#include "antideriv/error.hpp"
#include "context/budget.hpp"
#include "support/flint.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace {

constexpr long max_bits = 1L << 25;

void require_bits(double bits) {
    if (bits > max_bits) throw Error(Error::Cause::limit, "a number would pass the limit of 2^25 bits");
}

[[noreturn, gnu::noinline]] void refuse_division_by_zero() { throw Error(Error::Cause::undefined, "division by zero"); }

const fmpz* top(const Number& n) { return fmpq_numref(raw(n)); }
const fmpz* bottom(const Number& n) { return fmpq_denref(raw(n)); }

/// Hashes, roundings and charges tell short numbers from long ones at this length, whatever the machine's word.
constexpr long short_bits = 62;

/// For a short integer.
std::int64_t to_int64(const fmpz* integer) {
    ulong high = 0;
    ulong low = 0;
    fmpz_get_signed_uiui(&high, &low, integer);
    return static_cast<std::int64_t>(FLINT_BITS == 64 ? low : std::uint64_t{high} << 32 | low);
}

/// Modulo the prime 2^61 - 1.
std::uint64_t residue(const fmpz* integer) {
    constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;
    if (FLINT_BITS == 64) return fmpz_fdiv_ui(integer, static_cast<ulong>(prime));
    Number rest;
    fmpz* value = fmpq_numref(raw(rest));
    fmpz_set_uiui(value, static_cast<ulong>(prime >> 32), static_cast<ulong>(prime));
    fmpz_mod(value, integer, value);
    return to_int64(value);
}

/// Arithmetic on long numbers is charged to the budget, and bounded.
void charge(const Number& a, const Number& b) {
    if (a.bits() <= short_bits && b.bits() <= short_bits) return;
    const long bits = a.bits() + b.bits();
    require_bits(static_cast<double>(bits) / 2);
    checkpoint(1 + bits / 128);
}

bool all_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

Number parse_integer(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (!all_digits(text)) throw Error(Error::Cause::input, "'" + std::string(text.substr(0, 40)) + "' is no number");
    require_bits(static_cast<double>(text.size()) * std::log2(10.0));
    Number result;
    fmpz_set_str(fmpq_numref(raw(result)), std::string(text).c_str(), 10);
    return negative ? -result : result;
}

}  // namespace

/// Nearly all numbers are so short that products of their parts fit a word, and need no call of FLINT.
struct ShortFraction {
    using Word = detail::Word;
    static constexpr Word bound = Word{1} << (4 * sizeof(Word) - 2);

    static bool holds(const Number& n) {
        return n.numerator_ < bound && n.numerator_ > -bound && n.denominator_ < bound;
    }

    /// For a positive denominator.
    static Number reduced(Word numerator, Word denominator) {
        const Word common =
            denominator == 1 || numerator == 1 || numerator == -1 ? 1 : std::gcd(numerator, denominator);
        return common == 1 ? coprime(numerator, denominator) : coprime(numerator / common, denominator / common);
    }
    static Number coprime(Word numerator, Word denominator) {
        Number result;
        result.numerator_ = numerator;
        result.denominator_ = denominator;
        return result;
    }
    static Number gcd(const Number& a, const Number& b) {
        const Word denominator = a.is_integer() || b.is_integer() ? a.denominator_ * b.denominator_
                                                                  : std::lcm(a.denominator_, b.denominator_);
        return coprime(std::gcd(a.numerator_, b.numerator_), denominator);
    }

    [[gnu::noinline]] static Number by_flint(void (*operation)(fmpq*, const fmpq*, const fmpq*), const Number& a,
                                             const Number& b) {
        if (a.is_big() || b.is_big()) charge(a, b);
        Number result;
        operation(raw(result), raw(a), raw(b));
        return result;
    }
};

Number::Number(long numerator, long denominator) : Number(Number(numerator) / Number(denominator)) {}

Number Number::parse(std::string_view text) {
    constexpr auto none = std::string_view::npos;
    if (const auto slash = text.find('/'); slash != none) {
        return parse(text.substr(0, slash)) / parse_integer(text.substr(slash + 1));
    }
    if (const auto mark = text.find_first_of("eE"); mark != none) {
        const Number exponent = parse_integer(text.substr(mark + 1));
        require_bits(exponent.abs().to_double());
        return parse(text.substr(0, mark)) * Number(10).pow(*exponent.to_int());
    }
    const auto point = text.find('.');
    if (point == none) return parse_integer(text);
    const std::string_view decimals = text.substr(point + 1);
    return parse_integer(std::string(text.substr(0, point)) + std::string(decimals)) /
           Number(10).pow(static_cast<long>(decimals.size()));
}

void Number::promote(long value) {
    numerator_ = 0;
    fmpz_set_si(&numerator_, value);
}

void Number::copy_big(const Number& other) {
    numerator_ = denominator_ = 0;
    fmpq_set(raw(*this), raw(other));
}

void Number::free_big() { fmpq_clear(raw(*this)); }
int Number::big_sign() const { return fmpq_sgn(raw(*this)); }

std::optional<int> Number::big_to_int() const {
    if (!is_integer() || bits() > 31) return std::nullopt;
    return static_cast<int>(fmpz_get_si(top(*this)));
}

double Number::to_double() const {
    if (!is_big()) return static_cast<double>(numerator_) / static_cast<double>(denominator_);
    if (bits() > short_bits) return fmpq_get_d(raw(*this));
    return static_cast<double>(to_int64(top(*this))) / static_cast<double>(to_int64(bottom(*this)));
}

std::string Number::to_string() const {
    if (!is_big()) return std::to_string(numerator_) + (is_integer() ? "" : "/" + std::to_string(denominator_));
    char* digits = fmpq_get_str(nullptr, 10, raw(*this));
    std::string text = digits;
    flint_free(digits);
    return text;
}

long Number::bits() const { return static_cast<long>(std::max(fmpz_bits(top(*this)), fmpz_bits(bottom(*this)))); }

std::uint64_t Number::hash() const {
    if (!is_big()) return hash_of_rational(numerator_, denominator_);
    if (bits() <= short_bits) return hash_of_rational(to_int64(top(*this)), to_int64(bottom(*this)));
    return mix(residue(top(*this)), residue(bottom(*this)));
}

Number Number::numerator() const { return is_big() ? to_number(top(*this)) : ShortFraction::coprime(numerator_, 1); }
Number Number::denominator() const {
    return is_big() ? to_number(bottom(*this)) : ShortFraction::coprime(denominator_, 1);
}

Number Number::floor() const {
    if (is_integer()) return *this;
    if (!is_big()) return ShortFraction::coprime(numerator_ / denominator_ - (numerator_ < 0 ? 1 : 0), 1);
    Number result;
    fmpz_fdiv_q(&result.numerator_, top(*this), bottom(*this));
    return result;
}

Number Number::pow(long exponent) const {
    if (is_zero() && exponent < 0) refuse_division_by_zero();
    if (exponent == 1 || is_one()) return *this;
    if (exponent == -1 && ShortFraction::holds(*this)) return 1 / *this;
    const double size = static_cast<double>(bits() - 1) * std::abs(static_cast<double>(exponent));
    require_bits(size);
    if (size > 0) checkpoint(static_cast<long>(size) / 128);
    Number result;
    fmpq_pow_si(raw(result), raw(*this), exponent);
    return result;
}

std::optional<Number> Number::root(long n) const {
    if (sign() < 0) return std::nullopt;
    if (is_zero() || is_one()) return *this;
    if (n == 2 && fmpz_is_square(top(*this)) == 0) return std::nullopt;
    if (n > bits()) return std::nullopt;
    Number result;
    fmpz_root(&result.numerator_, top(*this), n);
    fmpz_root(&result.denominator_, bottom(*this), n);
    if (result.numerator().pow(n) != numerator() || result.denominator().pow(n) != denominator()) return std::nullopt;
    return result;
}

Number Number::operator-() const {
    if (!is_big()) return ShortFraction::coprime(-numerator_, denominator_);
    Number result = *this;
    fmpz_neg(&result.numerator_, &result.numerator_);
    return result;
}

Number operator+(const Number& a, const Number& b) {
    if (!ShortFraction::holds(a) || !ShortFraction::holds(b)) return ShortFraction::by_flint(fmpq_add, a, b);
    const detail::Word numerator = a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_;
    const detail::Word denominator = a.denominator_ * b.denominator_;
    return a.is_integer() || b.is_integer() ? ShortFraction::coprime(numerator, denominator)
                                            : ShortFraction::reduced(numerator, denominator);
}

Number operator-(const Number& a, const Number& b) { return a + -b; }

Number operator*(const Number& a, const Number& b) {
    if (!ShortFraction::holds(a) || !ShortFraction::holds(b))
        return a.is_one() ? b : b.is_one() ? a : ShortFraction::by_flint(fmpq_mul, a, b);
    return ShortFraction::reduced(a.numerator_ * b.numerator_, a.denominator_ * b.denominator_);
}

Number operator/(const Number& a, const Number& b) {
    if (b.is_zero()) refuse_division_by_zero();
    if (!ShortFraction::holds(a) || !ShortFraction::holds(b))
        return b.is_one() ? a : ShortFraction::by_flint(fmpq_div, a, b);
    return ShortFraction::reduced(a.numerator_ * (b.numerator_ < 0 ? -b.denominator_ : b.denominator_),
                                  a.denominator_ * std::abs(b.numerator_));
}

std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (!ShortFraction::holds(a) || !ShortFraction::holds(b)) return fmpq_cmp(raw(a), raw(b)) <=> 0;
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
}

Number gcd(const Number& a, const Number& b) {
    if (ShortFraction::holds(a) && ShortFraction::holds(b)) return ShortFraction::gcd(a, b);
    Number result;
    fmpq_gcd(raw(result), raw(a), raw(b));
    return result;
}

Number lcm(const Number& a, const Number& b) { return (a * b).abs() / gcd(a, b); }

}  // namespace antideriv
