//! The time and memory that a run may take.

use crate::problem::Problem;

#[derive(Clone, Copy)]
pub struct Limits {
    /// CPU time, which is what judges count, and which other programs do not use up.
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

    /// A program that uses no CPU time at all for this long is asleep or deadlocked, and is stopped.
    pub(crate) fn stall_seconds(self) -> f64 {
        2.0 * self.seconds
    }

    /// Any program is stopped after this much wall time. That leaves room for a slow interactor, and
    /// for a machine on which it gets only a tenth of a core.
    pub(crate) fn wall_seconds(self) -> f64 {
        10.0 * self.seconds
    }

    /// For a checker or a generator.
    pub fn of_a_helper(problem: &Problem) -> Limits {
        Limits { seconds: 5.0 + 5.0 * problem.time_limit, ..Limits::GENEROUS }
    }
}
