#pragma once

#include <functional>
#include <memory>

#include "antideriv/context.hpp"

// Computations run on threads of their own, whose stacks hold the deepest expression. Those never touch Python.
namespace antideriv::python {

struct ErrandState;

/// A task, as the thread that waits for it sees it. The task may outlive this object.
class Errand {
public:
    /// Starts the task, which must end when the context is cancelled.
    Errand(std::function<void()> task, const Context& context);
    ~Errand() { abandon(); }
    Errand(const Errand&) = delete;
    Errand& operator=(const Errand&) = delete;

    /// Returns early if the task ends or has a question.
    void wait(double seconds) const;
    /// Answers the task's question, if it has one. True once the task has ended; what it threw is thrown.
    bool attend();
    /// Cancels the task, and refuses its questions.
    void abandon();

private:
    std::shared_ptr<ErrandState> state_;
};

/// For a task: has the waiting thread work out the answer.
bool ask_waiting_thread(std::function<bool()> question);

/// Abandons all tasks and waits a moment for their threads, which must not see the library's statics destroyed.
void end_all_errands();

}  // namespace antideriv::python
