// The command's operator new. Most blocks are small and die young, so the last one freed is the first one reused:
// it is still in the processor's cache, while an allocator would hand out the rest of a page first.
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t granule = 16;
constexpr std::size_t size_classes = 32;
/// What a thread may keep of one class, and so the most that is lost when it ends.
constexpr unsigned most_kept = 1024;

struct FreeBlock {
    FreeBlock* next;
};
struct Shelf {
    FreeBlock* top;
    unsigned count;
};

[[gnu::tls_model("initial-exec")]] constinit thread_local Shelf shelves[size_classes] = {};

constexpr std::size_t class_of(std::size_t size) { return (size - 1) / granule; }

[[gnu::noinline]] void* fresh_block(std::size_t size) {
    void* block = std::malloc(size);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

}  // namespace

void* operator new(std::size_t size) {
    const std::size_t size_class = class_of(size);
    if (size_class >= size_classes) return fresh_block(size == 0 ? 1 : size);
    Shelf& shelf = shelves[size_class];
    FreeBlock* block = shelf.top;
    if (block == nullptr) return fresh_block((size_class + 1) * granule);
    shelf = {block->next, shelf.count - 1};
    return block;
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
    const std::size_t size_class = class_of(size);
    if (size_class >= size_classes || block == nullptr || shelves[size_class].count == most_kept)
        return std::free(block);
    Shelf& shelf = shelves[size_class];
    shelf = {new (block) FreeBlock{shelf.top}, shelf.count + 1};
}

// Its blocks come back to the sized operator delete, so they too must fill their class.
void* operator new(std::size_t size, const std::nothrow_t& /*unused*/) noexcept {
    return std::malloc(class_of(size) < size_classes ? (class_of(size) + 1) * granule : size);
}
