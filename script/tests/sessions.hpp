#pragma once

#include <gtest/gtest.h>

#include "interpreter/interpreter.hpp"

// Tables of statements with what they give.
namespace antideriv::script::tests {

/// The value of the last statement, in a new session.
inline Expr last_value(std::string_view statements) {
    Context context;
    context.set_timeout(600);
    Expr last;
    Interpreter(context).run(statements, "test", [&](const Expr& value) { last = value; });
    return last;
}

struct Row {
    const char* statements;
    const char* expected;
};

/// `expected` is a formula, and the value must have exactly its form.
inline void expect_values(std::initializer_list<Row> rows) {
    for (const auto& [statements, expected] : rows) {
        try {
            const Expr value = last_value(statements);
            EXPECT_EQ(value, parse(expected)) << statements;
        } catch (const Error& error) {
            ADD_FAILURE() << statements << ": " << error.what();
        }
    }
}

/// `expected` is a part of the message.
inline void expect_errors(std::initializer_list<Row> rows) {
    for (const auto& [statements, expected] : rows) {
        try {
            const Expr value = last_value(statements);
            ADD_FAILURE() << statements << " gave " << value_text(value);
        } catch (const Error& error) {
            EXPECT_PRED_FORMAT2(testing::IsSubstring, expected, error.what()) << statements;
        }
    }
}

}  // namespace antideriv::script::tests
