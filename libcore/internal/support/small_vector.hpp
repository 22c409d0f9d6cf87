#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <type_traits>

namespace antideriv {

/// A list of plain values that needs no allocation while it is short.
template <class T, std::size_t inline_capacity>
requires std::is_trivially_copyable_v<T>
class SmallVector {
public:
    SmallVector() {}
    explicit SmallVector(std::size_t size) { resize(size); }
    SmallVector(const T* first, const T* last) { assign(first, last); }
    SmallVector(const SmallVector& other) { assign(other.begin(), other.end()); }
    SmallVector& operator=(const SmallVector& other) {
        if (this != &other) assign(other.begin(), other.end());
        return *this;
    }
    ~SmallVector() { release(); }

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    T* data() { return data_; }
    const T* data() const { return data_; }
    T* begin() { return data_; }
    T* end() { return data_ + size_; }
    const T* begin() const { return data_; }
    const T* end() const { return data_ + size_; }
    T& operator[](std::size_t index) { return data_[index]; }
    const T& operator[](std::size_t index) const { return data_[index]; }
    T& back() { return data_[size_ - 1]; }

    void push_back(T item) {
        if (size_ == capacity_) grow(2 * capacity_);
        data_[size_++] = item;
    }
    /// New items are zero.
    void resize(std::size_t size) {
        if (size > capacity_) grow(size);
        for (; size_ < size; ++size_) data_[size_] = T{};
        size_ = size;
    }

private:
    void assign(const T* first, const T* last) {
        size_ = 0;
        if (static_cast<std::size_t>(last - first) > capacity_) grow(last - first);
        size_ = std::copy(first, last, data_) - data_;
    }
    [[gnu::noinline]] void grow(std::size_t capacity) {
        T* larger = std::allocator<T>().allocate(capacity);
        std::copy_n(data_, size_, larger);
        release();
        data_ = larger;
        capacity_ = capacity;
    }
    void release() {
        if (capacity_ != inline_capacity) std::allocator<T>().deallocate(data_, capacity_);
    }

    T* data_ = inline_;
    std::size_t size_ = 0;
    std::size_t capacity_ = inline_capacity;
    union {
        T inline_[inline_capacity];  // In a union, so that no constructor of T fills it.
    };
};

}  // namespace antideriv
