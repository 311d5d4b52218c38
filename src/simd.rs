//! Wide vector instructions without compiler flags.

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
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        unsafe fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        thread_local! {
            static DETECTED: bool = is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && std::env::var_os("CONTEST_KIT_PORTABLE").is_none();
        }
        if DETECTED.with(|&detected| detected) {
            // SAFETY: this CPU has every feature that `with_avx2` enables.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}

/// Lowers each lane of `best` to `row + offset` where that is less: the step of every DP here.
#[inline(always)]
pub(crate) fn relax<const N: usize>(best: &mut [u32; N], row: &[u32; N], offset: u32) {
    for lane in 0..N {
        best[lane] = best[lane].min(row[lane] + offset);
    }
}
