//! First-order logic over automatic sequences: `tenet decide` and its scripts.
