#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "algebra/probe.hpp"
#include "antideriv/ode.hpp"

namespace antideriv::odes {

/// Solves a line of a suite: an equation, with conditions after semicolons.
inline Result solved(const std::string& line, Context context = {}, const OdeOptions& options = {}) {
    std::vector<std::string> parts;
    std::istringstream text(line);
    for (std::string part; std::getline(text, part, ';');) parts.push_back(part);
    context.set_timeout(600);
    return solve_ode(parse_ode(parts[0], {parts.begin() + 1, parts.end()}), context, options);
}

struct ExpectedAnswer {
    const char* problem;
    const char* solutions;
};

/// The answer holds just these solutions, each equal in value to the one given and not much longer.
inline void expect_answers(std::initializer_list<ExpectedAnswer> table) {
    constexpr std::size_t slack = 6;
    for (const auto& [problem, solutions] : table) {
        const Result result = solved(problem);
        EXPECT_TRUE(result.answer) << problem << ": " << result.message;
        if (!result.answer) continue;
        const Expr wanted = parse(std::string("[") + solutions + "]");
        const Operands found = result.answer->operands();
        EXPECT_EQ(found.size(), wanted.operands().size()) << problem << " gave " << *result.answer;
        for (const Expr& solution : wanted.operands()) {
            const auto is_it = [&](const Expr& e) {
                return e.is(Fn::equal) && e.size() <= solution.size() + slack && seems_zero(e[0] - solution[0]) &&
                       seems_zero(e[1] - solution[1]);
            };
            EXPECT_TRUE(std::any_of(found.begin(), found.end(), is_it)) << problem << " gave " << *result.answer;
        }
    }
}

struct Kinds {
    const char* problem;
    const char* method;
};

/// The method gives a general solution, and no answer is dropped on the way.
inline void expect_methods(std::initializer_list<Kinds> table) {
    for (const auto& [problem, method] : table) {
        const Result result = solved(problem);
        EXPECT_EQ(result.method, method) << problem << ": " << result.message;
        EXPECT_EQ(result.dropped, 0) << problem;
        EXPECT_TRUE(result.answer && !free_of((*result.answer)[0], symbol("C1"))) << problem;
    }
}

}  // namespace antideriv::odes
