//! Chooses vector instructions at run time. Each path runs the same source code, compiled for
//! another instruction set, so all give the same results. `TENET_VECTOR` forces a path.

use pulp::Arch;
use std::sync::LazyLock;

pub const VARIABLE: &str = "TENET_VECTOR";

/// The paths that this processor has, the best last.
pub fn paths() -> Vec<(&'static str, Arch)> {
    let mut paths = vec![("portable", Arch::Scalar)];
    #[cfg(target_arch = "x86_64")]
    {
        paths.extend(pulp::x86::V3::try_new().map(|simd| ("avx2", Arch::V3(simd))));
        paths.extend(pulp::x86::V4::try_new().map(|simd| ("avx512", Arch::V4(simd))));
    }
    #[cfg(target_arch = "aarch64")]
    paths.push(("neon", Arch::new()));
    paths
}

static CHOSEN: LazyLock<Arch> = LazyLock::new(|| {
    let wanted = std::env::var(VARIABLE).unwrap_or_default();
    let forced = paths().into_iter().find(|path| path.0 == wanted);
    forced.map_or_else(Arch::new, |path| path.1)
});

/// Only code that is inlined into `work` gains, so mark it `#[inline(always)]`.
#[inline(always)]
pub fn run<R>(work: impl FnOnce() -> R) -> R {
    CHOSEN.dispatch(work)
}
