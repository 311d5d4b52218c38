//! A short name that one thread sets and any other may read.
//!
//! Rust 1.56 has no other safe home for it: a `Mutex` cannot be a static there, a `Once` holds no
//! value, and a `thread_local!` is empty in the thread that a deep recursion runs on.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Up to 255 bytes, which is as long as a file's name. A 0 ends a shorter one.
pub struct SharedName([AtomicU8; 255]);

impl SharedName {
    pub const fn new() -> SharedName {
        #[allow(clippy::declare_interior_mutable_const)] // Only there to be repeated.
        const END: AtomicU8 = AtomicU8::new(0);
        SharedName([END; 255])
    }

    /// Call it once.
    pub fn set(&self, name: &str) {
        self.0.iter().zip(name.bytes()).for_each(|(cell, byte)| cell.store(byte, Relaxed));
    }

    pub fn get(&self) -> String {
        let bytes = self.0.iter().map(|cell| cell.load(Relaxed)).take_while(|&byte| byte != 0);
        String::from_utf8_lossy(&bytes.collect::<Vec<u8>>()).into_owned()
    }
}
