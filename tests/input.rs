//! Unusual and broken input, through the real binaries.

mod support;

use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};
use support::{Outcome, PROBLEMS, binary, example, run, sample, solve, testdata};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(unit).collect()
}

/// A maze that spans many buffers: a chain to the exit, in which `timer + 1` mice escape.
fn long_maze(cells: usize, timer: usize) -> String {
    let passages = (1..cells).map(|cell| format!("{} {cell} 1\n", cell + 1)).join("");
    format!("{cells}\n1\n{timer}\n{}\n{passages}", cells - 1)
}

#[rstest]
#[case::byte_order_mark(|text: &str| format!("\u{feff}{text}").into())]
#[case::utf16_le(|text: &str| utf16(text, u16::to_le_bytes))]
#[case::utf16_be(|text: &str| utf16(text, u16::to_be_bytes))]
#[case::crlf(|text: &str| text.replace('\n', "\r\n").into())]
#[case::cr(|text: &str| text.replace('\n', "\r").into())]
#[case::mixed_line_ends(|text: &str| text.replacen('\n', "\r", 2).replacen('\n', "\r\n", 2).into())]
#[case::tabs(|text: &str| text.replace(' ', "\t").into())]
#[case::blank_lines(|text: &str| format!("\n{}", text.replace('\n', "\n \n")).into())]
#[case::one_line(|text: &str| text.replace('\n', " ").into())]
#[case::no_final_newline(|text: &str| text.trim_end().into())]
#[case::ctrl_z(|text: &str| format!("{text}\u{1a}").into())]
#[case::ctrl_z_after_a_digit(|text: &str| format!("{}\u{1a}", text.trim_end()).into())]
#[case::leading_zeros(|text: &str| text.replace(' ', " 00").into())]
#[case::many_leading_zeros(|text: &str| text.replace(' ', " 000000000000000000000000").into())]
#[case::plus_signs(|text: &str| text.replace(' ', " +").into())]
#[case::no_break_spaces(|text: &str| text.replace([' ', '\n'], "\u{a0}").into())]
#[case::ideographic_spaces(|text: &str| text.replace(' ', "\u{3000}").into())]
#[case::zero_width_spaces(|text: &str| text.replace(' ', "\u{200b}").replace('\n', "\u{200b}\n").into())]
fn spelling_does_not_change_the_answer(#[case] spell: fn(&str) -> Vec<u8>) {
    for name in PROBLEMS {
        let (input, output) = sample(name);
        assert_eq!(solve(name, spell(&input)), Outcome::new(0, &output, ""), "{}", name);
    }
    assert_eq!(
        solve("micemaze", spell(&long_maze(12_000, 11_000))),
        Outcome::new(0, "11001\n", "")
    );
}

#[rstest]
#[case::word("micemaze", "4\nx2", r#"line 2: exit cell must be an integer, found "x2""#)]
#[case::fraction("micemaze", "4 1 2.5", r#"line 1: timer must be an integer, found "2.5""#)]
#[case::escaped(
    "siro",
    "\u{1b}[1m\u{2212}",
    r#"line 1: station count must be an integer, found "\u{1b}[1m\u{2212}""#
)]
#[case::shortened("siro", &"z".repeat(99), r#"line 1: station count must be an integer, found "zzzzzzzzzzzzzzzzzzzzzzzz...""#)]
#[case::binary("petrol", "\0\u{1}", r#"line 1: case count must be an integer, found "\u{0}\u{1}""#)]
#[case::endless_token("petrol", &"7".repeat(1 << 25), "line 1: token too long: 777777777777777777777777...")]
#[case::negative("micemaze", "4 1 -3", "line 1: timer must be between 0 and 1000000000, found -3")]
#[case::overflow(
    "micemaze",
    "4 18446744073709551617",
    "line 1: exit cell must be between 1 and 4, found 18446744073709551617"
)]
#[case::node_too_high(
    "petrol",
    "1\n5 1 1\n9\n1 9 1",
    "line 4: road end must be between 1 and 5, found 9"
)]
#[case::node_zero(
    "petrol",
    "1\r\n5 1 1\r9\n0 1 1",
    "line 4: road start must be between 1 and 5, found 0"
)]
#[case::ends_early("forestry", "2 1 9 9\n1 1\n1\n", "line 3: input ends early, expected area time")]
#[case::half_an_end_mark(
    "siro",
    "0 0 0",
    "line 1: input ends early, expected a number after a station count of 0"
)]
#[case::too_many_restaurants(
    "siro",
    "30 1 17",
    "line 1: restaurant count must be between 0 and 16, found 17"
)]
#[case::too_many_areas("forestry", "21", "line 1: area count must be between 1 and 20, found 21")]
#[case::huge_count(
    "micemaze",
    "1 1 1 4000000000",
    "line 1: passage count must be between 0 and 10000000, found 4000000000"
)]
#[case::unreachable(
    "petrol",
    "1\n2 1 1\n5\n1 2 6\n1 1\n1 2",
    "line 6: the destination, node 2, cannot be reached"
)]
#[case::no_station(
    "petrol",
    "1\n2 1 1\n5\n1 2 5\n2 1\n1 2",
    "line 6: there is no station at the start, node 1"
)]
#[case::too_many_seeds(
    "forestry",
    "2 0 9 9\n9 9\n10 9",
    "line 3: no load has the seeds to plant area 2"
)]
#[case::too_much_time(
    "forestry",
    "2 0 9 9\n9 10\n9 9",
    "line 2: no load has the time to plant area 1"
)]
fn a_fault_is_named(#[case] name: &str, #[case] input: &str, #[case] message: &str) {
    assert_eq!(solve(name, input), Outcome::new(1, "", &format!("{name}: {message}\n")));
}

