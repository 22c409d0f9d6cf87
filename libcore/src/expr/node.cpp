#include "expr/node.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <new>
#include <string>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/large.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace {

using detail::Node;

constexpr std::uint8_t code(Kind kind) { return static_cast<std::uint8_t>(kind); }

// Common atoms are static, so that threads share them without contending for a reference count.
struct StaticNumber {
    Node node;
    detail::Word numerator;
    detail::Word denominator;
};
struct StaticName {
    Node node;
    char name[8];
};

constexpr long largest_static = 128;
template <class T>
using Table = std::array<T, 2 * largest_static + 1>;

constexpr Table<StaticNumber> static_numbers(long denominator) {
    Table<StaticNumber> table{};
    for (long n = -largest_static; n <= largest_static; ++n) {
        const Node node{0, 0, denominator == 1 ? 1U : 3U,       code(Kind::number),
                        0, 0, hash_of_rational(n, denominator), 0};
        table[n + largest_static] = {node, n, denominator};
    }
    return table;
}

constexpr StaticName static_name(std::string_view name, Kind kind, std::uint64_t mask) {
    const auto length = static_cast<std::uint32_t>(name.size());
    const NodeFlags flags = name == "inf"  ? node_flag::infinite | node_flag::holds_infinity
                            : name == "%i" ? node_flag::holds_complex_unit
                                           : 0;
    StaticName result{{0, length, name == "%i" ? 3U : 1U, code(kind), 0, flags, hash_of_name(name), mask}, {}};
    std::copy(name.begin(), name.end(), result.name);
    return result;
}

constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr int first_shared_bit = 58;

constexpr std::array<StaticName, first_shared_bit> static_symbols() {
    std::array<StaticName, first_shared_bit> table{};
    for (std::size_t bit = 0; bit < table.size(); ++bit) {
        const char dummy[] = {'%', 'u', static_cast<char>('1' + bit - letters.size())};
        const auto name = bit < letters.size() ? letters.substr(bit, 1) : std::string_view(dummy, sizeof dummy);
        table[bit] = static_name(name, Kind::symbol, std::uint64_t{1} << bit);
    }
    return table;
}

constinit Table<StaticNumber> integers = static_numbers(1);
constinit Table<StaticNumber> halves = static_numbers(2);
constinit std::array<StaticName, first_shared_bit> common_symbols = static_symbols();

Node* allocate(Kind kind, std::size_t count, std::size_t payload) {
    return new (std::allocator<char>().allocate(sizeof(Node) + payload))
        Node{1, static_cast<std::uint32_t>(count), 1, code(kind)};
}

[[gnu::noinline]] const Node* new_number_node(const Number& value) {
    Node* node = allocate(Kind::number, 0, sizeof(Number));
    new (node + 1) Number(value);
    node->leaves = value.is_integer() ? 1 : 3;
    node->hash = value.hash();
    return node;
}
[[gnu::noinline]] const Node* new_integer_node(long value) { return new_number_node(value); }

bool is_static(detail::Word numerator) { return numerator >= -largest_static && numerator <= largest_static; }

const Node* number_node(const Number& value) {
    const auto* words = reinterpret_cast<const detail::Word*>(&value);
    if (!is_static(words[0]) || words[1] > 2) return new_number_node(value);
    return &(words[1] == 1 ? integers : halves)[words[0] + largest_static].node;
}

NodeFlags power_flags(const Expr& base, const Expr& exponent) {
    using namespace node_flag;
    if (!exponent.is_number()) return holds_general_power;
    const Number& r = exponent.number();
    const auto n = r.to_int();
    const bool is_high = n ? std::abs(*n) > highest_low_exponent : r.abs() > highest_low_exponent;
    return (r.sign() < 0 ? holds_negative_power : 0) | (r.is_integer() ? 0 : holds_radical) |
           (is_high ? holds_high_power : 0) | (base.is_number() && base.number() == -1 ? holds_complex_unit : 0);
}

