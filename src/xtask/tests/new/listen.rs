//! `new --listen`, with the messages that Competitive Companion sends.

use crate::support::checkout::{Checkout, is_news};
use crate::support::rows::verdicts;
use itertools::Itertools;
use judging::{Cases, Problem};
use pretty_assertions::assert_eq;
use serde_json::json;
use std::fs;
use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, ChildStderr, ChildStdout, Stdio};

/// `new NAME --listen`, on a free port.
struct Listening {
    child: Child,
    port: u16,
    stdout: Lines<BufReader<ChildStdout>>,
    stderr: Lines<BufReader<ChildStderr>>,
}

impl Listening {
    fn start(checkout: &Checkout, name: &str) -> Listening {
        let mut command = checkout.command(&["new", name, "--listen", "--port=0"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap()).lines();
        let mut stderr = BufReader::new(child.stderr.take().unwrap()).lines();
        let waiting = stderr.next().unwrap().unwrap();
        let port = waiting.split([' ', '.']).find_map(|word| word.parse().ok()).unwrap();
        Listening { child, port, stdout, stderr }
    }

    fn connect(&self) -> TcpStream {
        TcpStream::connect(("127.0.0.1", self.port)).unwrap()
    }

    /// The reply's status.
    fn send(&self, request: &str) -> String {
        let mut stream = self.connect();
        let mut reply = String::new();
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut reply).unwrap();
        reply.split(' ').nth(1).unwrap().to_owned()
    }
}

