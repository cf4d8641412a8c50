#include "buffer.hpp"

#include <cstdint>
#include <new>

#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#define ALBP_HUGE_PAGES
#include <sys/mman.h>
#endif

namespace albp {

#ifdef ALBP_HUGE_PAGES
namespace {

constexpr std::size_t kHugePage = 2 << 20;

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) & ~(kHugePage - 1); }

}  // namespace
#endif

void *allocate_buffer(std::size_t bytes) {
#ifdef ALBP_HUGE_PAGES
    if (bytes >= kHugePage) {
        // A huge page must be aligned, so one more is mapped and the ends are cut off.
        const std::size_t length = whole_pages(bytes);
        void *mapped = mmap(nullptr, length + kHugePage, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (mapped == MAP_FAILED) throw std::bad_alloc();
        const auto address = reinterpret_cast<std::uintptr_t>(mapped);
        const std::size_t lead = whole_pages(address) - address;
        char *start = static_cast<char *>(mapped) + lead;
        if (lead) munmap(mapped, lead);
        munmap(start + length, kHugePage - lead);
        madvise(start, bytes, MADV_HUGEPAGE);
        return start;
    }
#endif
    return ::operator new(bytes);
}

void FreeBuffer::operator()(void *start) const {
#ifdef ALBP_HUGE_PAGES
    if (bytes >= kHugePage) {
        munmap(start, whole_pages(bytes));
        return;
    }
#endif
    ::operator delete(start);
}

}  // namespace albp
