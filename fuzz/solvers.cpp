// The integrator and the ODE solver, on well-formed problems: each byte picks a production of a small grammar.
// With ANTIDERIV_FUZZ_ECHO set, each problem is printed as a command before it is solved.

#include <span>
#include <string>
#include <vector>

#include "antideriv/integrate.hpp"
#include "antideriv/ode.hpp"
#include "fuzz.hpp"
#include "support/format.hpp"

using namespace antideriv;

namespace {

// In a production, @ is a smaller formula, ~ a linear function, # a constant and $ a variable.
using Productions = std::span<const std::string_view>;
constexpr std::string_view constant_forms[] = {"1", "2",     "3",   "-1",  "1/2",     "-2/3", "a",   "b",
                                               "n", "1/100", "500", "%pi", "sqrt(2)", "-a",   "a+1", "%i"};
constexpr std::string_view linear_forms[] = {"$", "$", "$+#", "#*$", "#*$+#", "#-$"};
constexpr std::string_view leaf_forms[] = {"$", "~", "#", "$^2+#", "$^#", "#*$^2+~", "$^3+#"};
constexpr std::string_view arithmetic_forms[] = {"@+@", "@-@", "@*@", "@*@", "@/@", "1/@", "@^2", "@^#", "sqrt@"};
constexpr std::string_view elementary_forms[] = {"exp@",  "log@",  "sin@",   "cos@",   "tan@",   "sec@",
                                                 "sinh@", "tanh@", "asin@",  "atan@",  "acosh@", "atanh@",
                                                 "asec@", "#^@",   "exp(~)", "sin(~)", "cos(~)", "log(~)"};
constexpr std::string_view broken_forms[] = {"abs@",       "signum@",  "unit_step(~)", "unit_step@", "floor(~)",
                                             "ceiling(~)", "max(@,@)", "min(~,#)",     "abs(sin(~))"};
constexpr std::string_view special_forms[] = {"erf@",
                                              "erfc(~)",
                                              "gamma(~)",
                                              "expintegral_ei(~)",
                                              "expintegral_si(~)",
                                              "polylog(2,@)",
                                              "bessel_j(#,~)",
                                              "bessel_k(#,~)",
                                              "airy_ai(~)",
                                              "lambert_w(~)",
                                              "fresnel_s(~)",
                                              "gamma_incomplete(#,~)",
                                              "elliptic_f(~,#)",
                                              "f(~)"};
constexpr Productions formula_kinds[] = {leaf_forms,       arithmetic_forms, arithmetic_forms, arithmetic_forms,
                                         elementary_forms, elementary_forms, broken_forms,     special_forms};
constexpr std::string_view limit_forms[] = {"0", "1", "inf", "-inf", "#", "#", "%pi/2", "2*%pi"};
constexpr std::string_view assumption_forms[] = {"[]", "[]", "a>0", "[a>0,b>0]", "a<0", "[100<a,a<101]", "a=b", "n>1"};

// Here a formula is one in x, and after a bar one in y, or after two bars one in both.
constexpr std::string_view first_order_forms[] = {"y'+@*y=@", "y'=@*|@",      "y'+@*y=@*y^#",  "y'=@*y^2+@*y+@",
                                                  "y'=||@",   "||@*y'+||@=0", "y'^2+@*y'=||@", "y=x*y'+#*y'^#"};
constexpr std::string_view second_order_forms[] = {"y''+#*y'+#*y=@",       "y''+@*y'+@*y=0", "y''+@*y=@",
                                                   "x^2*y''+#*x*y'+#*y=@", "y''=|@",         "y''+||@*y'^#=0"};
constexpr std::string_view third_order_forms[] = {"y'''+#*y''+#*y'+#*y=@", "y'''+@*y'=@", "y'''=y'*|@"};
constexpr Productions equation_kinds[] = {first_order_forms, second_order_forms, third_order_forms};

class Grammar {
public:
    explicit Grammar(std::string_view bytes) : bytes_(bytes) {}

    /// Past the last byte every choice is the first, which ends the formula.
    std::size_t below(std::size_t bound) {
        return at_ < bytes_.size() ? static_cast<unsigned char>(bytes_[at_++]) % bound : 0;
    }

    std::string expanded(Productions productions, int depth = 0, std::string_view variables = "x") {
        std::string text;
        std::size_t bars = 0;
        for (const char c : productions[below(productions.size())]) {
            if (c == '@') {
                const Productions kind = formula_kinds[depth == 0 ? 0 : below(std::size(formula_kinds))];
                text += '(' + expanded(kind, depth - 1, bars == 0 ? variables : bars == 1 ? "y" : "xy") + ')';
            } else if (c == '~' || c == '#') {
                text += '(' + expanded(c == '~' ? Productions(linear_forms) : constant_forms, 0, variables) + ')';
            } else if (c != '|') {
                text += c == '$' ? variables[below(variables.size())] : c;
            }
            bars = c == '|' ? bars + 1 : 0;
        }
        return text;
    }

private:
    std::string_view bytes_;
    std::size_t at_ = 0;
};

void echo(const std::string& command, const std::string& assumption) {
    if (std::getenv("ANTIDERIV_FUZZ_ECHO") == nullptr) return;
    fmt::print(stderr, "antideriv {} --assume '{}'\n", command, assumption);
}

Result integral_from(Grammar& grammar, const std::string& assumption, const Context& context) {
    constexpr int depth = 3;
    const Expr x = symbol("x");
    const bool definite = grammar.below(2) == 1;
    const std::string low = definite ? grammar.expanded(limit_forms) : "";
    const std::string high = definite ? grammar.expanded(limit_forms) : "";
    const std::string f = grammar.expanded(arithmetic_forms, static_cast<int>(grammar.below(depth)));
    echo(fmt::format("integrate '{}' x", f) + (definite ? fmt::format(" --from '{}' --to '{}'", low, high) : ""),
         assumption);
    return definite ? integrate(parse(f), x, parse(low), parse(high), context) : integrate(parse(f), x, context);
}

Result equation_from(Grammar& grammar, const std::string& assumption, const Context& context) {
    constexpr int depth = 3;
    const std::size_t order = 1 + grammar.below(std::size(equation_kinds));
    const std::size_t count = grammar.below(3) == 0 ? 0 : order;
    const bool at_one_point = grammar.below(4) != 0;
    const std::string start = grammar.expanded(constant_forms);
    std::vector<std::string> conditions;
    std::string shown;
    for (std::size_t k = 0; k < count; ++k) {
        const std::string place = at_one_point ? std::string(k, '\'') + '(' + start : '(' + std::to_string(k);
        conditions.push_back(fmt::format("y{})={}", place, grammar.expanded(constant_forms)));
        shown += fmt::format(" \"{}\"", conditions.back());
    }
    const std::string equation = grammar.expanded(equation_kinds[order - 1], static_cast<int>(grammar.below(depth)));
    echo(fmt::format("ode \"{}\"{}", equation, shown), assumption);
    return solve_ode(parse_ode(equation, conditions), context);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    Grammar grammar(fuzz::text_of(bytes, size));
    // A formula such as 1/(x - x) is refused as it is read.
    fuzz::read_or_refuse([&] {
        const std::string assumption = grammar.expanded(assumption_forms);
        Context context;
        context.assume(parse(assumption));
        const auto solve = grammar.below(3) == 0 ? equation_from : integral_from;
        const Result result = solve(grammar, assumption, context);
        fuzz::require(result.answer.has_value() == (result.status == Status::solved),
                      "only a solved problem has an answer");
        if (result.answer) to_string(*result.answer);
    });
    return 0;
}
