//! Threads whose stacks are deep enough for any input that the limits allow.
//!
//! Regexes and conditions are trees, and the code that walks or drops them recurses. The limit
//! `nesting` bounds their depth, and each stack here is sized by it. A stack is only reserved, so
//! the part that is never reached costs no memory.

use std::num::NonZeroUsize;
use std::thread;

use crate::error::{Error, Result};

/// Enough for an unoptimised build, whose frames are the largest.
const STACK_BYTES_A_LEVEL: usize = 16 << 10;
/// Room for all that does not depend on the input's depth.
const SPARE_LEVELS: usize = 1_000;
/// Few enough for their budgets to fit in memory together.
const MOST_DEFAULT_JOBS: usize = 8;
const MOST_JOBS: usize = 256;

pub fn stack_bytes(nesting: usize) -> usize {
    (nesting + SPARE_LEVELS) * STACK_BYTES_A_LEVEL
}

/// Runs `work` on a thread of its own, and waits for it. A panic there becomes an error.
pub fn on_deep_stack<T: Send>(
    nesting: usize,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(stack_bytes(nesting));
        let spawned = builder.spawn_scoped(scope, work);
        let worker =
            spawned.map_err(|cause| Error::new(format!("cannot start a thread: {cause}")))?;
        worker
            .join()
            .unwrap_or_else(|_| Err(Error::new("the command could not be finished")))
    })
}

/// Threads for a class or a batch; by default, one for each core.
pub fn pool(jobs: Option<NonZeroUsize>, nesting: usize) -> Result<rayon::ThreadPool> {
    let threads = match jobs {
        Some(jobs) => jobs.get().min(MOST_JOBS),
        None => thread::available_parallelism()
            .map_or(1, usize::from)
            .min(MOST_DEFAULT_JOBS),
    };
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(stack_bytes(nesting))
        .build()
        .map_err(|cause| Error::new(format!("cannot start {threads} threads: {cause}")))
}
