#include "verdict/identity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cells/cells.hpp"
#include "cells/vanishing.hpp"
#include "check/divisors.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "method/allowances.hpp"
#include "proof/proof.hpp"
#include "verdict/survey.hpp"

namespace antideriv {
namespace {

using enum CheckResult::Verdict;
using Outcome = Sighting::Outcome;

std::string short_decimal(const Ball& value) {
    constexpr double noise = 1e-25;
    const auto is_shown = [&](double part) { return std::abs(part) > noise * value.magnitude(); };
    if (value.contains_zero()) return "0";
    if (!is_shown(value.imaginary())) return fmt::format("{:.12g}", value.real());
    if (!is_shown(value.real())) return fmt::format("{:.12g}*I", value.imaginary());
    return fmt::format("{:.12g}{:+.12g}*I", value.real(), value.imaginary());
}

/// A simple condition under which the claim held at every point that was tried.
std::optional<std::string> where_it_holds(const Survey& survey, const Claim& claim) {
    std::optional<std::string> widest;
    long most_agreeing = 0;
    const auto consider = [&](std::string condition, FunctionRef<bool(const Sighting&)> is_inside) {
        const auto count = [&](Outcome outcome) {
            return std::ranges::count_if(survey.sightings(),
                                         [&](const Sighting& s) { return s.outcome == outcome && is_inside(s); });
        };
        const long agreeing = count(Outcome::agrees);
        if (agreeing <= most_agreeing || count(Outcome::differs) > 0) return;
        most_agreeing = agreeing;
        widest = std::move(condition);
    };
    Exprs walls = survey.symbols();
    for (const Expr& u : survey.switches()) add_new(walls, u);
    for (const Expr& u : walls) {
        consider(to_string(u) + " > 0", [&](const Sighting& s) { return sign_at(u, s.point) == 1; });
        consider(to_string(u) + " < 0", [&](const Sighting& s) { return sign_at(u, s.point) == -1; });
    }
    for (const bool spares_variable : {true, false}) {
        consider(spares_variable ? "all parameters are positive" : "all symbols are positive", [&](const Sighting& s) {
            return std::ranges::all_of(survey.symbols(), [&](const Expr& u) {
                return (spares_variable && u == claim.x) || sign_at(u, s.point) == 1;
            });
        });
    }
    consider(fmt::format("{} is real", claim.expected_name), [](const Sighting& s) { return s.expected.is_real(); });
    return widest;
}

std::string place_of(const Sighting& sighting) {
    std::string text;
    for (const auto& [symbol, value] : sighting.point)
        text += fmt::format("{} {} = {}", text.empty() ? "at" : ",", to_string(symbol), to_string(value));
    return text;
}

CheckResult refutation(const Sighting& witness, Survey& survey, const Claim& claim) {
    CheckResult result{
        .verdict = wrong, .found = short_decimal(witness.found), .expected = short_decimal(witness.expected)};
    for (const auto& [symbol, value] : witness.point) result.point.push_back(equation(symbol, value));
    result.message = fmt::format("{}{}{} is {}, and {} is {}", place_of(witness), witness.point.empty() ? "" : " ",
                                 claim.found_name, result.found, claim.expected_name, result.expected);
    if (result.found == result.expected)
        result.message += "; they differ by " + short_decimal(difference(witness.found, witness.expected, 64));
    const auto agreeing = std::ranges::find(survey.sightings(), Outcome::agrees, &Sighting::outcome);
    if (agreeing == survey.sightings().end()) return result;
    const Sighting example = survey.rounded(*agreeing);
    if (example.outcome != Outcome::agrees) return result;
    const auto condition = where_it_holds(survey, claim);
    result.notes.push_back(condition ? "the answer is right at every point tried where " + *condition
                                     : "the answer is right in part, as " + place_of(example));
    return result;
}

/// Positive values make the plainest witness.
const Sighting* plainest_difference(const Survey& survey) {
    const auto oddness = [](const Sighting& s) {
        const auto is_negative = [](const auto& value) { return looks_negative(value.second); };
        return std::pair(!s.expected.is_real(), std::ranges::count_if(s.point, is_negative));
    };
    const Sighting* best = nullptr;
    for (const Sighting& s : survey.sightings()) {
        if (s.outcome == Outcome::differs && (best == nullptr || oddness(s) < oddness(*best))) best = &s;
    }
    return best;
}

/// Whether a term of the difference is too small at every point to have been seen, as exp(-(x - 100)^2) may be.
bool has_unseen_term(const Survey& survey, const Claim& claim) {
    constexpr int visible_bits = 500;
    constexpr long precision = 256;
    const Expr found = claim.differentiate ? diff(claim.found, claim.x) : claim.found;
    const Expr residual = found + negate_terms(claim.expected);
    const Expr flat = attempt(work_per_form, [&] { return MaybeExpr(multiply_out(residual)); }).value_or(residual);
    const auto is_unseen = [&](const Expr& term) {
        bool is_nonzero = false;
        for (const Sighting& s : survey.sightings()) {
            if (s.outcome != Outcome::agrees) continue;
            std::vector<std::pair<Expr, Ball>> point;
            for (const auto& [symbol, value] : s.point) point.emplace_back(symbol, evaluate(value, {}, precision));
            const Ball value = evaluate(term, point, precision);
            if (!value.is_finite() || value.contains_zero()) continue;
            const double size = s.expected.contains_zero() ? 1 : std::min(1.0, s.expected.magnitude());
            if (value.magnitude() >= std::ldexp(size, -visible_bits)) return false;
            is_nonzero = true;
        }
        return is_nonzero;
    };
    return std::ranges::any_of(terms_of(flat), is_unseen);
}

/// Whether `found` alone has a divisor or a logarithm of something that is zero on a cell, as abs(x) + x is.
bool lacks_value_on_a_cell(const Claim& claim, const Context& context) {
    const auto needs_nonzero = [](const Expr& e) {
        return e.is(Fn::log) || (e.exponent().is_number() && e.exponent().number() < 0);
    };
    Exprs given;
    for (const Expr& e : collect(claim.expected, needs_nonzero)) given.push_back(e[0]);
    return std::ranges::any_of(collect(claim.found, needs_nonzero), [&](const Expr& e) {
        const Expr& u = e[0];
        return u.is_sum() && !is_among(given, u) && !contains(u, Fn::user) &&
               !switches_of(u, Switches::branches).empty() && vanishes_on_a_cell(u, context) == true;
    });
}

CheckResult by_points(const Claim& claim, const Context& context, const std::string& obstacle) {
    Survey survey(claim, context);
    // Points give an arbitrary function one value of many, and an unevaluated integral any.
    const bool has_stand_ins = contains(list(Exprs{claim.found, claim.expected}), Fn::integral);
    if (const Sighting* witness = has_stand_ins ? nullptr : plainest_difference(survey)) {
        const Sighting rounded = survey.rounded(*witness);
        return refutation(rounded.outcome == Outcome::differs ? rounded : *witness, survey, claim);
    }
    const auto count = [&](Outcome outcome) {
        return std::ranges::count(survey.sightings(), outcome, &Sighting::outcome);
    };
    const std::string not_proved = "not proved: " + obstacle;
    const long agreed = count(Outcome::agrees);
    if (agreed > 0 && survey.has_every_cell() &&
        agreed + count(Outcome::outside_claim) == std::ssize(survey.sightings()) &&
        !attempt([&] { return has_unseen_term(survey, claim); }))
        return {.verdict = right, .check = Check::numeric, .notes = {not_proved}};
    return {.message = agreed == 0 ? "the formulas could not be compared at any point"
                                   : fmt::format("the two agree at {} points, but these may not stand for all", agreed),
            .notes = {not_proved}};
}

}  // namespace

const char* to_string(CheckResult::Verdict verdict) {
    return verdict == right ? "right" : verdict == wrong ? "wrong" : "undecided";
}

CheckResult judge(const Claim& claim, const Context& context) {
    const Proof proof = claim.differentiate
                            ? prove_antiderivative(claim.found, claim.expected, claim.x, context, exact_proof_work)
                            : prove_zero(claim.found - claim.expected, context, exact_proof_work);
    if (!proof.holds) return by_points(claim, context, proof.obstacle);
    // A proof says nothing of the points where a formula has no value.
    if (has_nonzero_divisors(claim.found, claim.expected, claim.x, context) && !lacks_value_on_a_cell(claim, context))
        return {right, Check::exact};
    return {
        .message =
            "the answer is right where it has a value, but it may divide by zero or hold log(0) on a whole interval"};
}

CheckResult within_limits(const Context& context, FunctionRef<CheckResult()> action) {
    try {
        const BudgetScope budget(context);
        return action();
    } catch (const Error& error) {
        if (error.cause() == Error::Cause::input) throw;
        return {.message = error.what()};
    }
}

}  // namespace antideriv
