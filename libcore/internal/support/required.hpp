#pragma once

#include <optional>
#include <utility>

#include "antideriv/error.hpp"

namespace antideriv {

/// The value of an optional that the mathematics says is there. Should it not be, only the attempt at hand fails.
template <class T>
T required(std::optional<T> value) {
    if (!value) throw Error(Error::Cause::limit, "an expression is not of the form that a step relies on");
    return *std::move(value);
}

}  // namespace antideriv
