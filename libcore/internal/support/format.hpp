#pragma once

// The lightest header with fmt::format, which left core.h when base.h came.
#if __has_include(<fmt/base.h>)
#include <fmt/format.h>
#else
#include <fmt/core.h>
#endif
