#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>

#include "antideriv/context.hpp"
#include "cre/fraction.hpp"
#include "language/code.hpp"

namespace antideriv::script {

/// An expression, or a canonical rational expression (CRE) in the ring of the running statement.
struct Value {
    Value(Expr general = 0) : general_(std::move(general)) {}
    explicit Value(Fraction cre) : cre(std::move(cre)) {}

    std::optional<Fraction> cre;
    /// A string that a statement shows for a form that no expression keeps, such as 2^2*3.
    MaybeExpr shown;

private:
    friend class Interpreter;
    Expr general_;
};

/// What statements have defined. It lives in the Context, so that a context carries a loaded script to any thread.
struct Definitions {
    struct Stored {
        Expr value;
        bool is_cre = false;
    };
    struct Function {
        Expr lambda;
        std::string place;
    };

    Syntax syntax = Syntax::plain;
    /// By name, or by subscripted name.
    std::map<Expr, Stored, ExprLess> values;
    std::map<std::string, Function, std::less<>> functions;
    /// Defined by f[i] := ...; their values are remembered.
    std::map<std::string, Function, std::less<>> arrays;
    /// The functions that a pattern has named, and so made the script's own.
    std::set<std::string, std::less<>> adopted;
    Exprs ratvars;
};

class Interpreter;
struct Builtin;

/// If a context has this attachment, every operator and every call that stays in a value is built by it.
/// The head is "+", "*", "^", "." or a function's name; a - b is a + (-1)*b, and a/b is a * b^-1.
struct BuildHook {
    Expr (*build)(Interpreter& interpreter, std::string_view head, Operands operands) = nullptr;
};

/// Thrown by quit().
struct Quit {};

/// Evaluates code in its own copy of a context. One thread uses it at a time; to call a user's function from any
/// thread, make one on the spot, which is cheap: Interpreter(context).apply(function, arguments).
class Interpreter {
public:
    explicit Interpreter(Context context = {});
    ~Interpreter();

    Context& context() { return context_; }
    const Definitions& definitions() const;
    Definitions& edit_definitions();

    /// Runs one statement within the context's time limit.
    /// An Error's message starts with "source:line:", unless `source` is empty.
    Expr execute(const Statement& statement, std::string_view source);
    /// Executes each statement, and passes on the values of those not ended by $.
    void run(std::string_view text, std::string_view source, FunctionRef<void(const Expr&)> show);
    /// As run(), on the contents of a file.
    void run_file(const std::string& path, FunctionRef<void(const Expr&)> show);
    /// Where print() and warnings go, a line at a time. By default, to standard error.
    std::function<void(const std::string&)> output;
    /// Where the conditions and other caveats of an answer go. By default, to standard error.
    std::function<void(const std::string&)> caveat = output;
    /// Turns the bytes of a loaded file into UTF-8. Without it, the file must be UTF-8.
    std::string (*decode)(std::string bytes) = nullptr;
    /// Passes a note on how something was read to `caveat`, once in a session.
    void note(const std::string& text);
    /// Notes the names in a problem that may have been meant as something else.
    void review(const Expr& problem, Operands variables);

    Expr evaluate(const Expr& code) { return general(value_of(code)); }
    /// The formula that the code writes, as under a quote: names stand for themselves, and nothing is run.
    Expr literal(const Expr& code);
    /// Calls a lambda, or the function or operator of a name or string, on values.
    Expr apply(const Expr& function, Operands arguments);
    /// Evaluates code with names bound to values for that time.
    Expr evaluate_with(const Replacements& bindings, const Expr& code);
    /// Sets the innermost variable of this name, or else the global one.
    void assign(const Expr& name, const Value& value);
    /// Decides true, false or a relation; empty if it cannot. Throws an input Error for any other value.
    std::optional<bool> truth(const Expr& value);

    /// An operator or a call on values, through the BuildHook if there is one.
    Expr build(std::string_view head, Operands operands);
    /// The same without the hook: the general simplifier, declared properties and assumptions.
    Expr build_plain(std::string_view head, Operands operands);
    /// Builds a value again from the leaves up, so that properties, assumptions and the hook apply to every part.
    Expr resimplify(const Expr& value);

    Value value_of(const Expr& code);
    Expr general(const Value& value) const;
    Fraction to_cre(const Value& value);

private:
    class Frame;
    struct Local {
        Expr name;
        Value value;
    };
    using Values = std::vector<Value>;

    void find_bare_letters(const Expr& code, bool in_exponent);
    std::optional<Value> lookup(const Expr& name);
    Value value_of_name(const Expr& name);
    Values values_of(Operands codes);
    /// Runs statements in turn, each with %% for the value of the one before.
    Value sequence(Operands statements);
    Exprs general(std::span<const Value> values) const;
    std::optional<Value> special_form(const Expr& code);
    Value operate(std::string_view head, const Values& operands);
    MaybeExpr held_function(std::string_view name);
    bool is_claimed(std::string_view name);
    const Builtin* builtin_for(std::string_view name, std::size_t arguments);
    Value call_arbitrary(std::string_view name, const Values& arguments);
    Value call_computed(const Expr& code);
    Value call_named(std::string_view name, const Values& arguments);
    Value call_function(const Expr& function, const Values& arguments);
    Value call_lambda(const Expr& lambda, const Values& arguments, std::string_view name);
    Value call_defined(std::string_view name, const Definitions::Function& function, const Values& arguments);
    Value subscripted(const Expr& code);
    Value item_of(const Expr& code, const Values& subscripts);

    // control.cpp
    bool must_decide(const Expr& code);
    Value quote(const Expr& code);
    Value assignment(const Expr& code);
    Value definition(const Expr& code);
    Value connective(const Expr& code);
    Value block(const Expr& code);
    Value counting_loop(const Expr& code);
    Value list_loop(const Expr& code);
    Value leave(const Expr& code);

    Context context_;
    std::unique_ptr<Ring> ring_;
    std::vector<Local> locals_;
    std::string place_;
    /// The notes that have been given, and the functions that have had one.
    std::set<std::string, std::less<>> noted_;
    /// Whether a statement has held e or I in a place where a parameter might stand.
    bool has_bare_e_ = false;
    bool has_bare_i_ = false;
    bool running_ = false;
    bool in_block_ = false;
};

/// Unbinds the locals that were made while it lived.
class Interpreter::Frame {
public:
    explicit Frame(Interpreter& interpreter) : locals_(interpreter.locals_), size_(locals_.size()) {}
    ~Frame() { locals_.erase(locals_.begin() + static_cast<long>(size_), locals_.end()); }
    void bind(const Expr& name, Value value);

private:
    std::vector<Local>& locals_;
    std::size_t size_;
};

/// The head under which build() makes this value: "+", "*", "^", "[", a relation's mark or a function's name.
std::string_view head_of(const Expr& value);

[[noreturn]] void reject(const std::string& problem);

}  // namespace antideriv::script
