//! Ctrl-C. It ends the process between two files, unless the command has work to save first.

use crate::cli::{files, output};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub const STATUS: u8 = 130;

static POSTPONED: AtomicBool = AtomicBool::new(false);
static RECEIVED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C first lets a write finish, so no temporary file stays behind.
pub fn catch() {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        let _ = ctrlc::set_handler(|| {
            if POSTPONED.swap(false, Relaxed) {
                RECEIVED.store(true, Relaxed);
                return;
            }
            let _paused = files::pause_writing();
            output::warn("interrupted");
            std::process::exit(STATUS.into());
        });
    });
}

/// The first Ctrl-C is only noted. A second one still ends the process.
pub fn postpone() {
    POSTPONED.store(!received(), Relaxed);
    catch();
}

pub fn received() -> bool {
    RECEIVED.load(Relaxed)
}
