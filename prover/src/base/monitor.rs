//! What a search shares with its caller: counters to show, and a request to stop.
//!
//! Nothing here changes the result of a search that finishes.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The caller asked the search to stop, and knows why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

#[derive(Default)]
pub struct Monitor {
    pub nodes: AtomicU64,
    pub prefixes_closed: AtomicU64,
    stop: AtomicBool,
    /// 0 stands for one thread per processor.
    threads: usize,
    parallel: OnceLock<bool>,
}

impl Monitor {
    pub fn new(threads: usize) -> Self {
        Self {
            threads,
            ..Self::default()
        }
    }

    pub fn set_stop(&self, stop: bool) {
        self.stop.store(stop, Relaxed);
    }

    pub fn check(&self) -> Result<(), Stopped> {
        if self.stop.load(Relaxed) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    /// Whether to use rayon. Its threads start on the first call, so small jobs never pay for them.
    pub fn parallel(&self) -> bool {
        *self.parallel.get_or_init(|| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
            let started = self.threads != 1 && pool.use_current_thread().build_global().is_ok();
            started && rayon::current_num_threads() > 1
        })
    }

    /// Maps in order, on all threads if the work is `large`.
    pub fn map<T: Sync, R: Send>(
        &self,
        items: &[T],
        large: bool,
        each: impl Fn(&T) -> R + Sync + Send,
    ) -> Vec<R> {
        use rayon::prelude::*;
        if large && items.len() > 1 && self.parallel() {
            items.par_iter().map(each).collect()
        } else {
            items.iter().map(each).collect()
        }
    }
}

/// Buffers that are costly to make, lent to one thread at a time.
pub struct Spares<T>(std::sync::Mutex<Vec<T>>);

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Self(std::sync::Mutex::default())
    }
}

impl<T: Default> Spares<T> {
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let spares = || {
            self.0
                .lock()
                .unwrap_or_else(std::sync::PoisonError::into_inner)
        };
        let mut buffer = spares().pop().unwrap_or_default();
        let result = work(&mut buffer);
        spares().push(buffer);
        result
    }
}
