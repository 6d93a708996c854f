//! Standard output, standard error and files.

use super::failure::{Failure, Result};
use super::interrupt;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use tempfile::NamedTempFile;

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

/// A line on standard error. If that is closed there is nobody left to tell.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn note(message: impl Display) {
    if !is_quiet() {
        tell(format_args!("note: {message}"));
    }
}

/// The user's text without the control characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

pub fn print(text: &str) -> Result<()> {
    save(Path::new("-"), text)
}

pub fn save(path: &Path, text: &str) -> Result<()> {
    write(path, |out| out.write_all(text.as_bytes()))
}

/// Writes a file whole or not at all. `-` is standard output, whose reader may leave early.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        contents(&mut out)?;
        out.flush()
    };
    let written = if is_stdout(path) {
        fill(&mut io::stdout().lock())
    } else if is_stream(path) {
        File::options().append(true).open(path).and_then(|mut stream| fill(&mut stream))
    } else {
        replace(path, fill)
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(cannot_write(path, &error)),
        _ => Ok(()),
    }
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Fails before any time is spent if an output cannot be written, or would replace an input or
/// another output.
pub fn check_writable(outputs: &[impl AsRef<Path>], inputs: &[impl AsRef<Path>]) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs.iter().map(|input| resolved(input.as_ref())).collect();
    for path in
        outputs.iter().map(AsRef::as_ref).filter(|&path| !is_stdout(path) && !is_stream(path))
    {
        let target = resolved(path);
        if taken.contains(&target) {
            let name = printable(&path.to_string_lossy());
            return Err(Failure::Usage(format!("{name} is named twice, and would be overwritten")));
        }
        let _whole = interrupt::delay_exit();
        draft_for(&target).map_err(|error| cannot_write(path, &error))?;
        taken.push(target);
    }
    Ok(())
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    let path = if is_stdout(path) { Path::new("standard output") } else { path };
    // The whole error would name the draft, which the user knows nothing of.
    let cause = match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        ErrorKind::Other | ErrorKind::InvalidInput | ErrorKind::InvalidData => error.to_string(),
        kind => kind.to_string(),
    };
    Failure::file(path, format_args!("cannot be written: {cause}"))
}

pub fn is_stdout(path: &Path) -> bool {
    path == "-" || path == "/dev/stdout"
}

/// A device, a pipe or an open descriptor, which must be written to and not replaced.
fn is_stream(path: &Path) -> bool {
    ["/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Follows symbolic links, so that the file is replaced and not the link.
fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let target = resolved(path);
    let _whole = interrupt::delay_exit();
    let mut draft = draft_for(&target)?;
    fill(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

/// A hidden file beside `target`, with its permissions, which is removed unless persisted.
fn draft_for(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    match &existing {
        Some(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Some(found) if found.permissions().readonly() => {
            return Err(ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = target.parent().unwrap_or(Path::new(""));
    let draft = tempfile::Builder::new()
        .prefix(".maxcut-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(found) = existing {
        draft.as_file().set_permissions(found.permissions())?;
    }
    Ok(draft)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("cut.csv");
        save(&path, "old").unwrap();
        let failure = write(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(ErrorKind::StorageFull.into())
        });
        assert!(failure.unwrap_err().to_string().ends_with("cannot be written: no storage space"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