impl Drop for Listening {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn post(body: &str) -> String {
    let head = "POST / HTTP/1.1\r\nHost: localhost:27121\r\nContent-Type: application/json";
    format!("{head}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

fn task(title: &str, batch: &str, size: usize) -> String {
    let task = json!({
        "name": title, "group": "Round 1", "url": "https://example.com/1", "testType": "single",
        "timeLimit": 1500, "memoryLimit": 64, "batch": { "id": batch, "size": size },
        "tests": [{ "input": "2 3\n", "output": "5\n" }, { "input": "-1 1\n", "output": "0\n" }],
    });
    task.to_string()
}

#[test]
fn a_problem_arrives_past_all_that_is_refused() {
    let checkout = Checkout::new();
    let mut listening = Listening::start(&checkout, "add");
    let _silent = listening.connect();
    let good = post(&task("../\"A\"\n[package]\\ \u{7f}é", "x", 1));
    for (request, status) in [
        (good.replace("application/json", "text/plain"), "415"),
        (good.replace("localhost", "localhost.example.com"), "403"),
        (good.replace("POST", "OPTIONS"), "405"),
        (good.replace("Content-Length", "X"), "411"),
        (post(&" ".repeat((16 << 20) + 1)), "413"),
        (post("{\"name\":"), "400"),
        (post("{}"), "400"),
        (good.replace("1500", "-500"), "400"),
        ("\0\r\n\r\n".to_owned(), "400"),
    ] {
        assert_eq!(listening.send(&request), status);
        assert!(listening.stderr.next().unwrap().unwrap().starts_with("refused: "));
    }
    assert!(!checkout.path("src/bin/add.rs").exists());
    // As the extension does, this reads no reply.
    listening.connect().write_all(good.as_bytes()).unwrap();
    assert!(listening.child.wait().unwrap().success());
    assert!(listening.stderr.next().is_none());

    let settings = "title = \"../\\\"A\\\"\\n[package]\\\\ \\u007fé\"\nsource = \"https://example.com/1\"\n\
        time-limit = 1.5\nmemory-limit = 64\n";
    assert!(checkout.read("Cargo.toml").ends_with(settings), "{}", checkout.read("Cargo.toml"));
    assert_eq!(verdicts(&checkout.xtask(&["judge", "add"])), ["sample-1 AC", "sample-2 AC"]);
}

#[test]
fn a_contest_is_kept_as_far_as_it_came() {
    let checkout = Checkout::new();
    let mut listening = Listening::start(&checkout, "round");
    let interactive = task("B", "x", 3).replacen('{', "{\"interactive\":true,", 1);
    let statuses = [task("A", "x", 3), task("Other", "y", 1), interactive]
        .map(|it| listening.send(&post(&it)));
    assert_eq!(statuses, ["200", "409", "200"]);
    assert!(listening.stdout.nth(1).unwrap().unwrap().starts_with("src/bin/round-b.rs: \"B\""));
    drop(listening);
    let problems = Problem::all(&checkout.path("")).unwrap().into_iter().skip(4);
    assert_eq!(problems.map(|it| it.name).collect::<Vec<_>>(), ["round-a", "round-b"]);
    assert_eq!(checkout.read("testdata/round-b/sample-2.in"), "-1 1\n");
    assert!(
        checkout.xtask(&["judge", "round-b"]).stderr.contains("testdata/round-b/interactor.py")
    );
}

#[test]
fn a_clash_is_said_before_waiting() {
    let checkout = Checkout::new();
    checkout.write("testdata/round-c/notes.md", "");
    checkout.write("testdata/kept/sample-1.in", "1");
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (name, says) in [
        ("Siro", "exists"),
        ("round", "round-c holds files"),
        ("kept", "holds files"),
        ("free", "to which the extension posts too"),
    ] {
        let outcome = checkout.xtask(&["new", name, "--listen", "--port", &port]);
        assert!(outcome.status == Some(1) && outcome.stderr.contains(says), "{outcome:?}");
    }
}

#[test]
fn a_solution_that_exists_gets_only_what_it_lacks() {
    let checkout = Checkout::with_solution("add", "// Mine.");
    checkout.set("add", "time-limit = 7 # Generous.");
    let manifest = checkout.read("Cargo.toml");
    let files = [
        ("sample-1.in", "9 9"),
        ("sample-2.ans", "18"),
        ("my/a.in", "2 3 \r\n"),
        ("my/a.out", "5"),
    ];
    for (file, text) in files {
        checkout.write(&format!("testdata/add/{file}"), text);
    }
    for added in [1, 0] {
        let mut listening = Listening::start(&checkout, "add");
        assert_eq!(listening.send(&post(&task("Add", "x", 1))), "200");
        let told: Vec<String> = listening.stdout.by_ref().map(Result::unwrap).collect();
        assert!(told[1].starts_with(&format!("New samples: {added}.")), "{told:?}");
        assert_eq!(told[2], "Cargo.toml keeps its `time-limit = 7`, but the judge's is 1.5.");
    }
    for (file, text) in
        files.into_iter().chain([("sample-3.in", "-1 1\n"), ("sample-3.out", "0\n")])
    {
        assert_eq!(checkout.read(&format!("testdata/add/{file}")), text);
    }
    let added = "title = \"Add\"\nsource = \"https://example.com/1\"\nmemory-limit = 64\n";
    assert_eq!(checkout.read("Cargo.toml"), manifest + added);
    assert_eq!(checkout.read("src/bin/add.rs"), "// Mine.");
}

#[test]
fn a_problems_named_files_are_told() {
    let checkout = Checkout::new();
    let mut listening = Listening::start(&checkout, "sum");
    let files = r#"{"input":{"type":"file","fileName":"sum.in"},"output":{"type":"stdout"},"#;
    assert_eq!(listening.send(&post(&task("Sum", "x", 1).replacen('{', files, 1))), "200");
    let told = listening.stdout.nth(1).unwrap().unwrap();
    assert!(told.contains("reads \"sum.in\".") && told.contains("stdin and stdout only"), "{told}");
}

#[rstest::rstest]
#[case(&["A. One", "B1. Easy", "B2. Hard", "C. Last"], "a b1 b2 c")]
#[case(&["G - Seven", "Ex - Eight"], "g ex")]
#[case(&["A Simple Sum", "Mr. Sum", "Z. Zebra"], "a b c")]
#[case(&["B. One", "B. Two", "Three"], "b c d")]
fn a_contest_follows_its_own_labels(#[case] titles: &[&str], #[case] labels: &str) {
    let checkout = Checkout::new();
    let mut listening = Listening::start(&checkout, "round");
    for (title, label) in titles.iter().zip(labels.split(' ')) {
        assert_eq!(listening.send(&post(&task(title, "x", titles.len()))), "200");
        let saved = listening.stdout.next().unwrap().unwrap();
        assert!(saved.starts_with(&format!("src/bin/round-{label}.rs: {title:?}")), "{saved}");
    }
}

#[rstest::rstest]
#[case::empty_table("[package.metadata.problems.add] # Mine.", 1.5)]
#[case::dotted_keys("[package.metadata.problems]\r\nadd.time-limit = 7 # Mine.\r\n", 7.0)]
#[case::inline_table("[package.metadata.problems]\nadd = {} # Mine.\n", 1.5)]
#[case::toml_1_1("[package.metadata.problems]\nadd = {\n time-limit = 7, # Mine.\n}\n", 7.0)]
fn settings_join_a_table_however_it_is_written(#[case] table: &str, #[case] seconds: f64) {
    let checkout = Checkout::with_solution("add", "");
    checkout.append("Cargo.toml", table);
    // Cargo reads TOML 1.1 from version 1.94.
    if !checkout.cargo().args(["metadata", "--no-deps"]).output().unwrap().status.success() {
        return assert!(table.contains("{\n"));
    }
    let mut listening = Listening::start(&checkout, "add");
    assert_eq!(listening.send(&post(&task("Add", "x", 1))), "200");
    assert!(listening.child.wait().unwrap().success());
    let problem = Problem::all(&checkout.path("")).unwrap().pop().unwrap();
    assert_eq!((&*problem.name, problem.time_limit, problem.memory_limit), ("add", seconds, 64.0));
    assert!(checkout.read("Cargo.toml").contains("# Mine."));
}

/// A title, an address and the one sample's input.
type Sent<'a> = (&'a str, &'a str, &'a str);

/// One press of the button, of whose `size` problems these arrive. It gives what is said on stderr.
fn press(checkout: &Checkout, name: &str, size: usize, problems: &[Sent]) -> String {
    let mut listening = Listening::start(checkout, name);
    for (title, url, input) in problems {
        let task = json!({
            "name": title, "url": url, "tests": [{ "input": input, "output": "0" }],
            "batch": { "id": "x", "size": size },
        });
        assert_eq!(listening.send(&post(&task.to_string())), "200");
    }
    if problems.len() < size {
        listening.stdout.nth(problems.len() - 1).unwrap().unwrap();
        return String::new();
    }
    listening.stderr.by_ref().map(Result::unwrap).filter(|line| is_news(line)).collect()
}

/// Each added problem's name, and the inputs of its cases.
fn stored(checkout: &Checkout) -> Vec<String> {
    let describe = |problem: Problem| {
        let cases = Cases::find(&problem.folder).unwrap().cases;
        let inputs = cases.iter().map(|case| fs::read_to_string(&case.input).unwrap());
        format!("{} {}", problem.name, inputs.collect::<String>())
    };
    Problem::all(&checkout.path("")).unwrap().into_iter().skip(4).map(describe).collect()
}

#[rstest::rstest]
#[case::same_title("https://example.com/1", ("A. Pairs", "https://example.com/2", "2"))]
#[case::same_address("https://example.com/1", ("B. Guess", "https://example.com/1", "2"))]
#[case::no_addresses("", ("A. Pairs", "", "2"))]
fn a_different_problem_under_a_taken_name_changes_nothing(
    #[case] address: &str,
    #[case] other: Sent,
) {
    let checkout = Checkout::new();
    checkout.xtask(&["new", "pairs"]);
    assert_eq!(press(&checkout, "pairs", 1, &[("A. Pairs", address, "1")]), "");
    let manifest = checkout.read("Cargo.toml");
    assert!(press(&checkout, "pairs", 1, &[other]).contains("remove `title` and `source`"));
    assert_eq!(
        (stored(&checkout), &checkout.read("Cargo.toml")),
        (vec!["pairs 1".into()], &manifest)
    );

    let is_named = |line: &&str| line.starts_with("title =") || line.starts_with("source =");
    checkout.write("Cargo.toml", manifest.lines().filter(|line| !is_named(line)).join("\n"));
    assert_eq!(press(&checkout, "pairs", 1, &[other]), "");
    assert_eq!(stored(&checkout), ["pairs 12"]);
}

#[rstest::rstest]
#[case::another_page(("A - Pairs", "https://example.com/mirror", "1"), "pairs 1")]
#[case::a_mended_sample(("A. Pairs", "https://example.com/1", "2"), "pairs 12")]
fn a_problem_that_is_sent_again_is_recognised(#[case] again: Sent, #[case] expected: &str) {
    let checkout = Checkout::new();
    for sent in [("A. Pairs", "https://example.com/1", "1"), again] {
        assert_eq!(press(&checkout, "pairs", 1, &[sent]), "");
    }
    assert_eq!(stored(&checkout), [expected]);
}

#[rstest::rstest]
#[case::own_pages(["https://example.com/A", "https://example.com/B", "https://example.com/C"])]
#[case::one_page(["https://example.com/all"; 3])]
#[case::no_addresses([""; 3])]
fn a_contest_that_comes_again_is_completed(
    #[case] urls: [&str; 3],
    #[values(["A. One", "B. Easy", "C. Hard"], ["One", "Easy", "Hard"])] titles: [&str; 3],
) {
    let checkout = Checkout::new();
    let whole = [(titles[0], urls[0], "1"), (titles[1], urls[1], "2"), (titles[2], urls[2], "2")];
    press(&checkout, "round", 3, &whole[..2]);
    assert_eq!(stored(&checkout), ["round-a 1", "round-b 2"]);
    for _ in 0..2 {
        assert_eq!(press(&checkout, "round", 3, &whole), "");
        assert_eq!(stored(&checkout), ["round-a 1", "round-b 2", "round-c 2"]);
    }
}

#[test]
fn a_title_in_the_users_own_words_bars_no_first_samples() {
    let checkout = Checkout::with_solution("pairs", "");
    checkout.set("pairs", "title = \"The one with the pairs\"");
    assert_eq!(press(&checkout, "pairs", 1, &[("A. Pairs", "https://example.com/1", "1")]), "");
    assert_eq!(stored(&checkout), ["pairs 1"]);
}

#[test]
fn a_contest_completes_a_solution_that_was_begun_but_not_another_contests() {
    let checkout = Checkout::with_solution("round-a", "// Mine.");
    press(&checkout, "round", 2, &[("A. One", "", "1"), ("B. Two", "", "2")]);
    let refusal = press(&checkout, "round", 2, &[("A. One", "", "1"), ("B. Other", "", "3")]);
    assert!(refusal.contains("another problem than `round-b`"), "{refusal}");
    assert_eq!(stored(&checkout), ["round-a 1", "round-b 2"]);
    assert_eq!(checkout.read("src/bin/round-a.rs"), "// Mine.");
}
