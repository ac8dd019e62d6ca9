//! The automata that a command line names: `FILE`, `FILE.ats:NAME` or `FILE.mata:PICK`.

use crate::automata::formats::{ats, mata};
use crate::automata::ids::LanguageId;
use crate::automata::job::{Job, Question, Word};
use crate::automata::language::Language;
use crate::base::diagnostic::{Diagnostic, quoted, suggestion};
use crate::base::monitor::Monitor;
use crate::base::source::Source;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub struct Operand {
    pub path: PathBuf,
    pub pick: Option<String>,
}

enum Opened {
    Script(Source),
    Mata(Source, mata::Section),
}

struct Loaded {
    job: Job,
    languages: Vec<LanguageId>,
    /// Whether an operand is a Boolean combination.
    derived: bool,
    from_script: bool,
    bits: Option<mata::Bits>,
}

impl Operand {
    /// A file whose own name has a colon wins over a pick.
    pub fn new(argument: &Path) -> Self {
        let parts = argument
            .to_str()
            .filter(|_| !argument.exists())
            .and_then(|text| text.rsplit_once(':'));
        match parts.filter(|(path, _)| Path::new(path).exists()) {
            Some((path, pick)) => Self {
                path: path.into(),
                pick: Some(pick.to_owned()),
            },
            None => Self {
                path: argument.to_owned(),
                pick: None,
            },
        }
    }

    fn open(&self) -> Result<Opened, Diagnostic> {
        let source = Source::open(&self.path)?;
        if !is_mata(&self.path, &source) {
            return Ok(Opened::Script(source));
        }
        let section = mata::read(&source, self.pick.as_deref())?;
        Ok(Opened::Mata(source, section))
    }

    fn choose(&self, variables: &ats::Variables) -> Result<(LanguageId, bool), Diagnostic> {
        let (path, names) = (self.path.display(), || variables.keys().map(String::as_str));
        let cause = match (&self.pick, variables.first_key_value()) {
            (Some(pick), _) => match variables.get(pick) {
                Some(&found) => return Ok(found),
                None => format!(
                    "has no automaton {}{}",
                    quoted(pick),
                    suggestion(pick, names())
                ),
            },
            (None, None) => "holds no automaton".to_owned(),
            (None, Some((_, &only))) if variables.len() == 1 => return Ok(only),
            (None, Some((first, _))) => format!(
                "holds {} automata; pick one, as in {path}:{first}",
                variables.len()
            ),
        };
        Err(Diagnostic::plain(format!("{path}: {cause}")))
    }
}

/// By the extension, or failing that by the first character.
pub fn is_mata(path: &Path, source: &Source) -> bool {
    let named = |extension: &str| {
        path.extension()
            .is_some_and(|given| given.eq_ignore_ascii_case(extension))
    };
    named("mata") || (!named("ats") && source.text.trim_start().starts_with(['@', '#', '%']))
}

/// `names` are for automata that have none of their own.
fn load(operands: &[Operand], names: &[&str], monitor: &Monitor) -> Result<Loaded, Diagnostic> {
    let large = operands.iter().all(|operand| {
        operand
            .path
            .metadata()
            .is_ok_and(|file| file.len() > 200_000)
    });
    let opened = monitor
        .map(operands, large, Operand::open)
        .into_iter()
        .collect::<Result<Vec<_>, _>>()?;
    let (mut job, mut languages, mut derived) = (
        Job::default(),
        vec![LanguageId::ZERO; operands.len()],
        false,
    );
    let (mut sources, mut sections, mut last_script) = (Vec::new(), Vec::new(), None);
    for (at, (operand, opened)) in operands.iter().zip(opened).enumerate() {
        match opened {
            Opened::Mata(source, section) => {
                sources.push((at, source));
                sections.push(section);
            }
            Opened::Script(source) => {
                let variables = match last_script.take() {
                    Some((text, variables)) if text == source.text => variables,
                    _ => ats::read(&source, &mut job)?,
                };
                let (language, declared) = operand.choose(&variables)?;
                (languages[at], derived) = (language, derived || !declared);
                last_script = Some((source.text, variables));
            }
        }
    }
    let sections = sources
        .iter()
        .zip(sections)
        .map(|((at, source), section)| (names[*at], source, section))
        .collect();
    let (automata, bits) = mata::add(sections, &mut job.table, operands.len() == 1)?;
    if bits.is_some() && last_script.is_some() {
        return Err(Diagnostic::plain(
            "a script's letters are explicit, and the other file's are bit vectors",
        ));
    }
    for ((at, _), automaton) in sources.iter().zip(automata) {
        languages[*at] = job.languages.add(Language::Automaton(automaton));
    }
    // Only the automata are wanted, not what the script asks about them.
    (job.questions, job.conditions, job.reports) = Default::default();
    Ok(Loaded {
        job,
        languages,
        derived,
        from_script: last_script.is_some(),
        bits,
    })
}

/// Asks whether the left language lies in the right, or with `both_ways`, equals it.
/// Also returns the left language.
pub fn comparison(
    operands: &[Operand; 2],
    both_ways: bool,
    monitor: &Monitor,
) -> Result<(Job, LanguageId), Diagnostic> {
    let Loaded {
        mut job,
        languages,
        derived,
        ..
    } = load(operands, &["left", "right"], monitor)?;
    let (left, right) = (languages[0], languages[1]);
    // A complement depends on the alphabet, so only plain automata may take the union of theirs.
    if derived && let Some(clash) = ats::alphabet_clash(&job, left, right) {
        return Err(Diagnostic::plain(clash));
    }
    let outside = if both_ways {
        job.languages.symmetric_difference(left, right)
    } else {
        job.languages.difference(left, right)
    };
    job.ask_empty(outside).map_err(Diagnostic::plain)?;
    Ok((job, left))
}

/// Asks whether the automaton accepts the word. Over bit vectors, each argument is one letter.
pub fn membership(
    operand: Operand,
    arguments: &[String],
    monitor: &Monitor,
) -> Result<Job, Diagnostic> {
    let Loaded {
        mut job,
        languages,
        from_script,
        bits,
        ..
    } = load(&[operand], &["automaton"], monitor)?;
    let source = |text: String| Source {
        name: "the word".to_owned(),
        text,
    };
    let word = match bits {
        Some(bits) => {
            let letters = arguments.iter().filter(|letter| !letter.trim().is_empty());
            letters
                .map(|letter| bits.read_letter(&source(letter.clone()), &mut job.table))
                .collect::<Result<_, _>>()?
        }
        None if from_script => {
            ats::read_word(&source(arguments.join(" ")), &mut job, languages[0])?
        }
        None => mata::read_word(&source(arguments.join(" ")), &mut job.table)?,
    };
    job.questions
        .push(Question::Accepts(languages[0], Word::Given(word)));
    Ok(job)
}
