//! Work on two threads.

use std::thread;

/// Does both at once. The second stays on this thread, which has the larger stack.
pub fn beside<A: Send, B>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    thread::scope(|scope| {
        let first = scope.spawn(first);
        let second = second();
        (first.join().expect("no panic"), second)
    })
}
