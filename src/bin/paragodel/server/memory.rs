//! Gives memory back to the system. Left alone, glibc keeps what a search freed for the next one.

use std::time::Duration;

use tokio::sync::Notify;

/// The engine frees a large search on a thread of its own, after it has answered.
const DELAY: Duration = Duration::from_secs(1);

/// Gives free memory back a little while after each time that work has `ended`.
pub async fn release_after(ended: &Notify) {
    loop {
        ended.notified().await;
        tokio::time::sleep(DELAY).await;
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        #[allow(unsafe_code)]
        // SAFETY: `malloc_trim` has no precondition, and takes the allocator's own locks.
        unsafe {
            libc::malloc_trim(0);
        }
    }
}

/// Keeps glibc from raising, as it does after large blocks are freed, how much it holds on to at
/// the end of each thread's heap. Trimming does not reach that part.
pub fn hold_little() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[allow(unsafe_code)]
    // SAFETY: these only set thresholds, and no other thread has been started yet.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, 1 << 20);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 1 << 20);
    }
}
