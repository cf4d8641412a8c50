// The threads that work on one slice of a search.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>

namespace albp {

// Threads take steps under one lock, which guards whatever they share, and leave it for the work
// itself. They are started for the slice and joined at its end, so none outlives it.
class Crew {
public:
    enum Step {
        kWorked,
        kBlocked,  // nothing to do before another thread calls `wake`
        kEnded,    // the slice is over for all
    };

    // Repeats `step` on each thread, with its number. The caller is number 0. If a step throws, so
    // do this call and all later ones, because the search has then lost states.
    void run(int threads, const std::function<Step(int)> &step);

    // The rest is for use within a step.
    template <class Task>
    void unlocked(Task task) {
        struct Relock {
            std::mutex &mutex;
            ~Relock() { mutex.lock(); }
        };
        mutex_.unlock();
        const Relock relock{mutex_};
        task();
    }

    bool has_blocked() const { return blocked_ > 0; }
    void wake();

private:
    void serve(int thread, const std::function<Step(int)> &step);
    void wait(std::unique_lock<std::mutex> &lock);

    std::mutex mutex_;
    std::condition_variable woken_;
    std::atomic<unsigned> wakings_{0};
    int blocked_ = 0;
    bool ended_ = false;
    std::exception_ptr failure_;
};

}  // namespace albp
