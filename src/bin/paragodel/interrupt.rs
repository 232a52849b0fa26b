//! Ctrl-C, and the other signals that ask the program to end. Until a command asks to [`catch`]
//! them, they end it at once.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use paragodel::Interrupt;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

static SIGNAL: OnceLock<Arc<AtomicUsize>> = OnceLock::new();

/// From now on Ctrl-C triggers the switch, so that the command can tidy up. A second one kills.
pub fn catch() -> Interrupt {
    let triggered = Arc::new(AtomicBool::new(false));
    let last = SIGNAL.get_or_init(Arc::default);
    for signal in [SIGINT, SIGTERM].into_iter().chain(hangup()) {
        // If a handler cannot be set, the signal keeps its default action, which is good enough.
        if signal == SIGINT {
            let _ = flag::register_conditional_default(signal, triggered.clone());
        }
        let _ = flag::register_usize(signal, last.clone(), signal as usize);
        let _ = flag::register(signal, triggered.clone());
    }
    triggered.into()
}

/// The signal that a closed terminal sends, unless the caller has it ignored, as `nohup` does.
#[cfg(unix)]
#[allow(unsafe_code)]
fn hangup() -> Option<i32> {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only fills it in.
    let present = unsafe {
        let mut present: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut present);
        present
    };
    (present.sa_sigaction != libc::SIG_IGN).then_some(libc::SIGHUP)
}

#[cfg(not(unix))]
fn hangup() -> Option<i32> {
    None
}

/// Ends by the signal that was caught, if one was. Only then does a shell stop its own loop too.
pub fn die_if_signalled() {
    if let Some(signal @ 1..) = SIGNAL.get().map(|last| last.load(Ordering::SeqCst)) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
}