#[rstest]
fn empty_input_is_an_error(#[values("", " \r\n", "\u{feff}")] input: &str) {
    for name in PROBLEMS {
        let message = format!("{name}: line 1: the input is empty\n");
        assert_eq!(solve(name, input), Outcome::new(1, "", &message));
    }
}

#[rstest]
fn lines_are_counted_across_buffers(#[values("\n", "\r\n", "\r")] line_end: &str) {
    let maze = long_maze(20_000, 5).replace("\n15001 15000 ", "\n15001 20001 ");
    let message = "micemaze: line 15004: passage end must be between 1 and 20000, found 20001\n";
    assert_eq!(solve("micemaze", maze.replace('\n', line_end)), Outcome::new(1, "", message));
}

#[test]
fn numbers_of_every_length_are_read_exactly_in_bulk() {
    let mut rng = Rng::with_seed(1);
    for digits in 1..=6 {
        // On a chain, the last mouse needs the sum of all the times.
        let times =
            (0..900).map(|_| rng.u32(..10_u32.pow(digits))).chain([9_999_999, 10_000_000, 1]);
        let mut times = times.collect_vec();
        rng.shuffle(&mut times);
        let mut gap = || " ".repeat(if rng.u8(..) < 9 { rng.usize(1..200) } else { 1 });
        let passages =
            (1..).zip(&times).map(|(to, time)| format!("{} {to}{}{time}\n", to + 1, gap()));
        let passages = passages.collect::<String>();
        let sum = times.iter().sum::<u32>();
        assert_eq!(solve("micemaze", format!("904 1 {sum} 903\n{passages}")).stdout, "904\n");
        assert_ne!(solve("micemaze", format!("904 1 {} 903\n{passages}", sum - 1)).stdout, "904\n");
    }
}

#[rstest]
#[case(
    "siro",
    "2 1 1 1 10\n1 2 3\n2 4\n2 1 1 1 10\n1 2 3\n",
    "1\n",
    "line 5: input ends early, expected restaurant station"
)]
#[case(
    "petrol",
    "2\n2 1 1\n5\n1 2 5\n1 3\n1 2\n2 0 1\n5\n1 3\n1 2\n",
    "15\n",
    "line 10: the destination, node 2, cannot be reached"
)]
#[case(
    "micemaze",
    "2\n\n1 1 0 0\n\n1 2 0 0\n",
    "1\n",
    "line 5: exit cell must be between 1 and 1, found 2"
)]
fn earlier_answers_survive(
    #[case] name: &str,
    #[case] input: &str,
    #[case] answers: &str,
    #[case] message: &str,
) {
    assert_eq!(solve(name, input), Outcome::new(1, answers, &format!("{name}: {message}\n")));
}

#[rstest]
#[case("read in a thread", &format!("40000{}", "\n2".repeat(40_000)), (0, "80000\n", ""))]
#[case("read in a thread", "2\n1\n10", (1, "", "habits: line 3: value must be between 0 and 9, found 10\n"))]
#[case("fail in a thread", "1\n7\n", (1, "7\n", "habits: line 2: impossible\n"))]
#[case("rows of a string", &format!("99{}", " 3".repeat(99)), (0, "[(1, 2)]\n297\n", ""))]
#[case("no Input", "1 10", (1, "", "b must be between 0 and 9, found 10\n"))]
fn each_usual_way_of_calling_the_input_helpers_works(
    #[case] habit: &str,
    #[case] input: &str,
    #[case] expected: (i32, &str, &str),
) {
    let (status, stdout, stderr) = expected;
    let found = run(example("habits").env("HABIT", habit), input);
    assert_eq!(found, Outcome::new(status, stdout, stderr));
}

