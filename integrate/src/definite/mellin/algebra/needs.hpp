#pragma once

#include "definite/method/evaluation.hpp"
#include "logic/assumptions.hpp"

namespace antideriv::mellin {

/// The conditions that a derivation has used. One that the context does not settle is assumed from then on, and the
/// first such is kept as a question for the regions.
class Needs {
public:
    explicit Needs(Context context) : context_(std::move(context)) {}

    /// That the real part of u is positive. False if it is proved not to be.
    bool positive(const Expr& u);
    void nonzero(const Expr& u);
    /// A new symbol that will tend to zero, and so does not count in conditions.
    Expr infinitesimal();

    const Context& context() const { return context_; }
    Expr at_limit(const Expr& e) const { return substitute(e, infinitesimals_); }
    bool is_met() const { return questions_ == 0; }
    int questions() const { return questions_; }
    /// The value, with its provisos reported; or else the question.
    Evaluation outcome(const Expr& value) const;

private:
    Context context_;
    Expr first_question_;
    int questions_ = 0;
    Exprs nonzero_;
    Replacements infinitesimals_;
};

bool has_infinitesimal(const Expr& e);

/// Whether `e` is proved to be one of 0, 1, 2 and so on.
inline bool is_whole(const Expr& e, const Context& context) {
    return is_integer_valued(e, context) && is_nonnegative(e, context);
}

}  // namespace antideriv::mellin
