// Rules that go from the leaves up, and rules on products.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "builtins/shared.hpp"
#include "context/budget.hpp"
#include "interpreter/compile.hpp"
#include "interpreter/rule_book.hpp"
#include "rewriting/bottom_up.hpp"

namespace antideriv::script {
namespace {

constexpr int most_passes = 1000;
/// No script can write this name.
constexpr std::string_view bases_name = "the bases";

Expr run_applyb1(Interpreter& in, Operands a) {
    const Caller caller(in);
    return applyb1(a[0], rules_named(in, a.subspan(1), "applyb1"), in.context());
}

struct NumericPower {
    Expr base;
    Number exponent;
};

/// The factors other than the number.
std::vector<NumericPower> numeric_powers(const Expr& term) {
    std::vector<NumericPower> powers;
    for (const Expr& factor : factors_of(term)) {
        if (factor.is_number()) continue;
        const bool is_numeric = factor.exponent().is_number();
        powers.push_back(is_numeric ? NumericPower{factor.base(), factor.exponent().number()}
                                    : NumericPower{factor, 1});
    }
    return powers;
}

Expr run_let(Interpreter& in, Operands a) {
    const Expr form = pattern_form(in, a[0]);
    if (form.is_number() || form.is_sum() || has_items(form)) reject("let needs a product, not " + code_text(a[0]));
    Exprs bases;
    for (const NumericPower& power : numeric_powers(form)) bases.push_back(power.base);
    Expr result = make_call("[", {a[1]});
    if (a.size() > 2) {
        const Expr test = make_call("is", {user_call(require_name(a[2], "let").name(), a.subspan(3))});
        result = make_call("if", {make_call("=", {test, boolean(true)}), result, boolean(false)});
    }
    const std::string text = code_text(a[0]) + " -> " + code_text(a[1]);
    const Rule rule = compile_rule(in, text, make_call(bases_name, bases), result);
    auto& rules = edit_rule_book(in).product_rules;
    if (a.size() == 2) std::erase_if(rules, [&](const auto& old) { return old.product == form; });
    rules.insert(rules.begin(), {form, rule});
    return make_string(text);
}

Expr run_remlet(Interpreter& in, Operands a) {
    const MaybeExpr form = a.empty() ? std::nullopt : MaybeExpr(pattern_form(in, a[0]));
    const auto is_meant = [&](const auto& rule) { return !form || rule.product == *form; };
    if (std::erase_if(edit_rule_book(in).product_rules, is_meant) == 0 && form) {
        reject("remlet: there is no rule for " + code_text(a[0]));
    }
    return symbol("done");
}

/// Looks for a rule's product among the factors of a term, or with `sign` -1 for its reciprocal.
class ProductSearch {
public:
    ProductSearch(const RuleBook::ProductRule& rule, const Expr& term, int sign, const Context& context)
        : rule_(rule),
          term_(term),
          sign_(sign),
          context_(context),
          wanted_(numeric_powers(rule.product)),
          present_(numeric_powers(term)) {}

    MaybeExpr rewritten() {
        checkpoint();
        if (chosen_.size() == wanted_.size()) return with_chosen_factors();
        const Number needed = wanted_[chosen_.size()].exponent * sign_;
        for (const NumericPower& power : present_) {
            if (power.exponent / needed < 1 || is_among(chosen_, power.base)) continue;
            chosen_.push_back(power.base);
            if (MaybeExpr result = rewritten()) return result;
            chosen_.pop_back();
        }
        return std::nullopt;
    }

private:
    MaybeExpr with_chosen_factors() const {
        const MaybeExpr replacement = rule_.rule.apply(make_call(bases_name, chosen_), context_);
        if (!replacement || !replacement->is(Fn::list)) return std::nullopt;
        Expr result = term_ * pow((*replacement)[0] / numeric_factor(rule_.product), sign_);
        for (std::size_t k = 0; k < chosen_.size(); ++k) result *= pow(chosen_[k], wanted_[k].exponent * -sign_);
        return result == term_ ? std::nullopt : MaybeExpr(result);
    }

    const RuleBook::ProductRule& rule_;
    const Expr& term_;
    int sign_;
    const Context& context_;
    std::vector<NumericPower> wanted_;
    std::vector<NumericPower> present_;
    Exprs chosen_;
};

/// Rewrites each term once, and the terms of denominators likewise.
Expr let_pass(const Expr& e, std::span<const RuleBook::ProductRule> rules, const Context& context) {
    const auto again = [&](const Expr& part) { return let_pass(part, rules, context); };
    if (e.is_sum() || has_items(e)) return map_operands(e, again);
    for (const RuleBook::ProductRule& rule : rules) {
        for (const int sign : {1, -1}) {
            if (MaybeExpr result = ProductSearch(rule, e, sign, context).rewritten()) return *result;
        }
    }
    Exprs factors;
    for (const Expr& factor : factors_of(e)) {
        factors.push_back(factor.base().is_sum() ? pow(again(factor.base()), factor.exponent()) : factor);
    }
    return product(factors);
}

Expr run_letsimp(Interpreter& in, Operands a) {
    const Caller caller(in);
    const auto rules = rule_book(in).product_rules;
    Expr e = expand(a[0]);
    for (int pass = 0; pass < most_passes; ++pass) {
        const Expr next = expand(let_pass(e, rules, in.context()));
        if (next == e) return e;
        e = next;
    }
    throw Error(Error::Cause::limit, "letsimp passed the limit of 1,000 passes; do its rules go in a circle?");
}

}  // namespace

std::span<const Builtin> rewriting_builtins() {
    static const Builtin table[] = {
        {"applyb1(e, rules...)", "Applies each rule in turn throughout e, from the leaves up.", 2, any_number,
         run_applyb1},
        {"let(product, replacement, predicate, arguments...)",
         "A rule for letsimp, which holds if the predicate is true of the arguments or is left out.", 2, any_number,
         run_let, Passing::code},
        {"letsimp(e)", "Expands e, and replaces the products of let in its terms until none is left.", 1, 1,
         run_letsimp},
        {"remlet(product)", "Removes the rules of let for the product, or all.", 0, 1, run_remlet, Passing::code},
    };
    return table;
}

}  // namespace antideriv::script
