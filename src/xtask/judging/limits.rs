//! The time and memory that a run may take.

use crate::problem::Problem;

#[derive(Clone, Copy)]
pub struct Limits {
    pub seconds: f64,
    pub megabytes: f64,
    pub stack_megabytes: f64,
}

impl Limits {
    /// For a reference, which need not keep to the problem's limits but must end.
    pub const GENEROUS: Limits =
        Limits { seconds: 120.0, megabytes: 8192.0, stack_megabytes: 512.0 };

    pub fn of(problem: &Problem) -> Limits {
        let megabytes = problem.memory_limit;
        Limits { seconds: problem.time_limit, megabytes, stack_megabytes: megabytes }
    }

    /// For a checker or a generator.
    pub fn of_a_helper(problem: &Problem) -> Limits {
        Limits { seconds: 5.0 + 5.0 * problem.time_limit, ..Limits::GENEROUS }
    }
}
