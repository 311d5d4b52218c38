//! The time from an edit to its verdict, beside the compiler's own on the same bundle.
#![allow(dead_code)] // It uses a part of the tests' helpers.

#[path = "../support/mod.rs"]
mod support;

use judging::files::{files_under, read};
use std::process::Command;
use std::time::Instant;
use support::checkout::{Checkout, root};
use support::process::run;

const ROUNDS: usize = 5;

fn seconds(command: &mut Command, status: i32) -> f64 {
    let start = Instant::now();
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(status), "{}", String::from_utf8_lossy(&output.stderr));
    start.elapsed().as_secs_f64()
}

/// Each time is the least of its rounds, and each command comes after an edit.
fn compare(checkout: &Checkout, label: &str, name: &str) {
    let file = format!("src/bin/{name}.rs");
    let code = checkout.read(&file);
    let typo = code.replace("fn main() {", "fn main() { twons;");
    let xtask = |code: &str, arguments: &[&str], status: i32| {
        checkout.write(&file, format!("{code}// {:?}\n", Instant::now()));
        seconds(checkout.cargo().arg("xtask").args(arguments), status)
    };
    let case = format!("{name}/sample-1");
    let mut rustc = Command::new("rustc");
    rustc.args(["-O", "--edition=2021", "pasted.rs"]).current_dir(checkout.path(""));
    let round = |_| {
        let bundle = xtask(&code, &["bundle", name, "-o", "pasted.rs"], 0);
        [
            bundle,
            seconds(&mut rustc, 0),
            xtask(&code, &["judge", &case], 0),
            xtask(&typo, &["judge", &case], 1),
        ]
    };
    let least = |a: [f64; 4], b: [f64; 4]| std::array::from_fn(|at| a[at].min(b[at]));
    let [bundle, floor, judge, typo] = (0..ROUNDS).map(round).reduce(least).unwrap();
    checkout.write(&file, code);
    println!(
        "{label:<34} judge {judge:.2} s, {:.2}x rustc -O; bundle {:.2}x judge, a typo {:.2}x",
        judge / floor,
        bundle / judge,
        typo / judge
    );
}

fn add_solution(checkout: &Checkout, name: &str, code: &str, [input, answer]: [&str; 2]) {
    checkout.write(&format!("src/bin/{name}.rs"), code);
    checkout.write(&format!("testdata/{name}/sample-1.in"), input);
    checkout.write(&format!("testdata/{name}/sample-1.out"), answer);
}

/// Ten more copies of the library, each as a module that no solution names.
fn grow_the_library(checkout: &Checkout) {
    let source = root().join("src");
    let mut files = files_under(&source).unwrap();
    files.retain(|file| ["bin", "xtask"].iter().all(|it| !file.starts_with(source.join(it))));
    for copy in (0..10).map(|number| format!("copy{number}")) {
        for file in &files {
            let name =
                file.strip_prefix(&source).unwrap().to_str().unwrap().replace("lib.rs", "mod.rs");
            let text = read(file).unwrap().replace("crate::", &format!("crate::{copy}::"));
            checkout.write(&format!("src/{copy}/{name}"), text);
        }
        checkout.append("src/lib.rs", &format!("pub mod {copy};\n"));
    }
}

fn main() {
    let checkout = &Checkout::for_cargo();
    let ours = |file: &str| read(&root().join(file)).unwrap();
    checkout.write(".cargo/config.toml", ours(".cargo/config.toml"));
    let readme = ours("README.md");
    let (on_dijkstra, _) = readme.split_once("```rust").unwrap().1.split_once("```").unwrap();
    add_solution(checkout, "roads", on_dijkstra, ["2 1 1 2 5", "5"]);
    add_solution(checkout, "trip", &ours("tests/solutions/salesman.rs"), ["2 -1 3 4 -1", "7\n0 1"]);
    let on_proconio = "fn main() { proconio::input!(a: u8, b: u8); print!(\"{}\", a + b) }";
    add_solution(checkout, "add", on_proconio, ["2 3", "5"]);
    assert_eq!(run(checkout.cargo().args(["xtask", "--help"]), "").status, Some(0));

    compare(checkout, "on proconio alone", "add");
    compare(checkout, "on Dijkstra", "roads");
    compare(checkout, "on Held-Karp, with itertools", "trip");
    for name in ["siro", "petrol", "forestry", "micemaze"] {
        let sample = ["in", "out"].map(|it| ours(&format!("testdata/{name}/sample-1.{it}")));
        add_solution(
            checkout,
            name,
            &ours(&format!("src/bin/{name}.rs")),
            [&sample[0], &sample[1]],
        );
        compare(checkout, name, name);
    }
    grow_the_library(checkout);
    compare(checkout, "on Dijkstra, 11 times the library", "roads");
}
