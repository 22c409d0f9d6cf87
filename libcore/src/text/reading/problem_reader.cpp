#include "text/reading/problem_reader.hpp"

#include <algorithm>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/reading/doubts.hpp"
#include "text/reading/names.hpp"
#include "text/reading/problem_text.hpp"
#include "text/reading/source.hpp"

namespace antideriv {
namespace {

using reading::Source;

/// The operands of an integral, with a factor outside it taken in. Empty if `e` is none.
Exprs as_integral(const Expr& e) {
    if (e.is(Fn::integral)) return {e.operands().begin(), e.operands().end()};
    if (!e.is_product()) return {};
    const auto integral = std::ranges::find_if(e.operands(), [](const Expr& part) { return part.is(Fn::integral); });
    if (integral == e.operands().end()) return {};
    const Expr factor = e / *integral;
    if (!free_of(factor, (*integral)[1]) || !free_of(factor, symbol("x")) || contains(factor, Fn::integral)) return {};
    Exprs operands = as_integral(*integral);
    operands[0] = factor * operands[0];
    return operands;
}

bool is_indefinite_integral(const Expr& e) { return e.is(Fn::integral) && e.operands().size() == 2; }

/// a f + b g, if `e` is a ∫ f dx + b ∫ g dx.
MaybeExpr joined_integrand(const Expr& e, const Expr& x) {
    if (is_indefinite_integral(e) && e[1] == x) return e[0];
    if (e.is_product()) {
        const auto [constant, rest] = split_factors(e, x);
        const MaybeExpr f =
            rest.is_product() || contains(constant, Fn::integral) ? std::nullopt : joined_integrand(rest, x);
        return f ? MaybeExpr(constant * *f) : std::nullopt;
    }
    if (!e.is_sum()) return std::nullopt;
    Exprs integrands;
    for (const Expr& term : e.operands()) {
        const MaybeExpr f = joined_integrand(term, x);
        if (!f) return std::nullopt;
        integrands.push_back(*f);
    }
    return sum(integrands);
}

/// The operands of one integral that equals a formula of several. Empty if there is none.
Exprs as_one_integral(const Expr& e) {
    if (Exprs single = as_integral(e); !single.empty() || !contains(e, Fn::integral)) return single;
    const Exprs indefinite = collect(e, is_indefinite_integral);
    for (const Expr& integral : indefinite) {
        if (const MaybeExpr f = joined_integrand(e, integral[1])) return {*f, integral[1]};
    }
    if (!indefinite.empty()) return {};
    // c = ∫ c dt from 0 to 1, and the solver finds the inner integrals first.
    Expr t = symbol("t");
    for (int k = 1; contains(e, [&](const Expr& part) { return part == t; }); ++k) t = symbol(fmt::format("t{}", k));
    return {e, t, 0, 1};
}

/// The integral that a text with this value asks for. Empty if the text is an integrand.
Exprs asked_integral(const Expr& e, const Source& source) {
    if (e.is(Fn::integral) || source.is_translated()) return as_one_integral(e);
    // These are the spellings of an integral inside an integrand, and of the part of an answer that is left.
    const auto holds = [&](std::string_view word) { return source.text().find(word) != std::string_view::npos; };
    if (source.syntax() != Syntax::sympy && (holds("integrate") || holds("Integrate") || holds("Integral"))) return {};
    const bool may_be_integrand = !free_of(e, symbol("x")) && !contains(e, is_indefinite_integral);
    return may_be_integrand ? as_integral(e) : as_one_integral(e);
}

bool has_i_outside_exponents(const Source& source) {
    return std::ranges::any_of(
        parts_between_semicolons(source.statement(), source.syntax()), [&](std::string_view part) {
            // What fails with the imaginary unit, as 1/I(0) does, may do with a name.
            return !attempt([&] { return !source.read(part, {.hold_derivatives = true}).doubts.i; });
        });
}

template <class Action>
auto with_label(std::string_view label, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        if (label.empty()) throw;
        throw Error(error.cause(), fmt::format("in {}: {}", label, error.what()));
    }
}

}  // namespace

void ProblemReader::note(std::string text) {
    constexpr std::size_t most_notes = 10;
    if (notes_.size() < most_notes && std::ranges::count(notes_, text) == 0) notes_.push_back(std::move(text));
}

