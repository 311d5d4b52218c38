//! The build script. It asks the linker for 512 MB of stack, so that a deep recursion survives
//! `cargo run`. On Linux that is not the linker's to give: use `ulimit -s unlimited`.

use std::env;

/// Cargo notes that this is read, and so builds the package again in a checkout of another path.
const _: Option<&str> = option_env!("CONTEST_KIT_CHECKOUT");

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{}", key)).unwrap_or_default();
    let flag = match (&*target("OS"), &*target("ENV")) {
        ("windows", "msvc") => Some("/STACK:0x20000000"),
        ("windows", _) => Some("-Wl,--stack,0x20000000"),
        ("macos", _) => Some("-Wl,-stack_size,0x20000000"),
        _ => None,
    };
    if let Some(flag) = flag {
        println!("cargo:rustc-link-arg={}", flag);
    }
    // Without such a line, cargo would build all again after a change to any file.
    println!("cargo:rerun-if-env-changed=TARGET");
}
