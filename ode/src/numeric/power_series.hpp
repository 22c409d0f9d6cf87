#pragma once

#include <deque>
#include <unordered_map>

#include "expr/tree.hpp"
#include "numeric/ball.hpp"

namespace antideriv::odes {

/// Expressions compiled for evaluation on power series with Arb's coefficients, one coefficient at a time, so that the
/// series of an input may be made from what has been computed.
///
/// A function defined by cases keeps the case that it has at the centre. What cannot be evaluated is not finite.
class SeriesProgram {
public:
    using Slot = std::size_t;
    /// The case holds while low < argument < high; an absent bound is infinite. Equal bounds mean a point of change.
    struct Case {
        Slot argument;
        std::optional<Ball> low;
        std::optional<Ball> high;
    };

    /// The inputs have the slots 0, 1, ...
    SeriesProgram(const Exprs& inputs, int terms, long precision);

    Slot add(const Expr& e);
    /// Forgets all coefficients, for a new centre.
    void restart();
    /// Gives an input its next coefficient.
    void append(Slot input, Ball coefficient);
    /// It needs the inputs' coefficients up to the same index.
    const Ball& coefficient(Slot slot, int index);

    std::size_t size() const { return nodes_.size(); }
    /// The coefficients that have been computed.
    std::span<const Ball> operator[](Slot slot) const { return nodes_[slot].series; }
    /// The cases that were chosen since restart().
    const std::vector<Case>& cases() const { return cases_; }

private:
    enum class Operation { input, constant, sum, product, reciprocal, power, call, by_cases };
    struct Node {
        Operation operation;
        std::vector<Slot> operands;
        Expr source = 0;
        /// w' is the sum of second * first' over these pairs. They are compiled when they are first needed.
        std::vector<std::pair<Slot, Slot>> chain = {};
        /// A constant's value, or what was chosen at the centre.
        Ball value = {};
        /// Zero by its case, so that what it multiplies need not be defined.
        bool is_switched_off = false;
        std::vector<Ball> series = {};
    };

    Slot emit(Operation operation, std::vector<Slot> operands, const Expr& source = 0);
    Slot compile(const Expr& e);
    Slot integer_power(Slot base, long exponent);
    bool varies(const Expr& e) const;
    void link_chain(Slot slot);
    Ball next_coefficient(Slot slot);
    Ball value_of_call(const Node& node);
    void choose_case(Node& node);

    Exprs inputs_;
    int terms_;
    long precision_;
    std::deque<Node> nodes_;
    std::unordered_map<Expr, Slot> slots_;
    std::vector<Case> cases_;
};

}  // namespace antideriv::odes
