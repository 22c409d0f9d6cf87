#pragma once

#include <string>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

// Code is an expression that has not been simplified: numbers, names, strings, and calls of arbitrary functions.
// An operator is a call named by its mark:
//     + * . and or   any number of operands; a - b is +(a, -(b)), and a/b is *(a, /(b))
//     - / not ' !    one operand
//     ^ ^^ = # < <= > >= : :: :=   two
//     [  a list        (  a sequence        []  a subscripted name        ()  a call of a computed function
//     if(test, then, else)      for(name, from, to, step, test, body, next if given)      in(name, list, body)
namespace antideriv::script {

inline bool is_call_of(const Expr& e, std::string_view head) { return e.is(Fn::user) && e.name() == head; }
inline Expr make_call(std::string_view head, const Exprs& operands) { return user_call(head, operands); }

/// A string is a symbol whose name starts with a quotation mark.
inline bool is_string(const Expr& e) { return e.is_symbol() && e.name().starts_with('"'); }
inline Expr make_string(std::string_view text) { return symbol('"' + std::string(text)); }
inline std::string_view text_of(const Expr& string) { return string.name().substr(1); }
inline bool is_name(const Expr& e) { return e.is_symbol() && !is_string(e); }

/// A last parameter written [u] takes the remaining arguments as a list.
inline bool is_rest_parameter(const Expr& e) { return is_call_of(e, "[") && e.operands().size() == 1 && is_name(e[0]); }

inline Expr boolean(bool value) { return symbol(value ? "true" : "false"); }
inline bool is_word(const Expr& e, std::string_view word) { return e.is_symbol() && e.name() == word; }

/// How tightly an infix operator binds; 0 if `mark` is none.
int precedence(std::string_view mark);

/// Code as it could be typed.
std::string code_text(const Expr& code);
/// A value as it is shown. Unlike to_string(), this knows strings, lambdas and the script's own operators.
std::string value_text(const Expr& value, Format format = Format::plain);

struct Statement {
    Expr code;
    /// Whether it ends with ; or with the text, and not with $.
    bool shown;
    int line;
};

/// Throws an input Error that starts with "source:line:", unless `source` is empty, and points at the column.
std::vector<Statement> read_statements(std::string_view text, std::string_view source = "",
                                       Syntax syntax = Syntax::plain);
/// Whether the text stops inside a statement, so that a prompt should read on.
bool is_unfinished(std::string_view text, Syntax syntax = Syntax::plain);

}  // namespace antideriv::script
