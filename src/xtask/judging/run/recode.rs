//! Files that Notepad or Windows PowerShell saved, as a judge would have them.

use crate::files::{read_bytes, write};
use anyhow::{Context, Result};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use texts::text::decode_file;

const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

/// The input itself, or if it has a byte-order mark, `copy`, to which it is written in plain UTF-8.
pub fn input_in_plain_utf8(input: &Path, copy: &Path) -> Result<PathBuf> {
    let mut start = Vec::new();
    let read = File::open(input).and_then(|file| file.take(3).read_to_end(&mut start));
    read.context(format!("cannot read {}", input.display()))?;
    if !BYTE_ORDER_MARKS.iter().any(|mark| start.starts_with(mark)) {
        return Ok(input.to_owned());
    }
    write(copy, &*decode_file(&read_bytes(input)?))?;
    Ok(copy.to_owned())
}
