//! The four solutions and the library, as a judge gets them: bundled, and built by a bare `rustc`.

use crate::support::checkout::{Checkout, binary, news, printed, root};
use crate::support::process::run;
use crate::support::rustc::build;
use judging::Cases;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

#[rstest]
#[case::siro("siro", "partition")]
#[case::petrol("petrol", "held_karp")]
#[case::forestry("forestry", "key_distances")]
#[case::micemaze("micemaze", "tour")]
fn bundles_behave_as_the_binaries(#[case] name: &str, #[case] unreached: &str) {
    let checkout = Checkout::new();
    checkout.set_repository(&format!("{:x<100}", "https://example.com/"));
    let bundle = printed(checkout.xtask(&["bundle", name]));
    let source = fs::read_to_string(root().join(format!("src/bin/{name}.rs"))).unwrap();
    let with_crlf = bundle.replace('\n', "\r\n").len();
    let limit = if name == "micemaze" { 50_000 } else { 65_535 };
    assert!(with_crlf <= limit, "{with_crlf} bytes");
    assert!(bundle.replace('\t', "    ").starts_with(&source));
    let (_, library) = bundle.split_once("mod contest_kit").unwrap();
    assert!(library.contains("\n\t\t"), "the library has lost its indentation");
    for absent in [&format!("mod {unreached}"), "///", "//!", "cfg(test)"] {
        assert!(!library.contains(absent), "{absent}");
    }

    let folder = TempDir::new().unwrap();
    let program = build(folder.path(), &bundle);
    let cases = Cases::find(&root().join("testdata").join(name)).unwrap().cases;
    let mut inputs: Vec<String> =
        cases.iter().map(|it| fs::read_to_string(&it.input).unwrap()).collect();
    let sample = inputs[0].clone();
    inputs.extend(
        ["", "\u{feff}1\r\nx", "99999999999", &sample[..sample.len() / 2]].map(String::from),
    );
    for input in inputs.into_iter().chain([sample + "7"]) {
        let outcome = |program: &Path| run(&mut Command::new(program), &input);
        assert_eq!(outcome(&program), outcome(&binary(name)));
    }
}

#[rstest]
#[case("shortest_path", "3 2 0 2\n0 1 5\n1 2 6\n", "11 2\n0 1\n1 2\n")]
#[case("salesman", "2\n-1 3\n4 -1\n", "7\n0 1\n")]
#[case("buses", "2 2\n1 2 5 3 1\n1 2 0 9 7\n", "6\n")]
#[case("routes", "3 3\n1 2 1\n2 3 1\n3 1 2\n", "2 2\n")]
#[case("steiner", "4 3 2\n1 4 1\n2 4 2\n3 4 4\n1 2\n", "3\n")]
#[case("signposts", "2 2\nC9\n11\n", "C<\n^<\n")]
#[case("tables", "3 2 3\n1 2\n2 3\n", "2\n")]
#[case("turns", "2 3\n..#\n#..\n", "2\n")]
#[case("slides", "3 2\n0 1\n1 2\n1 2 0\n", "2\n")]
#[case("escape", "2 4\nFA.E\n....\n", "2\n")]
#[case("rumours", "3 2 1\n1 2\n3 1\n", "2\n3\n")]
#[case("wormholes", "3 3\n1 3 1\n1 2 4\n2 3 -5\n", "-1\n1 2 3\n")]
#[case("fares", "2 1\n1 2 -3\n", "0 -3\n- 0\n")]
#[case("suppliers", "3 3\n1 3 1\n1 2 4\n2 3 -5\n", "0 1 2\n")]
#[case("jugs", "3 4\n8 5 3\n", "6\n")]
#[case("parcels", "3 5 100\n2 4 3\n", "241\n1 3\n2\n")]
#[case("recipes", "2 2\n1 3\n", "1 2\n2 1\n")]
#[case("coins", "2 3\no#o\n...\n", "4\n")]
fn each_short_solution_bundles_and_runs(
    #[case] name: &str,
    #[case] input: &str,
    #[case] output: &str,
) {
    let folder = TempDir::new().unwrap();
    let outcome = Checkout::new().xtask(&["bundle", name]);
    let note = format!("note: there is no src/bin/{name}.rs, so this is the example tests");
    assert!(matches!(news(&outcome)[..], [only] if only.starts_with(&note)), "{outcome:?}");
    let program = build(folder.path(), &outcome.stdout);
    assert_eq!(printed(run(&mut Command::new(program), input)), output);
}

