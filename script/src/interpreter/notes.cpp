// Notes on how a problem was read.
#include <algorithm>

#include "interpreter/builtin.hpp"
#include "text/reading/doubts.hpp"

namespace antideriv::script {

void Interpreter::note(const std::string& text) {
    // A solver that calls a user's function runs no statement.
    if (running_ && noted_.insert(text).second) caveat(text);
}

void Interpreter::find_bare_letters(const Expr& code, bool in_exponent) {
    has_bare_e_ = has_bare_e_ || is_word(code, "e");
    has_bare_i_ = has_bare_i_ || (is_word(code, "I") && !in_exponent);
    if (is_call_of(code, "^") && is_word(code[0], "e") && !code[1].is_number()) return find_bare_letters(code[1], true);
    for (const Expr& operand : code.operands()) find_bare_letters(operand, in_exponent || is_call_of(code, "exp"));
}

void Interpreter::review(const Expr& problem, Operands variables) {
    if (!running_) return;
    const auto may_be = [&](const char* letter, const Expr& constant) {
        return !lookup(symbol(letter)) && contains(problem, [&](const Expr& part) { return part == constant; });
    };
    Doubts doubts{.e = has_bare_e_ && may_be("e", constants::e()),
                  .i = has_bare_i_ && may_be("I", constants::i()),
                  .differential = true};
    for (const Expr& part : collect(problem, [](const Expr& e) { return e.is(Fn::user); })) {
        const std::string_view name = part.name();
        if (is_wordy_function_name(name) && !is_claimed(name) && !noted_.contains(name) &&
            find_builtin(name) == nullptr)
            doubts.functions.emplace_back(name);
    }
    for (const std::string& text : notes_on(doubts, problem, variables)) note(text);
}

}  // namespace antideriv::script
