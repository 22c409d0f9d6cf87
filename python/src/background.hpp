#pragma once

#include <functional>
#include <future>

namespace antideriv::python {

/// Runs a task on a thread of its own, whose stack holds the deepest expression. The thread may outlive the future.
std::future<void> in_background(std::function<void()> task);

}  // namespace antideriv::python
