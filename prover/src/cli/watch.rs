//! A thread that enforces the time and memory limits, and shows progress on a terminal.

use super::files;
use super::output::{self, Failure, Output};
use bytesize::ByteSize;
use std::io::IsTerminal;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};
use tenet::base::monitor::{Monitor, Stopped};
use tenet::base::sets::vector;

const TICK: Duration = Duration::from_millis(10);
/// A search gets so long to say what is still open, before the process is ended for it.
const GRACE: Duration = Duration::from_millis(700);
const DEFAULT_MEMORY: u64 = 2 << 30;

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Limits {
    /// Threads to search with; results do not depend on it [default: one for each processor]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Give up after so long: seconds, or a time such as 90s, 5m, 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = parse_time)]
    time_limit: Option<Duration>,
    /// Give up past so much memory: MiB, or a size such as 500MB, 8GiB [default: 2GiB]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,
}

fn parse_time(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string()),
        Err(_) => humantime::parse_duration(text).map_err(|error| error.to_string()),
    }
}

fn parse_size(text: &str) -> Result<u64, String> {
    let with_unit = if text.parse::<f64>().is_ok() {
        format!("{text} MiB")
    } else {
        text.to_owned()
    };
    with_unit.parse::<ByteSize>().map(|size| size.as_u64())
}

pub fn check_vector_path() -> Result<(), Failure> {
    let Ok(wanted) = std::env::var(vector::VARIABLE) else {
        return Ok(());
    };
    let names: Vec<&str> = vector::paths().iter().map(|path| path.0).collect();
    if wanted.is_empty() || names.contains(&wanted.as_str()) {
        return Ok(());
    }
    Err(Failure::bad_input(format!(
        "{} is `{wanted}`, but this processor has: {}",
        vector::VARIABLE,
        names.join(", ")
    )))
}

/// Under `ulimit -v` an allocation fails, which cannot be caught, well before that much is in use.
fn address_space_share() -> u64 {
    #[cfg(unix)]
    if let Ok((soft, _)) = rlimit::getrlimit(rlimit::Resource::AS) {
        return soft / 3;
    }
    u64::MAX
}

#[derive(Clone)]
pub struct Watch {
    pub monitor: Arc<Monitor>,
    reason: Arc<OnceLock<String>>,
}

impl Watch {
    pub fn start(limits: &Limits, output: Output) -> Self {
        let monitor = Arc::new(Monitor::new(limits.threads.unwrap_or(0).into()));
        let watch = Self {
            monitor,
            reason: Arc::default(),
        };
        let (copy, time, memory) = (
            watch.clone(),
            limits.time_limit,
            limits.memory_limit.unwrap_or(DEFAULT_MEMORY),
        );
        let started = Instant::now();
        let thread = std::thread::Builder::new().stack_size(256 << 10);
        if let Err(error) = thread.spawn(move || copy.patrol(started, time, memory, output)) {
            output::warn(&format!(
                "warning: the time and memory limits cannot be enforced: {error}"
            ));
        }
        watch
    }

    /// Why the search was stopped, if it was.
    pub fn reason(&self) -> Option<&str> {
        self.reason.get().map(String::as_str)
    }

    pub fn gave_up(&self, _: Stopped) -> Failure {
        Failure::GaveUp(
            self.reason()
                .unwrap_or("the search ran out of steps")
                .to_owned(),
        )
    }

    fn patrol(&self, started: Instant, time: Option<Duration>, asked: u64, output: Output) {
        let memory = asked.min(address_space_share());
        let (terminal, mut stopped_at) = (std::io::stderr().is_terminal(), None);
        for tick in 0u64.. {
            std::thread::sleep(TICK);
            let used = memory_stats::memory_stats()
                .map_or(0, |stats| tenet::base::cast::count(stats.physical_mem));
            if let Some(time) = time.filter(|&time| started.elapsed() > time) {
                let time = humantime::format_duration(time);
                self.reason.get_or_init(|| {
                    format!("the time limit of {time}; raise it with --time-limit")
                });
            } else if used > memory {
                let advice = if memory < asked {
                    "it is a third of `ulimit -v`"
                } else {
                    "raise it with --memory-limit"
                };
                self.reason
                    .get_or_init(|| format!("the memory limit of {}; {advice}", ByteSize(memory)));
            }
            if let Some(reason) = self.reason() {
                self.monitor.set_stop(true);
                if stopped_at.get_or_insert_with(Instant::now).elapsed() > GRACE
                    || used / 5 > memory / 4 + (4 << 20)
                {
                    let _paused = files::pause_writing();
                    std::process::exit(
                        output
                            .finish(Err(Failure::GaveUp(reason.to_owned())))
                            .into(),
                    );
                }
            } else if terminal && tick % 10 == 0 && started.elapsed().as_secs() >= 1 {
                files::defer_interrupts();
                let (closed, nodes) = (
                    self.monitor.prefixes_closed.load(Relaxed),
                    self.monitor.nodes.load(Relaxed),
                );
                let prefixes = if closed > 0 {
                    format!("{closed} prefixes closed, ")
                } else {
                    String::new()
                };
                output::show_progress(&format!(
                    "{} s: {prefixes}{nodes} nodes, {}",
                    started.elapsed().as_secs(),
                    ByteSize(used)
                ));
            }
        }
    }
}
