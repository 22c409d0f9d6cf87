#pragma once

#include "expr/tree.hpp"
#include "text/reading/lexer.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::reading {

/// Recursive descent over one formula.
class Parser {
public:
    Parser(std::string_view text, const ReadOptions& options)
        : lexer_(text, options.syntax), options_(options), token_(lexer_.next()) {}

    Reading read();

private:
    using Type = Token::Type;

    bool plain() const { return options_.syntax == Syntax::plain; }
    bool mathematica() const { return options_.syntax == Syntax::mathematica; }
    bool at_arguments() const { return token_.is(mathematica() ? "[" : "("); }

    // parser.cpp: tokens, brackets and messages.
    Token advance();
    bool take(std::string_view mark);
    [[noreturn]] void fail(const std::string& problem) const;
    [[noreturn]] void unexpected(std::string_view wanted) const;
    /// Builds an expression, and gives any error, such as a division by zero, its place.
    Expr at(std::size_t offset, FunctionRef<Expr()> build) const;
    Expr operand(std::size_t offset, Expr e) const;
    void descend();
    void note(std::string text);
    void close(const Token& opener, std::string_view closer);
    /// From an opening bracket to its closer. A tuple may end in a comma.
    Exprs items(std::string_view closer, bool* ends_in_comma = nullptr);
    Exprs arguments();

    // operators.cpp: the grammar, loosest first.
    /// A formula, or conditions joined by `or`, `and` and `not`.
    Expr expression() { return connected(Fn::logical_or); }
    Expr connected(Fn connective);
    Expr negated();
    bool at_connective(Fn connective) const;
    /// A chain such as 0 < a < 1 gives the list of its links.
    Expr relation();
    Expr terms();
    /// Whether the next token starts a factor with no '*' before it.
    bool at_implicit_factor() const;
    /// Takes any signs, and tells whether they amount to a minus.
    bool signs();
    Expr factors();
    Expr signed_power();
    Expr power();
    static Expr raised(const Token& superscript);
    Expr primary();
    Expr number();
    Expr braces();
    Expr bars();

    // calls.cpp: what starts with a name.
    Expr named();
    /// Maxima's li[n](z) and psi[n](z).
    Expr subscripted(const Token& name);
    /// sin x, sin 2x, sin^2(x) and sin^-1(x).
    Expr prefix_call(Token name);
    /// A run of factors with no operator between them, up to the next function or bracket.
    Expr bare_argument(const Token& function);
    Expr applied(const Token& name);
    Expr product_of_name(const Token& name, const Expr& bracket, const Expr& exponent);
    Expr function_call(const Token& name, const Exprs& given, Syntax syntax) const;

    // derivatives.cpp: the notations for a derivative.
    /// dy/dx, d^2y/dx^2, d²y/dx² or d2y/dx2.
    MaybeExpr leibniz_derivative();
    Expr held_derivative(const Token& name, Exprs given) const;
    /// Derivative(n, ...)(f)(u, ...), after its orders.
    Expr derivative_operator(const Token& name, const Exprs& orders);

    Lexer lexer_;
    ReadOptions options_;
    Token token_;
    Reading reading_;
    int depth_ = 0;
    bool inside_bars_ = false;
    bool after_bracket_ = false;   // The last operand ended in a closing bracket.
    bool after_exponent_ = false;  // The last operand ended in an exponent without brackets.
};

}  // namespace antideriv::reading
