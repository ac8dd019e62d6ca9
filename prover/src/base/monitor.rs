//! What a search shares with its caller: its phase and counters to show, and a request to stop.
//!
//! Nothing here changes the result of a search that finishes.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

/// The caller asked the search to stop, and knows why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// What the locks here guard is whole at every moment, so a panic elsewhere cannot spoil it.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Default)]
pub struct Monitor {
    pub nodes: AtomicU64,
    pub prefixes_closed: AtomicU64,
    phase: Mutex<String>,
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

    /// Names what the search does now, for the progress line. It stands until the next call.
    pub fn set_phase(&self, phase: impl Into<String>) {
        *lock(&self.phase) = phase.into();
    }

    pub fn phase(&self) -> String {
        lock(&self.phase).clone()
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

    /// How many threads may work at once.
    pub fn threads(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }

    /// Whether to use rayon. Its threads start on the first call, so small jobs never pay for them.
    pub fn parallel(&self) -> bool {
        *self.parallel.get_or_init(|| {
            let pool = || rayon::ThreadPoolBuilder::new().num_threads(self.threads);
            let started = self.threads != 1 && pool().use_current_thread().build_global().is_ok();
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

    /// Changes each item, given its place, on all threads if the work is `large`.
    pub fn update<T: Send>(
        &self,
        items: &mut [T],
        large: bool,
        each: impl Fn(usize, &mut T) + Sync,
    ) {
        use rayon::prelude::*;
        let each = |(at, item)| each(at, item);
        if large && items.len() > 1 && self.parallel() {
            items.par_iter_mut().enumerate().for_each(each);
        } else {
            items.iter_mut().enumerate().for_each(each);
        }
    }
}

/// Buffers that are costly to make, lent to one thread at a time.
pub struct Spares<T>(Mutex<Vec<T>>);

impl<T> Default for Spares<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Default> Spares<T> {
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let mut buffer = lock(&self.0).pop().unwrap_or_default();
        let result = work(&mut buffer);
        lock(&self.0).push(buffer);
        result
    }
}
