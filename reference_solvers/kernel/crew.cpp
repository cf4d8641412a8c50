#include "crew.hpp"

#include <chrono>
#include <thread>
#include <vector>

namespace albp {

void Crew::run(int threads, const std::function<Step(int)> &step) {
    ended_ = failure_ != nullptr;
    std::vector<std::thread> others;
    try {
        for (int thread = 1; thread < threads; ++thread)
            others.emplace_back([this, thread, &step] { serve(thread, step); });
    } catch (const std::exception &) {
        // The system has no thread to spare, so fewer do the work.
    }
    serve(0, step);
    for (std::thread &other : others) other.join();
    if (failure_) std::rethrow_exception(failure_);
}

void Crew::serve(int thread, const std::function<Step(int)> &step) {
    // A thread's first use of exceptions allocates, which must not wait until memory has run out.
    [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
    std::unique_lock lock(mutex_);
    try {
        while (!ended_) {
            const Step done = step(thread);
            if (done == kBlocked) wait(lock);
            if (done == kEnded) break;
        }
    } catch (...) {
        if (!failure_) failure_ = std::current_exception();
    }
    ended_ = true;
    wake();
}

void Crew::wake() {
    if (!has_blocked()) return;
    blocked_ = 0;
    ++wakings_;
    woken_.notify_all();
}

// Most waits are shorter than falling asleep and waking up. So a thread first offers its core to
// any other that wants it, and sleeps only if the wait goes on.
void Crew::wait(std::unique_lock<std::mutex> &lock) {
    using Clock = std::chrono::steady_clock;
    ++blocked_;
    const auto woken = [this, seen = wakings_.load()] { return wakings_ != seen; };
    const auto until = Clock::now() + std::chrono::milliseconds(1);
    lock.unlock();
    for (; Clock::now() < until; std::this_thread::yield())
        if (woken() && lock.try_lock()) return;
    lock.lock();
    woken_.wait(lock, woken);
}

}  // namespace albp
