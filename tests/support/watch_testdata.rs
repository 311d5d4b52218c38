//! Build script. The golden tests list `testdata` at compile time, so a new file must rebuild them.

fn main() {
    println!("cargo:rerun-if-changed=testdata");
}
