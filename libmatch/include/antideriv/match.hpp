#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "antideriv/context.hpp"
#include "antideriv/expr.hpp"

namespace antideriv {

struct Partition {
    Expr yes;
    Expr no;
};

/// Splits the terms (Kind::sum) or the factors (Kind::product) of `e` by a test, in linear time.
/// An `e` of another kind is a single term or factor, and an empty part is 0 or 1.
Partition partition_expression(const Expr& e, Kind kind, const std::function<bool(const Expr&)>& test);

/// Values by name: the parameters given to a match, and the variables that it finds.
class Bindings {
public:
    struct Entry {
        std::string name;
        Expr value;
    };

    Bindings() = default;
    Bindings(std::initializer_list<Entry> entries) : entries_(entries) {}

    void set(std::string_view name, const Expr& value);
    /// Null if the name has no value.
    const Expr* find(std::string_view name) const;
    /// Throws an input Error if the name has no value.
    const Expr& operator[](std::string_view name) const;
    /// For `const auto [a, b] = match->get("a", "b")`.
    template <class... Names>
    std::array<Expr, sizeof...(Names)> get(const Names&... names) const {
        return {(*this)[names]...};
    }
    /// In the order in which they were set.
    const std::vector<Entry>& entries() const { return entries_; }

    /// `form` with the values put for their names, all at once. A name may be that of a called function.
    Expr fill(const Expr& form) const;

private:
    friend class MatchMachine;
    std::vector<Entry> entries_;
};

/// What a pattern variable may stand for. Combine conditions with &&, || and !.
class Condition {
public:
    /// It sees the candidate, and the parameters and variables that have values so far.
    using Test = std::function<bool(const Expr&, const Bindings&, const Context&)>;
    using Selector = std::function<std::optional<Expr>(const Expr&, const Bindings&, const Context&)>;

    /// Holds for anything.
    Condition() = default;
    Condition(bool (*test)(const Expr&), std::string description = "test");
    Condition(Test test, std::string description = "test");
    /// The variable takes only the part that the selector returns; its neighbours in a sum or product get the rest.
    static Condition selector(Selector select, std::string description = "selector");

    /// The value that the variable takes when it is offered `candidate`, if any.
    std::optional<Expr> accept(const Expr& candidate, const Bindings& bindings, const Context& context) const;
    bool is_trivial() const { return !accept_; }
    bool is_selector() const { return selects_; }
    const std::string& description() const { return description_; }

    friend Condition operator&&(const Condition& a, const Condition& b);
    friend Condition operator||(const Condition& a, const Condition& b);
    Condition operator!() const;

private:
    Selector accept_;
    bool selects_ = false;
    std::string description_;
};

namespace detail {
Condition standard_condition(std::string_view name);
}

/// Ready-made conditions.
namespace when {
inline const Condition anything;
/// Not zero as a rational function.
inline const Condition nonzero = detail::standard_condition("nonzero");
inline const Condition number = detail::standard_condition("number");
inline const Condition integer = detail::standard_condition("integer");
inline const Condition positive_integer = detail::standard_condition("positive_integer");
/// Proved positive from the context's assumptions.
inline const Condition positive = detail::standard_condition("positive");
/// Selects the integer part of a number.
inline const Condition whole = detail::standard_condition("whole");
/// Selects the numeric factor of a product.
inline const Condition numfactor = detail::standard_condition("numfactor");

/// Free of the values of these names; a name without a value stands for its symbol.
Condition free_of(std::vector<std::string> names);
template <class... Names>
Condition free_of(const char* name, const Names&... names) {
    return free_of(std::vector<std::string>{name, names...});
}
Condition depends_on(const std::string& name);
}  // namespace when

struct PatternVariable {
    std::string name;
    Condition condition;
};

struct PatternOptions {
    /// Revise earlier choices when a later part fails. This can take exponential time.
    bool backup = false;
};

struct MatchProgram;

/// A semantic pattern, compiled once into a straight-line program. It is safe to share between threads.
///
///     static const Pattern linear{"a*x + b", {{"a", when::nonzero && when::free_of("x")}, {"b", when::free_of("x")}}};
///     if (const auto match = linear.match(e, {{"x", t}})) { const auto [a, b] = match->get("a", "b"); ... }
///
/// A missing term is 0, a missing factor 1, and coefficients are found however the expression is written.
/// A name that is not declared as a variable stands for the parameter of that name, or else for itself.
class Pattern {
public:
    /// The text is in Maxima syntax, so e and i are ordinary names.
    Pattern(std::string_view text, std::vector<PatternVariable> variables, PatternOptions options = {});
    Pattern(const Expr& form, std::vector<PatternVariable> variables, PatternOptions options = {});

    /// The parameters, followed by the value of each variable.
    std::optional<Bindings> match(const Expr& e, const Bindings& parameters, const Context& context) const;
    std::optional<Bindings> match(const Expr& e, const Bindings& parameters = {}) const;

    const Expr& form() const;
    /// Where the pattern is ambiguous.
    const std::vector<std::string>& warnings() const;
    /// The compiled program, an instruction a line.
    std::string listing() const;

private:
    friend const MatchProgram& program_of(const Pattern& pattern);
    std::shared_ptr<const MatchProgram> program_;
};

}  // namespace antideriv