/// The operands of a long sum are not in the cache, and counting references waits for each in turn.
constexpr std::size_t prefetch_distance = 12;

template <class Get>
Node* compound_node(Kind kind, std::size_t count, Get get, Fn function, const Expr* user_name) {
    checkpoint(1 + static_cast<long>(count / 4));
    Node* node = allocate(kind, count, (count + (user_name != nullptr ? 1 : 0)) * sizeof(Expr));
    auto* slots = reinterpret_cast<Expr*>(node + 1);
    std::uint64_t hash =
        mix(code(kind), user_name != nullptr ? user_name->hash() : static_cast<std::uint8_t>(function));
    std::uint64_t symbols = 0;
    std::uint64_t leaves = 1;
    NodeFlags flags = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (i + prefetch_distance < count) __builtin_prefetch(NodeAccess::node(get(i + prefetch_distance)), 1);
        const Node* operand = NodeAccess::node(*new (slots + i) Expr(get(i)));
        hash = mix(hash, operand->hash);
        symbols |= operand->symbols;
        flags |= operand->flags;
        leaves += operand->leaves;
    }
    if (kind == Kind::sum) flags |= node_flag::holds_sum;
    if (kind == Kind::power) flags = (flags & ~node_flag::infinite) | power_flags(slots[0], slots[1]);
    if (kind == Kind::call) flags = (flags & ~node_flag::infinite) | call_flag(function);
    if (function == Fn::piecewise) flags |= node_flag::holds_cases;
    node->function = static_cast<std::uint8_t>(function);
    node->flags = flags;
    node->hash = hash;
    node->symbols = symbols;
    node->leaves = static_cast<std::uint32_t>(std::min<std::uint64_t>(leaves, UINT32_MAX));
    if (user_name != nullptr) new (slots + count) Expr(*user_name);
    return node;
}

bool has_user_name(const Node* node) {
    return node->kind == code(Kind::call) && node->function == static_cast<std::uint8_t>(Fn::user);
}

void free_node(const Node* node) noexcept {
    std::size_t payload = node->count;
    if (node->kind == code(Kind::number)) {
        payload = sizeof(Number);
        reinterpret_cast<const Number*>(node + 1)->~Number();
    } else if (node->kind >= code(Kind::call)) {
        const auto* slots = reinterpret_cast<const Expr*>(node + 1);
        const std::size_t count = node->count + (has_user_name(node) ? 1 : 0);
        payload = count * sizeof(Expr);
        for (std::size_t i = 0; i < count; ++i) {
            if (i + prefetch_distance < count) __builtin_prefetch(NodeAccess::node(slots[i + prefetch_distance]), 1);
            slots[i].~Expr();
        }
    }
    std::allocator<char>().deallocate(reinterpret_cast<char*>(const_cast<Node*>(node)), sizeof(Node) + payload);
}

}  // namespace

NodeFlags call_flag(Fn function) {
    switch (family_of(function)) {
        case Family::logarithm: return node_flag::holds_logarithm;
        case Family::circular:
        case Family::hyperbolic:
        case Family::inverse_circular:
        case Family::inverse_hyperbolic: return node_flag::holds_wave;
        default: return node_flag::holds_other_call;
    }
}

void detail::destroy(const Node* node) noexcept {
    // Large nodes wait in a list while another is being freed, so that no depth of nesting ends the stack.
    static constinit thread_local const Node* waiting = nullptr;
    static constinit thread_local bool is_freeing = false;
    if (node->leaves <= large_size) return free_node(node);
    const_cast<Node*>(node)->hash = reinterpret_cast<std::uintptr_t>(std::exchange(waiting, node));
    if (std::exchange(is_freeing, true)) return;
    while (waiting != nullptr) free_node(std::exchange(waiting, reinterpret_cast<const Node*>(waiting->hash)));
    is_freeing = false;
}

void Expr::release() noexcept {
    const std::uint32_t references = __atomic_load_n(&node_->references, __ATOMIC_ACQUIRE);
    if (references == 0) return;
    if (references == 1 || __atomic_sub_fetch(&node_->references, 1, __ATOMIC_ACQ_REL) == 0) detail::destroy(node_);
}

