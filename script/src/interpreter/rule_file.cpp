#include "interpreter/rule_file.hpp"

#include "interpreter/interpreter.hpp"

namespace antideriv::script {

Context with_rule_file(Context context, std::string_view name, std::string_view text, Syntax syntax) {
    Interpreter interpreter(std::move(context));
    interpreter.edit_definitions().syntax = syntax == Syntax::maxima ? syntax : Syntax::plain;
    try {
        interpreter.run(text, name, [](const Expr&) {});
    } catch (const Quit&) {
        return interpreter.context();
    }
    return interpreter.context();
}

}  // namespace antideriv::script
