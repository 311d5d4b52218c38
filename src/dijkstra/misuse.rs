//! What a caller can get wrong. A closure cannot panic at its caller's line, so it returns this.

use super::Number;

pub enum Misuse {
    NoSuchState { state: usize, states: usize },
    BackwardStep,
    BackwardTotal,
}

pub type Checked = Result<(), Misuse>;

#[inline(always)]
pub fn check_state(state: usize, states: usize) -> Checked {
    if state < states { Ok(()) } else { Err(Misuse::NoSuchState { state, states }) }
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
pub fn or_panic(checked: Checked) {
    if let Err(misuse) = checked {
        panic_on(misuse);
    }
}

#[cold]
#[track_caller]
fn panic_on(misuse: Misuse) -> ! {
    match misuse {
        Misuse::NoSuchState { state, states } => {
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
