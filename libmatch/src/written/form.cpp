#include "written/form.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "support/hash.hpp"

namespace antideriv::written {
namespace {

constexpr std::size_t max_size = 10'000'000;

int precedence_of(const Form& form) {
    if (form.type() == Type::binary) return binary_precedence(form.text());
    if (form.type() != Type::unary || form.text() == "!") return precedence::postfix;
    if (is_reciprocal(form)) return precedence::product;
    return form.text() == "not" ? precedence::negation : precedence::sign;
}

void print(const Form& form, int weakest, std::string& out);

void print_items(const Form& form, const char* open, const char* close, std::string& out) {
    out += open;
    for (const Form& item : form.operands()) {
        if (&item != form.operands().data()) out += ", ";
        print(item, 0, out);
    }
    out += close;
}

void print_binary(const Form& form, std::string& out) {
    const int own = precedence_of(form);
    const bool is_power = own == precedence::power;
    print(form[0], is_power || own == precedence::relation ? own + 1 : own, out);
    const bool spaced = own <= precedence::sum;
    if (spaced) out += ' ';
    out += form.text();
    if (spaced) out += ' ';
    const bool signs_would_meet = precedence_of(form[1]) == precedence::sign && own >= precedence::sum;
    print(form[1], signs_would_meet ? precedence::postfix : is_power ? own : own + 1, out);
}

void print_unary(const Form& form, std::string& out) {
    if (form.text() == "!") {
        print(form[0], precedence::postfix, out);
        out += '!';
        return;
    }
    out += is_reciprocal(form) ? "1/" : form.text() == "not" ? "not " : form.text();
    print(form[0], precedence_of(form) + 1, out);
}

void print(const Form& form, int weakest, std::string& out) {
    const bool bracketed = precedence_of(form) < weakest;
    if (bracketed) out += '(';
    switch (form.type()) {
        case Type::binary: print_binary(form, out); break;
        case Type::unary: print_unary(form, out); break;
        case Type::list: print_items(form, "[", "]", out); break;
        case Type::string: out.append("\"").append(form.text()).append("\""); break;
        default:
            out += form.text();
            if (form.type() == Type::call) print_items(form, "(", ")", out);
    }
    if (bracketed) out += ')';
}

}  // namespace

Form::Form(Type type, std::string text, Forms operands) {
    checkpoint();
    Node node{type, std::move(text), std::move(operands), 0};
    node.hash = mix(hash_of_name(node.text), static_cast<std::uint64_t>(type));
    node.has_identified = type == Type::identified;
    node.has_captures = node.has_identified || type == Type::capture;
    for (const Form& operand : node.operands) {
        node.hash = mix(node.hash, operand.hash());
        node.size += operand.node_->size;
        node.depth = std::max(node.depth, operand.node_->depth + 1);
        node.has_captures = node.has_captures || operand.has_captures();
        node.has_identified = node.has_identified || operand.has_identified();
    }
    if (node.depth > max_depth) {
        throw Error(Error::Cause::limit, "a written form passed the limit of 10,000 chained terms or levels");
    }
    if (node.size > max_size) throw Error(Error::Cause::limit, "a written form passed the limit of 10,000,000 nodes");
    node_ = std::make_shared<const Node>(std::move(node));
}

bool operator==(const Form& a, const Form& b) {
    // Chains are deep on the left, so that side is followed by the loop.
    for (const Form *left = &a, *right = &b; left->node_ != right->node_; left = &(*left)[0], right = &(*right)[0]) {
        if (left->hash() != right->hash() || !left->is(right->type(), right->text())) return false;
        const Forms& ours = left->operands();
        const Forms& theirs = right->operands();
        if (ours.empty() || theirs.empty()) return ours.size() == theirs.size();
        if (!std::equal(ours.begin() + 1, ours.end(), theirs.begin() + 1, theirs.end())) return false;
    }
    return true;
}

int binary_precedence(std::string_view op) {
    if (op == "^") return precedence::power;
    if (op == "*" || op == "/") return precedence::product;
    if (op == "+" || op == "-") return precedence::sum;
    if (op == "=" || op == "<>" || op == "<" || op == ">" || op == "<=" || op == ">=") return precedence::relation;
    if (op == "and") return precedence::conjunction;
    return op == "or" ? precedence::disjunction : 0;
}

std::string to_text(const Form& form) {
    std::string out;
    print(form, 0, out);
    return out;
}

}  // namespace antideriv::written
