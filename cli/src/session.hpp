#pragma once

#include "command.hpp"
#include "interpreter/interpreter.hpp"

namespace antideriv::cli {

/// An interpreter that follows the common options, and prints to standard output.
class Session {
public:
    explicit Session(const Arguments& arguments);

    /// Runs statements and prints their values. With `hard_limits`, a statement that cannot be stopped ends the
    /// process.
    void run(std::string_view text, std::string_view source, bool hard_limits);
    const Context& context() { return interpreter_.context(); }

private:
    void show(std::string_view field, const std::string& text) const;

    const Arguments& arguments_;
    Format format_;
    script::Interpreter interpreter_;
};

}  // namespace antideriv::cli
