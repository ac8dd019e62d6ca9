//! What the targets for Walnut's files share.

use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use tenet::base::monitor::Monitor;
use tenet::base::source::Source;
use tenet::certificate;
use tenet::logic::script::library::Library;
use tenet::logic::script::plan::Plan;
use tenet::logic::script::run::Runner;
use tenet::logic::theory::Method;
use tenet_check::format::Statement;

/// A short formula may rightly ask for a long search, which would starve the reader of runs.
const PATIENCE: Duration = Duration::from_millis(300);

/// Runs the script. Its certificate must verify, and be confirmed if each command was answered.
pub fn decide(script: &[u8], library: &[PathBuf]) {
    let (monitor, (finished, waiting)) = (&Monitor::new(1), channel::<()>());
    std::thread::scope(|threads| {
        threads.spawn(move || {
            monitor.set_stop(waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout));
        });
        let source = Source::from_bytes("script.txt".into(), script.to_vec());
        settle(
            &Plan::of_script(&source, Library::new(library, None), true, monitor),
            monitor,
        );
        drop(finished);
    });
}

fn settle(plan: &Plan, monitor: &Monitor) {
    let (mut runner, mut whole) = (Runner::new(plan, Method::Auto), true);
    for step in &plan.steps {
        match &step.action {
            Ok(action) if runner.run(action, &mut Vec::new()).is_ok() => {
                let _ = runner.examples(action, 3);
                let _ = runner.files(&step.name, action, &mut Vec::new());
            }
            _ => whole = false,
        }
    }
    let Some((statement, proof)) = runner.certificate().filter(|_| monitor.check().is_ok()) else {
        return;
    };
    if let (Statement::Logic(logic), true) = (&statement, whole) {
        let confirmed = plan.confirm(logic);
        assert!(
            confirmed.is_ok() || monitor.check().is_err(),
            "{confirmed:?}"
        );
    }
    if let Err(error) = tenet_check::verify(&certificate::write::to_bytes(statement, proof)) {
        assert_eq!(error.status(), 3, "{error}");
    }
}