constinit const Expr Expr::one(&integers[1 + largest_static].node);

Expr::Expr(long value) : node_(is_static(value) ? &integers[value + largest_static].node : new_integer_node(value)) {}
Expr::Expr(const Number& value) : node_(number_node(value)) {}

std::string_view Expr::name() const {
    if (has_user_name(node_)) return operands().data()[node_->count].name();
    if (is_call()) return function_info(function()).name;
    if (is_number() || !is_atom()) return {};
    return {reinterpret_cast<const char*>(node_ + 1), node_->count};
}

bool Expr::same_structure(const Expr& other) const {
    if (kind() != other.kind() || node_->function != other.node_->function) return false;
    if (is_number()) return number() == other.number();
    checkpoint_if_large(*this);
    if ((is_atom() || has_user_name(node_)) && name() != other.name()) return false;
    return std::equal(operands().begin(), operands().end(), other.operands().begin(), other.operands().end());
}

Expr NodeAccess::compound(Kind kind, Operands operands, Fn function, const Expr* user_name) {
    const auto get = [&](std::size_t i) -> const Expr& { return operands[i]; };
    Node* node = compound_node(kind, operands.size(), get, function, user_name);
    Expr result(node);
    if (binds_variable(result)) {
        node->flags |= node_flag::holds_binder;
        const Exprs free_symbols = symbols_of(result);
        node->symbols = 0;
        for (const Expr& symbol : free_symbols) node->symbols |= symbol_mask(symbol);
    }
    return result;
}

Expr NodeAccess::compound(Kind kind, std::span<const Expr* const> operands) {
    const auto get = [&](std::size_t i) -> const Expr& { return *operands[i]; };
    return Expr(compound_node(kind, operands.size(), get, Fn::user, nullptr));
}

Expr symbol(std::string_view name) {
    if (name.empty()) throw Error(Error::Cause::input, "a symbol needs a name");
    if (name.size() == 1 && name[0] >= 'a' && name[0] <= 'z')
        return NodeAccess::adopt(&common_symbols[name[0] - 'a'].node);
    if (name.size() == 1 && name[0] >= 'A' && name[0] <= 'Z')
        return NodeAccess::adopt(&common_symbols[letters.find('A') + (name[0] - 'A')].node);
    for (std::size_t bit = letters.size(); name[0] == '%' && bit < common_symbols.size(); ++bit) {
        if (name == common_symbols[bit].name) return NodeAccess::adopt(&common_symbols[bit].node);
    }
    Node* node = allocate(Kind::symbol, name.size(), name.size());
    std::memcpy(reinterpret_cast<char*>(node + 1), name.data(), name.size());
    node->hash = hash_of_name(name);
    node->symbols = std::uint64_t{1} << (first_shared_bit + node->hash % (64 - first_shared_bit));
    return NodeAccess::adopt(node);
}

Expr numbered_dummy(std::size_t index) {
    const std::size_t bit = letters.size() + index - 1;
    return bit < common_symbols.size() ? NodeAccess::adopt(&common_symbols[bit].node)
                                       : symbol("%u" + std::to_string(index));
}

Expr rational(long numerator, long denominator) { return Number(numerator, denominator); }

#define ANTIDERIV_CONSTANT(function, text)                                          \
    const Expr& constants::function() {                                             \
        static constinit StaticName storage = static_name(text, Kind::constant, 0); \
        static const Expr value = NodeAccess::adopt(&storage.node);                 \
        return value;                                                               \
    }
ANTIDERIV_CONSTANT(e, "%e")
ANTIDERIV_CONSTANT(pi, "%pi")
ANTIDERIV_CONSTANT(i, "%i")
ANTIDERIV_CONSTANT(euler_gamma, "%gamma")
ANTIDERIV_CONSTANT(catalan, "%catalan")
ANTIDERIV_CONSTANT(infinity, "inf")

}  // namespace antideriv
