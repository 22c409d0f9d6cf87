#include "background.hpp"

#include <pthread.h>

#include <cstring>

#include "antideriv/error.hpp"
#include "runner/limits.hpp"

namespace antideriv::python {
namespace {

using Task = std::packaged_task<void()>;

void* run_and_delete(void* task) {
    (*std::unique_ptr<Task>(static_cast<Task*>(task)))();
    return nullptr;
}

}  // namespace

std::future<void> in_background(std::function<void()> task) {
    auto* packaged = new Task(std::move(task));
    std::future<void> finished = packaged->get_future();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, suites::stack_bytes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread{};
    const int failure = pthread_create(&thread, &attributes, run_and_delete, packaged);
    pthread_attr_destroy(&attributes);
    if (failure == 0) return finished;
    delete packaged;
    throw Error(Error::Cause::limit, std::string("cannot start a thread: ") + std::strerror(failure));
}

}  // namespace antideriv::python
