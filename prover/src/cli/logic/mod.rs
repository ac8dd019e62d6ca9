//! The commands about first-order logic, and the steps that they share.

pub mod confirm;
pub mod decide;
mod outcome;

use super::Context;
use super::output::{Failure, shown};
use std::path::{Path, PathBuf};
use tenet::base::source::Source;
use tenet::logic::script::library::Library;
use tenet::logic::script::plan::Plan;

fn library(folders: &[PathBuf], script: Option<&Path>) -> Result<Library, Failure> {
    match folders.iter().find(|folder| !folder.is_dir()) {
        Some(folder) => Err(Failure::bad_input(format!(
            "{}: --library needs a folder",
            shown(folder)
        ))),
        None => Ok(Library::new(folders, script)),
    }
}

fn read<'a>(
    path: &Path,
    folders: &[PathBuf],
    keep_going: bool,
    context: &'a Context,
) -> Result<Plan<'a>, Failure> {
    let wrong_kind = match path.extension().and_then(|ending| ending.to_str()) {
        Some("json") => Some("a certificate is for `tenet-check`"),
        Some("ats") => Some("an .ats script is for `tenet run`"),
        _ if !path.exists() && path.to_string_lossy().contains(['=', '<', '>', '[']) => {
            Some("there is no such file; a formula goes after --formula")
        }
        _ => None,
    };
    if let Some(advice) = wrong_kind {
        return Err(Failure::bad_input(format!(
            "{}: expected a Walnut script: {advice}",
            path.display()
        )));
    }
    let (source, library) = (Source::open(path)?, library(folders, Some(path))?);
    let plan = settled(
        Plan::of_script(&source, library, keep_going, &context.watch.monitor),
        keep_going,
        context,
    )?;
    // A file that has lost its content must not pass for an answered one.
    if plan.steps.is_empty() {
        return Err(Failure::bad_input(format!(
            "{}: holds no command",
            source.name
        )));
    }
    Ok(plan)
}

/// The plan, unless its reading was stopped or has an error that ends the command.
fn settled<'a>(
    mut plan: Plan<'a>,
    keep_going: bool,
    context: &Context,
) -> Result<Plan<'a>, Failure> {
    context
        .watch
        .monitor
        .check()
        .map_err(|stopped| context.watch.gave_up(stopped))?;
    match plan.steps.iter().position(|step| step.action.is_err()) {
        Some(place) if !keep_going => Err(plan
            .steps
            .swap_remove(place)
            .action
            .err()
            .expect("it has an error")
            .into()),
        _ => Ok(plan),
    }
}
