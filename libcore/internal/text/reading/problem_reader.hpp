#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {

namespace reading {
class Source;
}

/// A part of a problem that is given apart from its text.
struct Field {
    std::string text;
    /// What an error calls it, as "--to" or "the upper limit". May be empty.
    std::string_view label = {};
};

/// Where a problem stands, which settles the variable of an integral that names none.
enum class Setting {
    command,  ///< The only symbol, or else x.
    program,  ///< The same, but it is an error if x does not occur among several symbols.
    suite,    ///< Always x. The variable of a row is a default too, and gives way to that of integrate(f, t).
};

/// A problem as a user gave it.
struct ProblemText {
    enum class Kind { any, integral, ode };

    Kind kind = Kind::any;
    Setting setting = Setting::command;
    std::string text;
    std::optional<Field> variable = {};
    std::optional<Field> lower = {};
    std::optional<Field> upper = {};
    /// Further equations and conditions of an ODE.
    std::vector<std::string> conditions = {};
    /// What an error calls the text of an integral. May be empty.
    std::string_view label = {};
};

/// Reads the formulas of one problem, and gathers the notes on how they were read.
class ProblemReader {
public:
    /// No function that the context's rules know gets a note. The context must outlive the reader.
    explicit ProblemReader(Syntax syntax, const Context* context = nullptr) : syntax_(syntax), context_(context) {}

    /// An answer, a point or the like.
    Expr formula(const Field& field);
    /// A name such as theta is plain, also where the syntax is LaTeX.
    Expr variable(const Field& field);
    /// The formula that a problem is about, in this variable.
    Expr subject(const Field& field, const Expr& x);
    /// f and x, and for a definite integral the limits. The text is an integrand, perhaps with differentials, or an
    /// integral.
    Exprs integral(const ProblemText& given);
    /// The equations and conditions, with their derivatives held. Call review() on the problem that they make.
    Exprs equations(const ProblemText& given);
    /// Whether the text is written as an equation. Empty if only a semicolon at its end suggests that.
    std::optional<bool> is_written_as_equation(std::string_view text) const;
    /// Whether the text is an integral, or ends in a differential.
    bool is_written_as_integral(std::string_view text) const;

    /// Gives the notes on the doubtful names that are left in the problem.
    void review(const Expr& problem, Operands variables);
    void note(std::string text);

    Syntax syntax() const { return syntax_; }
    const std::vector<std::string>& notes() const { return notes_; }
    /// A result or a verdict, with these notes before its own.
    template <class Outcome>
    Outcome with_notes(Outcome outcome) const {
        outcome.notes.insert(outcome.notes.begin(), notes_.begin(), notes_.end());
        return outcome;
    }
    /// The context, with the conditions that stood beside the problem, as a > 0 does in LaTeX.
    Context with_assumptions(Context context) const {
        for (const Expr& conditions : assumptions_) context.assume(conditions);
        return context;
    }
    /// Whether any number was written as a decimal.
    bool has_decimals() const { return has_decimals_; }

private:
    Reading read(const reading::Source& source, std::string_view part, bool holds_derivatives = false);
    Reading read(const Field& field, Syntax syntax);
    Expr limit(const Field& field);
    Expr default_variable(const Expr& f, Setting setting);
    void keep(Doubts doubts);

    Syntax syntax_;
    const Context* context_;
    std::vector<std::string> notes_;
    Exprs assumptions_;
    Doubts doubts_;
    bool has_decimals_ = false;
    bool i_is_name_ = false;
};

}  // namespace antideriv
