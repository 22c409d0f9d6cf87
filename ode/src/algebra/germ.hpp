#pragma once

#include "expr/tree.hpp"
#include "numeric/box.hpp"
#include "support/small_vector.hpp"

namespace antideriv::odes {

/// The first terms of a Taylor series in at most two variables, enclosed in hardware balls. It tells what holds of an
/// expression's derivatives at one point, without building or compiling them. What is not known passes no test.
class Germ {
public:
    using Value = BoxOf<double>;
    /// The values of symbols, and of calls such as f(x) and f'(x).
    using Point = FunctionRef<std::optional<Value>(const Expr&)>;
    static constexpr int highest_order = 3;

    Germ() = default;
    Germ(const Value& constant);
    Germ(int constant) : Germ(Value{{static_cast<double>(constant)}}) {}
    /// It is known for elementary functions without cases, if no part is so large or small as to swallow another.
    static Germ of(const Expr& e, Point point, Operands variables = {}, int order = 0);

    bool is_known() const { return order_ >= 0; }
    /// Not finite unless the germ is known.
    Value value() const;
    /// Whether the value is proved not to be zero.
    bool is_nonzero() const;
    /// Whether the value is zero but for rounding.
    bool seems_zero() const;
    /// Whether it is proved not to be constant.
    bool varies() const { return derivative(0).is_nonzero() || derivative(1).is_nonzero(); }

    /// By the first or the second variable. It is known to one order less.
    Germ derivative(int variable) const;
    friend Germ diff(const Germ& u, const Germ& variable) { return u.derivative(variable.index_as_variable()); }
    friend Germ operator+(Germ a, const Germ& b) { return a += b; }
    friend Germ operator-(const Germ& a, const Germ& b) { return a + -b; }
    friend Germ operator*(const Germ& a, const Germ& b) { return a.times(b); }
    friend Germ operator/(const Germ& a, const Germ& b) { return a * b.power(Value{{-1}}, b.value().inverse()); }
    Germ operator-() const { return times(-1); }

private:
    class Expansion;

    Germ& operator+=(const Germ& other);
    Germ times(const Germ& other) const;
    Germ power(const Value& exponent, const Value& value) const;
    Germ exponential() const;
    Germ composed(const Value& value, FunctionRef<Value(int)> ratio) const;
    Germ chained(const Value& value, Germ slope) const;
    bool is_constant() const { return terms_.size() <= 1; }
    int index_as_variable() const;

    int order_ = -1;
    /// The coefficients of 1, x, y, x^2, x y, ... Those past the end are zero.
    SmallVector<Value, 3> terms_;
};

}  // namespace antideriv::odes
