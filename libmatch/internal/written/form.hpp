#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace antideriv::written {

enum class Type : std::uint8_t {
    // In expressions and patterns.
    number,  ///< Digits as they were typed, or pi, e or i.
    name,
    string,
    boolean,
    call,
    list,
    binary,  ///< Arithmetic, a relation, and, or.
    unary,   ///< "-", "not", "!", and the reciprocal "/" that appears when a quotient is taken as a product.
    // In patterns only.
    anything,
    any_number,  ///< The text holds the annotations, each followed by a colon.
    any_name,
    nothing,
    capture,     ///< The text is the name. A second operand is the value to capture instead.
    identified,  ///< As capture, and all that is captured under the name must be equal.
    optional,
    any_count,
    at_least_one,
    fallback,  ///< (pattern, default value)
    either,
    both,
    except,
    where,
    plus_minus,
    times_divide,
    directive,  ///< An m_ function.
};

class Form;
using Forms = std::vector<Form>;

/// An immutable syntax tree, exactly as it was written but for brackets: a + b + c is (a + b) + c.
class Form {
public:
    /// A chain of this many terms is as deep.
    static constexpr int max_depth = 10'000;

    /// Throws a limit Error if the tree is too deep or too large.
    Form(Type type, std::string text = {}, Forms operands = {});

    Type type() const { return node_->type; }
    const std::string& text() const { return node_->text; }
    const Forms& operands() const { return node_->operands; }
    const Form& operator[](std::size_t index) const { return node_->operands[index]; }
    bool is(Type type, std::string_view text) const { return node_->type == type && node_->text == text; }

    bool has_captures() const { return node_->has_captures; }
    bool has_identified() const { return node_->has_identified; }
    std::uint64_t hash() const { return node_->hash; }
    const void* address() const { return node_.get(); }
    friend bool operator==(const Form& a, const Form& b);

private:
    struct Node {
        Type type;
        std::string text;
        Forms operands;
        std::uint64_t hash;
        std::size_t size = 1;
        int depth = 1;
        bool has_captures = false;
        bool has_identified = false;
    };
    std::shared_ptr<const Node> node_;
};

struct FormHash {
    std::size_t operator()(const Form& form) const noexcept { return form.hash(); }
};

inline Form binary(std::string op, Form left, Form right) {
    return {Type::binary, std::move(op), {std::move(left), std::move(right)}};
}
inline Form unary(std::string op, Form operand) { return {Type::unary, std::move(op), {std::move(operand)}}; }
inline bool is_negation(const Form& form) { return form.is(Type::unary, "-"); }
inline bool is_reciprocal(const Form& form) { return form.is(Type::unary, "/"); }

/// How tightly an operator binds; zero if `op` is no binary operator.
int binary_precedence(std::string_view op);
namespace precedence {
constexpr int macros = 1, where = 2, fallback = 3, either = 4, both = 5;
constexpr int disjunction = 6, conjunction = 7, negation = 8, relation = 9, sum = 10, product = 11, sign = 12;
constexpr int power = 13, postfix = 14;
}  // namespace precedence

/// An expression, with the brackets that are needed to read the same tree back.
std::string to_text(const Form& form);

}  // namespace antideriv::written
