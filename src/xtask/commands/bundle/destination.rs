//! Writes a bundle where the user asks, but never over a file of the checkout's own.

use crate::bundle::has_bundled_modules;
use crate::workspace::Workspace;
use anyhow::{Result, bail};
use judging::files::{entries, files_under, make_folder, write};
use judging::hash;
use same_file::is_same_file;
use std::fs;
use std::path::{Path, PathBuf};

/// Whatever lies in these is the user's work, even if it began as a bundle.
const OWN_FOLDERS: [&str; 3] = ["src", "tests", "testdata"];

pub fn write_bundle(workspace: &Workspace, path: &Path, text: &str) -> Result<()> {
    // First, since a path with `..` may lead to a file only once its folders exist.
    make_folder(&path.with_file_name(""))?;
    if let Some(own) = in_the_checkout(workspace, path)?
        && !is_replaceable(workspace, path, &own)?
    {
        let mut others = (1..).map(|number| format!("target/bundle-{number}.rs"));
        let free = others.find(|other| !Path::new(other).exists()).unwrap_or_default();
        bail!(
            "-o would replace {}, which is not known to be a bundle; give another path, such as {free}",
            own.display()
        );
    }
    write(path, text)?;
    if let Ok(real) = path.canonicalize() {
        write(&receipt(workspace, &real)?, hash(text.as_bytes()).to_string())?;
    }
    Ok(())
}

/// The file's path from the root, if the checkout has it under any name, outside `target`.
fn in_the_checkout(workspace: &Workspace, path: &Path) -> Result<Option<PathBuf>> {
    let Some(real) = path.canonicalize().ok().filter(|real| real.is_file()) else {
        return Ok(None);
    };
    let root = workspace.root.canonicalize()?;
    let target = workspace.package.target_folder.canonicalize()?;
    let is_built = real.starts_with(&target) && !root.starts_with(&target);
    let own = match same_file_among(&own_places(&root, &target)?, &real) {
        Some(linked) => linked,
        None if is_built => return Ok(None),
        None => real,
    };
    Ok(own.strip_prefix(&root).ok().map(Path::to_owned))
}

/// The files and folders at the checkout's top, with the user's work first.
fn own_places(root: &Path, target: &Path) -> Result<Vec<PathBuf>> {
    let is_work = |place: &Path| OWN_FOLDERS.iter().any(|own| place.ends_with(own));
    let mut places = entries(root)?;
    places.extend([".cargo", ".ci"].map(|name| root.join(name)));
    places.retain(|place| place.canonicalize().is_ok_and(|place| place != target));
    places.sort_by_key(|place| !is_work(place));
    Ok(places)
}

/// A link may lead into the checkout or out of it, and a hard link shows in no path.
fn same_file_among(places: &[PathBuf], wanted: &Path) -> Option<PathBuf> {
    let files_at = |place: &PathBuf| match place.is_dir() {
        true => files_under(place).unwrap_or_default(),
        false => vec![place.clone()],
    };
    let is_it = |file: &PathBuf| file.is_file() && is_same_file(file, wanted).unwrap_or(false);
    places.iter().flat_map(files_at).find(is_it)
}

fn is_replaceable(workspace: &Workspace, path: &Path, own: &Path) -> Result<bool> {
    let contents = fs::read(path)?;
    let written = fs::read_to_string(receipt(workspace, &path.canonicalize()?)?);
    let is_as_written = written.is_ok_and(|written| written == hash(&contents[..]).to_string());
    let is_work = OWN_FOLDERS.iter().any(|folder| own.starts_with(folder));
    let looks_so = contents.is_empty() || has_bundled_modules(&String::from_utf8_lossy(&contents));
    Ok(is_as_written || !is_work && looks_so)
}

/// The file that remembers what was last written to a path.
fn receipt(workspace: &Workspace, real: &Path) -> Result<PathBuf> {
    Ok(workspace.scratch.kept(".written")?.join(format!("{:016x}", hash(real))))
}
