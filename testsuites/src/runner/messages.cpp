#include "runner/messages.hpp"

#include <sys/socket.h>

#include <cerrno>
#include <cstring>

namespace antideriv::suites {
namespace {

/// Calls `f` on each field, in one order for writing and for reading. Binding all of them keeps the list complete.
template <class Message, class F>
void for_each_field(Message& message, F& f) {
    const auto each = [&](auto&... fields) { (f(fields), ...); };
    if constexpr (std::is_same_v<std::remove_const_t<Message>, Job>) {
        auto& [file, line, section, form, syntax, text, variable, lower, upper, reference, fault, assumptions,
               has_candidate, candidate, notes] = message.problem;
        each(message.index, file, line, section, form, syntax, text, variable, lower, upper, reference, fault,
             assumptions, has_candidate, candidate, notes);
    } else {
        auto& [file, line, section, problem, variable, lower, upper, status, answer, decimal, partial, check,
               conditions, method, grade, remark, dropped, seconds, interval, notes, candidate, verdict] =
            message.record;
        each(message.index, file, line, section, problem, variable, lower, upper, status, answer, decimal, partial,
             check, conditions, method, grade, remark, dropped, seconds, interval, notes, candidate, verdict);
    }
}

struct Writer {
    std::string& bytes;

    template <class Scalar>
    void operator()(const Scalar& value) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
    void operator()(const std::string& text) {
        (*this)(text.size());
        bytes += text;
    }
    void operator()(const std::vector<std::string>& texts) {
        (*this)(texts.size());
        for (const auto& text : texts) (*this)(text);
    }
};

struct Reader {
    const char* at;

    std::size_t length() {
        std::size_t value = 0;
        (*this)(value);
        return value;
    }
    template <class Scalar>
    void operator()(Scalar& value) {
        std::memcpy(&value, at, sizeof value);
        at += sizeof value;
    }
    void operator()(std::string& text) {
        const std::size_t size = length();
        text.assign(at, size);
        at += size;
    }
    void operator()(std::vector<std::string>& texts) {
        texts.resize(length());
        for (auto& text : texts) (*this)(text);
    }
};

bool is_transient(int cause) { return cause == EAGAIN || cause == EINTR; }

}  // namespace

template <class Message>
void MessageBuffer::put_message(const Message& message) {
    const std::size_t start = bytes_.size();
    Writer writer{bytes_};
    writer(start);  // Room for the length.
    for_each_field(message, writer);
    const std::size_t length = bytes_.size() - start;
    std::memcpy(bytes_.data() + start, &length, sizeof length);
}

template <class Message>
bool MessageBuffer::take_message(Message& message) {
    if (size() < sizeof(std::size_t)) return false;
    Reader reader{bytes_.data() + start_};
    const std::size_t length = reader.length();
    if (size() < length) return false;
    for_each_field(message, reader);
    consume(length);
    return true;
}

void MessageBuffer::put(const Job& job) { put_message(job); }
void MessageBuffer::put(const Finished& finished) { put_message(finished); }
bool MessageBuffer::take(Job& job) { return take_message(job); }
bool MessageBuffer::take(Finished& finished) { return take_message(finished); }

void MessageBuffer::consume(std::size_t count) {
    start_ += count;
    if (start_ >= size()) bytes_.erase(0, std::exchange(start_, 0));
}

bool MessageBuffer::receive(int socket) {
    char block[1 << 16];
    const auto count = recv(socket, block, sizeof block, 0);
    if (count > 0) bytes_.append(block, count);
    return count > 0 || (count < 0 && is_transient(errno));
}

bool MessageBuffer::send(int socket) {
    const auto count = ::send(socket, bytes_.data() + start_, size(), MSG_NOSIGNAL);
    if (count > 0) consume(count);
    return count >= 0 || is_transient(errno);
}

}  // namespace antideriv::suites