#[test]
fn the_readmes_example_runs() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let (code, _) = readme.split_once("```rust").unwrap().1.split_once("```").unwrap();
    let checkout = Checkout::with_solution("example", code);
    let bundle = printed(checkout.xtask(&["bundle", "example"]));
    assert!(bundle.lines().count() <= 760, "{} lines", bundle.lines().count());
    for absent in ["Hash", "Debug for", "on_totals"] {
        assert!(!bundle.contains(absent), "{absent} in {bundle}");
    }
    let program = build(&checkout.path(""), &bundle);
    let outcome = run(&mut Command::new(program), "3 3\n1 2 4\n3 2 5\n1 3 10\n");
    assert_eq!(printed(outcome), "9\n");
}

/// What the bundle of this solution prints for no input.
fn printed_by_its_bundle(code: &str) -> String {
    let checkout = Checkout::with_solution("it", code);
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "it"])));
    printed(run(&mut Command::new(program), ""))
}

/// No edge leads to the last town.
#[test]
fn the_readmes_line_for_bfs_compiles() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let line = readme.split('`').find(|code| code.contains("steps as i64")).unwrap();
    let code = format!(
        "use contest_kit::{{bfs::Bfs, graph::Graph}};\n\
         fn main() {{ let towns = 3;\n\
         let paths = Bfs::from([0]).on_graph(&Graph::unweighted_one_way(towns, &[(0, 1)]));\n\
         print!(\"{{}}\", {line}) }}"
    );
    assert_eq!(printed_by_its_bundle(&code), "-1");
}

/// From state 0 at time 0, the one move takes 0 % 5.
#[test]
fn the_readmes_call_of_so_far_compiles() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let call = readme.split('`').find(|code| code.contains("moves.so_far()")).unwrap();
    let call = call.replace("\\|", "|").replace("|stop,", "|_,");
    let code = format!(
        "use contest_kit::dijkstra::Dijkstra;\n\
         fn main() {{ let n = 2; print!(\"{{:?}}\", {call}.cost(1)) }}"
    );
    assert_eq!(printed_by_its_bundle(&code), "Some(0)");
}

#[rstest]
#[case::four_parts("bfs::Bfs::from([(0, 0, 0, 0)])", "`Bfs::hashed`")]
#[case::a_flag("dijkstra::Dijkstra::<u32, _>::from([(0, true)])", "`Dijkstra::hashed`")]
fn the_compiler_leads_any_other_state_to_hashed(#[case] call: &str, #[case] advice: &str) {
    let checkout = Checkout::with_solution("it", &format!("fn main() {{ contest_kit::{call}; }}"));
    checkout.write("testdata/it/1.in", "");
    let told = checkout.xtask(&["judge", "it"]).stderr;
    assert!(told.contains(&format!("begin with {advice}")), "{told}");
}

#[test]
fn a_maze_brings_in_no_heap() {
    let code = "use contest_kit::{bfs::Bfs, grid};\nfn main() {\n\
        let paths = Bfs::from([(0, 0)]).until(|cell| cell == (1, 2)).on_moves((2, 3), |cell, moves| {\n\
        grid::sides(cell, (2, 3)).for_each(|next| moves.step(next)) });\n\
        print!(\"{:?}\", paths.cost((1, 2)));\n}\n";
    let checkout = Checkout::with_solution("maze", code);
    let bundle = printed(checkout.xtask(&["bundle", "maze"]));
    for absent in ["Heap", "mod dijkstra", "mod graph", "fn around"] {
        assert!(!bundle.contains(absent), "{absent} in {bundle}");
    }
    let program = build(&checkout.path(""), &bundle);
    assert_eq!(printed(run(&mut Command::new(program), "")), "Some(3)");
}

#[rstest]
#[case::unshown(r#"drop(graph); print!("{{0: []}}")"#, false)]
#[case::formatted(r#"print!("{:?}", graph)"#, true)]
#[case::unwrapped(r#"Ok(()).map_err(|()| graph).unwrap(); print!("{{0: []}}")"#, true)]
fn debug_comes_only_where_it_is_used(#[case] body: &str, #[case] is_used: bool) {
    let graph = "contest_kit::graph::Graph::<u8>::one_way::<u8>(1, &[])";
    let checkout =
        Checkout::with_solution("it", &format!("fn main() {{ let graph = {graph}; {body} }}"));
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(bundle.contains("Debug for Graph"), is_used);
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "{0: []}");
}
