#include "interpreter/builtin.hpp"
#include "interpreter/features.hpp"
#include "radicals/radicals.hpp"

namespace antideriv::script {
namespace {

const Expr& real_argument(Interpreter& in, Operands a, std::string_view function) {
    require_real_symbols(function, a, in.context());
    return a[0];
}

Expr run_radcan(Interpreter& in, Operands a) {
    const int form = a.size() > 1 ? require_integer(a[1], "radcan") : 2;
    if (form != 1 && form != 2) reject("the form of radcan is 1 or 2");
    return radcan(real_argument(in, a, "radcan"), static_cast<RadicalForm>(form));
}

Expr run_zeroequiv(Interpreter& in, Operands a) {
    const ZeroTest test = zero_test(in_real_symbols(a[0], in.context()), in.context());
    return test == ZeroTest::unknown ? symbol("dontknow") : boolean(test == ZeroTest::zero);
}

}  // namespace

std::span<const Builtin> simplifier_builtins() {
    static const Builtin table[] = {
        {"radcan(e, form)",
         "The canonical form of roots, exponentials and logarithms. It chooses a branch: sqrt(x^2) is x.", 1, 2,
         run_radcan},
        {"safe_radcan(e)", "As radcan, but the value is kept at all real points.", 1, 1,
         [](Interpreter& in, Operands a) { return safe_radcan(real_argument(in, a, "safe_radcan"), in.context()); }},
        {"rationalize(e)", "Moves roots and %i out of the denominator.", 1, 1, unary<rationalize>},
        {"refine(e)", "Applies what real symbols and the assumptions justify: sqrt(x^2) is abs(x).", 1, 1,
         [](Interpreter& in, Operands a) { return refine(real_argument(in, a, "refine"), in.context()); }},
        {"zeroequiv(e)", "true if e is proved zero, false if it is proved not to be, else dontknow.", 1, 2,
         run_zeroequiv},
        {"trigexpand(e)", "Expands functions of sums and multiples of angles.", 1, 1, unary<trigexpand>},
        {"trigreduce(e)", "Writes products of sines and cosines as sums.", 1, 1, unary<trigreduce>},
        {"trigsimp(e)", "Looks for a smaller form by trigonometric identities.", 1, 1, unary<trigsimp>},
        {"exponentialize(e)", "Writes circular and hyperbolic functions as exponentials.", 1, 1, unary<exponentialize>},
        {"demoivre(e)", "Writes complex exponentials with sines and cosines.", 1, 1, unary<demoivre>},
    };
    return table;
}

}  // namespace antideriv::script