Reading ProblemReader::read(const Source& source, std::string_view part, bool holds_derivatives) {
    const auto* taught = context_ != nullptr ? Attachments::find<TaughtFunctions>(*context_) : nullptr;
    Reading reading =
        source.read(part, {.hold_derivatives = holds_derivatives, .i_is_name = i_is_name_, .taught = taught});
    if (reading.ambiguous && !source.is_translated())
        note(fmt::format("{} was read as {}", part, to_string(reading.value)));
    for (std::string& text : reading.notes) note(std::move(text));
    // Who writes ** may have SymPy's letters in mind.
    if ((reading.doubts.e || reading.doubts.capital_e) && part.find("**") != std::string_view::npos)
        note(reading.doubts.e ? note_on_e : advice_on_symbol("E", true));
    if (source.syntax() == Syntax::plain && !source.is_translated() && may_be_latex(part, reading.value))
        note("if this is LaTeX, where each letter is a name, put it in $...$ or use --syntax latex");
    if (!source.assumptions().empty()) add_new(assumptions_, parse(source.assumptions()));
    has_decimals_ = has_decimals_ || reading.has_decimals;
    return reading;
}

Reading ProblemReader::read(const Field& field, Syntax syntax) {
    return with_label(field.label, [&] {
        const Source source(field.text, syntax);
        return read(source, source.text());
    });
}

void ProblemReader::keep(Doubts doubts) {
    doubts_.e = doubts_.e || doubts.e;
    doubts_.i = doubts_.i || doubts.i;
    doubts_.differential = doubts_.differential || doubts.differential;
    for (std::string& name : doubts.functions) doubts_.functions.push_back(std::move(name));
}

void ProblemReader::review(const Expr& problem, Operands variables) {
    for (std::string& text : notes_on(std::exchange(doubts_, {}), problem, variables)) note(std::move(text));
}

Expr ProblemReader::formula(const Field& field) {
    Reading reading = read(field, syntax_);
    // In an answer or a limit, e and I are what they seem.
    const Doubts outer = std::exchange(doubts_, {});
    keep({.functions = std::move(reading.doubts.functions)});
    review(reading.value, {});
    doubts_ = outer;
    return reading.value;
}

Expr ProblemReader::variable(const Field& field) {
    const bool is_name = std::ranges::all_of(field.text, [](char c) { return is_letter(c) || is_digit(c); });
    return read(field, syntax_ == Syntax::latex && is_name ? Syntax::plain : syntax_).value;
}

Expr ProblemReader::limit(const Field& field) {
    Expr value = formula(field);
    const bool is_bare_e = syntax_ == Syntax::plain && field.text.find("'E") == std::string::npos;
    if (is_bare_e && !free_of(value, symbol("E"))) note(advice_on_symbol("E", true));
    return value;
}

Expr ProblemReader::subject(const Field& field, const Expr& x) {
    Reading reading = read(field, syntax_);
    keep(std::move(reading.doubts));
    review(reading.value, Exprs{x});
    return reading.value;
}

Expr ProblemReader::default_variable(const Expr& f, Setting setting) {
    Expr x = symbol("x");
    if (contains(f, Fn::integral))
        note("the integrals in the text are taken as parts of an integrand; eval gives the value of such a formula");
    if (!free_of(f, x)) return x;
    const Exprs symbols = symbols_of(f);
    if (symbols.size() == 1 && setting != Setting::suite) return symbols[0];
    if (symbols.empty()) return x;
    if (setting == Setting::program)
        throw Error(Error::Cause::input, "name the variable of integration, since it is not x");
    note(fmt::format("integrating by x, which does not occur; {}", setting == Setting::suite
                                                                       ? "write integrate(f, t) for another variable"
                                                                       : "name the variable after the integrand"));
    return x;
}

