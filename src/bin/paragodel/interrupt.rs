//! Ctrl-C. Until a command asks to [`catch`] it, it ends the program at once.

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
    for signal in [SIGINT, SIGTERM] {
        // If a handler cannot be set, the signal keeps its default action, which is good enough.
        if signal == SIGINT {
            let _ = flag::register_conditional_default(signal, triggered.clone());
        }
        let _ = flag::register_usize(signal, last.clone(), signal as usize);
        let _ = flag::register(signal, triggered.clone());
    }
    triggered.into()
}

/// Ends by the signal that was caught, if one was. Only then does a shell stop its own loop too.
pub fn die_if_signalled() {
    if let Some(signal @ 1..) = SIGNAL.get().map(|last| last.load(Ordering::SeqCst)) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
}