#[test]
fn a_second_input_is_refused() {
    let found = run(example("habits").env("HABIT", "open twice"), "1 2");
    assert!(found.stderr.contains("open `Input` once"), "{found:?}");
}

#[test]
fn leftover_data_is_a_warning() {
    for name in PROBLEMS {
        let (input, output) = sample(name);
        let line = input.lines().count() + 2;
        let warning =
            format!("{name}: line {line}: warning: ignored data after the end of the input\n");
        assert_eq!(solve(name, input + "\n7 more"), Outcome::new(0, &output, &warning));
    }
}

#[test]
fn arguments_print_the_usage() {
    for name in PROBLEMS {
        let with = |argument: &str| run(Command::new(binary(name)).arg(argument), sample(name).0);
        let usage = with("--help").stdout;
        assert!(usage.starts_with(&format!("Usage: {name} < FILE\n\nInput:\n")), "{usage}");
        assert!(usage.contains("\n  from to "), "{usage}");
        assert_eq!(with("--help"), Outcome::new(0, &usage, ""));
        assert_eq!(with("-h"), Outcome::new(0, &usage, ""));
        assert_eq!(with("input.txt"), Outcome::new(2, "", &usage));
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for name in PROBLEMS {
        let mut command = Command::new(binary(name));
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(sample(name).0.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[cfg(target_os = "linux")]
#[rstest]
#[case("siro", "9 999999999 1 1 1", "must be between")]
#[case("petrol", "1 999999999 1 1 1", "must be between")]
#[case("forestry", "5 999999999 1 1", "must be between")]
#[case("micemaze", "1 1 1 999999999", "must be between")]
#[case("micemaze", "1000000 1 1 10000000", "ends early")]
fn sizes_are_checked_before_memory_is_reserved(
    #[case] name: &str,
    #[case] input: &str,
    #[case] fault: &str,
) {
    let capped = "ulimit -v 1000000 && exec \"$0\"";
    let outcome = run(Command::new("sh").args(["-c", capped]).arg(binary(name)), input);
    assert!(outcome.status == Some(1) && outcome.stderr.contains(fault), "{outcome:?}");
}

fn edit<T: Clone>(rng: &mut Rng, items: &mut Vec<T>, replacement: T) {
    let at = rng.usize(..items.len());
    match rng.u8(..6) {
        0 if items.len() > 1 => drop(items.remove(at)),
        1 => items.insert(at, items[at].clone()),
        _ => items[at] = replacement,
    }
}

/// Test builds check for overflow, so one would show here as a panic.
#[rstest]
fn random_edits_never_crash(#[values("siro", "petrol", "forestry", "micemaze")] name: &str) {
    const EXTREMES: &str = "0 0 1 1 2 3 16 20 -1 2000 65536 100000 1000000 4000000 10000000 \
        1000000000 1073741824 2147483648 4294967295 4294967296 18446744073709551616";
    let mut rng = Rng::with_seed(2);
    let extremes = EXTREMES.split(' ').collect_vec();
    let cases = judging::Cases::find(&testdata(name)).unwrap().cases;
    let valid = cases.iter().flat_map(|case| fs::read_to_string(&case.input)).collect_vec();
    for _ in 0..200 {
        let text = rng.choice(&valid).unwrap().replace('\n', " \n ");
        let mut tokens = text.split(' ').collect_vec();
        for _ in 0..rng.usize(1..4) {
            let extreme = *rng.choice(&extremes).unwrap();
            edit(&mut rng, &mut tokens, extreme);
        }
        let mut bytes = tokens.join(" ").into_bytes();
        while rng.u8(..4) == 0 {
            let byte = rng.u8(..);
            edit(&mut rng, &mut bytes, byte);
        }
        let outcome = solve(name, &bytes);
        let shape = (outcome.status, outcome.stderr.lines().count());
        let input = String::from_utf8_lossy(&bytes);
        assert!(matches!(shape, (Some(0), 0 | 1) | (Some(1), 1)), "{input:?} gave {outcome:?}");
    }
}
