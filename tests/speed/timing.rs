//! Times programs beside each other.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The programs take turns for at least this many rounds, and for at least this long.
const ROUNDS: usize = 5;
const LEAST_TIME: Duration = Duration::from_secs(1);

/// The least time of each program on the input. Each gives a checksum, and those must agree.
pub fn milliseconds<I, const COUNT: usize>(
    input: &I,
    programs: [fn(&I) -> u64; COUNT],
) -> [f64; COUNT] {
    let mut least = [f64::INFINITY; COUNT];
    let expected = programs[COUNT - 1](input);
    let first_start = Instant::now();
    for _ in (0..).take_while(|&round| round < ROUNDS || first_start.elapsed() < LEAST_TIME) {
        for (least, program) in least.iter_mut().zip(programs) {
            let start = Instant::now();
            assert_eq!(program(black_box(input)), expected);
            *least = least.min(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    least
}
