#pragma once

#include "expr/tree.hpp"
#include "text/reading/lexer.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::reading {

/// Recursive descent over one formula.
class Parser {
public:
    Parser(std::string_view text, const ReadOptions& options, const Origin* origin = nullptr)
        : lexer_(text, options.syntax, origin),
          options_(options),
          is_translation_(origin != nullptr),
          token_(lexer_.next()) {}

    Reading read();

private:
    using Type = Token::Type;

    bool plain() const { return options_.syntax == Syntax::plain; }
    bool mathematica() const { return options_.syntax == Syntax::mathematica; }
    bool sympy() const { return options_.syntax == Syntax::sympy; }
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
    /// Maple's x = a .. b and x$n, after x = a or x, as the lists [x, a, b] and [x, n].
    Expr range(const Expr& start);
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
    Expr constant(const Token& name, Expr value);
    Expr parameter(const Token& name);
    /// Maxima's li[n](z) and psi[n](z), Maple's log[b](z) and Sage's D[0](f)(x).
    Expr subscripted(const Token& name);
    /// sin x, sin 2x, sin^2(x) and sin^-1(x).
    Expr prefix_call(Token name);
    /// A run of factors with no operator between them, up to the next function or bracket.
    Expr bare_argument(const Token& function);
    bool is_taught(std::string_view function) const;
    Expr applied(const Token& name, bool quoted);
    /// u.diff(x), u.subs(x, 0) and the like, at the point.
    Expr method_call(const Expr& object);
    Expr product_of_name(const Token& name, const Expr& bracket, const Expr& exponent);
    Expr function_call(const Token& name, const Exprs& given, Syntax syntax, bool quoted = false) const;

    // sympy_atoms.cpp: what only SymPy writes.
    /// Symbol("N"), Function("Q")(x) and S.Half, after the first name. Empty for any other name.
    MaybeExpr sympy_atom(const Token& name);
    /// ("N") or ('N').
    Token declared_name();

    // derivatives.cpp: the notations for a derivative.
    /// dy/dx, d^2y/dx^2, d²y/dx² or d2y/dx2.
    MaybeExpr leibniz_derivative();
    /// diff(u, x, ...), held or carried out.
    Expr derivative(const Token& name, const Exprs& given) const;
    /// f''(u), from the name f and the order.
    Expr primed_call(const Token& name, std::size_t order, const Exprs& given) const;
    /// Maple's D(y)(0) and D(D(y))(0), after the first bracket. Empty if this is none.
    MaybeExpr operator_d(const Token& name, Expr function);
    /// Maple's (D@@2)(y)(0), at its first bracket. Empty if this is none.
    MaybeExpr repeated_operator_d();
    /// The rest of Sage's D[0, 0](y)(x), or of (D@@2)(y)(x).
    Expr operator_of_order(std::size_t order);
    /// (f), or [f] in Mathematica's syntax.
    Token bracketed_function();
    /// Derivative(n, ...)(f)(u, ...), after its orders.
    Expr derivative_operator(const Token& name, const Exprs& orders);

    Lexer lexer_;
    ReadOptions options_;
    bool is_translation_;  // Its names are quoted, though the user quoted none.
    Token token_;
    Reading reading_;
    int depth_ = 0;
    bool inside_bars_ = false;
    bool after_bracket_ = false;   // The last operand ended in a closing bracket.
    bool after_exponent_ = false;  // The last operand ended in an exponent without brackets.
};

}  // namespace antideriv::reading
