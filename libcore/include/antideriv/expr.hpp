#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "antideriv/detail/node.hpp"
#include "antideriv/error.hpp"
#include "antideriv/number.hpp"

namespace antideriv {

enum class Kind : std::uint8_t { number, constant, symbol, call, sum, product, power };
enum class Fn : std::uint8_t;  // Listed in antideriv/functions.hpp.

/// An immutable expression, cheap to copy and safe to share between threads.
///
/// Every expression is simplified as it is built, by rules that hold on principal branches for all complex values.
/// There are no differences, quotients or roots: a-b is a+(-1)*b, 1/a is a^-1, and exp(u) is %e^u.
/// Sums and products are flat and sorted, with their number, if any, first. The rest of the order, and hash(), may
/// change between releases. Accessors do not check the kind. A moved-from Expr may only be assigned or destroyed.
class Expr {
public:
    Expr() : Expr(0) {}
    Expr(int value) : Expr(static_cast<long>(value)) {}
    Expr(long value);
    Expr(const Number& value);
    Expr(double) = delete;

    Expr(const Expr& other) noexcept : node_(other.node_) {
        if (counted()) __atomic_fetch_add(&node_->references, 1, __ATOMIC_RELAXED);
    }
    Expr(Expr&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
    Expr& operator=(Expr other) noexcept {
        std::swap(node_, other.node_);
        return *this;
    }
    ~Expr() {
        if (node_ != nullptr) release();
    }

    Kind kind() const { return static_cast<Kind>(node_->kind); }
    bool is_number() const { return kind() == Kind::number; }
    bool is_integer() const { return is_number() && number().is_integer(); }
    bool is_zero() const { return is_number() && number().is_zero(); }
    bool is_one() const { return is_number() && number().is_one(); }
    bool is_symbol() const { return kind() == Kind::symbol; }
    bool is_atom() const { return kind() <= Kind::symbol; }
    bool is_sum() const { return kind() == Kind::sum; }
    bool is_product() const { return kind() == Kind::product; }
    bool is_power() const { return kind() == Kind::power; }
    bool is_call() const { return kind() == Kind::call; }
    bool is(Fn f) const { return is_call() && function() == f; }

    /// The value of a number.
    const Number& number() const { return *reinterpret_cast<const Number*>(node_ + 1); }
    /// The value, if this is an integer that fits an int.
    std::optional<int> to_int() const { return is_number() ? number().to_int() : std::nullopt; }
    /// The name of a symbol, a constant ("%pi") or a called function.
    std::string_view name() const;
    /// The function of a call.
    Fn function() const { return static_cast<Fn>(node_->function); }
    /// Terms, factors, base and exponent, or arguments; none for an atom.
    std::span<const Expr> operands() const {
        return {reinterpret_cast<const Expr*>(node_ + 1), is_atom() ? 0 : node_->count};
    }
    const Expr& operator[](std::size_t index) const { return operands()[index]; }
    /// The base of a power; anything else is its own base.
    const Expr& base() const { return is_power() ? (*this)[0] : *this; }
    /// The exponent of a power, or 1.
    const Expr& exponent() const { return is_power() ? (*this)[1] : one; }

    /// The leaf count: each head and atom counts one, a fraction or %i three.
    std::size_t size() const { return node_->leaves; }
    std::uint64_t hash() const { return node_->hash; }

    /// Equality of structure, not of value.
    friend bool operator==(const Expr& a, const Expr& b) {
        return a.node_ == b.node_ || (a.hash() == b.hash() && a.same_structure(b));
    }

private:
    friend struct NodeAccess;
    constexpr explicit Expr(const detail::Node* node) : node_(node) {}
    bool counted() const { return __atomic_load_n(&node_->references, __ATOMIC_RELAXED) != 0; }
    void release() noexcept;
    bool same_structure(const Expr& other) const;

    static const Expr one;
    const detail::Node* node_;
};

Expr symbol(std::string_view name);
Expr rational(long numerator, long denominator);

namespace constants {
const Expr& e();
const Expr& pi();
const Expr& i();
const Expr& euler_gamma();
const Expr& catalan();
/// Positive infinity. It absorbs real terms and positive factors; inf - inf, 0*inf and inf/inf are undefined.
const Expr& infinity();
}  // namespace constants

/// The sum of n terms, in time n log n.
Expr sum(std::span<const Expr> terms);
Expr product(std::span<const Expr> factors);
Expr pow(const Expr& base, const Expr& exponent);
Expr sqrt(const Expr& u);
Expr exp(const Expr& u);

Expr operator-(const Expr& a);
Expr operator+(const Expr& a, const Expr& b);
Expr operator-(const Expr& a, const Expr& b);
Expr operator*(const Expr& a, const Expr& b);
Expr operator/(const Expr& a, const Expr& b);
inline Expr& operator+=(Expr& a, const Expr& b) { return a = a + b; }
inline Expr& operator-=(Expr& a, const Expr& b) { return a = a - b; }
inline Expr& operator*=(Expr& a, const Expr& b) { return a = a * b; }
inline Expr& operator/=(Expr& a, const Expr& b) { return a = a / b; }

// The variable of a definite integral or of a rootsum is bound: it is no occurrence of the symbol of that name.

/// Whether `part` occurs nowhere in `e`. Usually constant time when `part` is a symbol.
bool free_of(const Expr& e, const Expr& part);
/// `e` with every occurrence of the subexpression `from` replaced by `to`.
Expr substitute(const Expr& e, const Expr& from, const Expr& to);
/// The derivative of the given order with respect to the symbol `x`.
Expr diff(const Expr& e, const Expr& x, int order = 1);

/// Prints in plain syntax.
std::ostream& operator<<(std::ostream& out, const Expr& e);

}  // namespace antideriv

template <>
struct std::hash<antideriv::Expr> {
    std::size_t operator()(const antideriv::Expr& e) const noexcept { return e.hash(); }
};
