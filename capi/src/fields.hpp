#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "antideriv/check.hpp"
#include "antideriv/io.hpp"

namespace antideriv::c {

/// The items of a result in order, each with the name of its field.
using Fields = std::vector<std::pair<std::string_view, std::string>>;

Fields fields_of(const Result& result, Format format);
Fields fields_of(const CheckResult& result, Format format);

}  // namespace antideriv::c
