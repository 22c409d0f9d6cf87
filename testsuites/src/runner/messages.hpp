#pragma once

#include "runner/pipeline.hpp"

// What passes between the supervisor and its worker. Both are the same program, so the bytes need no standard form.
namespace antideriv::suites {

struct Finished {
    long index = 0;
    Record record;
};

/// Bytes on their way through a socket, as whole messages.
class MessageBuffer {
public:
    void put(const Job& job);
    void put(const Finished& finished);
    /// Takes the first message, if all of it has come.
    bool take(Job& job);
    bool take(Finished& finished);

    std::size_t size() const { return bytes_.size() - start_; }
    /// Reads once, as recv() does. False when the other end is gone.
    bool receive(int socket);
    /// Writes once, as send() does. False when the other end is gone.
    bool send(int socket);

private:
    template <class Message>
    void put_message(const Message& message);
    template <class Message>
    bool take_message(Message& message);
    void consume(std::size_t count);

    std::string bytes_;
    std::size_t start_ = 0;
};

}  // namespace antideriv::suites
