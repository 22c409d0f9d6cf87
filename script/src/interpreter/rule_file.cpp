#include "interpreter/rule_file.hpp"

#include "context/attachments.hpp"
#include "interpreter/features.hpp"
#include "interpreter/interpreter.hpp"
#include "text/reading/doubts.hpp"

namespace antideriv::script {

Context with_rule_file(Context context, std::string_view name, std::string_view text, Syntax syntax) {
    Interpreter interpreter(std::move(context));
    interpreter.edit_definitions().syntax = syntax == Syntax::maxima ? syntax : Syntax::plain;
    try {
        interpreter.run(text, name, [](const Expr&) {});
    } catch (const Quit&) {
        // What it has defined so far stands.
    }
    // The solvers get this context directly.
    for (const Expr& z : complex_symbols(interpreter.context())) {
        reject(std::string(name) + ": a rule file cannot declare " + code_text(z) +
               " complex, since the solvers take symbols as real");
    }
    Attachments::edit<TaughtFunctions>(interpreter.context()).names = interpreter.definitions().adopted;
    return interpreter.context();
}

}  // namespace antideriv::script
