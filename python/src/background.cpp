#include "background.hpp"

#include <pthread.h>

#include <condition_variable>
#include <cstring>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "antideriv/error.hpp"
#include "runner/limits.hpp"

namespace antideriv::python {

struct ErrandState {
    Context context;
    std::function<void()> task;

    std::mutex mutex;
    std::condition_variable changed;
    std::function<bool()> question;
    std::optional<bool> answer;
    std::exception_ptr thrown;
    bool ended = false;

    template <class Change>
    void announce(Change change) {
        const std::lock_guard lock(mutex);
        change();
        changed.notify_all();
    }
    void abandon() {
        announce([&] {
            context.cancel();
            question = nullptr;
        });
    }
};

namespace {

/// Only a FLINT call, which cannot be interrupted, takes longer to notice that it is cancelled.
constexpr std::chrono::seconds patience_at_exit{2};

/// The errands whose threads are alive.
struct Roll {
    std::mutex mutex;
    std::condition_variable shortened;
    std::set<std::shared_ptr<ErrandState>> errands;
};

/// It is never destroyed, since threads may outlast the exit. The child of a fork has none of them, and starts afresh.
Roll& roll() {
    static Roll* current = [] {
        pthread_atfork(nullptr, nullptr, [] { current = new Roll; });
        return new Roll;
    }();
    return *current;
}

void strike_off(const ErrandState* state) {
    const std::lock_guard lock(roll().mutex);
    std::erase_if(roll().errands, [&](const auto& listed) { return listed.get() == state; });
    roll().shortened.notify_all();
}

/// Being a thread's first thread-local object, it is destroyed after those of the library.
thread_local struct Membership {
    ErrandState* errand = nullptr;
    ~Membership() { strike_off(errand); }
} membership;

void* run_errand(void* address) {
    ErrandState& state = *(membership.errand = static_cast<ErrandState*>(address));
    std::exception_ptr thrown;
    try {
        std::exchange(state.task, nullptr)();
    } catch (...) {
        thrown = std::current_exception();
    }
    state.announce([&] {
        state.thrown = std::move(thrown);
        state.ended = true;
    });
    return nullptr;
}

}  // namespace

Errand::Errand(std::function<void()> task, const Context& context) : state_(new ErrandState{context, std::move(task)}) {
    {
        const std::lock_guard lock(roll().mutex);
        roll().errands.insert(state_);
    }
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, suites::stack_bytes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread{};
    const int failure = pthread_create(&thread, &attributes, run_errand, state_.get());
    pthread_attr_destroy(&attributes);
    if (failure == 0) return;
    strike_off(state_.get());
    throw Error(Error::Cause::limit, std::string("cannot start a thread: ") + std::strerror(failure));
}

void Errand::wait(double seconds) const {
    std::unique_lock lock(state_->mutex);
    state_->changed.wait_for(lock, std::chrono::duration<double>(seconds),
                             [&] { return state_->ended || state_->question; });
}

bool Errand::attend() {
    std::unique_lock lock(state_->mutex);
    if (state_->thrown) std::rethrow_exception(state_->thrown);
    if (!state_->question) return state_->ended;
    const std::function<bool()> question = std::exchange(state_->question, nullptr);
    lock.unlock();
    const bool answer = question();
    state_->announce([&] { state_->answer = answer; });
    return false;
}

void Errand::abandon() { state_->abandon(); }

bool ask_waiting_thread(std::function<bool()> question) {
    ErrandState& state = *membership.errand;
    std::unique_lock lock(state.mutex);
    if (!state.context.cancelled()) state.question = std::move(question);
    state.answer.reset();
    state.changed.notify_all();
    state.changed.wait(lock, [&] { return state.answer.has_value() || state.context.cancelled(); });
    if (!state.answer.has_value()) throw Error(Error::Cause::cancelled, "cancelled");
    return *state.answer;
}

void end_all_errands() {
    std::unique_lock lock(roll().mutex);
    for (const auto& errand : roll().errands) errand->abandon();
    roll().shortened.wait_for(lock, patience_at_exit, [] { return roll().errands.empty(); });
}

}  // namespace antideriv::python
