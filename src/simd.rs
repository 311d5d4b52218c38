//! Wide vector instructions without compiler flags.

use std::ops::Add;

/// Runs `work` compiled for AVX2 if this CPU has it, and as portable code otherwise.
///
/// Only code that is inlined into `work` gains, so mark the closure and what it calls
/// `#[inline(always)]`. Setting the environment variable `CONTEST_KIT_PORTABLE` forces the
/// portable path, to test or time it.
///
/// ```
/// let costs = [7, 3, 9, 4];
/// let least = contest_kit::simd::vectorised(#[inline(always)] || costs.iter().min());
/// assert_eq!(least, Some(&3));
/// ```
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        unsafe fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        if has_avx2() {
            // SAFETY: this CPU has every feature that `with_avx2` enables.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}

/// Whether [`vectorised`] uses AVX2 here.
pub(crate) fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    {
        thread_local! {
            static DETECTED: bool = is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt")
                && std::env::var_os("CONTEST_KIT_PORTABLE").is_none();
        }
        DETECTED.with(|&detected| detected)
    }
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Lowers each lane of `best` to `row + offset` where that is less: the step of every DP here.
///
/// It takes two rows at once for the sake of older compilers. Their `-O` vectorises only loops
/// that it has not unrolled, and it unrolls a loop of 16 lanes if the body is any shorter.
#[inline(always)]
pub(crate) fn relax<C, const N: usize>(best: &mut [C; N], rows: [&[C; N]; 2], offsets: [C; 2])
where
    C: Copy + PartialOrd + Add<Output = C>,
{
    for (lane, best) in best.iter_mut().enumerate() {
        *best = lesser(*best, lesser(rows[0][lane] + offsets[0], rows[1][lane] + offsets[1]));
    }
}

/// `min`, for floats too.
#[inline(always)]
pub(crate) fn lesser<C: PartialOrd>(a: C, b: C) -> C {
    if b < a { b } else { a }
}
