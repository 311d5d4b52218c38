//! What a caller can get wrong. A closure cannot panic at its caller's line, so it returns this.

use super::Number;
use super::state::{State, text};

pub enum Misuse {
    NoSuchState(String, String),
    BackwardStep,
    BackwardTotal,
}

pub type Checked = Result<(), Misuse>;

/// The state's number. `count` is that of the `bounds`.
#[inline(always)]
pub fn check_state<S: State>(state: S, bounds: S, count: usize) -> Result<usize, Misuse> {
    let number = S::number(state, bounds);
    if number < count { Ok(number) } else { Err(Misuse::NoSuchState(text(state), text(bounds))) }
}

#[inline(always)]
pub fn check_step<C: Number>(step: C) -> Checked {
    if step >= C::default() { Ok(()) } else { Err(Misuse::BackwardStep) }
}

#[inline(always)]
pub fn check_total<C: Copy + PartialOrd>(so_far: C, total: C) -> Checked {
    if is_ordered(total) && total >= so_far { Ok(()) } else { Err(Misuse::BackwardTotal) }
}

/// False for NaN, and for anything that holds one.
pub fn is_ordered<C: PartialOrd>(cost: C) -> bool {
    cost.partial_cmp(&cost).is_some()
}

#[inline(always)]
#[track_caller]
pub fn or_panic<T>(checked: Result<T, Misuse>) -> T {
    match checked {
        Ok(value) => value,
        Err(misuse) => panic_on(misuse),
    }
}

#[cold]
#[track_caller]
fn panic_on(misuse: Misuse) -> ! {
    match misuse {
        Misuse::NoSuchState(state, states) => {
            panic!("{} is not one of the {} states, which count from 0", state, states)
        }
        Misuse::BackwardStep => {
            panic!("a step's cost is negative or NaN, which Dijkstra cannot take")
        }
        Misuse::BackwardTotal => {
            panic!("a total is NaN, or lower than the cost before the move")
        }
    }
}
