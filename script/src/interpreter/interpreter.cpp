// Running statements, and keeping variables.
#include "interpreter/interpreter.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "context/attachments.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "interpreter/restored.hpp"
#include "simplify/rational/rational.hpp"
#include "support/format.hpp"
#include "text/reading/names.hpp"

namespace antideriv::script {
namespace {

/// Reading stops here, past the reader's own limit.
constexpr std::size_t longest_file = std::size_t{17} << 20;

std::string contents_of(const std::string& path) {
    const auto close = [](std::FILE* file) { std::fclose(file); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
    std::string text;
    char buffer[1 << 12];
    while (file && text.size() < longest_file) {
        const std::size_t count = std::fread(buffer, 1, sizeof buffer, file.get());
        if (count == 0) break;
        text.append(buffer, count);
    }
    if (!file || std::ferror(file.get()) != 0) reject(fmt::format("cannot read {}: {}", path, std::strerror(errno)));
    return text;
}

void require_variable(const Expr& name) {
    const bool is_reserved =
        is_word(name, "true") || is_word(name, "false") ||
        (is_name(name) && name.name().starts_with('%') && named_constant(name.name(), Syntax::maxima));
    if (!is_name(name) || is_reserved) reject(code_text(name) + " cannot be given a value");
}

}  // namespace

void reject(const std::string& problem) { throw Error(Error::Cause::input, problem); }

Interpreter::Interpreter(Context context)
    : output([](const std::string& line) { std::fputs((line + '\n').c_str(), stderr); }),
      context_(std::move(context)) {}

Interpreter::~Interpreter() = default;

const Definitions& Interpreter::definitions() const {
    static const Definitions none;
    const auto* found = Attachments::find<Definitions>(context_);
    return found != nullptr ? *found : none;
}

Definitions& Interpreter::edit_definitions() { return Attachments::edit<Definitions>(context_); }

Expr Interpreter::execute(const Statement& statement, std::string_view source) {
    if (!running_) ring_.reset();  // Its kernels would pile up over a session.
    const Restored running(running_, true);
    const Restored place(place_, source.empty() ? std::string() : fmt::format("{}:{}", source, statement.line));
    try {
        const BudgetScope budget(context_);
        if (definitions().syntax == Syntax::plain) find_bare_letters(statement.code, false);
        const Value value = value_of(statement.code);
        const Expr result = general(value);
        edit_definitions().values[symbol("%")] = {result, value.cre.has_value()};
        return value.shown.value_or(result);
    } catch (const Error& error) {
        throw Error(error.cause(), place_.empty() ? error.what() : place_ + ": " + error.what());
    }
}

void Interpreter::run(std::string_view text, std::string_view source, FunctionRef<void(const Expr&)> show) {
    for (const Statement& statement : read_statements(text, source, definitions().syntax)) {
        const Expr value = execute(statement, source);
        if (statement.shown) show(value);
    }
}

void Interpreter::run_file(const std::string& path, FunctionRef<void(const Expr&)> show) {
    const std::string text = decode != nullptr ? decode(contents_of(path)) : contents_of(path);
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF"))
        reject(path + ":1: the file is UTF-16; save it as UTF-8");
    run(text, path, show);
}

Expr Interpreter::general(const Value& value) const {
    return value.cre ? recursive_form(*value.cre, definitions().ratvars) : value.general_;
}

Exprs Interpreter::general(std::span<const Value> values) const {
    Exprs result;
    for (const Value& value : values) result.push_back(general(value));
    return result;
}

Fraction Interpreter::to_cre(const Value& value) {
    if (value.cre) return *value.cre;
    if (!ring_) ring_ = std::make_unique<Ring>();
    ring_->look_ahead(value.general_);
    return (*ring_)(value.general_);
}

void Interpreter::Frame::bind(const Expr& name, Value value) {
    require_variable(name);
    value.shown.reset();
    locals_.push_back({name, std::move(value)});
}

std::optional<Value> Interpreter::lookup(const Expr& name) {
    for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) {
        if (local->name == name) return local->value;
    }
    const auto& values = definitions().values;
    const auto found = values.find(name);
    if (found == values.end()) return std::nullopt;
    return found->second.is_cre ? Value(to_cre(found->second.value)) : Value(found->second.value);
}

Value Interpreter::value_of_name(const Expr& name) {
    if (auto value = lookup(name)) return *std::move(value);
    return named_constant(name.name(), definitions().syntax).value_or(name);
}

void Interpreter::assign(const Expr& name, const Value& value) {
    if (!is_call_of(name, "[]")) require_variable(name);
    for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) {
        if (local->name != name) continue;
        local->value = value;
        local->value.shown.reset();
        return;
    }
    Definitions::Stored stored{general(value), value.cre.has_value()};
    edit_definitions().values[name] = std::move(stored);
}

Expr Interpreter::evaluate_with(const Replacements& bindings, const Expr& code) {
    Frame frame(*this);
    for (const auto& [name, value] : bindings) frame.bind(name, value);
    return evaluate(code);
}

}  // namespace antideriv::script
