//! Ways in which contestants use the input helpers. `HABIT` picks one.

use contest_kit::input::{Input, Int, Rows, answer, fail};
use proconio::input;
use proconio::source::once::OnceSource;

fn sum(mut input: Input) {
    input! { from &mut input, count: with Int("count", 0..=99_999) }
    let values = input.rows(count, (Int("value", 0..=9),));
    answer(values.iter().map(|&(value,)| value).sum::<u32>());
}

fn main() {
    let open = || Input::open("habits", "");
    let pair = || (Int("a", 0..=9), Int("b", 0..=9));
    match std::env::var("HABIT").unwrap().as_str() {
        "read in a thread" => {
            let input = open();
            std::thread::spawn(move || sum(input)).join().unwrap();
        }
        "fail in a thread" => {
            sum(open());
            std::thread::spawn(|| fail("impossible")).join().unwrap();
        }
        "rows of a string" => {
            let input = open();
            input! { from OnceSource::from("1 2"), rows: with Rows(1, pair()) }
            answer(format!("{:?}", rows));
            sum(input);
        }
        "open twice" => drop((open(), open())),
        _ => {
            input! { _: with Rows(1, pair()) }
        }
    }
}
