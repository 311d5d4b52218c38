use crate::checkout::{Checkout, xtask_in};
use crate::support::{golden_files, root};
use itertools::Itertools;
use pretty_assertions::assert_eq;

#[test]
fn a_right_solution_is_accepted_from_any_folder() {
    let outcome = xtask_in(&root().join("testdata/siro"), &["judge", "micemaze"]);
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    let rows = outcome.stdout.lines().map(|row| row.split_whitespace().collect_vec()).collect_vec();
    assert!(rows.iter().all(|row| row[2] == "AC"), "{rows:?}");
    let (full, golden): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row[1].starts_with("full/"));
    assert_eq!((full.len(), golden.len()), (4, golden_files("micemaze", "in").len()));
}

const MOODY: &str = r#"
fn main() {
    let mut mood = String::new();
    std::io::stdin().read_line(&mut mood).unwrap();
    match mood.trim() {
        "wrong" => println!("1\n3"),
        "slow" => loop { std::thread::park() },
        "crash" => panic!("oh no"),
        "greedy" => println!("{}", vec![mood.len() as u8; 40 << 20].leak()[mood.len()..].as_ptr() as usize),
        _ => println!("1 \r\n2"),
    }
}"#;

#[test]
fn each_fault_gets_its_verdict() {
    let checkout = Checkout::with_solution("moody", MOODY);
    let limits = "[package.metadata.problems.moody]\ntime-limit = 2\nmemory-limit = 16\n";
    checkout.write("Cargo.toml", &(checkout.read("Cargo.toml") + limits));
    let mut cases = vec![
        ("crash", "RE", "oh no"),
        ("right", "AC", ""),
        ("slow", "TLE", "over 2 s"),
        ("wrong", "WA", "line 2: expected `2`, found `3`"),
    ];
    cases.extend(cfg!(unix).then_some(("greedy", "MLE", "over 16 MB")));
    cases.sort_unstable();
    for (mood, _, _) in &cases {
        checkout.write(&format!("testdata/moody/{mood}.in"), mood);
        // The judge holds this text, which must not count as the solution's memory.
        let padding = " ".repeat(if *mood == "right" { 24 << 20 } else { 0 });
        checkout.write(&format!("testdata/moody/{mood}.out"), &format!("1\n2{padding}"));
    }
    let outcome = checkout.xtask(&["judge", "moody"]);
    assert_eq!((outcome.status, outcome.stdout.lines().count()), (Some(1), cases.len()));
    for (row, (mood, verdict, detail)) in outcome.stdout.lines().zip(cases) {
        assert_eq!(row.split_whitespace().take(3).collect_vec(), ["moody", mood, verdict]);
        assert!(row.ends_with(detail) && !row.contains('\u{1b}'), "{row}");
    }
}
