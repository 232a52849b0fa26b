//! Turns a table's bytes into chunks of UTF-8 text, each of whole rows.

use std::io::{self, Cursor, Read};

use encoding_rs::Encoding;

use super::cells::whole_rows;
use super::layout::Layout;
use super::{Kind, TableError};
use crate::encoding::{self as decode, Wide};

/// The bytes read at a time. With its parsed rows, a chunk stays near a core's own cache.
const CHUNK: usize = 1 << 18;
/// The bytes in which the header is looked for.
const SAMPLE: usize = 1 << 16;
/// The most bytes in one row.
const MAX_ROW: usize = 1 << 26;

/// Why there is no next chunk. A row is counted from the first of that chunk, which is 1.
pub(super) enum Trouble {
    Row(usize, String),
    Table(TableError),
}

pub(super) struct Source<'a> {
    input: Box<dyn Read + Send + 'a>,
    /// What was read and is in no chunk yet.
    pending: Vec<u8>,
    pub exhausted: bool,
    /// What to read bytes as that are not UTF-8, if that is given or has been guessed.
    pub code_page: Option<&'static Encoding>,
    /// Whether the table is UTF-8, once any text beyond ASCII has shown that.
    is_utf8: Option<bool>,
}

impl<'a> Source<'a> {
    pub fn open(
        input: Box<dyn Read + Send + 'a>,
        kind: &Kind,
        code_page: Option<&'static Encoding>,
    ) -> Result<Source<'a>, TableError> {
        let bad = |cause: &str| Err(TableError::Bad(format!("the {} {cause}", kind.noun())));
        let io = |error| TableError::Io(kind.noun(), error);
        let mut source = Source {
            input,
            pending: Vec::new(),
            exhausted: false,
            code_page,
            is_utf8: None,
        };
        source.read(CHUNK).map_err(io)?;
        match source.pending[..] {
            [0x1f, 0x8b, ..] => return bad("is compressed with gzip; unpack it first"),
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return bad("is a workbook or an archive; save it as CSV");
            }
            [0xef, 0xbb, 0xbf, ..] => {
                source.pending.drain(..3);
                source.is_utf8 = Some(true);
            }
            _ if Wide::of(&source.pending).is_some() => {
                source.input.read_to_end(&mut source.pending).map_err(io)?;
                let text = decode::unicode(std::mem::take(&mut source.pending));
                if text.contains(char::REPLACEMENT_CHARACTER) {
                    return bad("is damaged UTF-16, or is not text; save it as UTF-8");
                }
                source.input = Box::new(Cursor::new(text));
                source.read(CHUNK).map_err(io)?;
            }
            _ => {}
        }
        Ok(source)
    }

    /// The first rows, in which the header is looked for.
    pub fn sample(&self) -> String {
        let mut sample = &self.pending[..self.pending.len().min(SAMPLE)];
        // A row that the sample cuts short would seem to lack cells.
        if self.pending.len() > SAMPLE {
            sample = &sample[..memchr::memrchr2(b'\n', b'\r', sample).unwrap_or(SAMPLE)];
        }
        String::from_utf8_lossy(sample).into_owned()
    }

    fn read(&mut self, bytes: usize) -> io::Result<()> {
        self.pending.reserve(bytes);
        self.exhausted = self
            .input
            .by_ref()
            .take(bytes as u64)
            .read_to_end(&mut self.pending)?
            < bytes;
        Ok(())
    }

    /// The next chunk. The memory of `spare` is used again.
    pub fn next(&mut self, layout: &Layout, spare: String) -> Result<Option<String>, Trouble> {
        let mut wanted = CHUNK.saturating_sub(self.pending.len());
        let whole = loop {
            if !self.exhausted {
                self.read(wanted)
                    .map_err(|error| Trouble::Table(TableError::Io(layout.kind.noun(), error)))?;
            }
            match whole_rows(&self.pending, layout.delimiter) {
                _ if self.exhausted => break self.pending.len(),
                0 if self.pending.len() > MAX_ROW => {
                    let cause = format!(
                        "it is longer than {} MiB; is a quote never closed?",
                        MAX_ROW >> 20
                    );
                    return Err(Trouble::Row(1, cause));
                }
                0 => wanted = self.pending.len(),
                whole => break whole,
            }
        };
        let mut rest = spare.into_bytes();
        rest.clear();
        rest.extend_from_slice(&self.pending[whole..]);
        let mut chunk = std::mem::replace(&mut self.pending, rest);
        chunk.truncate(whole);
        if chunk.is_empty() {
            Ok(None)
        } else {
            self.decode(chunk).map(Some)
        }
    }

    fn decode(&mut self, chunk: Vec<u8>) -> Result<String, Trouble> {
        let (bytes, valid) = match String::from_utf8(chunk) {
            Ok(text) if text.is_ascii() => return Ok(text),
            Ok(text) if *self.is_utf8.get_or_insert(true) => return Ok(text),
            Ok(text) => (text.into_bytes(), 0),
            Err(error) => {
                let valid = error.utf8_error().valid_up_to();
                (error.into_bytes(), valid)
            }
        };
        let row = 1 + memchr::memchr_iter(b'\n', &bytes[..valid]).count();
        let mixed = |what: &str| {
            Trouble::Row(
                row,
                format!("the text is not all {what}; save the table as UTF-8"),
            )
        };
        // A browser decodes files itself, and the code pages would be a fifth of its download.
        if cfg!(target_family = "wasm") {
            return Err(mixed("UTF-8"));
        }
        let given = self.code_page.is_some();
        if *self
            .is_utf8
            .get_or_insert_with(|| !given && mostly_utf8(&bytes))
        {
            return Err(mixed("UTF-8, though most of it is"));
        }
        let code_page = *self.code_page.get_or_insert_with(|| {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(&bytes, true);
            detector.guess(None, false)
        });
        let text = code_page.decode_without_bom_handling_and_without_replacement(&bytes);
        text.map(String::from)
            .ok_or_else(|| mixed(code_page.name()))
    }
}

/// Whether characters of several bytes outnumber the flaws, which is rare in any code page.
fn mostly_utf8(bytes: &[u8]) -> bool {
    let mut characters = 0;
    let mut flaws = 0;
    for part in bytes.utf8_chunks() {
        characters += part.valid().chars().filter(|c| !c.is_ascii()).count();
        flaws += part.invalid().len();
    }
    characters > flaws
}