Exprs ProblemReader::integral(const ProblemText& given) {
    if (given.lower.has_value() != given.upper.has_value())
        throw Error(Error::Cause::input, "a definite integral needs both a lower and an upper limit");
    const Source source = with_label(given.label, [&] { return Source(given.text, syntax_); });
    const std::string_view text = source.statement();
    MaybeExpr x = given.variable ? MaybeExpr(variable(*given.variable)) : std::nullopt;

    Differentials split = source.syntax() == Syntax::plain ? split_differentials(text) : Differentials{text};
    Exprs variables;
    for (const std::string_view name : split.variables) variables.push_back(source.read(name).value);
    if (x && !variables.empty() && variables.back() != *x) {
        split.integrand = text;
        variables.clear();
    }
    const Reading reading = with_label(given.label, [&] { return read(source, split.integrand); });
    keep(reading.doubts);

    // In LaTeX, a variable or limits that are given apart complete the integral, and ask for no second one.
    const Exprs written = source.is_translated() && variables.empty() ? as_integral(reading.value) : Exprs{};
    const bool is_completed = !written.empty() && (!x || *x == written[1]) && (!given.lower || written.size() == 2);
    Exprs problem = is_completed ? written : Exprs{};
    if (is_completed && given.lower && given.upper)
        problem.insert(problem.end(), {limit(*given.lower), limit(*given.upper)});
    const bool overrides_variable =
        given.setting == Setting::suite && (reading.value.is(Fn::integral) || source.is_translated());
    if (variables.empty() && !given.lower && (!x || overrides_variable))
        problem = asked_integral(reading.value, source);
    if (problem.empty()) {
        if (variables.empty() && !x && !given.lower && source.is_translated() && contains(reading.value, Fn::integral))
            throw Error(Error::Cause::input, "this is a formula with integrals in it; give one at a time, or use eval");
        if (variables.empty()) variables.push_back(x ? *x : default_variable(reading.value, given.setting));
        for (const Expr& v : variables) {
            if (!v.is_symbol())
                throw Error(Error::Cause::input, "the variable must be a symbol, and " + to_string(v) + " is not one");
            problem = {problem.empty() ? reading.value : call(Fn::integral, problem), v};
        }
        if (given.lower && given.upper) problem.insert(problem.end(), {limit(*given.lower), limit(*given.upper)});
    } else {
        variables = {problem[1]};
        if (x && *x != problem[1])
            note(fmt::format("the variable {} is ignored, since the integral names its own", to_string(*x)));
        if (reading.doubts.capital_e && !free_of(list(Operands(problem).subspan(2)), symbol("E")))
            note(advice_on_symbol("E", true));
    }
    review(problem.size() == 2 ? problem[0] : list(Exprs{problem[0], problem[2], problem[3]}), variables);
    return problem;
}

Exprs ProblemReader::equations(const ProblemText& given) {
    std::vector<Source> sources{Source(given.text, syntax_)};
    for (const std::string& text : given.conditions) sources.emplace_back(text, syntax_);
    UsesOfI uses;
    for (const Source& source : sources) {
        if (source.syntax() == Syntax::plain && !source.is_translated()) uses.add(source.text());
    }
    // Who writes 'I for the unknown means the imaginary unit by I.
    if (uses.differentiated && uses.bare && !uses.quoted) {
        i_is_name_ = std::ranges::any_of(sources, has_i_outside_exponents);
        note(i_is_name_ ? "I is differentiated, so it is read as a name; write %i for the imaginary unit"
                        : "I is read as the imaginary unit in an exponent; for the unknown write 'I");
    }
    Exprs items;
    for (const Source& source : sources) {
        for (const std::string_view part : parts_between_semicolons(source.statement(), source.syntax())) {
            Reading reading = read(source, part, true);
            // In a condition such as y(1) = e, the letters are what they seem.
            const bool is_condition = !items.empty() && reading.value.is(Fn::equal) && reading.value[0].is(Fn::user) &&
                                      reading.value[0].name() != "diff";
            if (is_condition) reading.doubts.e = reading.doubts.i = false;
            keep(std::move(reading.doubts));
            items.push_back(reading.value);
        }
    }
    return items;
}

std::optional<bool> ProblemReader::is_written_as_equation(std::string_view text) const {
    const Source source(text, syntax_);
    const std::string_view bare = source.statement();
    if (has_marks_of_equation(bare, source.syntax())) return true;
    return source.text().find(';', bare.size()) == std::string_view::npos ? std::optional(false) : std::nullopt;
}

bool ProblemReader::is_written_as_integral(std::string_view text) const {
    const Source source(text, syntax_);
    const std::string_view bare = source.statement();
    if (source.syntax() == Syntax::plain && !split_differentials(bare).variables.empty()) return true;
    const Expr e = source.read(bare).value;
    return !as_integral(e).empty() && !asked_integral(e, source).empty();
}

}  // namespace antideriv
